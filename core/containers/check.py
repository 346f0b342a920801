"""Checks a plan of containers against the problem as stated, using nothing of the solver's."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..demand import fits
from ..distances.source import CostSource
from ..errors import verify
from ..language import tr
from ..location.check import checked_plan as checked_sites
from ..location.check import settled_bound
from ..location.hauls import allowed_hauls
from ..location.problem import Solution
from .problem import BinPlan, BinProblem

_EQUALLY_NEAR = 1 + 1e-6
_PAIRS_AT_ONCE = 10_000_000


def checked_plan(
    problem: BinProblem, costs: CostSource, solution: Solution, bins: np.ndarray
) -> BinPlan:
    siting, types, opened = problem.siting, problem.types, solution.opened
    free = replace(siting, serve_own=False, transport_cost=0.0)
    sited = checked_sites(free, costs, replace(solution, bound=0.0))
    step = _PAIRS_AT_ONCE // len(siting.towns)
    for first in range(0, len(opened), step):
        some = replace(siting, sites=siting.sites.take(opened[first : first + step]))
        nearest = allowed_hauls(some, costs, Budget(math.inf)).min(axis=1)
        verify(
            (sited.legs.cost <= nearest * _EQUALLY_NEAR).all(),
            tr("an address does not go to its nearest open site"),
        )
    load = np.bincount(solution.assignment, siting.towns.demand, len(siting.sites))[opened]
    counts = bins.sum(axis=1)
    verify(
        (bins >= 0).all() and (bins % 1 == 0).all() and (counts <= (types.most or np.inf)).all(),
        tr("a site has a number of bins that is not allowed"),
    )
    verify(fits(load, bins @ types.capacity).all(), tr("a site's bins do not hold its waste"))
    objective = math.fsum([sited.objective, *(bins @ types.cost)])
    bound = settled_bound(solution.bound, objective)
    return BinPlan(opened, solution.assignment, bins, sited.legs, objective, bound)
