"""Location with capacities. Branching chooses the sites; HiGHS shares the towns among them."""

from __future__ import annotations

from typing import cast

import numpy as np

from ..arrays import chunks, grouped
from ..budget import Budget
from ..demand import fits
from ..errors import NoPlanFoundError
from . import diagnose
from .branch import Incumbent, Root, branch
from .instance import Instance
from .knapsack import Capacities, KnapsackRelaxation
from .lagrange import FREE, OPEN, Dual, Relaxation
from .model import IntegerModel, Model
from .packing import Packing
from .problem import SitingProblem, Solution
from .shortlists import Shortlists


def solve_capacitated(
    problem: SitingProblem, free: Incumbent, capacity: np.ndarray, budget: Budget
) -> Solution:
    """`free` is the search without capacities."""
    instance = free.instance
    tied = problem.sites.own_town if problem.serve_own else np.full(len(capacity), -1)
    best = Capacitated(instance, free.lists, Capacities(problem.towns.demand, capacity, tied))
    if len(homeless := best.homeless()):
        raise diagnose.no_site_holds(problem, homeless)
    root = Root(best, instance.cheapest(free.opened), closed=best.limits.room < 0)
    best.improve(free.opened, budget)
    while root.climb(budget):
        best.rent[root.relaxation.sites] = cast(KnapsackRelaxation, root.relaxation).rents(
            root.dual.prices
        )
    bound = branch(best, root, budget)
    if len(best.opened):
        return Solution(best.opened, best.assignment, min(instance.rounded(bound), best.value))
    if bound >= best.cutoff:
        raise diagnose.cannot_pack(problem, capacity)
    raise NoPlanFoundError(
        "No plan that keeps to the capacities was found in the time allowed, though one may "
        "exist. Raise the time limit, the capacities or the number of sites."
    )


class Capacitated(Incumbent):
    def __init__(self, instance: Instance, lists: Shortlists, limits: Capacities) -> None:
        super().__init__(instance, lists)
        self.limits = limits
        self.assignment = np.empty(0, dtype=int)
        self.value = instance.penalty  # dearer than any plan
        self.rent = np.zeros(len(instance.sites))
        self._tried: set[bytes] = set()

    def homeless(self) -> np.ndarray:
        """Towns that no site in reach has room for."""
        instance, limits = self.instance, self.limits
        housed = np.isin(instance.towns, limits.tied[limits.room >= 0])
        for part in chunks(len(instance.towns), len(instance.sites)):
            roomy = limits.demand[part, None] <= limits.room
            if instance.hauls.has_gaps:
                roomy &= instance.costs(instance.towns[part], instance.sites) < instance.penalty
            housed[part] |= roomy.any(axis=1)
        return np.flatnonzero(~housed)

    def target(self, bound: float) -> float:
        return min(self.value, 1.3 * bound + 1e-4 * self.value)

    def possible(self, state: np.ndarray) -> bool:
        capacity, count = self.limits.capacity, self.instance.count
        sure, spare = capacity[state == OPEN], np.sort(capacity[state == FREE])[::-1]
        more = spare if count is None else spare[: count - len(sure)]
        enough = fits(self.limits.demand.sum(), sure.sum() + more.sum())
        return bool(enough) and super().possible(state)

    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation:
        return KnapsackRelaxation(self.instance, lists, state, ceiling, self.limits)

    def offer(self, opened: np.ndarray) -> None:
        pass

    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        """Share out the towns, move each site to the best spot for its own, and repeat."""
        opened, rent = np.sort(opened), self.rent[np.sort(opened)]
        while len(opened) and opened.tobytes() not in self._tried:
            self._tried.add(opened.tobytes())
            if not fits(self.limits.demand.sum(), self.limits.capacity[opened].sum()):
                return
            assignment = Packing(self.instance, self.limits, opened).solve(rent, 40, budget)
            if assignment is None:
                return
            moved = self._recentred(opened, assignment)
            self.take(moved, moved[np.searchsorted(opened, assignment)])
            opened, rent = np.sort(moved), rent[np.argsort(moved)]

    def take(self, opened: np.ndarray, assignment: np.ndarray) -> None:
        instance = self.instance
        hauling = instance.weight @ instance.hauls.pairs(instance.towns, assignment)
        value = float(hauling + instance.fixed[opened].sum())
        if value < self.value:
            self.opened, self.assignment, self.value = np.sort(opened), assignment, value

    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        model = self.model(cast(KnapsackRelaxation, relaxation), dual)
        if model is None:
            return np.inf
        solution, bound = IntegerModel(model).solve(budget, below=self.value)
        if solution is not None:
            self.take(solution.opened, solution.assignment)
        return bound

    def model(self, relaxation: KnapsackRelaxation, dual: Dual) -> Model | None:
        """The pairs that a better plan could use; None if a town has none."""
        instance, limits = self.instance, self.limits
        slack = self.cutoff - dual.value
        rent, entry = np.zeros(len(instance.sites)), np.full(len(instance.sites), np.inf)
        rent[relaxation.sites] = relaxation.rents(dual.prices)
        flip = relaxation.flip_costs(dual)
        entry[relaxation.sites] = flip
        entry[relaxation.sites[dual.chosen]] = 0.0
        sites = np.flatnonzero(entry < slack)
        cost = instance.costs(instance.towns, sites)
        demand = limits.demand[:, None]
        tied = limits.tied[sites] == instance.towns[:, None]
        rise = entry[sites] + np.maximum(cost - dual.prices[:, None] + rent[sites] * demand, 0)
        allowed = tied | (rise < slack) & (cost < instance.penalty) & (demand <= limits.room[sites])
        if not allowed.any(axis=1).all():
            return None
        required = np.zeros(len(instance.sites), dtype=bool)
        required[relaxation.sites[dual.chosen]] = flip[dual.chosen] >= slack
        town, column = np.nonzero(allowed)
        return Model(
            sites,
            town,
            sites[column],
            cost[allowed],
            tied[allowed],
            instance.fixed,
            required,
            instance.count,
            limits.demand,
            limits.capacity,
        )

    def _recentred(self, opened: np.ndarray, assignment: np.ndarray) -> np.ndarray:
        """For each open site, the one that would serve the same towns most cheaply."""
        instance, limits = self.instance, self.limits
        moved, taken = opened.copy(), np.isin(instance.sites, opened)
        host = np.where(limits.tied >= 0, assignment[limits.tied], -1)
        for towns in grouped(assignment):
            site = assignment[towns[0]]
            if instance.required[site]:
                continue
            usable = ~taken & ((host == site) | (host < 0))
            usable &= fits(limits.demand[towns].sum(), limits.capacity)
            others = np.concatenate([[site], np.flatnonzero(usable)])
            better = others[
                (instance.costs(towns, others).sum(axis=0) + instance.fixed[others]).argmin()
            ]
            taken[better] = True
            moved[np.searchsorted(opened, site)] = better
        return moved
