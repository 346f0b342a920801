"""Today's routes: gives each a truck and its tips, scores it, and compares them with a plan."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..distances.source import CostSource
from ..language import tr
from ..optional import require
from ..wording import amount, counted, per_cent
from . import diagnose
from .driving import Round, Ways, driven, trucks_for
from .problem import Oversize, Route, RoutingProblem
from .scoring import Score, place_of, score, score_routes

_NEAR_DEPOTS = 4  # tried for each route, unless their trucks run out
_UNEVEN = 0.05  # minutes that the check of a plan also allows beyond the balance


@dataclass(frozen=True)
class Driven:
    name: str
    route: Route
    score: Score
    full_load: bool


@dataclass(frozen=True)
class Today:
    routes: tuple[Driven, ...]
    faults: tuple[str, ...]  # of the routes taken together


def score_today(
    problem: RoutingProblem, costs: CostSource, rounds: Sequence[Round], budget: Budget
) -> Today:
    diagnose.require_plausible(problem)
    rounds, ways = list(_with_full_loads(problem, rounds)), Ways(problem, costs, budget)
    for own in rounds:
        ways.learn(own)
    routes = _with_trucks(problem, ways, rounds)
    if problem.oversize == Oversize.CONVOY:  # as in a plan, a depot's convoys are of one size
        size: dict[int, int] = defaultdict(int)
        depots = [problem.fleet[route.vehicle].depot for route in routes]
        for depot, route in zip(depots, routes):
            size[depot] = max(size[depot], route.trucks)
        both = zip(rounds, routes, depots)
        routes = [driven(problem, ways, own, r.vehicle, size[depot]) for own, r, depot in both]
    scored = [
        Driven(own.name, route, replace(found, faults=own.faults + found.faults), own.full_load)
        for own, route, found in zip(rounds, routes, score_routes(problem, costs, routes))
    ]
    faults = (*_fleet_faults(problem, routes), *_balance_faults(problem, rounds, scored))
    return Today(tuple(scored), faults)


def _with_full_loads(problem: RoutingProblem, rounds: Sequence[Round]) -> Iterator[Round]:
    """With nowhere to tip, a stop larger than a truck gets the extra trips that a plan gives it."""
    spare = [math.inf if truck.count is None else truck.count for truck in problem.fleet]
    for own in rounds:
        if own.tips or problem.oversize != Oversize.SPLIT:
            yield own
            continue
        loads, extra = list(own.loads), []
        for position, stop in enumerate(own.stops):
            able = [v for v in own.vehicles if problem.may_serve(stop, problem.fleet[v])]
            size = {v: problem.room_for(stop, problem.fleet[v]) for v in able or own.vehicles}
            largest = problem.fleet[max(size, key=size.__getitem__)]
            while trucks_for(problem, largest, stop, loads[position]) > 1:
                vehicle = max(size, key=lambda v: (spare[v] > 0, size[v]))
                spare[vehicle] -= 1
                loads[position] -= size[vehicle]
                extra.append((stop, size[vehicle]))
        yield replace(own, loads=tuple(loads))
        for stop, load in extra:
            yield replace(own, stops=(stop,), loads=(load,), faults=(), full_load=True)


def _with_trucks(problem: RoutingProblem, ways: Ways, rounds: Sequence[Round]) -> list[Route]:
    """The trucks that break the fewest rules and then cost least, while there are any."""
    near = [_options(problem, ways, own, _near(problem, ways, own)) for own in rounds]
    routes = [min(own.values(), key=lambda each: _rank(each[1]))[0] for own in near]
    if not _fleet_faults(problem, routes):
        return routes
    options = [_options(problem, ways, own, own.vehicles) for own in rounds]
    ranks = np.full((len(rounds), len(problem.fleet), 2), np.inf)
    for row, own in enumerate(options):
        for vehicle, (_, found) in own.items():
            ranks[row, vehicle] = _rank(found)
    # One fault outweighs all the costs, and a truck that does not exist all the faults.
    faults, cost = ranks[..., 0], ranks[..., 1]
    price = faults + cost / (1 + cost[np.isfinite(cost)].max(initial=0) * len(rounds))
    hired = 1 + price[np.isfinite(price)].max(initial=0) * len(rounds)
    convoy = max(route.trucks for route in routes)
    counts = [len(rounds) if t.count is None else t.count // convoy for t in problem.fleet]
    kinds = np.repeat(np.arange(len(counts)), np.minimum(counts, len(rounds)))
    beyond = np.minimum(price.min(axis=1), hired) + hired
    table = np.hstack([price[:, kinds], np.repeat(beyond[:, None], len(rounds), axis=1)])
    columns = require("scipy.optimize", tr("Vehicle routing")).linear_sum_assignment(table)[1]
    return [
        own[kinds[column]][0] if column < len(kinds) else best
        for own, column, best in zip(options, columns, routes)
    ]


def _rank(found: Score) -> tuple[float, float]:
    faults = len(found.faults) + min(found.overload, 1)
    return (faults, found.cost) if math.isfinite(found.cost) else (math.inf, math.inf)


def _near(problem: RoutingProblem, ways: Ways, own: Round) -> list[int]:
    """The vehicles of each type at the depots nearest to the round's ends."""
    first, last = (place_of(problem, own.stops[end]) for end in (0, -1))
    lasts = [place_of(problem, tip) for tip in own.tips] or [last]

    def way(vehicle: int) -> float:
        home = int(problem.depots.places[problem.fleet[vehicle].depot])
        return ways(home, first)[0] + min(ways(end, home)[0] for end in lasts)

    types = defaultdict(list)
    for vehicle in sorted(own.vehicles, key=way):
        types[replace(problem.fleet[vehicle], depot=0, count=None)].append(vehicle)
    return [vehicle for alike in types.values() for vehicle in alike[:_NEAR_DEPOTS]]


def _options(
    problem: RoutingProblem, ways: Ways, own: Round, vehicles: Sequence[int]
) -> dict[int, tuple[Route, Score]]:
    options = {}
    for vehicle in vehicles:
        trucks, truck = 1, problem.fleet[vehicle]
        if problem.oversize == Oversize.CONVOY:
            trucks = max(trucks_for(problem, truck, *call) for call in zip(own.stops, own.loads))
        route = driven(problem, ways, own, vehicle, trucks)
        path = as_list(problem.path(route))
        options[vehicle] = route, score(problem, route, list(map(ways, path, path[1:])))
    return options


def _fleet_faults(problem: RoutingProblem, routes: Sequence[Route]) -> list[str]:
    used: Counter[int] = Counter()
    for route in routes:
        used[route.vehicle] += route.trucks
    return [
        tr(
            "they need {} at {}, which has {}",
            counted(count, "truck") + f" (“{truck.name}”)" * bool(truck.name),
            problem.depots.names[truck.depot],
            amount(truck.count),
        )
        for vehicle, count in sorted(used.items())
        if (truck := problem.fleet[vehicle]).count is not None and count > truck.count
    ]


def _balance_faults(
    problem: RoutingProblem, rounds: Sequence[Round], routes: Sequence[Driven]
) -> Iterator[str]:
    districts = defaultdict(list)
    for own, each in zip(rounds, routes):
        if math.isfinite(each.score.duration):
            districts[own.district].append((each.score.duration, each.name))
    for shifts in districts.values():
        (least, short), (most, long) = min(shifts), max(shifts)
        if most - least > problem.crew.balance * most + _UNEVEN:
            yield tr(
                "route {} takes {} and route {} takes {}, a difference of {} where the balance "
                "allows {}",
                long,
                amount(most, "min"),
                short,
                amount(least, "min"),
                per_cent(100 * (most - least) / most),
                per_cent(100 * problem.crew.balance),
            )


def costs_without(
    problems: Sequence[RoutingProblem],
    costs: Sequence[CostSource],
    routes: Sequence[Sequence[Route]],
    kept: Sequence[np.ndarray],
    budget: Budget,
) -> list[float]:
    """What each problem's routes cost if they collect only `kept` at each stop: NaN for no call."""
    return [
        math.fsum(each.cost for each in score_routes(problem, source, _cut(problem, own, loads)))
        for problem, source, own, loads in zip(problems, costs, routes, kept)
    ]


def _cut(problem: RoutingProblem, routes: Sequence[Route], kept: np.ndarray) -> list[Route]:
    """Of a stop's calls, the full loads go first. A tip goes with the last stop of its trip."""
    calls = sorted(
        (load, number, position, visit)
        for number, route in enumerate(routes)
        for position, (visit, load) in enumerate(zip(route.visits, route.loads))
        if visit < len(kept) and not math.isnan(kept[visit])
    )
    left, called, taken = kept.copy(), set(), {}
    for load, number, position, stop in calls:
        if stop not in called or left[stop] > kept[stop] * FIT_TOLERANCE:
            taken[number, position] = min(load, left[stop])
            left[stop] -= taken[number, position]
            called.add(stop)
    shorter = []
    for number, route in enumerate(routes):
        visits: list[int] = []
        loads: list[float] = []
        turned: tuple[bool, ...] = ()
        for position, visit in enumerate(route.visits):
            tipping = visit >= len(kept) and visits and visits[-1] < len(kept)
            if tipping or (number, position) in taken:
                visits.append(visit)
                loads.append(taken.get((number, position), 0.0))
                turned += route.turned[position : position + 1]
        if visits:
            shorter.append(replace(route, visits=tuple(visits), loads=tuple(loads), turned=turned))
    return shorter
