"""A routing problem in the whole numbers that the engines take.

A visit is one call at a stop, and a stop larger than a truck has several. Nodes number the visits,
then the tips, then the depots. Times count from the shift's start. The units are fine enough that
rounding changes no plan that matters, and coarse enough that sums fit in 64 bits.

`~visit` is a visit that is turned: its stop is passed the other way. A trip's length includes half
of any street at each end, so that no visit makes a route shorter.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import starmap
from typing import Any, Callable

import numpy as np

from .rules import Rules, plain_rules
from .travel import Travel

# A route as the search holds it: a kind of truck, and the nodes of its visits and tips.
DraftRoute = tuple[int, list[int]]
Measure = Callable[[np.ndarray, np.ndarray], np.ndarray]

NEVER = 10**12  # later than any closing time
TICKS = 60_000  # in a minute
TICK_NOISE = 1e-4  # so that a float's error does not round a whole tick to the next
LONGEST = 10**7  # the longest trip's length
AMPLE = 4  # longest trips for each visit: more than a route of its own, by way of a tip
_OF_A_NODE = ("place", "service", "opens", "closes", "other", "half")


def unturned(nodes: np.ndarray) -> np.ndarray:
    return np.where(nodes < 0, ~nodes, nodes)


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
    other: np.ndarray | None = None  # each node's place when it is turned, or else its own
    half: np.ndarray | None = None  # of the length driven while each node is served
    loose: bool = False  # each trip takes the headings that suit it, so lengths are lower bounds

    def __len__(self) -> int:
        return len(self.load)

    @cached_property
    def forbidden(self) -> int:
        """The length of a trip that cannot be made: more than any plan without one."""
        fixed = max(truck.fixed for truck in self.trucks)
        return AMPLE * (
            LONGEST * len(self.place) + fixed // max(t.per_distance for t in self.trucks)
        )

    @cached_property
    def every_rule(self) -> Rules:
        return self.rules or plain_rules(self.load, [truck.capacity for truck in self.trucks])

    @cached_property
    def trucks_are_alike(self) -> bool:
        return len({(t.capacity, t.fixed, t.per_distance, t.per_time) for t in self.trucks}) == 1

    @property
    def tied(self) -> bool:
        """Whether it must be searched in one piece: a region cannot see another's trucks."""
        rules = self.every_rule
        return rules.balance < 1 or rules.allowed is not None or rules.calendar is not None

    @cached_property
    def size(self) -> int:
        """The visits that a plan makes."""
        return calendar.size if (calendar := self.every_rule.calendar) else len(self)

    @cached_property
    def turnable(self) -> np.ndarray:
        """Of each node."""
        return self.place != (self.place if self.other is None else self.other)

    @property
    def key(self) -> tuple[Any, ...]:
        """What routes that are kept in memory depend on."""
        return self.place, self.load, self.closes, self.trucks, self.scale, self.rules, self.loose

    @cached_property
    def _places(self) -> np.ndarray:
        """So that a turned visit counts from the end."""
        return self.place if self.other is None else np.append(self.place, self.other[::-1])

    def _between(self, measure: Measure, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        if not self.loose:
            return measure(self._places[start], self._places[end])
        ends = ((self._places[a], self._places[b]) for a in (start, ~start) for b in (end, ~end))
        return reduce(np.minimum, starmap(measure, ends))

    def distance(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        length = self._between(self.travel.length, start, end)
        if self.half is not None:
            length = length + (self.half[unturned(start)] + self.half[unturned(end)])
        # A stand-in for "no way" stays a last resort, however large.
        most = np.where(length < np.inf, self.forbidden // 2, self.forbidden)
        return np.minimum(np.rint(length * self.scale), most).astype(np.int64)

    def time(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """From the beginning of work at `start` to the arrival at `end`."""
        if not self.timed:
            return np.zeros(np.broadcast(start, end).shape, dtype=np.int64)
        return self.service[unturned(start)] + ticks(self._between(self.travel.minutes, start, end))

    def take(self, visits: np.ndarray) -> Instance:
        """With these visits alone, which may repeat."""
        node, more = (
            np.append(visits, np.arange(len(self), len(self.place))),
            len(visits) - len(self),
        )
        of_nodes = {name: getattr(self, name) for name in _OF_A_NODE}
        return replace(
            self,
            **{name: own[node] for name, own in of_nodes.items() if own is not None},
            load=self.load[visits],
            prize=self.prize[visits],
            tips=self.tips + more,
            trucks=tuple(replace(truck, depot=truck.depot + more) for truck in self.trucks),
            rules=self.rules and self.rules.take(visits),
        )

    def cost(self, route: DraftRoute) -> float:
        """Infinite if the route breaks a rule."""
        truck = self.trucks[route[0]]
        path = np.array([truck.depot, *route[1], truck.depot])
        distance = self.distance(path[:-1], path[1:])
        # Each wait delays all that follows.
        driven, path = np.cumsum(self.time(path[:-1], path[1:])), unturned(path)
        is_visit = path < len(self)
        trips = np.bincount(np.cumsum(~is_visit)[is_visit], self.load[path[is_visit]])
        begin = driven + np.maximum.accumulate(np.maximum(self.opens[path[1:]] - driven, 0))
        late = (begin > self.closes[path[1:]]).any()
        if late or distance.max() >= self.forbidden or trips.max() > truck.capacity:
            return math.inf
        return (
            truck.fixed + truck.per_distance * int(distance.sum()) + truck.per_time * int(begin[-1])
        )

    def busy(self, nodes: list[int]) -> int:
        """The time from the first to the last, without waits."""
        path = np.array(nodes)
        return int(self.time(path[:-1], path[1:]).sum())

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
        served[unturned(np.array([node for _, own in routes for node in own], dtype=int))] = True
        if calendar := self.every_rule.calendar:
            due = calendar.due(calendar.chosen(np.flatnonzero(served[: len(self)])))
            return due[~served[due]]
        return np.flatnonzero(~served[: len(self)])

    def lacks_visits(self, routes: list[DraftRoute]) -> bool:
        return len(self.left_out(routes)) > 0

    def value(self, routes: list[DraftRoute]) -> float:
        """With the prizes of the visits that they leave out."""
        return sum(map(self.cost, routes)) + self.prize[self.left_out(routes)].sum(dtype=float)


def ticks(minutes: np.ndarray) -> np.ndarray:
    return np.ceil(np.minimum(minutes * TICKS - TICK_NOISE, NEVER)).astype(np.int64)
