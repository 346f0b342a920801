"""Branch and bound on the years of opening, lowest bound first.

It passes through the tree several times. A pass drops all that could save less than a tolerance,
and the next has a smaller one, so that a run cut short has proven what it could.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any, Callable

import numpy as np

from ..budget import Budget
from ..location.problem import PROOF_TOLERANCE
from .flows import UnsolvedError, cheapest_flows
from .instance import Instance
from .problem import Schedule
from .relax import Node, Relaxation

_EXACT = PROOF_TOLERANCE / 2
_TOLERANCES = (0.004, 0.001, _EXACT)
_AT_ONCE = 2  # nodes, on threads; the same on any machine, so that the plan is too
# The least and the most rounds of the relaxation.
_ROOT_ROUNDS, _NODE_ROUNDS, _PLAN_ROUNDS = (250, 300), (50, 200), (25, 200)
_ROOT_TRIES = 2  # each with a better plan to aim at
_ROOT_SHARE = 0.4  # of the time that is left
_REGION_GROWTH = 3  # each region around a site is so many times the last
_CLEARLY_SPLIT = 0.25  # a region's count is at least so far from a whole number
_MOST_BRANCH_QUOTAS = 12
_UNSEEN = 1e-3  # the share of each choice that the relaxation never made


class Search:
    def __init__(
        self, instance: Instance, first: Schedule, keep: Callable[[Any], None], budget: Budget
    ) -> None:
        self._instance, self._budget, self._keep = instance, budget, keep
        self.best, self.bound = first, 0.0
        self._relaxation = Relaxation(instance)
        self._start = self._relaxation.root(first.cost)
        self._tried: set[bytes] = set()
        self._regions = _regions(instance)

    def run(self) -> None:
        roots = [self._start]
        with suppress(UnsolvedError):
            for _ in range(_ROOT_TRIES):
                roots = self._bounded(roots, _EXACT, _ROOT_ROUNDS, self._budget.share(_ROOT_SHARE))
            for tolerance in _TOLERANCES:
                self._explore(roots, tolerance)
                if roots and self._budget.expired():
                    return
                roots = self._bounded(roots, _EXACT, _NODE_ROUNDS, self._budget)

    def _explore(self, roots: list[Node], tolerance: float) -> None:
        order = count()
        waiting = [(root.bound, next(order), root) for root in roots]
        while True:
            cutoff = self.best.cost * (1 - tolerance)
            lowest = min(waiting[0][0], cutoff) if waiting else cutoff
            self.bound = max(self.bound, lowest)
            if lowest >= cutoff or self._budget.expired():
                return
            nodes = [heapq.heappop(waiting)[2] for _ in waiting[:_AT_ONCE]]
            for node in self._bounded(nodes, tolerance, _NODE_ROUNDS, self._budget):
                for child in self._branches(node):
                    heapq.heappush(waiting, (child.bound, next(order), child))

    def _bounded(
        self, nodes: list[Node], tolerance: float, rounds: tuple[int, int], budget: Budget
    ) -> list[Node]:
        """Those that their bounds do not rule out, each without the choices that are ruled out."""
        instance, cutoff, jobs = self._instance, self.best.cost * (1 - tolerance), []
        for node in filter(None, (self._counted(own) for own in nodes if own.bound < cutoff)):
            if node.allowed.sum() == len(instance.sites):
                self._try(node.allowed.argmax(axis=1), node, cutoff)
            else:
                jobs.append(partial(self._relaxation.ascend, node, cutoff, rounds, budget))
        nodes = [node for node in budget.on_threads(jobs) if node.bound < cutoff]
        for node in nodes:
            opening = instance.with_room((node.mean.cumsum(axis=1) < 0.5).sum(axis=1), node.extra)
            if node.value + node.extra[instance.sites, opening].sum() < self.best.cost:
                with suppress(UnsolvedError):  # the bound holds without this plan
                    self._try(opening, node, self.best.cost)
        cutoff = self.best.cost * (1 - tolerance)
        alive = (node for node in nodes if node.bound < cutoff)
        return [replace(node, allowed=node.value + node.extra < cutoff) for node in alive]

    def _counted(self, node: Node) -> Node | None:
        """With the fewest sites that each year needs. None if it holds no plan."""
        if (fewest := self._instance.fewest(node.allowed)) is None:
            return None
        quotas = replace(node.quotas, least=np.append(fewest, node.quotas.least[len(fewest) :]))
        return replace(node, quotas=quotas) if quotas.possible(node.allowed) else None

    def _try(self, opening: np.ndarray, node: Node, cutoff: float) -> None:
        """The relaxation is far quicker than the flows, and shows most plans to be no better."""
        instance, key = self._instance, opening.tobytes()
        allowed = instance.only(opening)
        if key in self._tried or instance.fewest(allowed) is None:
            return
        price = np.append(node.price[: instance.waste.size], np.zeros(instance.years))
        alone = replace(self._start, allowed=allowed, price=price)
        alone = self._relaxation.ascend(alone, cutoff, _PLAN_ROUNDS, self._budget)
        if alone.bound < cutoff:
            price = alone.price[: instance.waste.size].reshape(instance.waste.shape)
            found = cheapest_flows(instance, opening, self._budget, price)
            if found and found.cost < self.best.cost:
                self.best = found
                self._keep(found.opening)
        if alone.bound < cutoff or alone.bound >= self.best.cost:
            self._tried.add(key)

    def _branches(self, node: Node) -> Iterator[Node]:
        """On how many sites of a region are open in some year, or else on whether one site is."""
        years, quotas = self._instance.years, node.quotas
        if node.allowed.sum() == len(node.allowed):
            yield node
            return
        mean = (node.mean + _UNSEEN) * node.allowed
        is_open = (mean.cumsum(axis=1) / mean.sum(axis=1, keepdims=True))[:, :-1]
        if len(quotas.year) < years + _MOST_BRANCH_QUOTAS:
            counts = self._regions @ is_open
            doubt = np.abs(counts - counts.round()) * quotas.undecided(self._regions, counts)
            if doubt.max() >= _CLEARLY_SPLIT:
                region, year = _most_in_doubt(doubt * (doubt >= _CLEARLY_SPLIT))
                members, fewer = self._regions[region], np.floor(counts[region, year])
                price = np.append(node.price, 0.0)
                yield replace(node, quotas=quotas.plus(members, year, fewer + 1), price=price)
                yield replace(node, quotas=quotas.plus(-members, year, -fewer), price=price)
                return
        before = node.allowed.cumsum(axis=1)
        divides = (before[:, :-1] > 0) & (before[:, :-1] < before[:, -1:])
        site, year = _most_in_doubt(np.minimum(is_open, 1 - is_open) * divides)
        for side in (np.arange(years + 1) <= year, np.arange(years + 1) > year):
            allowed = node.allowed.copy()
            allowed[site] &= side
            bound = node.value + node.extra[site, allowed[site]].min()
            yield replace(node, allowed=allowed, bound=max(node.bound, bound))


def _most_in_doubt(doubt: np.ndarray) -> tuple[int, int]:
    """A row, and its middle year. Whether a site is built at all weighs as much as when."""
    weighed = doubt.copy()
    weighed[:, -1] *= doubt.shape[1] + 1
    row = int(weighed.sum(axis=1).argmax())
    so_far = weighed[row].cumsum()
    return row, int(np.argmax(so_far >= so_far[-1] / 2))


def _regions(instance: Instance) -> np.ndarray:
    """Rows of which sites belong: all, and ever fewer of those nearest to each site's town."""
    haul, size = instance.haul, len(instance.sites)
    rank = haul[:, haul.argmin(axis=1)].T.argsort(axis=1).argsort(axis=1)
    regions = [np.ones((1, size), dtype=bool)]
    while (size := size // _REGION_GROWTH) > 1:
        regions.append(np.unique(rank < size, axis=0))
    return np.concatenate(regions).astype(float)
