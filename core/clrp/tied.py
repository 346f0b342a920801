"""Location-routing for groups that share sites. A route never mixes two groups."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError, verify
from ..language import tr
from ..location.joint import Pooled
from ..location.merge import Merger, paying_once
from .check import checked_plan
from .diagnose import MOST_NODES
from .instance import visits_of
from .problem import Comparison, DepotPlan, DepotProblem

Solver = Callable[[DepotProblem, CostSource, Budget], Comparison]


def solve_tied(
    groups: Sequence[DepotProblem], costs: CostSource, solve: Solver, budget: Budget
) -> list[Comparison]:
    """As one problem if that is within the size limit, and otherwise in turn."""
    merger = Merger([each.siting for each in groups])
    hosts = [
        np.column_stack([each.hosts[:, 0] + start, sites[each.hosts[:, 1]]])
        for each, start, sites in zip(groups, merger.starts, merger.sites)
    ]
    whole = replace(groups[0], siting=merger.problem, hosts=np.concatenate(hosts))
    if len(visits_of(whole).stop) + len(whole.siting.sites) > MOST_NODES:
        plans, sequential = _in_turn(groups, costs, solve, budget), None
    else:
        result = solve(whole, costs, budget)
        with budget.unhurried():
            plans = _divided(groups, merger, result.plan, costs)
        sequential = None if result.sequential is None else result.sequential / len(groups)
    paying = paying_once([each.siting for each in groups], [plan.opened for plan in plans])
    return [
        Comparison(replace(plan, opening=math.fsum(each.fixed[plan.opened])), sequential)
        for each, plan in zip(paying, plans)
    ]


def _divided(
    groups: Sequence[DepotProblem], merger: Merger, plan: DepotPlan, costs: CostSource
) -> list[DepotPlan]:
    """Each group's part, checked against its own problem."""
    stop = np.flatnonzero(plan.home < 0)
    owner = np.searchsorted(merger.starts, stop, "right") - 1
    routes: list[list] = [[] for _ in groups]
    for route in plan.routes.routes:
        verify(np.ptp(owner[list(route.visits)]) == 0, tr("a haul is not allowed"))
        routes[owner[route.visits[0]]].append(route)
    homes = [plan.home[merger.towns(group)] for group in range(len(groups))]
    used = [
        np.union1d(home[home >= 0], plan.opened[[route.vehicle for route in own]])
        for home, own in zip(homes, routes)
    ]
    plans = []
    for group, opened in enumerate(merger.opened(plan.opened, used)):
        verify((opened >= 0).all(), tr("a haul is not allowed"))
        each, first = groups[group], int(np.searchsorted(owner, group))
        depot = as_list(np.searchsorted(opened, merger.local(group, plan.opened)))
        own = [
            replace(r, vehicle=depot[r.vehicle], visits=tuple(v - first for v in r.visits))
            for r in routes[group]
        ]
        home = np.where(homes[group] < 0, -1, merger.local(group, homes[group]))
        # Another group may be the one that keeps a required site open.
        siting = each.siting.with_sites(required=np.zeros(len(each.siting.sites), dtype=bool))
        plans.append(checked_plan(replace(each, siting=siting), costs, opened, home, own))
    return plans


def _in_turn(
    groups: Sequence[DepotProblem], costs: CostSource, solve: Solver, budget: Budget
) -> list[DepotPlan]:
    """Each group has the room that the earlier ones left, and their sites for nothing."""
    pool, plans = Pooled([[each.siting] for each in groups]), {}
    fixed, room = pool.fixed.copy(), pool.capacity.copy()
    for group, share in budget.split([len(each.load) for each in groups]):
        each, sites = groups[group], pool.sites[group]
        siting = each.siting.priced_and_limited(fixed[sites], np.maximum(room[sites], 0))
        try:
            plan = plans[group] = solve(replace(each, siting=siting), costs, share).plan
        except (InfeasibleError, NoPlanFoundError) as error:
            text = tr("Group “{}”: {}", siting.group, error)
            if (room[sites] == pool.capacity[sites]).all():
                raise type(error)(text) from error
            note = tr("The capacities are what the smaller groups left of the shared sites.")
            raise NoPlanFoundError(f"{text} {note}") from error
        fixed[sites[plan.opened]] = 0
        room[sites[plan.opened]] -= plan.received
    return [plans[group] for group in sorted(plans)]
