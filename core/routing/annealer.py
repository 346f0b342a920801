"""One run of the compiled search on a task that is written out in full.

A visit may have several forms, such as a street in each direction, and takes the one that suits its
route. Days fit in as kinds of truck, with `allowed` saying which a visit may use.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import as_list, offsets
from ..compiling import kernel
from .instance import DraftRoute

FORBIDDEN, MOST_VISITS = 2_000_000_000, 6_100  # as in the kernel, which only the solvers can import
_HOPS = 5  # the nearest neighbours that say how close the visits lie
_BATCH, _FEWEST_BATCHES = 2000, 20  # steps at one temperature, between two looks at the clock
_POOLING_FROM, _POOL_MARGIN = 0.4, 3  # of the cooling, and in hops above the best plan


@dataclass(frozen=True)
class Task:
    """Nodes number the visits in their first forms, then any other nodes."""

    length: np.ndarray  # whole numbers up to FORBIDDEN
    load: np.ndarray  # of each visit: weight, volume and the stops that it stands for
    prize: np.ndarray
    tips: np.ndarray
    depot: np.ndarray  # of each kind of truck
    count: np.ndarray
    capacity: np.ndarray  # by kind, like a load: for a trip
    limit: np.ndarray  # and for a route
    rate: np.ndarray  # by kind: fixed, for length, for time
    travel: np.ndarray | None = None
    hours: np.ndarray | None = None  # of each node: service, opening, closing
    allowed: np.ndarray | None = None  # by visit and kind
    forms: np.ndarray | None = None  # each visit's nodes, then -1
    room: np.ndarray | None = None  # the weight that each node takes as a depot
    rest: tuple[int, int, int] = (0, 0, 0)
    balance: float = 1.0

    def __len__(self) -> int:
        return len(self.load)

    @cached_property
    def hop(self) -> float:
        """The usual cost between neighbours on a route, which sets the temperatures."""
        hops = self.length[np.arange(len(self))[:, None], self.near[:, 1 : 1 + _HOPS]]
        hops = hops[(hops > 0) & (hops < FORBIDDEN // 2)]
        usual = hops.mean() if len(hops) else np.median(self.length[self.depot, : len(self)]) + 1
        pace = 0.0
        if self.travel is not None:
            some = self.length[:, self.depot[0]] < FORBIDDEN // 2
            pace = self.travel[some, self.depot[0]].sum() / (
                self.length[some, self.depot[0]].sum(dtype=float) + 1
            )
        return float(usual * (self.rate[:, 1] + pace * self.rate[:, 2]).mean())

    @cached_property
    def matrices(self) -> dict[str, np.ndarray]:
        """The kernel has only their addresses, so they are kept here."""
        length = np.ascontiguousarray(self.length, dtype=np.int32)
        length_to = length if (length == length.T).all() else np.ascontiguousarray(length.T)
        matrices = {"length": length, "length_to": length_to}
        if self.travel is not None:
            matrices["travel"] = np.ascontiguousarray(self.travel, dtype=np.int64)
        if self.allowed is not None:
            matrices["allowed"] = np.ascontiguousarray(self.allowed, dtype=bool)
        return matrices

    @cached_property
    def near(self) -> np.ndarray:
        """For each visit, itself and then the nearest others."""
        count, most = len(self), kernel("tables").NEAR
        apart = np.minimum(
            *(self.matrices[each][:count, :count] for each in ("length", "length_to"))
        )
        np.fill_diagonal(apart, -1)
        # Ties are broken by the number, because a partition's order differs between processors.
        keys = apart.astype(np.int64) * count + np.arange(count)
        return np.sort(np.partition(keys, min(most, count) - 1, axis=1)[:, :most], axis=1) % count


@dataclass(frozen=True)
class Schedule:
    steps: float  # infinite if the deadline sets the pace
    hot: float  # in hops
    cold: float
    deadline: float  # of `time.monotonic`
    pooling: bool = True


class Annealer:
    def __init__(
        self, task: Task, routes: Sequence[DraftRoute], seed: int, insist: bool = False
    ) -> None:
        """Visits that `routes` lack are put in. To `insist` is to pass over gaps for a while."""
        self._task, self._kernel = task, kernel("anneal")
        self._rules, self._plan = _rules(task, insist), _blank_plan(task, seed)
        forms = self._rules["forms"][: len(task)]
        slot = np.full(len(task.length), len(task))
        visit, column = np.nonzero(forms >= 0)
        slot[forms[visit, column]] = visit
        nodes = np.array([node for _, own in routes for node in own], dtype=int)
        rows = np.column_stack([slot[nodes], nodes]).astype(np.int64)
        ends = offsets(np.array([len(own) for _, own in routes], dtype=int)).astype(np.int64)
        kinds = np.array([kind for kind, _ in routes], dtype=np.int64)
        self._kernel.start(self._rules, self._plan, rows, ends, kinds)

    def cool(self, schedule: Schedule) -> None:
        """Other threads run meanwhile. Time sets the temperature only if steps would overrun."""
        began, hop, done = time.monotonic(), self._task.hop, 0
        seconds = schedule.deadline - began
        batch = int(min(_BATCH, schedule.steps / _FEWEST_BATCHES + 1))
        while done < schedule.steps and (spent := time.monotonic() - began) < seconds:
            share = done / schedule.steps
            if math.isinf(schedule.steps) or spent > seconds / 2:
                share = max(share, spent / seconds)
            heat = hop * schedule.hot * (schedule.cold / schedule.hot) ** share
            margin = _POOL_MARGIN * hop * (schedule.pooling and share > _POOLING_FROM)
            self._kernel.anneal(self._rules, self._plan, batch, heat, margin)
            done += batch

    @property
    def best_cost(self) -> float:
        """With the prizes of the visits left out. Infinite until a plan keeps every rule."""
        return float(self._plan["best_total"])

    def best(self) -> list[DraftRoute]:
        return _read(as_list(self._plan["best"][: self._plan["written"]]))

    def current(self) -> list[DraftRoute]:
        out = np.empty_like(self._plan["best"])
        return _read(as_list(out[: self._kernel.write_all(self._rules, self._plan, out)]))

    def costs(self) -> list[float]:
        """Of the current routes."""
        plan = self._plan
        return as_list(plan["cost"][plan["order"][len(self._task.depot) : plan["used"]]])

    def pool(self, most: int) -> tuple[list[DraftRoute], list[float]]:
        """Routes and their costs, those of the best plans first."""
        entries, pool = self._plan["pool_entry"][self._plan["pool_key"] != 0], self._plan["pool"]
        entries = entries[np.argsort(entries[:, 2], kind="stable")[:most]]
        starts = as_list(entries[:, 0].astype(int))
        return [
            (int(pool[at]), as_list(pool[at + 2 : at + 2 + int(pool[at + 1])])) for at in starts
        ], as_list(entries[:, 1])


def _read(written: list[int]) -> list[DraftRoute]:
    routes, at = [], 0
    while at < len(written):
        routes.append((written[at], written[at + 2 : at + 2 + written[at + 1]]))
        at += 2 + written[at + 1]
    return routes


def _record(layout: np.dtype, **fields: Any) -> Any:
    """An array fills the first corner of its field."""
    record = np.zeros(1, layout)[0]
    for name, value in fields.items():
        if np.ndim(value):
            record[name][tuple(map(slice, np.shape(value)))] = value
        elif value is not None:
            record[name] = value
    return record


def _rules(task: Task, insist: bool) -> Any:
    tables, count = kernel("tables"), len(task)
    trip = task.capacity if len(task.tips) else np.minimum(task.capacity, task.limit)
    by_distance = np.argsort(task.length[:count, task.tips], axis=1, kind="stable")
    given = np.arange(count)[:, None] if task.forms is None else task.forms
    forms = np.pad(given, ((0, 0), (0, tables.FORMS - given.shape[1])), constant_values=tables.NONE)
    return _record(
        tables.RULES,
        **{name: matrix.ctypes.data for name, matrix in task.matrices.items()},
        visits=count,
        nodes=len(task.length),
        kinds=len(task.depot),
        tip_count=len(task.tips),
        near_count=task.near.shape[1],
        rest=task.rest,
        balance=task.balance,
        timed=task.travel is not None,
        picky=task.allowed is not None,
        cramped=task.room is not None,
        insist=insist,
        forms=forms,
        load=task.load,
        prize=task.prize + insist * 2.0 * FORBIDDEN * task.rate[:, 1].max(),
        near=task.near,
        near_tips=task.tips[by_distance[:, : tables.NEAR_TIPS]],
        remoteness=task.length[task.depot, :count].min(axis=0),
        freedom=None if task.allowed is None else task.allowed.all(axis=1),
        hours=task.hours,
        room=task.room,
        tips=task.tips,
        depot=task.depot,
        capacity=trip,
        limit=task.limit if len(task.tips) else trip,
        rate=task.rate,
    )


def _blank_plan(task: Task, seed: int) -> Any:
    tables, visits, kinds = kernel("tables"), len(task), len(task.depot)
    routes = kinds + int(min(visits, task.count.sum(dtype=float)))
    tippings = (visits + 1) * bool(len(task.tips))
    links, rng = visits + tippings, np.random.default_rng(seed)
    usual_time = 1.0 if task.travel is None else np.median(task.travel[task.depot[0], :visits]) + 1
    return _record(
        tables.PLAN,
        first_start=links,
        first_end=links + routes,
        routes=routes,
        spare_tippings=tippings,
        best_total=math.inf,
        room_price=task.hop / max(task.load[:, 0].mean(), 1),
        balance_price=task.hop / usual_time,
        luck=rng.integers(1, 2**63, dtype=np.uint64),
        route=np.full(links + 2 * routes, tables.NONE),
        kind=np.full(routes, tables.NONE),
        order=np.arange(routes),
        rank=np.arange(routes),
        idle=task.count,
        tippings=np.arange(visits, links),
        mark=rng.integers(1, 2**48, visits + kinds, dtype=np.int64),
    )
