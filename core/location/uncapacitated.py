"""Location without capacities: local search, a Lagrangian bound, then branching."""

from __future__ import annotations

import numpy as np

from ..budget import Budget
from .branch import Incumbent, Root, branch
from .instance import Instance
from .lagrange import OPEN, Dual, Relaxation
from .shortlists import Shortlists, build_shortlists
from .swap import SwapSearch, first_plan


class Uncapacitated(Incumbent):
    """`value` is at least the instance's penalty while a town is left without a site."""

    def __init__(self, instance: Instance, seed: int, budget: Budget) -> None:
        super().__init__(instance, build_shortlists(instance, np.full(len(instance.towns), np.inf)))
        self.improve(first_plan(instance, np.random.default_rng(seed)), budget)

    def prove(self, budget: Budget, enough: float = -np.inf) -> float:
        """Search until the best plan is proven, or costs no more than `enough`. Gives the bound."""
        root = Root(self, self.instance.cheapest(self.opened))
        while self.value > enough and root.climb(budget):
            pass
        bound = branch(self, root, budget) if self.value > enough else root.bound
        return min(self.instance.rounded(bound), self.value)

    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation:
        # No town offers more than a site that is sure to open would cost it.
        certain = self.instance.cheapest(np.flatnonzero(state == OPEN))
        return Relaxation(self.instance, lists, state, np.minimum(ceiling, certain))

    def offer(self, opened: np.ndarray) -> None:
        if len(opened) and (value := self.instance.value(opened)) < self.value:
            self.opened, self.value = np.sort(opened), value

    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        if len(opened):
            search = SwapSearch(self.instance, self.lists, opened)
            search.descend(budget)
            if search.value < self.value:
                self.opened, self.value = search.opened, search.value

    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        self.offer(relaxation.sites)
        return np.inf
