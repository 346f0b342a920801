"""Builds the cheapest schedule from the routes of many, each on any day that suits its stops."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list, grouped
from ..budget import Budget
from ..partition import Columns, joined
from .calendar import Calendar
from .instance import DraftRoute, unturned
from .recombine import NODES, as_routes, merged
from .task import Task

_OFFERED = 800  # routes with their day; with more, HiGHS seldom finds a plan in its seconds


def recombined_days(
    plan: Columns, pool: Columns, task: Task, calendar: Calendar, budget: Budget
) -> list[DraftRoute]:
    """`plan` makes every visit that is due."""
    columns = joined([plan, merged(_on_each_day(pool, task, calendar), _OFFERED)])
    pulp, total = mip.load_pulp(), mip.total
    model = pulp.LpProblem("days", pulp.LpMinimize)
    use = [mip.variable(model, f"use_{column:06}") for column in range(len(columns))]
    take = [mip.variable(model, f"take_{own:06}") for own in range(calendar.first_pattern[-1])]
    scale = mip.scale_for(np.abs(plan.cost).mean())
    model += total(list(zip(use, as_list(columns.cost * scale))))

    # A visit is made as often as its stop takes a pattern that holds it.
    rows: list[list[Any]] = [[] for _ in range(len(task) + len(task.tips))]
    for visit, column in zip(as_list(unturned(columns.members)), as_list(columns.column)):
        rows[visit].append((use[column], 1))
    pattern = np.repeat(np.arange(len(take)), np.diff(calendar.first_call))
    for visit, own in zip(as_list(calendar.calls), as_list(pattern)):
        rows[visit].append((take[own], -1))
    for row in rows[: len(task)]:
        model += total(row) == 0
    for first, end in zip(calendar.first_pattern, calendar.first_pattern[1:]):
        model += total([(each, 1) for each in take[first:end]]) == 1
    for own in grouped(columns.owner):
        model += total([(use[each], 1) for each in own]) <= int(task.count[columns.owner[own[0]]])

    # One stop keeps its days, or HiGHS would search each schedule again, shifted by a day.
    made = unturned(plan.members)
    kept = calendar.chosen(made[made < len(task)])[np.diff(calendar.first_pattern).argmax()]
    model += total([(take[kept], 1)]) == 1
    start = np.arange(len(columns)) < len(plan)
    found = mip.minimise(model, use, budget, start, mip_max_nodes=NODES).values
    return as_routes(columns.take(np.flatnonzero(start if found is None else found > 0.5)))


def _on_each_day(pool: Columns, task: Task, calendar: Calendar) -> list[Columns]:
    """The routes whose stops may all be visited on that day, with the same loads and truck."""
    alike = np.column_stack([calendar.stop, task.nodes[:, 0], task.load])
    call = np.unique(alike, return_inverse=True, axis=0)[1].ravel()
    tips, days = len(task) + np.arange(len(task.tips)), np.unique(calendar.works_on)
    kinds, copies = len(calendar.works_on) // len(days), []
    for number, day in enumerate(days):
        visit, own = np.full(call.max() + 1, -1), np.flatnonzero(calendar.day == day)
        visit[call[own]] = own
        members = np.append(visit[call], tips)[unturned(pool.members)]
        fitting = np.flatnonzero(np.bincount(pool.column, members < 0, len(pool)) == 0)
        members = np.where(pool.members < 0, ~members, members)
        owner = pool.owner % kinds + number * kinds
        copies.append(Columns(pool.cost, owner, pool.length, members).take(fitting))
    return copies
