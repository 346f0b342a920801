"""Makes a route of stops in a given order, with a given truck, as its crew would drive it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Callable

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..demand import fits
from ..distances.source import CostSource
from .diagnose import truckloads
from .headings import best_turns
from .problem import Oversize, Route, RoutingProblem, Vehicle
from .scoring import Leg, measures, place_of
from .timetable import LATE

_STRETCH = 150  # stops measured together; a whole route's matrix would mostly go unused
_SHORT_WAIT = 30  # minutes that a crew would wait at a gate, sooner than drive to another tip


@dataclass(frozen=True)
class Round:
    """One of today's routes, as the stops' fields give it."""

    name: str
    stops: tuple[int, ...]  # in order
    loads: tuple[float, ...]
    tips_after: tuple[int, ...]  # the positions after which it is known to tip
    vehicles: tuple[int, ...]  # that may drive it
    tips: tuple[int, ...]  # the visits at which it may tip
    district: int  # equal for routes that are planned together
    faults: tuple[str, ...] = ()  # that are plain from the fields
    full_load: bool = False  # cut off a stop of that route that is larger than a truck


class Ways:
    """The trips that rounds may make, between places."""

    def __init__(self, problem: RoutingProblem, costs: CostSource, budget: Budget) -> None:
        self._problem, self._costs, self._budget = problem, costs, budget
        self._known: dict[tuple[int, int], Leg] = {}

    def __call__(self, origin: int, destination: int) -> Leg:
        return self._known[origin, destination]

    def learn(self, own: Round) -> None:
        problem = self._problem
        stops = [_forms(problem, stop) for stop in own.stops]
        tips = [place_of(problem, tip) for tip in own.tips]
        depots = {int(problem.depots.places[problem.fleet[v].depot]) for v in own.vehicles}
        for first in range(0, len(stops), _STRETCH):
            forms = stops[first : first + _STRETCH + 1]
            some = [place for both in forms for place in both]
            steps = [*zip(forms, forms[1:]), *zip(forms, forms)]
            pairs = [pair for step in steps for pair in product(*step)]
            pairs += [*product(some, tips), *product(tips, [*some, *depots])]
            pairs += [*product(depots, forms[0]), *product(forms[-1], depots)]
            if pairs := [pair for pair in pairs if pair not in self._known]:
                places, index = np.unique(np.ravel(pairs), return_inverse=True)
                table = measures(problem, self._costs.travel(places, self._budget))
                self._known.update(zip(pairs, as_list(table[index[::2], index[1::2]])))


def _forms(problem: RoutingProblem, visit: int) -> tuple[int, int]:
    """Its place, and the one when it is turned, or the same again."""
    place, other = place_of(problem, visit), problem.stops.other
    turnable = other is not None and visit < len(other) and other[visit] >= 0
    return place, int(other[visit]) if other is not None and turnable else place


def with_headings(problem: RoutingProblem, ways: Callable[[int, int], Leg], route: Route) -> Route:
    """Each stop is passed the way that makes the route shortest."""
    if problem.stops.other is None:
        return route
    home = int(problem.depots.places[problem.fleet[route.vehicle].depot])
    forms = [(home, home), *(_forms(problem, visit) for visit in route.visits), (home, home)]
    turns = best_turns(
        [[ways(*pair)[0] for pair in product(*step)] for step in zip(forms, forms[1:])]
    )
    turned = tuple(turn and place != other for turn, (place, other) in zip(turns, forms[1:]))
    return replace(route, turned=turned * any(turned))


def trucks_for(problem: RoutingProblem, truck: Vehicle, stop: int, load: float) -> int:
    """How many such trucks a load fills."""
    return int(truckloads(np.array(load), problem.room_for(stop, truck))) if load else 1


def driven(problem: RoutingProblem, ways: Ways, own: Round, vehicle: int, trucks: int) -> Route:
    """It tips when the next stop would not fit, and at the end."""
    if not own.tips:
        return with_headings(problem, ways, Route(vehicle, own.stops, own.loads, trucks))
    truck = problem.fleet[vehicle]
    home = here = int(problem.depots.places[truck.depot])
    calls: list[tuple[int, float]] = []
    weight = volume = 0.0
    now, must_tip, tips_after = problem.shift.start, False, set(own.tips_after)

    def call(visit: int, load: float) -> None:
        nonlocal here, now
        service, opens, _ = problem.hours(visit)
        place = place_of(problem, visit)
        now = max(now + ways(here, place)[2], opens) + service + problem.loading * load / trucks
        here = place
        calls.append((visit, load))

    def has_room(stop: int, load: float) -> bool:
        more = volume + problem.volume_of(stop, load)
        return fits(weight + load, truck.capacity * trucks) and fits(more, truck.volume * trucks)

    for position, (stop, whole) in enumerate(zip(own.stops, own.loads)):
        loads = _parts(problem, truck, stop, whole)
        if calls and not must_tip and has_room(stop, loads[-1]):
            loads.reverse()
        for load in loads:
            if calls and (must_tip or not has_room(stop, load)):
                call(_best_tip(problem, ways, own.tips, here, now, place_of(problem, stop)), 0.0)
                weight, volume, must_tip = 0.0, 0.0, False
            call(stop, load)
            weight, volume = weight + load, volume + problem.volume_of(stop, load)
        must_tip = position in tips_after
    call(_best_tip(problem, ways, own.tips, here, now, home), 0.0)
    visits, collected = zip(*calls)
    return with_headings(problem, ways, Route(vehicle, visits, collected, trucks))


def _parts(problem: RoutingProblem, truck: Vehicle, stop: int, load: float) -> list[float]:
    """The full loads, and then the rest."""
    if problem.oversize != Oversize.SPLIT:
        return [load]
    size, count = problem.room_for(stop, truck), trucks_for(problem, truck, stop, load) - 1
    return [*[size] * count, load - count * size]


def _best_tip(
    problem: RoutingProblem, ways: Ways, tips: Sequence[int], here: int, now: float, onward: int
) -> int:
    """The shortest way round, among the tips that are open or about to be, if any are."""

    def drawbacks(tip: int) -> tuple[bool, bool, bool, float]:
        (_, opens, closes), place = problem.hours(tip), place_of(problem, tip)
        cost, arrival = ways(here, place)[0] + ways(place, onward)[0], now + ways(here, place)[2]
        return cost == np.inf, arrival > closes + LATE, arrival < opens - _SHORT_WAIT, cost

    return min(tips, key=drawbacks)
