"""Some of an instance's visits, written out as a task for the compiled search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import as_list, chunks
from .instance import DraftRoute, Instance, unturned
from .task import FORBIDDEN, Task

_NEAREST_DEPOTS = 4  # of each visit; every further kind of truck slows each step


@dataclass(frozen=True)
class Part:
    task: Task
    node: np.ndarray  # in the instance, of each visit and tip
    kind: np.ndarray

    def local(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        node, kind = self._numbers
        return [(kind[own], renamed(nodes, node)) for own, nodes in routes if own in kind]

    def original(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        node, kind = as_list(self.node), as_list(self.kind)
        return [(kind[own], renamed(nodes, node)) for own, nodes in routes]

    @cached_property
    def _numbers(self) -> tuple[dict[int, int], ...]:
        return tuple({own: n for n, own in enumerate(as_list(a))} for a in (self.node, self.kind))


def renamed(nodes: list[int], name: Sequence[int] | dict[int, int]) -> list[int]:
    return [name[node] if node >= 0 else ~name[~node] for node in nodes]


def part_of(
    instance: Instance, visits: np.ndarray, counts: np.ndarray, routes: Sequence[DraftRoute] = ()
) -> Part:
    """With so many trucks of each kind. The kinds that `routes` use are sure to be among them."""
    rules = instance.every_rule
    kinds = _useful_kinds(instance, visits, counts, routes)
    trucks = [instance.trucks[kind] for kind in kinds]
    depots, depot = np.unique([truck.depot for truck in trucks], return_inverse=True)
    rows, row = _rows(instance, visits)
    turnable = instance.turnable[rows]
    node = np.concatenate([rows, instance.tips, depots, ~rows[turnable]])
    second = np.where(turnable, len(node) - turnable.sum() + np.cumsum(turnable) - 1, -1)
    length, travel = _matrices(instance, node)
    hours = np.column_stack([instance.service, instance.opens, instance.closes])
    task = Task(
        length,
        rules.load[visits],
        instance.prize[visits].astype(float),
        len(rows) + np.arange(len(instance.tips)),
        len(rows) + len(instance.tips) + depot,
        counts[kinds],
        rules.capacity[kinds],
        rules.limit[kinds],
        np.array([(t.fixed, t.per_distance, t.per_time) for t in trucks], dtype=float),
        travel,
        hours[unturned(node)],
        None if rules.allowed is None else rules.allowed[np.ix_(visits, kinds)],
        np.column_stack([row, second[row]]),
        rest=rules.rest,
        balance=rules.balance,
        position=None if rules.position is None else rules.position[visits],
        calendar=rules.calendar
        and replace(rules.calendar, works_on=rules.calendar.works_on[kinds]),
    )
    return Part(task, np.append(visits, instance.tips), kinds)


def _rows(instance: Instance, visits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The visits that get rows of the matrices, and the row of each. A stop's days share one."""
    if not (calendar := instance.every_rule.calendar):
        return visits, np.arange(len(visits))
    _, first, row = np.unique(
        np.column_stack([calendar.stop, instance.service[visits]]), True, True, axis=0
    )
    return visits[first], row.ravel()


def _matrices(instance: Instance, node: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    length = np.empty((len(node), len(node)), dtype=np.int32)
    travel = np.empty(length.shape, dtype=np.int32) if instance.timed else None
    for rows in chunks(len(node), len(node)):
        start = node[rows, None]
        block = instance.distance(start, node)
        gap = block >= instance.forbidden
        if travel is not None:
            minutes = instance.time(start, node) - instance.service[unturned(start)]
            gap |= minutes >= FORBIDDEN  # three weeks
            travel[rows] = np.where(gap, 0, minutes)
        length[rows] = np.where(gap, FORBIDDEN, np.minimum(block, FORBIDDEN // 2))
    return length, travel


def _useful_kinds(
    instance: Instance, visits: np.ndarray, counts: np.ndarray, routes: Sequence[DraftRoute]
) -> np.ndarray:
    """Far depots are passed over only where every depot has the same trucks, and enough."""
    trucks, useful = instance.trucks, counts > 0
    alike = instance.trucks_are_alike
    ample = all(truck.count >= len(instance) for truck in trucks)
    if len(trucks) > _NEAREST_DEPOTS and alike and ample and instance.rules is None:
        depots, column = np.array([truck.depot for truck in trucks]), visits[:, None]
        last = instance.tips[:, None] if len(instance.tips) else column[:0]
        away = instance.distance(depots, column) + instance.distance(column, depots)
        away = np.concatenate([away, instance.distance(last, depots)])
        near = np.argsort(away, axis=1, kind="stable")[:, :_NEAREST_DEPOTS]
        useful &= np.isin(np.arange(len(trucks)), [*near.ravel(), *(kind for kind, _ in routes)])
    return np.flatnonzero(useful)
