"""Capacities where each site serves many towns, and there are too many candidates to branch on.

Plans are sought among the candidates that the relaxation likes. The bound is taken over all.
"""

from __future__ import annotations

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ..budget import Budget
from .capacitated import Capacitated
from .instance import Instance
from .packing import roomy
from .quotas import QuotaTree
from .relocate import Relocation, loaded

_MANY_SITES, _MANY_TOWNS = 500, 15  # candidates, and towns for each open site
_MOST_OPEN = 150  # the transportation problem grows with their square
_MOST_CELLS = 4_000_000  # towns times open sites
_PAIRS = 5_000_000  # of towns and the candidates among which plans are sought
_FIRST_PAIRS = 0.5  # of those, before the relaxation can say which are good
_LEAST_FOR_EACH, _MOST_FOR_EACH = 4, 24  # candidates for each open site
_LEAST_CHANCE, _NOT_ZERO = 0.1, 1e-300  # of a town, in mean towns, to have a first candidate
_FIRST_SHARE, _ROOT_SHARE, _PLANS_SHARE = 0.05, 0.7, 0.5  # of the time that is left
_FIRST_TOWNS_A_SECOND, _TURN_TOWNS_A_SECOND = 6000, 2500
# A town's first price lies this far from its site's cost towards its second site's.
_PREMIUM, _DEAREST_SECOND = 0.3, 5
_FADING = 0.7  # of a site's promise, from turn to turn
_TIE_BREAK = 0.01  # among the sites that the relaxation leaves closed, by their reduced cost
_ROUNDINGS = 4  # of each recent node, as starts
_SLIGHT = 1e-4  # after a turn that gains less, the bound gets more of the time


def is_wide(instance: Instance, opened: np.ndarray, budget: Budget) -> bool:
    """Whether this search suits a problem with about these sites open, and can be loaded."""
    towns = len(instance.towns)
    return (
        len(instance.sites) > _MANY_SITES
        and len(opened) <= min(_MOST_OPEN, towns / _MANY_TOWNS, _MOST_CELLS / towns)
        and loaded(budget)
    )


def search_widely(
    best: Capacitated, opened: np.ndarray, rng: np.random.Generator, budget: Budget
) -> float | None:
    """From the sites that would be `opened` without capacities.

    Gives the bound reached, or None at once if it finds no first plan.
    """
    instance, towns = best.instance, len(best.instance.towns)
    plans = _Plans(best, roomy(instance, best.limits, opened), rng)
    chance = instance.weight + instance.weight.mean() * _LEAST_CHANCE + _NOT_ZERO
    drawn = np.argsort(-chance / rng.exponential(size=towns))[: int(plans.size * _FIRST_PAIRS)]
    plans.choose_among(instance.hauls.nearest(drawn, instance.sites))
    plans.search([], None, budget.share(_FIRST_SHARE, towns / _FIRST_TOWNS_A_SECOND))
    if not len(best.opened) or (paid := plans.fine.prices()) is None:
        return None
    if budget.expired():
        return 0.0
    first, second = paid[0], np.minimum(paid[1], _DEAREST_SECOND * paid[0] + paid[0].mean())
    tree = QuotaTree(best, first + _PREMIUM * (second - first), budget.share(_ROOT_SHARE))
    stop = threading.Event()

    def branch(own: Budget) -> None:
        while not (stop.is_set() or own.expired() or tree.finished):
            tree.expand(own)

    with ThreadPoolExecutor(1) as pool:
        # Only this thread reports progress, so the other has a budget of its own.
        beside = pool.submit(branch, Budget(budget.remaining() if budget.helpers.spare else 0))
        try:
            _take_turns(plans, tree, best, rng, budget)
        finally:
            stop.set()
        beside.result()
    return tree.bound


def _take_turns(
    plans: _Plans, tree: QuotaTree, best: Capacitated, rng: np.random.Generator, budget: Budget
) -> None:
    hint, turn = np.zeros(len(best.instance.sites)), len(best.instance.towns) / _TURN_TOWNS_A_SECOND
    promise = np.zeros(len(hint))
    promise[best.limits.room >= 0] = -np.argsort(np.argsort(tree.reduced)) / len(hint)
    misses = 0
    while not budget.expired() and tree.bound < best.cutoff:
        before, leaves = best.value, [leaf.openness for leaf in tree.leaves]
        hint = np.maximum(hint * _FADING, np.max(leaves, axis=0))
        liking = hint + _TIE_BREAK * promise * rng.random(len(hint))
        plans.choose_among(np.argsort(-liking)[: plans.size])
        starts = [
            tree.districts.rounding(each, best.instance.count or max(round(each.sum()), 1), rng)
            for each in leaves * _ROUNDINGS
        ]
        plans.search(starts, hint, budget.share(_PLANS_SHARE if not tree.finished else 1, turn))
        misses = 0 if best.value < before * (1 - _SLIGHT) else misses + 1
        branching = budget.share(1, turn * 2**misses)
        while not branching.expired() and not tree.finished:
            tree.expand(budget)


class _Plans:
    """Sites are sought with the small towns in groups, and the best are then tried in full."""

    def __init__(self, best: Capacitated, opened: np.ndarray, rng: np.random.Generator) -> None:
        self._best, self._opened, self._rng = best, opened, rng
        instance, count = best.instance, len(opened)
        each = np.clip(_PAIRS / len(instance.towns) / count, _LEAST_FOR_EACH, _MOST_FOR_EACH)
        self.size = int(each * count)  # of the candidates
        seeds = rng.permutation(instance.sites)[: self.size]
        self._group = instance.hauls.nearest(instance.towns, seeds)

    def choose_among(self, favourites: np.ndarray) -> None:
        best = self._best
        sites = np.union1d(favourites, np.union1d(self._opened, best.opened))
        self.fine = Relocation(best, sites[best.limits.room[sites] >= 0], self._rng)
        self._coarse = self.fine.coarsened(self._group)

    def search(self, starts: list[np.ndarray], hint: np.ndarray | None, budget: Budget) -> None:
        best, coarse = self._best, self._coarse
        for start in [self._opened, *starts, best.opened]:
            if start is self._opened or not budget.expired():
                coarse.start_from(start)
        coarse.search(np.zeros(len(best.instance.sites)) if hint is None else hint, budget)
        self._opened = coarse.lowest if len(coarse.lowest) else self._opened
        self.fine.start_from(self._opened)
