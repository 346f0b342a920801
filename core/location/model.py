"""The integer model of siting, written with PuLP.

It is the strong formulation (Balinski, 1965; ReVelle and Swain, 1970): a variable for each site and
each pair, and a row for each pair that forbids a closed site. With capacities, each site has a row
for its load.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list, grouped
from ..budget import Budget
from ..demand import fits
from .problem import SitingProblem, Solution

TERMS_A_PAIR = 6  # about as much work to state
# Restarts pay when the sites are settled and most pairs drop out, but not while they are open.
_WITH_FREE_SITES = {"mip_allow_restart": False, "mip_heuristic_run_root_reduced_cost": False}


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

    def assignment(self, used: np.ndarray) -> np.ndarray:
        """Each town's site, from the pairs that are `used`."""
        assignment = np.full(len(self.demand), -1)
        assignment[self.town[used]] = self.site[used]
        return assignment


def whole_model(problem: SitingProblem, sites: np.ndarray, distance: np.ndarray) -> Model:
    """With every finite `distance` from a town to one of `sites`."""
    town, column = np.nonzero(np.isfinite(distance))
    site, own = sites[column], problem.sites
    tied = (own.own_town[site] == town) & (own.capacity is not None and problem.serve_own)
    cost, opening = distance[town, column] * problem.weight[town], (problem.fixed, own.required)
    return Model(
        sites, town, site, cost, tied, *opening, problem.p, problem.towns.demand, problem.room
    )


def solve_model(model: Model, below: float, budget: Budget) -> tuple[Solution | None, float]:
    """The best solution found that costs less than `below`, and a bound up to `below`."""
    if not mip.in_time(len(model.town) * TERMS_A_PAIR, budget):
        return None, -np.inf
    pulp = mip.load_pulp()
    problem = pulp.LpProblem("siting", pulp.LpMinimize)
    stated = IntegerModel(model, problem, (range(len(model.demand)), range(len(model.fixed))))
    variables, costs = zip(*stated.costs())
    options = dict(mip.FOR_A_PROOF)
    if not model.required[model.sites].all():
        options.update(_WITH_FREE_SITES)
    while True:
        outcome = mip.cheapest(problem, variables, np.array(costs), below, budget, **options)
        if outcome.values is None:
            return None, outcome.bound
        opened, used = stated.read(outcome.values > 0.5)
        if not stated.forbid_overloads(used):
            break
    value = float(model.cost[used].sum() + model.fixed[opened].sum())
    bound = min(value if outcome.finished else outcome.bound, value, below)
    return Solution(opened, model.assignment(used), bound) if value < below else None, bound


class IntegerModel:
    """States `model` in a PuLP problem. Names come from the `labels` of towns and of sites.

    With `own_units` the capacity rows keep the user's figures, and are not scaled for HiGHS.
    """

    def __init__(
        self,
        model: Model,
        problem: Any,
        labels: tuple[Sequence[object], Sequence[object]],
        prefix: str = "",
        own_units: bool = False,
    ) -> None:
        self._model, self._problem, self._prefix = model, problem, prefix
        self._towns, self._sites = labels
        self.opens = {
            site: mip.variable(
                problem, f"{prefix}open_{self._sites[site]}", int(model.required[site])
            )
            for site in model.sites.tolist()
        }
        # Without capacities a town goes wholly to its nearest site anyway.
        kind = "Integer" if np.isfinite(model.capacity).any() else "Continuous"
        self.sends = [
            self.opens[site]
            if tied
            else mip.variable(
                problem, f"{prefix}send_{self._towns[town]}_{self._sites[site]}", 0, kind
            )
            for town, site, tied in zip(model.town.tolist(), model.site.tolist(), model.tied)
        ]
        self._state_constraints(own_units)

    def costs(self) -> list[tuple[Any, float]]:
        """The objective's terms: the sites, then the pairs that are not tied."""
        model = self._model
        at_home = np.bincount(model.site[model.tied], model.cost[model.tied], len(model.fixed))
        terms = list(zip(self.opens.values(), as_list((model.fixed + at_home)[model.sites])))
        hauling = zip(self.sends, model.cost.tolist(), model.tied)
        return terms + [(send, cost) for send, cost, tied in hauling if not tied]

    def read(self, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The open sites and the pairs in use, from which variables of `costs` are 1."""
        model = self._model
        opened = model.sites[chosen[: len(model.sites)]]
        used = model.tied & np.isin(model.site, opened)
        used[~model.tied] = chosen[len(model.sites) :]
        return opened, used

    def intake(self, site: int) -> list[tuple[Any, float]]:
        pairs = np.flatnonzero(self._model.site == site)
        demand = as_list(self._model.demand[self._model.town[pairs]])
        return [(self.sends[pair], size) for pair, size in zip(pairs, demand)]

    def forbid_overloads(self, used: np.ndarray) -> bool:
        """HiGHS lets a constraint be missed by a ten-millionth. Such a load is cut off."""
        model = self._model
        load = np.bincount(model.site[used], model.demand[model.town[used]], len(model.fixed))
        overloaded = np.flatnonzero(~fits(load, model.capacity))
        for site in overloaded:
            pairs = np.flatnonzero(used & (model.site == site))
            self._problem += mip.total([(self.sends[pair], 1) for pair in pairs]) <= len(pairs) - 1
        return len(overloaded) > 0

    def _state_constraints(self, own_units: bool) -> None:
        model, opens, sends, total, prefix = (
            self._model,
            self.opens,
            self.sends,
            mip.total,
            self._prefix,
        )
        if model.count is not None:
            count = total([(site, 1) for site in opens.values()])
            self._problem += count == model.count, f"{prefix}count"
        for pairs in grouped(model.town):
            served = total([(sends[pair], 1) for pair in pairs])
            self._problem += served == 1, f"{prefix}serve_{self._towns[model.town[pairs[0]]]}"
        for pair in np.flatnonzero(~model.tied & ~model.required[model.site]):
            self._problem += total([(sends[pair], 1), (opens[model.site[pair]], -1)]) <= 0
        for pairs in grouped(model.site):
            site = model.site[pairs[0]]
            demand, room, tied = model.demand[model.town[pairs]], model.capacity[site], model.tied
            if demand.sum() > room:
                scale = 1.0 if own_units else mip.scale_for(room or demand.max())
                terms = zip(pairs[~tied[pairs]], as_list(demand[~tied[pairs]] * scale))
                load = [(sends[pair], size) for pair, size in terms]
                load.append((opens[site], float(demand[tied[pairs]].sum() - room) * scale))
                self._problem += total(load) <= 0, f"{prefix}hold_{self._sites[site]}"
