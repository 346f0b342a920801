"""Some of an instance's visits, written out as a task for the compiled search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import as_list, chunks
from .annealer import FORBIDDEN, Task
from .instance import NEVER, DraftRoute, Instance
from .rules import plain_rules

_NEAREST_DEPOTS = 4  # of each visit; every further kind of truck slows each step


@dataclass(frozen=True)
class Part:
    task: Task
    node: np.ndarray  # in the instance, of each of the task's
    kind: np.ndarray

    def local(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        node, kind = self._numbers
        return [(kind[own], [node[each] for each in nodes]) for own, nodes in routes if own in kind]

    def original(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        node, kind = as_list(self.node), as_list(self.kind)
        return [(kind[own], [node[each] for each in nodes]) for own, nodes in routes]

    @cached_property
    def _numbers(self) -> tuple[dict[int, int], ...]:
        return tuple({own: n for n, own in enumerate(as_list(a))} for a in (self.node, self.kind))


def part_of(
    instance: Instance, visits: np.ndarray, counts: np.ndarray, routes: Sequence[DraftRoute] = ()
) -> Part:
    """With so many trucks of each kind. The kinds that `routes` use are sure to be among them."""
    rules = instance.rules or plain_rules(instance.load, [t.capacity for t in instance.trucks])
    kinds = _useful_kinds(instance, visits, counts, routes)
    trucks = [instance.trucks[kind] for kind in kinds]
    depots, depot = np.unique([truck.depot for truck in trucks], return_inverse=True)
    node = np.concatenate([visits, instance.tips, depots])
    length, travel = _matrices(instance, node)
    hours = np.column_stack([instance.service, instance.opens, instance.closes])
    task = Task(
        length,
        rules.load[visits],
        instance.prize[visits].astype(float),
        len(visits) + np.arange(len(instance.tips)),
        len(visits) + len(instance.tips) + depot,
        counts[kinds],
        rules.capacity[kinds],
        rules.limit[kinds],
        np.array([(t.fixed, t.per_distance, t.per_time) for t in trucks], dtype=float),
        travel,
        hours[node],
        None if rules.allowed is None else rules.allowed[np.ix_(visits, kinds)],
        rest=rules.rest,
        balance=rules.balance,
    )
    return Part(task, node, kinds)


def _matrices(instance: Instance, node: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    length = np.empty((len(node), len(node)), dtype=np.int32)
    travel = np.empty(length.shape, dtype=np.int64) if instance.timed else None
    for rows in chunks(len(node), len(node)):
        start = node[rows, None]
        block = instance.distance(start, node)
        gap = block >= instance.forbidden
        if travel is not None:
            minutes = instance.time(start, node) - instance.service[start]
            gap |= minutes >= NEVER
            travel[rows] = np.where(gap, 0, minutes)
        length[rows] = np.where(gap, FORBIDDEN, np.minimum(block, FORBIDDEN // 2))
    return length, travel


def _useful_kinds(
    instance: Instance, visits: np.ndarray, counts: np.ndarray, routes: Sequence[DraftRoute]
) -> np.ndarray:
    """Far depots are passed over only where every depot has the same trucks, and enough."""
    trucks, useful = instance.trucks, counts > 0
    alike = len({(t.capacity, t.fixed, t.per_distance, t.per_time) for t in trucks}) == 1
    ample = all(truck.count >= len(instance) for truck in trucks)
    if len(trucks) > _NEAREST_DEPOTS and alike and ample and instance.rules is None:
        depots, column = np.array([truck.depot for truck in trucks]), visits[:, None]
        last = instance.tips[:, None] if len(instance.tips) else column[:0]
        away = instance.distance(depots, column) + instance.distance(column, depots)
        away = np.concatenate([away, instance.distance(last, depots)])
        near = np.argsort(away, axis=1, kind="stable")[:, :_NEAREST_DEPOTS]
        useful &= np.isin(np.arange(len(trucks)), [*near.ravel(), *(kind for kind, _ in routes)])
    return np.flatnonzero(useful)
