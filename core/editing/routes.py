"""Takes stops off routes and puts them on others, and leaves the rest as it was."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Callable

import numpy as np

from ..arrays import as_list
from ..distances.source import CostSource, Legs
from ..routing.check import checked_routes
from ..routing.driving import Round, driven, trucks_for, with_headings
from ..routing.problem import LeftOut, Route, RoutingPlan, RoutingProblem
from ..routing.scoring import Leg, Score, measures, place_of, score
from ..routing.turns import with_turns

Call = tuple[int, float]  # a visit, and what is collected there

_MOST_TRIED = 60  # places on a route, by the least detour; a time window may need a far one
_MOST_REDRIVEN = 3  # of the best of those, for which the tips and the headings are chosen anew
_MOST_ESTIMATED = 12  # places for each of the many stops of a site that has opened or closed


class Ways:
    """The trips between a problem's places, each measured when it is first needed."""

    def __init__(self, problem: RoutingProblem, costs: CostSource) -> None:
        self._problem, self._costs = problem, costs
        self._known: dict[tuple[int, int], Leg] = {}

    def __call__(self, origin: int, destination: int) -> Leg:
        self.learn([(origin, destination)])
        return self._known[origin, destination]

    def learn(self, pairs: Iterable[tuple[int, int]]) -> None:
        """Together, which on roads is far quicker."""
        if new := [pair for pair in dict.fromkeys(pairs) if pair not in self._known]:
            legs = self._costs.legs(*np.array(new, dtype=int).T)
            self._known.update(zip(new, as_list(measures(self._problem, legs))))

    def forms(self, visits: Sequence[int]) -> list[int]:
        """Their places, whichever way they are passed."""
        other = self._problem.stops.other
        places = [place_of(self._problem, visit) for visit in visits]
        turned = [] if other is None else [other[own] for own in visits if own < len(other)]
        return [*places, *(int(place) for place in turned if place >= 0)]

    def headed(self, routes: Sequence[Route]) -> list[Route]:
        """With each stop passed the best way."""
        pairs: list[tuple[int, int]] = []
        for route in routes:
            home = [_home(self._problem, route)]
            steps = [home, *(self.forms([visit]) for visit in route.visits), home]
            pairs += [pair for step in zip(steps, steps[1:]) for pair in product(*step)]
        self.learn(pairs)
        return [with_headings(self._problem, self, replace(own, turned=())) for own in routes]

    def score(self, route: Route) -> Score:
        path = as_list(self._problem.path(route))
        self.learn(zip(path, path[1:]))
        return score(self._problem, route, list(map(self, path, path[1:])))


def without(problem: RoutingProblem, route: Route, positions: Collection[int]) -> Route:
    """A tip goes with the last stop of its trip. The route may be left with no visit."""
    kept: list[int] = []
    count = len(problem.stops)
    for position, visit in enumerate(route.visits):
        loaded = bool(kept) and route.visits[kept[-1]] < count
        kept += [position] * (position not in positions and (visit < count or loaded))
    return _calling(route, [(route.visits[own], route.loads[own]) for own in kept])


def inserted(problem: RoutingProblem, ways: Ways, route: Route, call: Call) -> Route:
    """Where it breaks the fewest rules, and then costs least. The route may have no visit yet."""
    count, calls = len(problem.stops), list(zip(route.visits, route.loads))
    tips = tuple(range(count, count + len(problem.disposal)))
    home, here = _home(problem, route), place_of(problem, call[0])
    path = [home, *(place_of(problem, visit) for visit in route.visits), home]
    for pairs in (product(path, [here]), product([here], path), zip(path, path[1:])):
        ways.learn(pairs)
    steps = list(zip(path, path[1:]))[: -1 if tips and calls else None]  # none after the last tip
    detour = [ways(a, here)[0] + ways(here, b)[0] - ways(a, b)[0] for a, b in steps]
    nearest = np.argsort(np.nan_to_num(detour, nan=np.inf), kind="stable")[:_MOST_TRIED]
    options = [_calling(route, [*calls[:at], call, *calls[at:]]) for at in nearest]
    if not tips or calls:
        ranked = sorted(options, key=lambda own: _rank(ways.score(own)))
        options = ways.headed(ranked[:_MOST_REDRIVEN])
    if tips:
        redriven = [_with_tips(problem, ways, own, tips) for own in options]
        options = [*options, *redriven] if calls else redriven
    return min(options, key=lambda own: _rank(ways.score(own)))


def _with_tips(problem: RoutingProblem, ways: Ways, route: Route, tips: tuple[int, ...]) -> Route:
    """As today's routes get theirs."""
    stops, loads = zip(*(call for call in zip(route.visits, route.loads) if call[0] < tips[0]))
    places, tipping = ways.forms(stops), ways.forms(tips)
    ways.learn(product(places, tipping))
    ways.learn(product(tipping, [*places, _home(problem, route)]))
    own = Round("", stops, loads, (), (route.vehicle,), tips, 0)
    return driven(problem, ways, own, route.vehicle, route.trucks)  # type: ignore[arg-type]


def full_loads(problem: RoutingProblem, vehicle: int, stop: int, load: float) -> list[float]:
    """As a solved plan splits a stop: the full loads, and then the rest."""
    truck = problem.fleet[vehicle]
    size, count = problem.room_for(stop, truck), trucks_for(problem, truck, stop, load) - 1
    return [*[size] * count, load - count * size]


def filled(
    problem: RoutingProblem,
    vehicle: int,
    routes: Sequence[Route],
    calls: Sequence[Call],
    stops: Sequence[int],
    travel: Legs,
) -> list[Route]:
    """The routes of a depot that has no tips, with the calls added and any new routes last.

    Cheapest insertion, the farthest stop first. `travel` is between the `stops` and then the depot.
    """
    table, number = measures(problem, travel), {stop: n for n, stop in enumerate(stops)}
    cost, routes, empty = table[..., 0], list(routes), Route(vehicle, (), ())

    def path(route: Route) -> list[int]:
        return [-1, *(number[visit] for visit in route.visits), -1]

    def is_sound(route: Route) -> bool:
        own = path(route)
        return not score(problem, route, as_list(table[own[:-1], own[1:]])).faults

    for stop, load in sorted(calls, key=lambda call: -cost[-1, number[call[0]]]):
        here, room, every = number[stop], problem.fleet[vehicle].capacity - load, [*routes, empty]
        rows, ats, before, after = np.array(_places(every, path, stop, room)).T
        with np.errstate(invalid="ignore"):  # where there is no way
            detour = cost[before, here] + cost[here, after] - cost[before, after]
        row, longer = len(routes), _calling(empty, [(stop, load)])
        for option in np.argsort(detour, kind="stable")[:_MOST_ESTIMATED]:
            route, at = every[rows[option]], ats[option]
            own_calls = list(zip(route.visits, route.loads))
            if is_sound(tried := _calling(route, [*own_calls[:at], (stop, load), *own_calls[at:]])):
                row, longer = rows[option], tried
                break
        routes[row : row + 1] = [longer]
    return routes


def _places(
    routes: Sequence[Route], path: Callable[[Route], list[int]], stop: int, room: float
) -> list[tuple[int, ...]]:
    """Each with its route, its position there, and the places before and after it."""
    places: list[tuple[int, ...]] = []
    for row, route in enumerate(routes):
        if not route.visits or (math.fsum(route.loads) <= room and stop not in route.visits):
            own = path(route)
            places += [(row, at, *step) for at, step in enumerate(zip(own, own[1:]))]
    return places


def packed_plan(
    problem: RoutingProblem, costs: CostSource, routes: Sequence[Route], left: Sequence[LeftOut]
) -> RoutingPlan:
    """With the routes shared out among trucks anew, and still in their order."""
    alone = [replace(route, truck=0, delay=0.0) for route in routes]
    plan = checked_routes(problem, costs, alone, left)
    if not routes or not np.isfinite(plan.legs.cost).all():
        return plan
    turns: dict[Route, list[Route]] = {}
    for route in with_turns(problem, costs, plan, problem.shift.length).routes:
        turns.setdefault(replace(route, truck=0, delay=0.0), []).append(route)
    return checked_routes(problem, costs, [turns[route].pop(0) for route in alone], left)


def _calling(route: Route, calls: Sequence[Call]) -> Route:
    visits, loads = tuple(call[0] for call in calls), tuple(call[1] for call in calls)
    return Route(route.vehicle, visits, loads, route.trucks)


def _home(problem: RoutingProblem, route: Route) -> int:
    return int(problem.depots.places[problem.fleet[route.vehicle].depot])


def _rank(found: Score) -> tuple[bool, int, float, float]:
    return math.isinf(found.cost), len(found.faults), found.overload, found.cost
