"""The search for one neighbourhood's sites, beside the search for a bound."""

from __future__ import annotations

import math
import threading
from functools import partial

import numpy as np

from .. import compiling
from ..arrays import as_list
from ..budget import Budget
from ..location.problem import PROOF_TOLERANCE
from . import anneal, exact
from .bounds import cover_bound, plain_bound, priced_bound
from .greedy import thinned
from .instance import Instance

# HiGHS mostly solves these in less time than numba takes to load.
_FEW_PAIRS, _FEW_SECONDS = 400, 2
_QUICK_ROUNDS, _ROUNDS_A_SITE = 200, 200
# Each is a share of the time that is left when its step begins.
_SMALL_SHARE, _QUICK_SHARE, _PRICED_SHARE, _COVER_SHARE, _MAIN_SHARE = 0.5, 0.1, 0.2, 0.7, 0.96
_NOISE = 1e-6  # relatively, by which rounding may have raised a bound


class Search:
    def __init__(self, instance: Instance, rng: np.random.Generator) -> None:
        self._instance, self._rng, self.size = instance, rng, len(instance.site)
        self._lock, self._step = threading.Lock(), _cost_step(instance)
        self.opened = instance.used(np.ones(len(instance.fixed), dtype=bool))
        self.cost, self.bound = instance.cost(self.opened), 0.0
        self._learn(plain_bound(instance), thinned(instance))
        if not self.proven:
            self._learn(priced_bound(instance, self.cost, Budget(0)))

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost * (1 - PROOF_TOLERANCE)

    def run(self, budget: Budget) -> None:
        if self.size <= _FEW_PAIRS:
            self._solve(budget.share(_SMALL_SHARE, _FEW_SECONDS))
        elif kept := budget.memory.recall(self._instance):
            self._learn(*kept)
        if self.proven or budget.expired():
            return
        if not compiling.ready(budget, anneal.MODULE):
            self._relax(budget)
            self._solve(budget)
            return
        first, second = (
            anneal.Annealer(self._instance, np.random.default_rng(seed))
            for seed in self._rng.integers(2**31, size=2)
        )
        self._cool(first, self.opened, anneal.AFRESH, budget.share(_QUICK_SHARE), _QUICK_ROUNDS)
        budget.memory.keep(self._instance, (self.bound, self.opened))
        quiet = Budget(budget.remaining() * _MAIN_SHARE)  # threads do not move the progress bar
        cooling = partial(self._cool, first, self.opened, anneal.AFRESH, quiet)
        budget.on_threads([cooling, partial(self._prove, second, quiet)])
        budget.memory.keep(self._instance, (self.bound, self.opened))
        self.opened = first.tidy(self.opened)
        self.cost = self._instance.cost(self.opened)

    def _prove(self, annealer: anneal.Annealer, budget: Budget) -> None:
        cover = self._relax(budget)
        if not self._solve(budget):
            if cover is None or self._instance.cost(cover) == math.inf:
                cover = self.opened
            self._cool(annealer, cover, anneal.GENTLY, budget)

    def _relax(self, budget: Budget) -> np.ndarray | None:
        """Gives the cheapest sites that reach everyone, if any were found."""
        if not self.proven:
            self._learn(priced_bound(self._instance, self.cost, budget.share(_PRICED_SHARE)))
        if self.proven or budget.expired():
            return None
        bound, cover = cover_bound(self._instance, self.opened, budget.share(_COVER_SHARE))
        self._learn(bound, cover)
        return cover

    def _solve(self, budget: Budget) -> bool:
        """Whether the whole model was tried."""
        if self.proven or budget.expired() or not exact.can_solve(self._instance, budget):
            return False
        self._learn(*exact.cheaper(self._instance, self.cost, budget))
        return True

    def _cool(
        self,
        annealer: anneal.Annealer,
        start: np.ndarray,
        schedule: anneal.Schedule,
        budget: Budget,
        rounds: int = 0,
    ) -> None:
        seconds = budget.remaining()

        def spent() -> float:
            return 1 if self.proven else 1 - budget.remaining() / seconds

        if seconds and not self.proven:
            rounds = rounds or _ROUNDS_A_SITE * int(start.sum())
            self._learn(0.0, annealer.cool(start, schedule, rounds, spent))

    def _learn(self, bound: float, opened: np.ndarray | None = None) -> None:
        with self._lock:
            if self._step and bound > 0:
                bound = max(bound, self._step * math.ceil(bound * (1 - _NOISE) / self._step))
            self.bound = max(self.bound, bound)
            if opened is not None and self._instance.cost(opened) < self.cost:
                self.opened = self._instance.used(opened)
                self.cost = self._instance.cost(self.opened)


def _cost_step(instance: Instance) -> int:
    """What every plan's cost is a multiple of, or 0."""
    costs = np.unique(np.concatenate([instance.fixed, instance.menu.cost]))
    return 0 if (costs % 1).any() else math.gcd(*map(int, as_list(costs)))
