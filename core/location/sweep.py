"""The best plan for each number of sites in a range, on costs that are worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError
from . import diagnose
from .hauls import measure_hauls
from .problem import SitingProblem
from .solve import solve_siting


@dataclass(frozen=True)
class Step:
    p: int
    status: str  # optimal, feasible, impossible or not found
    remark: str = ""
    opened: np.ndarray = field(default_factory=lambda: np.empty(0, dtype=int))
    cost: float = np.nan
    bound: float = np.nan
    mean: float = np.nan  # haul, by tonnes
    longest: float = np.nan


def sweep_sites(
    problems: Sequence[SitingProblem],
    costs: Sequence[CostSource],
    counts: Sequence[int],
    budget: Budget,
) -> list[list[Step]]:
    """For each group, a step for each of the ascending `counts`."""
    groups = [(each.group, len(each.towns) * len(each.sites)) for each in problems]
    return solve_groups(
        lambda problem, own, share: sweep(problem, own, counts, share),
        problems,
        costs,
        groups,
        budget,
    )


def sweep(
    problem: SitingProblem, costs: CostSource, counts: Sequence[int], budget: Budget
) -> list[Step]:
    diagnose.require_enough_sites(replace(problem, p=None))
    hauls, steps, hint = measure_hauls(problem, costs, budget), [], None
    demand = problem.towns.demand if problem.towns.demand.any() else None
    for index, share in budget.split([1] * len(counts)):
        p = counts[index]
        try:
            # Starting from the last plan, one more site never costs more.
            plan = solve_siting(replace(problem, p=p), costs, share, hauls, hint)
        except InfeasibleError as error:
            steps.append(Step(p, "impossible", str(error)))
        except NoPlanFoundError as error:
            steps.append(Step(p, "not found", str(error)))
        else:
            hint, status = plan.opened, "optimal" if plan.optimal else "feasible"
            hauled = float(np.average(plan.legs.cost, weights=demand)), float(plan.legs.cost.max())
            steps.append(Step(p, status, "", plan.opened, plan.objective, plan.bound, *hauled))
    return steps
