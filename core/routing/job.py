"""Some of an instance's clients, written out in full for an engine.

Neither engine can require a last tip, so a truck ends at a node that stands for "tip there, then
drive home". Each kind of truck comes in one variant for each tip.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list
from ..partition import Columns
from .instance import Instance, Tour, Truck


@dataclass(frozen=True)
class Variant:
    truck: Truck  # with the job's own node for its garage
    end: int
    kind: int
    last_tip: int | None  # in the instance


@dataclass(frozen=True)
class Job:
    """Nodes number the clients, the tips, the garages, then the ends."""

    node: np.ndarray  # in the instance
    distance: np.ndarray
    time: np.ndarray | None
    load: np.ndarray
    opens: np.ndarray
    closes: np.ndarray
    tips: int
    fleet: tuple[Variant, ...]
    prize: np.ndarray | None  # if clients may be left out
    forbidden: int
    start: tuple[Tour, ...]  # by variant, and without the last tip

    def __len__(self) -> int:
        return len(self.load)

    def original(self, tour: Tour) -> Tour:
        variant = self.fleet[tour[0]]
        last = [] if variant.last_tip is None else [variant.last_tip]
        return variant.kind, as_list(self.node[list(tour[1])]) + last


@dataclass(frozen=True)
class Effort:
    seed: int
    seconds: float
    steps: int  # no limit, if 0
    heat: float  # the first temperature, as a share of the cost of one client
    afresh: bool = False  # from random routes
    pooling: bool = False  # keep the good routes met


@dataclass(frozen=True)
class Found:
    tours: tuple[Tour, ...] | None  # in the instance's numbers
    pool: Columns | None = None  # good routes, the likeliest first


def make_job(
    instance: Instance,
    tours: list[Tour],
    more: np.ndarray,
    spare: np.ndarray,
    optional: bool,
    rng: np.random.Generator,
) -> Job:
    """For the clients of `tours` and `more`, with up to `spare` further trucks of each kind."""
    served = [node for _, visits in tours for node in visits if node < len(instance)]
    clients = np.concatenate([served, more]).astype(int)
    counts = _allot(instance, tours, clients, spare, len(more) > 0, rng)
    garages = sorted({instance.trucks[kind].garage for kind, _ in counts})
    ends = sorted({(instance.trucks[k].garage, tip) for k, tip in counts if tip is not None})
    node = np.concatenate([clients, instance.tips, garages, [tip for _, tip in ends]]).astype(int)
    first_end = len(node) - len(ends)
    local = {own: index for index, own in enumerate(node[:first_end].tolist())}
    distance = instance.distance(node[:, None], node)
    time = instance.time(node[:, None], node) if instance.timed else None
    closes, tails = instance.closes[node], {}
    for end, (garage, tip) in enumerate(ends, first_end):
        tails[garage, tip] = end, (minutes := _tail(instance, tip, garage))
        distance[:, end] += distance[local[tip], local[garage]]
        distance[local[garage], end] = 0  # an idle truck
        closes[end] = min(closes[end], instance.closes[garage] - minutes)
        if time is not None:
            time[local[garage], end] = 0
    for matrix in (distance, time):
        if matrix is not None:
            np.fill_diagonal(matrix, 0)

    fleet = []
    for (kind, last), count in counts.items():
        truck = instance.trucks[kind]
        end, minutes = (local[truck.garage], 0) if last is None else tails[truck.garage, last]
        costs = (truck.fixed + truck.per_time * minutes, truck.per_distance, truck.per_time)
        fleet.append(
            Variant(Truck(local[truck.garage], truck.capacity, count, *costs), end, kind, last)
        )
    number, tipping = {key: index for index, key in enumerate(counts)}, len(instance.tips) > 0
    start = tuple(
        (number[_key(instance, tour)], [local[own] for own in tour[1][: len(tour[1]) - tipping]])
        for tour in tours
    )
    prize = instance.prize[clients] if optional else None
    limits = (instance.load[clients], instance.opens[node], closes, len(instance.tips))
    return Job(node, distance, time, *limits, tuple(fleet), prize, instance.forbidden, start)


def _key(instance: Instance, tour: Tour) -> tuple[int, int | None]:
    return tour[0], tour[1][-1] if len(instance.tips) else None


def _tail(instance: Instance, tip: int, garage: int) -> int:
    return int(instance.time(np.array([tip]), np.array([garage]))[0])


def _allot(
    instance: Instance,
    tours: list[Tour],
    clients: np.ndarray,
    spare: np.ndarray,
    short: bool,
    rng: np.random.Generator,
) -> Counter[tuple[int, int | None]]:
    """How many trucks each variant gets. Idle ones slow both engines, so there are few."""
    counts = Counter(_key(instance, tour) for tour in tours)
    alike = len({(t.capacity, t.fixed, t.per_distance, t.per_time) for t in instance.trucks}) == 1
    for kind, truck in enumerate(instance.trucks):
        wanted = 2 + len(tours) // (6 * len(instance.trucks)) + short * len(clients)
        if not alike:
            wanted += int(instance.load[clients].sum() // truck.capacity)
        ends: list[int | None] = [None]
        if len(instance.tips):
            ends = [
                tip
                for tip in as_list(rng.permutation(instance.tips))
                if max(instance.opens[tip], 0)
                <= min(
                    instance.closes[tip],
                    instance.closes[truck.garage] - _tail(instance, tip, truck.garage),
                )
            ]
        for turn in range(
            min(spare[kind], max(min(wanted, len(clients)), len(ends))) if ends else 0
        ):
            counts[kind, ends[turn % len(ends)]] += 1
    return counts
