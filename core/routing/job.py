"""Some of an instance's visits, written out in full for an engine.

Neither engine can require a last tip, so a truck ends at a node that stands for "tip there, then
drive home". Each kind of truck comes in one variant for each tip.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list
from ..partition import Columns
from .instance import DraftRoute, Instance, Truck

# Idle trucks of each kind let an engine open routes, but slow each of its steps.
_IDLE_TRUCKS = 2
_ROUTES_AN_IDLE_TRUCK = 6  # and one more for every so many routes, among all the kinds


@dataclass(frozen=True)
class Variant:
    truck: Truck  # with the job's own node for its depot
    end: int
    kind: int
    last_tip: int | None  # in the instance


@dataclass(frozen=True)
class Job:
    """Nodes number the visits, the tips, the depots, then the ends."""

    node: np.ndarray  # in the instance
    distance: np.ndarray
    time: np.ndarray | None
    load: np.ndarray
    opens: np.ndarray
    closes: np.ndarray
    tips: int
    fleet: tuple[Variant, ...]
    prize: np.ndarray | None  # if visits may be left out
    forbidden: int
    start: tuple[DraftRoute, ...]  # by variant, and without the last tip

    def __len__(self) -> int:
        return len(self.load)

    def original(self, route: DraftRoute) -> DraftRoute:
        variant = self.fleet[route[0]]
        last = [] if variant.last_tip is None else [variant.last_tip]
        return variant.kind, as_list(self.node[list(route[1])]) + last


@dataclass(frozen=True)
class Effort:
    seed: int
    seconds: float
    steps: int  # no limit, if 0
    heat: float  # the first temperature, as a share of the cost of one visit
    afresh: bool = False  # from random routes
    pooling: bool = False  # keep the good routes met


@dataclass(frozen=True)
class Found:
    routes: tuple[DraftRoute, ...] | None  # in the instance's numbers
    pool: Columns | None = None  # good routes, the likeliest first


def make_job(
    instance: Instance,
    routes: list[DraftRoute],
    more: np.ndarray,
    spare: np.ndarray,
    optional: bool,
    rng: np.random.Generator,
) -> Job:
    """For the visits of `routes` and `more`, with up to `spare` further trucks of each kind."""
    served = [node for _, path in routes for node in path if node < len(instance)]
    visits = np.concatenate([served, more]).astype(int)
    counts = _allot(instance, routes, visits, spare, len(more) > 0, rng)
    depots = sorted({instance.trucks[kind].depot for kind, _ in counts})
    ends = sorted({(instance.trucks[k].depot, tip) for k, tip in counts if tip is not None})
    node = np.concatenate([visits, instance.tips, depots, [tip for _, tip in ends]]).astype(int)
    first_end = len(node) - len(ends)
    local = {own: index for index, own in enumerate(node[:first_end].tolist())}
    distance = instance.distance(node[:, None], node)
    time = instance.time(node[:, None], node) if instance.timed else None
    closes, tails = instance.closes[node], {}
    for end, (depot, tip) in enumerate(ends, first_end):
        tails[depot, tip] = end, (minutes := _tail(instance, tip, depot))
        distance[:, end] += distance[local[tip], local[depot]]
        distance[local[depot], end] = 0  # an idle truck
        closes[end] = min(closes[end], instance.closes[depot] - minutes)
        if time is not None:
            time[local[depot], end] = 0
    for matrix in (distance, time):
        if matrix is not None:
            np.fill_diagonal(matrix, 0)

    fleet = []
    for (kind, last), count in counts.items():
        truck = instance.trucks[kind]
        end, minutes = (local[truck.depot], 0) if last is None else tails[truck.depot, last]
        costs = (truck.fixed + truck.per_time * minutes, truck.per_distance, truck.per_time)
        fleet.append(
            Variant(Truck(local[truck.depot], truck.capacity, count, *costs), end, kind, last)
        )
    number, tipping = {key: index for index, key in enumerate(counts)}, len(instance.tips) > 0
    start = tuple(
        (number[_key(instance, route)], [local[own] for own in route[1][: len(route[1]) - tipping]])
        for route in routes
    )
    prize = instance.prize[visits] if optional else None
    limits = (instance.load[visits], instance.opens[node], closes, len(instance.tips))
    return Job(node, distance, time, *limits, tuple(fleet), prize, instance.forbidden, start)


def _key(instance: Instance, route: DraftRoute) -> tuple[int, int | None]:
    return route[0], route[1][-1] if len(instance.tips) else None


def _tail(instance: Instance, tip: int, depot: int) -> int:
    return int(instance.time(np.array([tip]), np.array([depot]))[0])


def _allot(
    instance: Instance,
    routes: list[DraftRoute],
    visits: np.ndarray,
    spare: np.ndarray,
    short: bool,
    rng: np.random.Generator,
) -> Counter[tuple[int, int | None]]:
    """How many trucks each variant gets. Idle ones slow both engines, so there are few."""
    counts = Counter(_key(instance, route) for route in routes)
    for kind, truck in enumerate(instance.trucks):
        wanted = (
            _IDLE_TRUCKS
            + len(routes) // (_ROUTES_AN_IDLE_TRUCK * len(instance.trucks))
            + short * len(visits)
        )
        if not instance.trucks_are_alike:
            wanted += int(instance.load[visits].sum() // truck.capacity)
        ends: list[int | None] = [None]
        if len(instance.tips):
            ends = [
                tip
                for tip in as_list(rng.permutation(instance.tips))
                if max(instance.opens[tip], 0)
                <= min(
                    instance.closes[tip],
                    instance.closes[truck.depot] - _tail(instance, tip, truck.depot),
                )
            ]
        for turn in range(
            min(spare[kind], max(min(wanted, len(visits)), len(ends))) if ends else 0
        ):
            counts[kind, ends[turn % len(ends)]] += 1
    return counts
