"""Keeps the good clusters of many plans, and builds a better plan from them.

A cluster is a site with its towns. Set partitioning picks those that serve each town once, as
Rochat and Taillard (1995) do with routes. The Lagrangian prices say which are worth keeping.
"""

from __future__ import annotations

import numpy as np

from ..arrays import grouped
from ..budget import Budget
from ..partition import Columns, Limit, cheapest_partition, joined
from .branch import Root
from .capacitated import Capacitated
from .regions import draw_region

# More clusters allow better plans, but HiGHS takes longer over them.
_KEPT = 40  # clusters for each town
_OFFERED = 2500  # in one model
_REGION_SITES = 80  # in one model
_REGION_SHARE = 0.4  # of the time, so that one hard region leaves some for the others
_CHANCE_AGAIN = 1e-3  # a site that has had its turn may join a region, but seldom centres one


class Pool:
    def __init__(self, best: Capacitated, rng: np.random.Generator) -> None:
        self._best, self._rng = best, rng
        self._columns = Columns(np.empty(0), *(np.empty(0, dtype=int),) * 3)

    def add(self, columns: Columns) -> None:
        self._columns = joined([self._columns, columns]).distinct()

    def _rank(self, root: Root) -> None:
        """Those that the relaxation likes best come first."""
        pool, dual = self._columns, root.dual
        usual = np.full(len(root.state), -np.inf)
        threshold = dual.reduced[dual.chosen].max() if self._best.instance.count else 0.0
        usual[root.relaxation.sites] = np.minimum(dual.reduced, threshold)
        rise = pool.cost - pool.total(dual.prices) - usual[pool.owner]
        self._columns = pool.take(np.argsort(rise)[: _KEPT * len(dual.prices)])

    def recombine(self, root: Root, budget: Budget) -> None:
        """The whole plan at once, or a region at a time until each site has been in one."""
        self._rank(root)
        best = self._best
        chance = np.ones(len(best.instance.sites))
        towns = len(best.assignment) * _REGION_SITES / len(best.opened)
        while chance[np.unique(best.assignment)].max() == 1 and not budget.expired():
            freed = draw_region(best.instance, best.assignment, chance, towns, self._rng)
            whole = len(freed) == len(np.unique(best.assignment))
            chance[self._solve(freed, budget.share(1 if whole else _REGION_SHARE))] = _CHANCE_AGAIN

    def _solve(self, freed: np.ndarray, budget: Budget) -> np.ndarray:
        """Gives the sites that take the place of `freed`."""
        best, instance, pool = self._best, self._best.instance, self._columns
        inside, kept = np.isin(best.assignment, freed), np.setdiff1d(best.opened, freed)
        towns = np.flatnonzero(inside)
        towns = towns[np.argsort(best.assignment[towns], kind="stable")]
        slot = np.searchsorted(freed, best.assignment[towns])
        cost = np.bincount(slot, instance.pair_costs(towns, freed[slot])) + instance.fixed[freed]
        usable = np.flatnonzero((pool.total(~inside) == 0) & ~np.isin(pool.owner, kept))
        own = Columns(cost, freed, np.bincount(slot), towns)
        columns = joined([own, pool.take(usable[:_OFFERED])])

        limits = [
            Limit(same, 1, int(instance.required[columns.owner[same[0]]]))
            for same in grouped(columns.owner)
        ]
        if instance.count:
            limits.append(Limit(np.arange(len(columns)), len(freed), len(freed)))
        chosen = columns.take(cheapest_partition(columns, limits, len(own), budget))
        assignment = best.assignment.copy()
        assignment[chosen.members] = chosen.owner[chosen.column]
        best.take(np.concatenate([kept, chosen.owner]), assignment)
        return np.concatenate([freed, chosen.owner])
