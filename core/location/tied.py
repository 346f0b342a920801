"""Siting in one tier for groups that shared sites tie together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from .check import check_together, checked_plan, with_shared_bound
from .hauls import Hauls, measure_hauls
from .joint import Stated
from .member import Member, Part
from .merge import paying_once
from .model import TERMS_A_PAIR, IntegerModel, whole_model
from .problem import SitingPlan, SitingProblem, Solution
from .turns import Ties

Solver = Callable[[SitingProblem, CostSource, Budget, Hauls, Any], SitingPlan]


class OneTier(Member):
    """It keeps its hauls and its last sites from one solve to the next."""

    def __init__(
        self, problem: SitingProblem, costs: CostSource, solver: Solver, budget: Budget
    ) -> None:
        self.tiers, self._costs, self._solver = (problem,), costs, solver
        self._hauls = measure_hauls(problem, costs, budget)
        self._hint: np.ndarray | None = None

    def solve(self, fixed: np.ndarray, capacity: np.ndarray, budget: Budget) -> tuple[Part, float]:
        problem = self.tiers[0].priced_and_limited(fixed, capacity)
        hint = None if problem.p is None else self._hint
        plan = self._solver(problem, self._costs, budget, self._hauls, hint)
        self._hint = plan.opened
        return self._part(Solution(plan.opened, plan.assignment, 0.0)), plan.bound

    def hauls(self, towns: np.ndarray) -> list[np.ndarray]:
        return [self._hauls.block(towns, np.arange(self._hauls.sites))]

    def terms(self, sites: np.ndarray) -> float:
        return self._hauls.towns * len(sites) * TERMS_A_PAIR

    def state(self, problem: Any, prefix: str, sites: np.ndarray, fixed: np.ndarray) -> Stated:
        own, towns = self.tiers[0].with_sites(fixed_cost=fixed), np.arange(self._hauls.towns)
        model = whole_model(own, sites, self._hauls.block(towns, sites))
        stated = IntegerModel(model, problem, (range(len(towns)), range(len(fixed))), prefix)

        def read(chosen: np.ndarray) -> Part:
            opened, used = stated.read(chosen)
            return self._part(Solution(opened, model.assignment(used), 0.0))

        return Stated(stated.opens, stated.costs(), stated.intake, read)

    def _part(self, solution: Solution) -> Part:
        problem, assignment = self.tiers[0], solution.assignment
        is_open = np.isin(np.arange(len(problem.sites)), solution.opened)
        load = np.bincount(assignment, problem.towns.demand, len(is_open))
        hauls = self._hauls.pairs(np.arange(len(assignment)), assignment)
        return Part(solution, is_open, load, float(problem.weight @ hauls))


def solve_tied(members: Sequence[OneTier], costs: CostSource, budget: Budget) -> list[SitingPlan]:
    """One plan for each group. Their bounds are parts of one bound on the whole."""
    ties = Ties(members, costs)
    ties.solve(budget)
    groups, claims = [member.tiers[0] for member in members], [part.claim for part in ties.parts]
    with budget.unhurried():
        paying = paying_once(groups, [claim.opened for claim in claims])
        plans = [checked_plan(each, costs, claim) for each, claim in zip(paying, claims)]
    check_together(groups, [plan.assignment for plan in plans])
    return with_shared_bound(plans, ties.bound)
