"""Location with capacities: the best plan so far, and the ways to better it."""

from __future__ import annotations

from typing import cast

import numpy as np

from ..arrays import chunks, grouped
from ..budget import Budget
from ..demand import fits
from .branch import Incumbent, Root
from .instance import Instance
from .knapsack import Capacities, KnapsackRelaxation
from .lagrange import FREE, OPEN, Dual, Relaxation
from .model import Model, solve_model
from .packing import Packing, first_fit
from .problem import Solution
from .reduction import reduced_model
from .shortlists import Shortlists


class Capacitated(Incumbent):
    def __init__(
        self, instance: Instance, lists: Shortlists, limits: Capacities, free: np.ndarray
    ) -> None:
        """`free` are the sites that would open without capacities."""
        super().__init__(instance, lists)
        self.limits = limits
        self.assignment = np.empty(0, dtype=int)
        self.value = instance.penalty  # dearer than any plan
        self.expected = max(len(self.roomy(free)), len(free))  # about so many sites will open
        self._rent = np.zeros(len(instance.sites))
        self._tried: set[bytes] = set()

    def homeless(self) -> np.ndarray:
        """Towns that no site in reach has room for."""
        instance, limits = self.instance, self.limits
        housed = np.isin(instance.towns, limits.tied[limits.room >= 0])
        if not instance.hauls.has_gaps:
            return np.flatnonzero(~housed & (limits.demand > limits.room.max()))
        for towns, sites, cost in instance.blocks_below(instance.penalty * ~housed):
            roomy = limits.demand[towns, None] <= limits.room[sites]
            housed[towns] = (roomy & (cost < instance.penalty)).any(axis=1)
        return np.flatnonzero(~housed)

    def climb(self, prices: np.ndarray, budget: Budget, searching: bool = True) -> Root:
        """Raise the bound as far as it goes without branching, trying its sites on the way."""
        root, spent = Root(self, prices, closed=self.limits.room < 0), 0.0
        while True:
            rising = root.climb(budget)
            relaxation, started = cast(KnapsackRelaxation, root.relaxation), budget.elapsed()
            self._rent[relaxation.sites] = relaxation.rents(root.dual.prices)[0]
            if searching and spent < 0.2 + started / 3:
                self.improve(root.chosen, budget)
                spent += budget.elapsed() - started
            if not rising:
                return root

    def target(self, bound: float) -> float:
        return min(self.value, 1.3 * bound + 1e-4 * self.value)

    def possible(self, state: np.ndarray) -> bool:
        capacity, count = self.limits.capacity, self.instance.count
        sure, spare = capacity[state == OPEN], np.sort(capacity[state == FREE])[::-1]
        more = spare if count is None else spare[: count - len(sure)]
        enough = fits(self.limits.demand.sum(), sure.sum() + more.sum())
        return bool(enough) and super().possible(state)

    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation:
        return KnapsackRelaxation(self.instance, lists, state, ceiling, self.limits, self.expected)

    def offer(self, opened: np.ndarray) -> None:
        pass

    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        """Share out the towns, move each site to the best spot for its own, and repeat."""
        opened, assignment = self.roomy(opened), None
        rent = self._rent[opened]
        while len(opened) and opened.tobytes() not in self._tried:
            self._tried.add(opened.tobytes())
            packing = Packing(self.instance, self.limits, opened, assignment)
            packed = packing.solve(rent, 40, budget)
            if packed is None and not len(self.opened):
                packed = first_fit(self.instance, self.limits, opened)
            if packed is None:
                return
            moved = self._recentred(opened, packed)
            assignment = moved[np.searchsorted(opened, packed)]
            self.take(moved, assignment)
            opened, rent = np.sort(moved), rent[np.argsort(moved)]
            if budget.expired():
                return

    def take(self, opened: np.ndarray, assignment: np.ndarray) -> None:
        instance = self.instance
        if instance.count is None:
            opened = opened[np.isin(opened, assignment) | instance.required[opened]]
        hauling = instance.weight @ instance.hauls.pairs(instance.towns, assignment)
        value = float(hauling + instance.fixed[opened].sum())
        if value < self.value:
            self.opened, self.assignment, self.value = np.sort(opened), assignment, value

    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        model = self._model(relaxation, dual, np.inf)
        if model is None:
            return np.inf
        # One hard model must not take all the time. It is tried again, for longer.
        solution, bound = solve_model(model, self.cutoff, budget.share(1, 1 + budget.elapsed() / 2))
        if solution is not None:
            self.take(solution.opened, solution.assignment)
        return bound

    def whole_model(self, root: Root, most_pairs: int) -> Model | None:
        """A model that holds every better plan, if there is one of this size."""
        return self._model(root.relaxation, root.dual, most_pairs)

    def _model(self, relaxation: Relaxation, dual: Dual, most_pairs: float) -> Model | None:
        knapsacks, slack = cast(KnapsackRelaxation, relaxation), self.cutoff - dual.value
        return reduced_model(self.instance, self.limits, knapsacks, dual, slack, most_pairs)

    def roomy(self, opened: np.ndarray) -> np.ndarray:
        """These sites, with larger ones added or swapped in until all the demand fits."""
        instance, limits = self.instance, self.limits
        capacity = np.where(limits.room < 0, -1.0, limits.capacity)
        order = np.lexsort((instance.fixed, -capacity))
        spare = order[~np.isin(order, opened) & (capacity[order] >= 0)].tolist()[::-1]
        opened = opened[np.lexsort((capacity[opened], instance.required[opened]))].tolist()
        largest, total = limits.demand.max(), limits.demand.sum()
        for turn in range(len(spare) + 1):
            held = capacity[opened]
            if len(held) and held.min() >= 0 and fits(total, held.sum()) and fits(largest, held.max()):
                return np.sort(opened)
            if not spare:
                break
            if turn < len(opened) and not instance.required[opened[turn]] and (instance.count or held[turn] < 0):
                opened[turn] = spare.pop()
            elif instance.count is None:
                opened.append(spare.pop())
            else:
                break
        return np.empty(0, dtype=int)

    def _recentred(self, opened: np.ndarray, assignment: np.ndarray) -> np.ndarray:
        """For each open site, the one that would serve the same towns most cheaply."""
        instance, limits = self.instance, self.limits
        moved, taken = opened.copy(), np.isin(instance.sites, opened)
        host = np.where(limits.tied >= 0, assignment[limits.tied], -1)
        for towns in grouped(assignment):
            site = assignment[towns[0]]
            if instance.required[site]:
                continue
            # A better site is nearer to some of the towns.
            now = instance.costs(towns, np.array([site]))[:, 0]
            others = np.unique(self.lists.site[self.lists.below(towns, now)[0]]).astype(int)
            usable = ~taken[others] & ((host[others] == site) | (host[others] < 0))
            usable &= fits(limits.demand[towns].sum(), limits.capacity[others])
            others = np.concatenate([[site], others[usable]])
            cost = instance.fixed[others].astype(float)
            for part in chunks(len(towns), len(others)):
                cost += instance.costs(towns[part], others).sum(axis=0)
            taken[site], taken[others[cost.argmin()]] = False, True
            moved[np.searchsorted(opened, site)] = others[cost.argmin()]
        return moved
