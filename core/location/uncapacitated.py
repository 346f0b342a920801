"""Location without capacities: local search, a Lagrangian bound, then branching.

The bound is usually very close, so the relaxation's sites, and random roundings of them, are good
starts for the swaps. Plans are crossed with the best one, and in a large plan small regions are
solved exactly. Branching gets more of the time as better plans stop turning up.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..budget import Budget
from ..keeper import forget
from .branch import Incumbent, Root, Tree
from .crossover import crossed
from .hauls import StoredHauls
from .instance import Instance
from .lagrange import CLOSED, OPEN, Dual, Relaxation
from .regions import draw_region
from .shortlists import Shortlists, first_shortlists
from .swap import SwapSearch

_LISTING_SHARE, _DESCENT_SHARE = 0.6, 0.3  # limits on the set-up, so that the bound gets some time
_CLOSE_BOUND = 0.95  # of the plan's cost; below this the relaxation's sites are a poor start
# During the climb, swaps get these seconds and one in every so many of those gone by.
_SWAP_SECONDS, _SWAP_ONE_IN = 1, 3
_CLIMB_AGAIN = 2, 8, 32  # turns without a better plan; ever rarer, since each climb gains less
# Branching gets as long as the search after this many such turns, and one more for every so many
# open sites, which make it less likely to finish.
_EVEN_MISSES, _SITES_A_MISS = 2, 4

_MANY_SITES = 20  # from here on, regions are solved on their own
# Larger regions allow larger changes, but fewer of them are solved in the time.
_REGION_TOWNS = 80, 400
_REGION_PAIRS = 4_000_000
_REGION_SECONDS = 0.15
_REGION_CENTRES = 2  # so that a site can move from one neighbourhood to another
_LEAST_REGION_SITES = 6
_FULL_DOUBT = 1.02  # over 1, so that a site of which the relaxation is sure keeps a slight chance

# What each open site earns at the first prices. It errs low, so that nearly all can earn it.
_EARNING_QUANTILE, _EARNING_SHARE = 0.1, 0.9


class Uncapacitated(Incumbent):
    """`value` is at least the instance's penalty while a town is left without a site."""

    def __init__(
        self,
        instance: Instance,
        opened: np.ndarray,
        rng: np.random.Generator,
        budget: Budget,
        lists: Shortlists | None = None,
    ) -> None:
        super().__init__(
            instance, lists or first_shortlists(instance, opened, budget.share(_LISTING_SHARE))
        )
        self._rng = rng
        self.keeper: Callable[[np.ndarray], None] = forget
        self._keep(self._descended(opened, budget.share(_DESCENT_SHARE)))
        self.prices = self._first_prices()

    def prove(self, budget: Budget, enough: float = -np.inf) -> float:
        """Search until the best plan is proven, or costs no more than `enough`. Gives the bound."""
        root = self.climb(budget, enough)
        bound = root.bound
        if bound < self.cutoff and self.value > enough and not budget.expired():
            bound = self._search(root, budget, enough)
        return min(self.instance.rounded(bound), self.value)

    def climb(self, budget: Budget, enough: float = -np.inf, fixing: bool = True) -> Root:
        """Raise the bound as far as it goes without branching."""
        root, searching = Root(self, self.prices, fixing=fixing), 0.0
        while self.value > enough and root.climb(budget):
            started = budget.elapsed()
            close = root.bound > _CLOSE_BOUND * self.value or self.value >= self.instance.penalty
            if close and searching < _SWAP_SECONDS + started / _SWAP_ONE_IN:
                self.improve(root.chosen, budget)
                searching += budget.elapsed() - started
        self.prices = root.ascent.prices
        return root

    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation:
        # No town offers more than a site that is sure to open would cost it.
        certain = self.instance.cheapest(np.flatnonzero(state == OPEN))
        return Relaxation(self.instance, lists, state, np.minimum(ceiling, certain))

    def offer(self, opened: np.ndarray) -> None:
        if len(opened) and self.instance.value(opened) < self.value:
            self._keep(SwapSearch(self.instance, self.lists, opened))

    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        if len(opened) and not budget.expired():
            plans = self._descended(opened, budget), self.held
            better, worse = sorted(plans, key=lambda plan: plan.value)
            self._cross(better, worse, budget)

    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        self.offer(relaxation.sites)
        return np.inf

    def _search(self, root: Root, budget: Budget, enough: float) -> float:
        """Look for plans and branch by turns. The fewer plans turn up, the longer the branching."""
        tree, priced, misses = Tree(self, root), self._priced(root, budget), 0
        while self.value > enough and not tree.finished and not budget.expired():
            started, before = budget.elapsed(), self.value
            self.improve(root.rounding(self._rng), budget)
            self._solve_region(root, budget)
            if priced and not budget.expired():
                priced._cross(priced.held, self.held, budget)
                priced._solve_region(root, budget)
                self._cross(self.held, priced.held, budget)
            misses = misses + 1 if self.value == before else 0
            spent = budget.elapsed() - started
            if misses in _CLIMB_AGAIN:
                root.climb_on(budget)
                if root.bound >= self.cutoff:
                    break
            even = _EVEN_MISSES + len(self.opened) / _SITES_A_MISS
            tree.search(budget, pause=spent * (misses / even) ** 2)
        return max(tree.bound, root.bound)

    def _priced(self, root: Root, budget: Budget) -> Uncapacitated | None:
        """The problem with a price on each site in place of their count, so regions can trade."""
        if (self.instance.count or 0) < _MANY_SITES or not self._has_regions():
            return None
        price = max(-root.dual.reduced[root.dual.chosen].max(), 0)
        instance = replace(self.instance, fixed=self.instance.fixed + price, count=None)
        return Uncapacitated(instance, self.opened, self._rng, budget, self.lists)

    def _has_regions(self) -> bool:
        return len(self.opened) >= _MANY_SITES and len(self.instance.towns) > 2 * _REGION_TOWNS[1]

    def _solve_region(self, root: Root, budget: Budget) -> None:
        """Choose some sites anew, and hold the others."""
        if not self._has_regions() or budget.expired():
            return
        instance, held, rng = self.instance, self.held, self._rng
        doubt, size = _FULL_DOUBT - root.ascent.openness, rng.integers(*_REGION_TOWNS)
        freed = draw_region(
            instance,
            held.nearest,
            doubt,
            size,
            rng,
            centres=_REGION_CENTRES,
            least=_LEAST_REGION_SITES,
        )
        kept, towns = np.setdiff1d(self.opened, freed), np.flatnonzero(np.isin(held.nearest, freed))
        near = self.lists.site[self.lists.below(towns, held.second[towns])[0]]
        sites = np.union1d(freed, np.setdiff1d(near[root.state[near] != CLOSED], kept))
        if len(towns) * len(sites) > _REGION_PAIRS:
            return
        outside = instance.costs(towns, kept).min(axis=1, initial=instance.penalty)
        part = Instance(
            StoredHauls(np.minimum(instance.costs(towns, sites), outside[:, None])),
            np.ones(len(towns)),
            instance.fixed[sites],
            instance.required[sites],
            instance.count and len(freed),
        )
        share = budget.share(1, _REGION_SECONDS)
        region = Uncapacitated(part, np.searchsorted(sites, freed), rng, share)
        region.prove(share)
        if not np.array_equal(sites[region.opened], freed):
            self._keep(self._descended(np.concatenate([kept, sites[region.opened]]), budget))

    def _first_prices(self) -> np.ndarray:
        """Prices at which every open site earns the same, as they do in the LP's solution."""
        instance, held = self.instance, self.held
        spare = np.where(held.second < instance.penalty, held.second - held.first, 0.0)
        first = np.where(held.first < instance.penalty, held.first, 0.0)
        worth = np.bincount(held.nearest, spare, len(instance.sites))
        earned = (
            instance.fixed
            if instance.count is None
            else np.quantile(worth[self.opened], _EARNING_QUANTILE)
        )
        share = np.minimum(_EARNING_SHARE * earned, worth) / np.where(worth > 0, worth, 1)
        return first + spare * share[held.nearest]

    def _cross(self, own: SwapSearch, other: SwapSearch, budget: Budget) -> None:
        mixed = crossed(self.instance, own, other)
        self._keep(own if np.array_equal(mixed, own.opened) else self._descended(mixed, budget))

    def _descended(self, opened: np.ndarray, budget: Budget) -> SwapSearch:
        search = SwapSearch(self.instance, self.lists, opened)
        search.descend(budget)
        return search

    def _keep(self, search: SwapSearch) -> None:
        if search.value <= self.value:
            self.held, self.opened, self.value = search, search.opened, search.value
            self.keeper(self.opened)
