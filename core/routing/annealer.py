"""One run of the compiled search."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import stopping
from ..arrays import as_list, offsets
from ..compiling import kernel
from .instance import DraftRoute, unturned
from .task import FORBIDDEN, MOST_DUE, Task

MOST_VISITS = 6_100  # with a row of the matrices each, beyond which they take too much memory
_BATCH, _FEWEST_BATCHES = 2000, 20  # steps at one temperature, between two looks at the clock
_POOLING_FROM, _POOL_MARGIN = 0.4, 3  # of the cooling, and in hops above the best plan


@dataclass(frozen=True)
class Schedule:
    steps: float  # infinite if the deadline sets the pace
    hot: float  # in hops
    cold: float
    deadline: float  # of `time.monotonic`
    pooling: bool = True
    until_whole: bool = False  # it ends as soon as no visit is left out


class Annealer:
    def __init__(
        self,
        task: Task,
        routes: Sequence[DraftRoute],
        seed: int,
        insist: bool = False,
        count: np.ndarray | None = None,
    ) -> None:
        """Visits that `routes` lack are put in. To `insist` is to pass over gaps for a while.

        `count` replaces the task's trucks.
        """
        self._task, self._kernel = task, kernel("anneal")
        self._rules = _rules(task, insist)
        self._plan = _blank_plan(task, task.count if count is None else count, seed)
        calls = np.array([call for _, own in routes for call in own], dtype=int)
        slot, due = np.minimum(unturned(calls), len(task)), np.arange(len(task))
        nodes = np.concatenate([task.nodes[:, 0], task.tips, task.nodes[::-1, 1]])[calls]
        rows = np.column_stack([slot, nodes]).astype(np.int64)
        if task.calendar:
            patterns = task.calendar.chosen(slot[slot < len(task)])
            self._plan["pattern"][: len(patterns)], due = patterns, task.calendar.due(patterns)
        ends = offsets(np.array([len(own) for _, own in routes], dtype=int)).astype(np.int64)
        kinds = np.array([kind for kind, _ in routes], dtype=np.int64)
        self._kernel.start(self._rules, self._plan, rows, ends, kinds, due.astype(np.int64))

    def cool(self, schedule: Schedule) -> None:
        """Other threads run meanwhile. Time sets the temperature only if steps would overrun.

        It then runs to the deadline, so that the caller can tell that another run may differ.
        """
        began, hop, done = time.monotonic(), self._task.hop, 0
        seconds = schedule.deadline - began
        batch = int(min(_BATCH, schedule.steps / _FEWEST_BATCHES + 1))
        steps = schedule.steps
        while done < steps and (spent := time.monotonic() - began) < seconds:
            if stopping.asked_since(began) or (schedule.until_whole and self.is_whole):
                break
            if spent / seconds > max(done / steps, 0.5):
                steps = math.inf
            share = spent / seconds if math.isinf(steps) else done / steps
            heat = hop * schedule.hot * (schedule.cold / schedule.hot) ** share
            margin = _POOL_MARGIN * hop * (schedule.pooling and share > _POOLING_FROM)
            self._kernel.anneal(self._rules, self._plan, batch, heat, margin)
            done += batch

    @property
    def best_cost(self) -> float:
        """With the prizes of the visits left out. Infinite until a plan keeps every rule."""
        return float(self._plan["best_total"])

    @property
    def is_whole(self) -> bool:
        """Whether the best plan leaves no visit out."""
        return bool(self._plan["best_is_whole"])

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
    first, second = task.nodes.T
    by_distance = np.argsort(task.length[first[:, None], task.tips], axis=1, kind="stable")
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
        compact=task.position is not None,
        position=task.position,
        forms=np.column_stack([first, np.where(first == second, tables.NONE, second)]),
        load=task.load,
        prize=task.prize + insist * 2.0 * FORBIDDEN * task.rate[:, 1].max(),
        near=task.near,
        near_tips=task.tips[by_distance[:, : tables.NEAR_TIPS]],
        remoteness=task.remoteness,
        freedom=None if task.allowed is None else task.allowed.all(axis=1),
        hours=task.hours,
        room=task.room,
        tips=task.tips,
        depot=task.depot,
        capacity=trip,
        limit=task.limit if len(task.tips) else trip,
        rate=task.rate,
        **_days(task),
    )


def _days(task: Task) -> dict[str, Any]:
    if not (calendar := task.calendar):
        return {"due": len(task)}
    return {
        **vars(calendar),
        "periodic": True,
        "days": len(np.unique(calendar.works_on)),
        "due": calendar.size,
        "first_visit": offsets(np.bincount(calendar.stop)),
    }


def _blank_plan(task: Task, count: np.ndarray, seed: int) -> Any:
    tables, visits, kinds = kernel("tables"), len(task), len(task.depot)
    routes = kinds + int(min(visits, count.sum(dtype=float), tables.ROUTES - kinds))
    tippings = (min(visits, MOST_DUE) + 1) * bool(len(task.tips))
    links, rng = visits + tippings, np.random.default_rng(seed)
    usual_time = 1.0 if task.travel is None else np.median(task.travel[task.depot[0]]) + 1
    return _record(
        tables.PLAN,
        first_start=links,
        first_end=links + routes,
        routes=routes,
        spare_tippings=tippings,
        best_total=math.inf,
        room_price=task.hop / max(task.load[:, 0].mean(), 1),
        balance_price=task.hop / usual_time,
        absence_price=1.0,
        least_absence_price=task.hop / task.prize.mean(),
        luck=rng.integers(1, 2**63, dtype=np.uint64),
        route=np.full(links + 2 * routes, tables.NONE),
        kind=np.full(routes, tables.NONE),
        order=np.arange(routes),
        rank=np.arange(routes),
        idle=count,
        tippings=np.arange(visits, links),
        mark=rng.integers(1, 2**48, visits + kinds, dtype=np.int64),
    )
