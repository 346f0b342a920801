"""The integer model of siting, written with PuLP."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import mip
from ..arrays import grouped
from ..budget import Budget
from ..demand import fits
from .problem import Solution

# The search has a good plan before it calls HiGHS, which proves it three times as fast this way.
_FOR_A_PROOF = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_pscost_minreliable": 2,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
}


@dataclass(frozen=True)
class Model:
    """Over a list of allowed pairs, in which every town appears."""

    sites: np.ndarray  # those in play
    town: np.ndarray  # of each pair
    site: np.ndarray
    cost: np.ndarray
    tied: np.ndarray  # pairs that are used whenever their site is open
    fixed: np.ndarray  # of each site, in play or not
    required: np.ndarray
    count: int | None
    demand: np.ndarray  # of each town
    capacity: np.ndarray


def solve_model(model: Model, below: float, budget: Budget) -> tuple[Solution | None, float]:
    """The best solution found that costs less than `below`, and a bound up to `below`."""
    return IntegerModel(model).solve(below, budget)


class IntegerModel:
    def __init__(self, model: Model) -> None:
        pulp = self._pulp = mip.load_pulp()
        self._model = model
        self.problem = pulp.LpProblem("siting", pulp.LpMinimize)
        # HiGHS's tolerances are absolute, so costs are brought near 1,000 by a power of two.
        typical = model.cost.mean() + model.fixed[model.sites].mean() or 1.0
        self._scale = 2.0 ** max(0, round(math.log2(1000 / typical)))
        self._opens = {
            site: mip.variable(self.problem, f"open_{site}", lowest=int(model.required[site]))
            for site in model.sites.tolist()
        }
        self._sends = [
            self._opens[site] if tied else mip.variable(self.problem, f"send_{town}_{site}")
            for town, site, tied in zip(model.town.tolist(), model.site.tolist(), model.tied)
        ]
        self._state_objective()
        self._state_constraints()

    def solve(self, below: float, budget: Budget) -> tuple[Solution | None, float]:
        model, sites = self._model, len(self._opens)
        own = np.flatnonzero(~model.tied)
        variables = [*self._opens.values(), *(self._sends[pair] for pair in own)]
        options = {"objective_bound": below * self._scale, **_FOR_A_PROOF}
        while True:
            outcome = mip.minimise(self.problem, variables, budget, **options)
            bound = min(outcome.bound / self._scale, below)
            if outcome.values is None:
                return None, bound
            opened = model.sites[outcome.values[:sites] > 0.5]
            used = model.tied & np.isin(model.site, opened)
            used[own] = outcome.values[sites:] > 0.5
            if not self._forbid_overloads(used):
                break
        assignment = np.full(len(model.demand), -1)
        assignment[model.town[used]] = model.site[used]
        value = float(model.cost[used].sum() + model.fixed[opened].sum())
        bound = min(value if outcome.finished else bound, value, below)
        return Solution(opened, assignment, bound) if value < below else None, bound

    def _forbid_overloads(self, used: np.ndarray) -> bool:
        """HiGHS lets a constraint be missed by a ten-millionth. Such a load is cut off."""
        model = self._model
        load = np.bincount(model.site[used], model.demand[model.town[used]], len(model.fixed))
        overloaded = np.flatnonzero(~fits(load, model.capacity))
        for site in overloaded:
            pairs = np.flatnonzero(used & (model.site == site))
            self.problem += self._pulp.lpSum(self._sends[pair] for pair in pairs) <= len(pairs) - 1
        return len(overloaded) > 0

    def _state_objective(self) -> None:
        model = self._model
        opening = model.fixed + np.bincount(
            model.site[model.tied], model.cost[model.tied], len(model.fixed)
        )
        terms = list(zip(self._opens.values(), (opening[model.sites] * self._scale).tolist()))
        hauling = zip(self._sends, (model.cost * self._scale).tolist(), model.tied)
        terms += [(send, cost) for send, cost, tied in hauling if not tied]
        self.problem += self._pulp.LpAffineExpression(terms)

    def _state_constraints(self) -> None:
        model, opens, sends = self._model, self._opens, self._sends
        total = self._pulp.LpAffineExpression
        if model.count is not None:
            self.problem += total([(site, 1) for site in opens.values()]) == model.count, "count"
        for pairs in grouped(model.town):
            served = total([(sends[pair], 1) for pair in pairs])
            self.problem += served == 1, f"serve_{model.town[pairs[0]]}"
        for pair in np.flatnonzero(~model.tied & ~model.required[model.site]):
            self.problem += total([(sends[pair], 1), (opens[model.site[pair]], -1)]) <= 0
        for pairs in grouped(model.site):
            site = model.site[pairs[0]]
            demand, room, tied = model.demand[model.town[pairs]], model.capacity[site], model.tied
            if demand.sum() > room:
                terms = zip(pairs[~tied[pairs]], demand[~tied[pairs]].tolist())
                load = [(sends[pair], size) for pair, size in terms]
                load.append((opens[site], float(demand[tied[pairs]].sum() - room)))
                self.problem += total(load) <= 0, f"hold_{site}"
