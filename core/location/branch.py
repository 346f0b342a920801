"""Branch and bound over the sites, on the Lagrangian relaxation."""

from __future__ import annotations

import heapq
import itertools
from abc import ABC, abstractmethod

import numpy as np

from ..budget import Budget
from .instance import Instance
from .lagrange import CLOSED, FREE, OPEN, Ascent, Dual, Relaxation
from .shortlists import Shortlists


class Incumbent(ABC):
    """The best plan so far, and what the search must know about one kind of model."""

    def __init__(self, instance: Instance, lists: Shortlists) -> None:
        self.instance = instance
        self.lists = lists
        self.opened = np.empty(0, dtype=int)
        self.value = np.inf

    @property
    def cutoff(self) -> float:
        return self.instance.cutoff(self.value)

    def target(self, bound: float) -> float:
        """The value that the prices aim for."""
        return self.value

    def possible(self, state: np.ndarray) -> bool:
        return bool((state != CLOSED).any())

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
        self, best: Incumbent, prices: np.ndarray, closed: np.ndarray | bool = False
    ) -> None:
        self._best = best
        self.ascent = Ascent(best.instance, prices)
        state = np.where(best.instance.required, OPEN, np.where(closed, CLOSED, FREE))
        self.state = _completed(best.instance, state)
        self.bound = 0.0

    def climb(self, budget: Budget) -> bool:
        """Whether another round is worth its time."""
        best, before = self._best, self.bound
        self.relaxation = best.relax(best.lists, self.state, self.ascent.reach(0.2))
        target = best.target(max(self.bound, self.ascent.prices.sum() / 2))
        self.dual = self.ascent.climb(self.relaxation, target, best.cutoff, 60, budget)
        self.bound = max(self.bound, self.dual.value)
        best.improve(self.relaxation.sites[self.dual.chosen], budget)
        self.state = _fixed(best, self.state, self.relaxation, self.dual)
        rising = self.bound - before > 0.02 * (best.target(self.bound) - self.bound)
        return rising and self.bound < best.cutoff and not budget.expired()


def branch(best: Incumbent, root: Root, budget: Budget) -> float:
    """Search the plans that the root leaves, lowest bound first. Gives the bound reached."""
    lists = best.lists.among(root.state != CLOSED)
    order = itertools.count()
    nodes = [(root.bound, next(order), root.state, root.ascent.prices, False)]
    visited = 0
    while nodes and nodes[0][0] < best.cutoff:
        if budget.expired():
            return nodes[0][0]
        bound, _, state, prices, bounded = heapq.heappop(nodes)
        if not best.possible(state):
            continue
        ascent = Ascent(best.instance, prices, pace=0.5)
        relaxation = best.relax(lists, state, ascent.reach(0.3))
        dual = ascent.climb(relaxation, best.target(bound), best.cutoff, 50, budget)
        bound = max(bound, dual.value)
        if bound >= best.cutoff:
            continue
        if bounded:
            bound = max(bound, best.settle(relaxation, dual, budget))
            if bound < best.cutoff:  # the time ran out
                return min(bound, nodes[0][0]) if nodes else bound
            continue
        visited += 1
        if visited % 20 == 1:
            best.improve(relaxation.sites[dual.chosen], budget)
        else:
            best.offer(relaxation.sites[dual.chosen])
        decided = not (state == FREE).any()
        for child in _children(best, _fixed(best, state, relaxation, dual), ascent.openness):
            heapq.heappush(nodes, (bound, next(order), child, dual.prices, decided))
    return best.value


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
