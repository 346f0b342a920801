"""A routing problem in the whole numbers that the engines take.

A visit is one call at a stop, and a stop larger than a truck has several. Nodes number the visits,
then the tips, then the depots. Times count from the shift's start. The units are fine enough that
rounding changes no plan that matters, and coarse enough that sums fit in 64 bits.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..demand import FIT_TOLERANCE
from .problem import RoutingProblem, Vehicle
from .rules import Rules, as_limit, plain_rules, rule_names
from .travel import Travel

# A route as the search holds it: a kind of truck, and the nodes of its visits and tips.
DraftRoute = tuple[int, list[int]]

NEVER = 10**12  # later than any closing time
TICKS = 60_000  # in a minute
_TICK_NOISE = 1e-4  # so that a float's error does not round a whole tick to the next
_TRUCKLOAD = 10**12  # the largest truck's, so that rounding loads up stays within FIT_TOLERANCE
_LONGEST = 10**7  # the longest trip's length
_RATE = 10**4  # the highest price of a unit of length or time
_DEAREST_TRUCK = 100  # longest trips at that price; a higher fixed cost lowers all the rates
_LEAST_FIXED = 10, 1000  # without and with tips: enough to break a tie, and little beside a trip
_AMPLE = 4  # longest trips for each visit: more than a route of its own, by way of a tip


@dataclass(frozen=True)
class Truck:
    depot: int  # its node
    capacity: int
    count: int
    fixed: int = 0
    per_distance: int = 1
    per_time: int = 0


@dataclass(frozen=True)
class Instance:
    travel: Travel
    place: np.ndarray  # of each node, in `travel`
    load: np.ndarray  # of each visit
    service: np.ndarray  # of each node
    opens: np.ndarray
    closes: np.ndarray  # for a depot, the end of the shift
    tips: np.ndarray
    trucks: tuple[Truck, ...]
    timed: bool
    scale: float  # of lengths
    prize: np.ndarray = field(default_factory=lambda: np.empty(0))  # lost with a visit left out
    rules: Rules | None = None  # which `cost` does not know

    def __len__(self) -> int:
        return len(self.load)

    @cached_property
    def forbidden(self) -> int:
        """The length of a trip that cannot be made: more than any plan without one."""
        fixed = max(truck.fixed for truck in self.trucks)
        return _AMPLE * (
            _LONGEST * len(self.place) + fixed // max(t.per_distance for t in self.trucks)
        )

    def distance(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        length = self.travel.length(self.place[start], self.place[end])
        # A stand-in for "no way" stays a last resort, however large.
        most = np.where(length < np.inf, self.forbidden // 2, self.forbidden)
        return np.minimum(np.rint(length * self.scale), most).astype(np.int64)

    def time(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """From the beginning of work at `start` to the arrival at `end`."""
        if not self.timed:
            return np.zeros(np.broadcast(start, end).shape, dtype=np.int64)
        return self.service[start] + _ticks(self.travel.minutes(self.place[start], self.place[end]))

    def cost(self, route: DraftRoute) -> float:
        """Infinite if the route breaks a rule."""
        truck = self.trucks[route[0]]
        path = np.array([truck.depot, *route[1], truck.depot])
        distance = self.distance(path[:-1], path[1:])
        is_visit = path < len(self)
        trips = np.bincount(np.cumsum(~is_visit)[is_visit], self.load[path[is_visit]])
        # Each wait delays all that follows.
        driven = np.cumsum(self.time(path[:-1], path[1:]))
        begin = driven + np.maximum.accumulate(np.maximum(self.opens[path[1:]] - driven, 0))
        late = (begin > self.closes[path[1:]]).any()
        if late or distance.max() >= self.forbidden or trips.max() > truck.capacity:
            return math.inf
        return (
            truck.fixed + truck.per_distance * int(distance.sum()) + truck.per_time * int(begin[-1])
        )

    def sound(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        """Those that keep the rules and have a truck."""
        kept, idle = [], [truck.count for truck in self.trucks]
        for kind, nodes in routes:
            tipped = not len(self.tips) or nodes[-1] >= len(self)
            if idle[kind] and tipped and self.cost((kind, nodes)) < math.inf:
                idle[kind] -= 1
                kept.append((kind, nodes))
        return kept

    def spare(self, routes: list[DraftRoute]) -> np.ndarray:
        """The trucks of each kind that `routes` leave idle; negative if they need more."""
        kinds = np.array([kind for kind, _ in routes], dtype=int)
        return [truck.count for truck in self.trucks] - np.bincount(
            kinds, minlength=len(self.trucks)
        )

    def left_out(self, routes: list[DraftRoute]) -> np.ndarray:
        served = np.zeros(len(self.place), dtype=bool)
        served[[node for _, nodes in routes for node in nodes]] = True
        return np.flatnonzero(~served[: len(self)])


def scaled(
    problem: RoutingProblem,
    travel: Travel,
    place: np.ndarray,
    stop: np.ndarray,
    load: np.ndarray,
    fleet: list[tuple[int, Vehicle]],
    convoy: int = 1,
    allowed: np.ndarray | None = None,
) -> Instance:
    """For visits that collect `load` at `stop`, and for vehicles with their depots' nodes.

    Loads and times round up, so that no rule is really broken, yet an exact fit still fits.
    """
    shift, unit = problem.shift, _TRUCKLOAD / max(truck.capacity for _, truck in fleet)
    own, tips = problem.stops.hours.take(stop), problem.disposal.hours
    depots = np.zeros(len(place) - len(stop) - len(problem.disposal))
    service, back_by = own.service + problem.loading * load / convoy, shift.end - problem.at_depot
    opens = np.concatenate([own.opens, tips.opens, depots + shift.start]) - shift.start
    closes = np.concatenate([own.closes, tips.closes, depots + back_by]) - shift.start
    scale = _LONGEST / (travel.longest or 1.0)
    rates = np.array([[t.fixed_cost, t.per_km / scale, t.per_hour / 60 / TICKS] for _, t in fleet])
    rates[:, 0] += rates[:, 2] * problem.at_depot * TICKS
    if problem.priced:
        rates *= _RATE / max(rates[:, 1:].max(), rates[:, 0].max() / _LONGEST / _DEAREST_TRUCK)
    # Among equal costs the shorter wins, and then the plan with fewer trucks.
    rates = np.maximum(np.rint(rates), [_LEAST_FIXED[len(problem.disposal) > 0], 1, 0])
    trucks = tuple(
        Truck(
            depot,
            int(truck.capacity * unit * (1 + FIT_TOLERANCE / 2)),
            len(stop) if truck.count is None else min(truck.count, len(stop)),
            *map(int, rate),
        )
        for (depot, truck), rate in zip(fleet, rates)
    )
    instance = Instance(
        travel,
        place,
        np.ceil(np.minimum(load * unit, _TRUCKLOAD)).astype(np.int64),
        _ticks(np.concatenate([service, tips.service, depots])),
        _ticks(np.maximum(opens, 0)) * problem.timed,
        np.floor(np.clip(closes * TICKS + _TICK_NOISE, -1, NEVER)).astype(np.int64),
        len(stop) + np.arange(len(problem.disposal)),
        trucks,
        problem.timed,
        scale,
    )
    every, home = np.arange(len(place)), np.array([trucks[0].depot])
    driving = instance.time(home, every) + instance.time(every, home)
    day = min(int(instance.opens.max() + 2 * driving[driving < NEVER].max()), instance.closes[-1])
    dearest = max(t.fixed + _AMPLE * _LONGEST * t.per_distance + day * t.per_time for t in trucks)
    instance = replace(instance, prize=(dearest * (1 + load / (load.mean() or 1))).astype(np.int64))
    if not rule_names(problem):
        return instance
    rules = replace(plain_rules(instance.load, [t.capacity for t in trucks]), allowed=allowed)
    rules.limit[:, 0] = as_limit(problem.crew.most_load * convoy * unit)
    rules.limit[:, 2] = as_limit(problem.crew.most_stops)
    room = np.array([truck.volume * convoy for _, truck in fleet])
    if problem.stops.volume is not None and np.isfinite(room).any():
        volume = np.array(list(map(problem.volume_of, stop, load)))
        unit = _TRUCKLOAD / max(room[np.isfinite(room)].max(), volume.max())
        rules.load[:, 1], rules.capacity[:, 1] = np.ceil(volume * unit), as_limit(room * unit)
    return replace(
        instance, rules=replace(rules, rest=_rest(problem), balance=problem.crew.balance)
    )


def _rest(problem: RoutingProblem) -> tuple[int, int, int]:
    crew, start = problem.crew, problem.shift.start
    length, first = _ticks(np.array([crew.rest, max(crew.rest_from - start, 0)])).tolist()
    return length, first, math.floor(min((crew.rest_to - start) * TICKS + _TICK_NOISE, NEVER))


def _ticks(minutes: np.ndarray) -> np.ndarray:
    return np.ceil(np.minimum(minutes * TICKS - _TICK_NOISE, NEVER)).astype(np.int64)
