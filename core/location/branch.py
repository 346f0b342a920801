"""Branch and bound over the sites, on the Lagrangian relaxation.

A site is settled without branching when forcing it the other way lifts the bound to the best plan
(Beasley, 1993, "Lagrangean heuristics for location problems"). Otherwise the search branches on the
site that the relaxation is least sure of. An `Incumbent` supplies what differs between models.
"""

from __future__ import annotations

import heapq
import itertools
from abc import ABC, abstractmethod

import numpy as np

from ..budget import Budget
from .instance import Instance
from .lagrange import CLOSED, FREE, OPEN, Ascent, Dual, Relaxation
from .shortlists import MOST_ENTRIES, Shortlists, lengthened

_MOST_NUMBERS = 40_000_000  # held by the open nodes together
_NEARLY_FULL = 0.95  # of the shortlists' limit; too little room is left to repay a rebuild

# Margins above the prices. A wider one lets them move farther, but lists more pairs in each step.
_NEEDED_MARGIN = 0.1  # a shortlist that ends within this is lengthened
_AMPLE_MARGIN = 0.4  # and to this, so that it lasts several rounds
_ROOT_MARGIN, _NODE_MARGIN = 0.2, 0.3
_WIDENING_SHARE = 0.5  # of the time; the rest is for using the longer lists

# More steps give a higher bound, and fewer give more nodes in the time.
_ROOT_STEPS, _NODE_STEPS = 60, 25  # in a round
_NODE_ROUNDS = 8
_ROOT_GAIN = 0.05  # the share of the gap that two rounds must close for the root to go on
_NODE_GAIN = 0.25  # the same for one round at a node, which can branch instead
_LEAST_PACE = 0.02  # so that a round after many failed steps still moves
_RESTART_PACE = 1.0
_TRUSTED_PRICES = 0.5  # the share of their sum that stands in for a bound while that is low

_IMPROVE_EVERY = 20  # nodes; a local search costs far more than pricing a node's sites
# A site with no share in the relaxation keeps a slight chance, and a full one has finite odds.
_LEAST_OPENNESS, _OVER_FULL = 1e-6, 1.001


class Incumbent(ABC):
    """The best plan so far, and what the search must know about one kind of model."""

    def __init__(self, instance: Instance, lists: Shortlists) -> None:
        self.instance = instance
        self.lists = lists
        self.opened: np.ndarray = np.empty(0, dtype=int)
        self.value = np.inf

    @property
    def cutoff(self) -> float:
        return self.instance.cutoff(self.value)

    def target(self, bound: float) -> float:
        """The value that the prices aim for."""
        return self.value

    def possible(self, state: np.ndarray) -> bool:
        return bool((state != CLOSED).any())

    def widen(self, needed: np.ndarray, ample: np.ndarray, budget: Budget) -> None:
        """Lengthen to `ample` the shortlists that end before their town's `needed` cost."""
        lists = self.lists
        short = (lists.beyond < needed) & (lists.beyond < self.instance.penalty)
        if short.any() and len(lists.site) < _NEARLY_FULL * MOST_ENTRIES:
            self.lists = lengthened(self.instance, lists, ample * short, budget)

    @abstractmethod
    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation: ...

    @abstractmethod
    def offer(self, opened: np.ndarray) -> None:
        """Take these sites if a quick look shows them to be better."""

    @abstractmethod
    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        """Search from these sites for a better plan."""

    @abstractmethod
    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        """Solve exactly with the relaxation's sites open. Gives the bound reached."""


class Root:
    """The bound before any branching, raised a round at a time."""

    def __init__(
        self,
        best: Incumbent,
        prices: np.ndarray,
        closed: np.ndarray | bool = False,
        fixing: bool = True,
    ) -> None:
        """Without `fixing`, the prices give the bound alone, with every site still in play."""
        self._best, self._fixing = best, fixing
        self.ascent = Ascent(best.instance, prices)
        state = np.where(best.instance.required, OPEN, np.where(closed, CLOSED, FREE))
        self.state = _completed(best.instance, state)
        self.bound = 0.0
        self._history: list[float] = []

    def climb(self, budget: Budget) -> bool:
        """Whether another round is worth its time."""
        best, ascent = self._best, self.ascent
        started = budget.elapsed()
        best.widen(
            ascent.reach(_NEEDED_MARGIN), ascent.reach(_AMPLE_MARGIN), budget.share(_WIDENING_SHARE)
        )
        ascent.pace = max(ascent.pace, _LEAST_PACE)
        self.relaxation = best.relax(best.lists, self.state, ascent.reach(_ROOT_MARGIN))
        set_up = budget.elapsed() - started
        target = best.target(max(self.bound, ascent.prices.sum() * _TRUSTED_PRICES))
        self.dual = ascent.climb(self.relaxation, target, best.cutoff, _ROOT_STEPS, budget)
        self.bound = max(self.bound, self.dual.value)
        if self._fixing:
            self.state = _fixed(best, self.state, self.relaxation, self.dual)
        self._history.append(self.dual.value)
        gain = self.dual.value - self._history[-3] if len(self._history) > 2 else np.inf
        rising = gain > _ROOT_GAIN * (min(best.target(self.bound), best.cutoff) - self.bound)
        return (
            rising
            and self.bound < best.cutoff
            and not budget.expired()
            and budget.remaining() > set_up
        )

    def climb_on(self, budget: Budget) -> None:
        """With long steps at first, because an ascent can stall just short of its top."""
        self.ascent.pace = _RESTART_PACE if self._history else self.ascent.pace
        while self.climb(budget):
            pass

    @property
    def chosen(self) -> np.ndarray:
        return self.relaxation.sites[self.dual.chosen]

    def rounding(self, rng: np.random.Generator) -> np.ndarray:
        """Sites drawn by their share in the relaxation, by Pareto sampling."""
        openness, sure = self.ascent.openness, self.state == OPEN
        noise = rng.random(len(openness))
        odds = (openness + _LEAST_OPENNESS) / (_OVER_FULL - openness) * noise / (1 - noise)
        odds[sure], odds[self.state == CLOSED] = np.inf, -1
        count = self._best.instance.count or max(round(openness.sum()), sure.sum(), 1)
        return np.argsort(-odds)[:count]


class Tree:
    """The plans that the root leaves, searched lowest bound first."""

    def __init__(self, best: Incumbent, root: Root) -> None:
        self._best = best
        self._lists = best.lists.among(root.state != CLOSED)
        self._order = itertools.count()
        self._nodes = [(root.bound, next(self._order), root.state, root.ascent, False)]
        self._most = _MOST_NUMBERS // (len(best.instance.towns) + len(best.instance.sites))
        self._expanded, self._overrun = 0, 0.0

    @property
    def finished(self) -> bool:
        return not self._nodes or self._nodes[0][0] >= self._best.cutoff

    @property
    def bound(self) -> float:
        return self._best.value if self.finished else self._nodes[0][0]

    def search(self, budget: Budget, pause: float) -> bool:
        """For about `pause` seconds. False if memory allows no more nodes."""
        until = budget.elapsed() + pause - self._overrun
        while not self.finished and budget.elapsed() < until and not budget.expired():
            if len(self._nodes) >= self._most:
                return False
            self._expand(budget)
        self._overrun = max(budget.elapsed() - until, 0.0)
        return True

    def _expand(self, budget: Budget) -> None:
        best = self._best
        bound, _, state, parent, bounded = heapq.heappop(self._nodes)
        if not best.possible(state):
            return
        ascent = parent.fork()
        relaxation = best.relax(self._lists, state, ascent.reach(_NODE_MARGIN))
        reached = -np.inf
        for _ in range(_NODE_ROUNDS):
            dual = ascent.climb(relaxation, best.target(bound), best.cutoff, _NODE_STEPS, budget)
            gain, reached = dual.value - reached, dual.value
            if reached >= best.cutoff or gain < _NODE_GAIN * (best.cutoff - reached):
                break
        bound = max(bound, reached)
        if bounded and bound < best.cutoff:
            bound = max(bound, best.settle(relaxation, dual, budget))
        if bound >= best.cutoff:
            return
        self._expanded += 1
        if self._expanded % _IMPROVE_EVERY == 1:
            best.improve(relaxation.sites[dual.chosen], budget)
        else:
            best.offer(relaxation.sites[dual.chosen])
        decided = not (state == FREE).any()
        for child in _children(best, _fixed(best, state, relaxation, dual), ascent.openness):
            heapq.heappush(self._nodes, (bound, next(self._order), child, ascent, decided))


def _fixed(best: Incumbent, state: np.ndarray, relaxation: Relaxation, dual: Dual) -> np.ndarray:
    """Settle the sites that no better plan can have the other way."""
    settled = dual.value + relaxation.flip_costs(dual) >= best.cutoff
    verdict = np.full(len(settled), CLOSED)
    verdict[dual.chosen] = OPEN
    state = state.copy()
    state[relaxation.sites[settled]] = verdict[settled]
    return _completed(best.instance, state)


def _completed(instance: Instance, state: np.ndarray) -> np.ndarray:
    """Decide the free sites if the count leaves no choice."""
    state = state.astype(np.int8)
    if np.count_nonzero(state == OPEN) == instance.count:
        state[state == FREE] = CLOSED
    elif np.count_nonzero(state != CLOSED) == instance.count:
        state[state == FREE] = OPEN
    return state


def _children(best: Incumbent, state: np.ndarray, openness: np.ndarray) -> list[np.ndarray]:
    free = np.flatnonzero(state == FREE)
    if not len(free):
        return [state]
    site = free[np.abs(openness[free] - 0.5).argmin()]
    children = [state.copy(), state.copy()]
    children[0][site], children[1][site] = OPEN, CLOSED
    return [_completed(best.instance, child) for child in children]
