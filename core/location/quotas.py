"""A bound over thousands of candidates, by branching on how many sites open in a region.

Closing one candidate changes nothing where its neighbour is as good. What the relaxation gains by
is opening three and a half sites round a city, so the branches ask for at most three or at least
four. The regions nest, which lets a greedy choice keep all the quotas. Several threads may search.
"""

from __future__ import annotations

import heapq
import itertools
import threading
from dataclasses import dataclass, replace

import numpy as np

from ..budget import Budget
from ..compiling import kernel
from .capacitated import Capacitated
from .districts import Districts, Tide
from .filling import Knapsacks
from .lagrange import FREE, OPEN, Dual
from .offers import Offers

# The prices follow a running mean of the subgradients, in steps that shrink from round to round.
# A step is a share of the price and its floor.
_BLEND, _STEPS = 0.15, 50
_ROOT_PACES = 0.04, 0.0012, 0.78  # the first, the last, and the factor between rounds
_NODE_PACES = 0.025, 0.002, 0.58
_TIDE_EVERY = 5  # steps
_RISING = 0.25  # of the gap; after a round that closes so much, the pace is kept
_FLOOR = 0.5  # of the mean price, for a town of mean weight
_LIGHTEST = 0.01  # mean towns, so that one without waste can still pay for a site in reach
_MEMORY = 0.015  # the newest choice's weight in the sites' openness
# A round sees a core of the candidates, so many for each open site. Then all are priced.
_NEWCOMERS, _KEPT, _FIRST_CORE = 2, 8, 12
_TRACE = 1e-3  # a site with this much openness stays in the core
_HEADROOM, _CRAMPED, _MORE_HEADROOM = 0.25, 0.05, 0.5  # of the ceilings above the prices
_HELD_BACK = 0.002  # of all the prices; once so much is at its ceiling, the ceilings are raised
_NEARLY = 0.002  # a node this close to the plan waits until the others have caught up
_WAIT = 0.02  # seconds, for another thread to bring new nodes
_MOST_NUMBERS = 20_000_000  # held by the open nodes together


@dataclass(frozen=True)
class Node:
    bound: float
    quotas: dict[int, tuple[int, int]]  # the least and most sites of some regions
    prices: np.ndarray
    core: np.ndarray
    openness: np.ndarray  # each site's share in the relaxation


class QuotaTree:
    def __init__(self, best: Capacitated, prices: np.ndarray, budget: Budget) -> None:
        instance = best.instance
        self._best, self._lock, self._raising = best, threading.Lock(), threading.Lock()
        self._every = np.flatnonzero(best.limits.room >= 0).astype(np.int64)
        share = instance.weight / (instance.weight.mean() or 1) + _LIGHTEST * (instance.weight == 0)
        self._floor = _FLOOR * share * (prices.mean() or instance.fixed.mean() or 1)
        wanted = prices + _HEADROOM * (prices + self._floor)
        self._offers = Offers.none(instance).raised(instance, best.limits, wanted, budget)
        spread = self._every[:: len(self._every) // (_FIRST_CORE * best.expected) + 1]
        first = Node(
            0.0, {}, prices, np.union1d(spread, best.opened), np.zeros(len(instance.sites))
        )
        self.root, self.reduced = self._climb(first, _ROOT_PACES, budget)
        self.districts = Districts(instance, self.root.openness)
        self._order = itertools.count()
        self._nodes: list[tuple[float, int, Node]] = []
        self._busy: list[float] = []  # the bounds of the nodes in hand
        self._stuck = np.inf  # the lowest bound of a node that cannot be divided
        self._gains: dict[int, list[float]] = {}
        self.leaves = [self.root]  # the nodes climbed since the caller last emptied this
        self._divide(self.root)

    @property
    def bound(self) -> float:
        with self._lock:
            return min([self._stuck, *self._busy, *(node[0] for node in self._nodes[:1])])

    @property
    def finished(self) -> bool:
        """Whether more branching could not raise the bound."""
        return self.bound >= min(self._stuck, self._best.cutoff)

    def expand(self, budget: Budget) -> None:
        """The node with the lowest bound."""
        with self._lock:
            node = heapq.heappop(self._nodes)[2] if self._nodes else None
            self._busy += [node.bound] if node else []
        if node is None:
            threading.Event().wait(_WAIT)
            return
        climbed = self._climb(node, _NODE_PACES, budget)[0]
        with self._lock:
            if climbed.bound >= self._aim(node) or budget.expired():
                self._push(climbed)
            else:
                self._divide(climbed)
                self.leaves = [*self.leaves[-3:], climbed]
            self._busy.remove(node.bound)

    def _aim(self, node: Node) -> float:
        near = self._best.value * (1 - _NEARLY)
        return near if node.bound < near and node.quotas else self._best.cutoff

    def _push(self, node: Node) -> None:
        heapq.heappush(self._nodes, (node.bound, next(self._order), node))

    def _divide(self, node: Node) -> None:
        count, promise = self.districts.doubts(node.openness)
        region = int(promise.argmax())
        numbers = len(self._nodes) * (len(node.prices) + len(node.openness))
        if not promise[region] or numbers > _MOST_NUMBERS:
            self._stuck = min(self._stuck, node.bound)
            return
        least, most = node.quotas.get(region, (0, len(self._every)))
        for quota in ((least, int(count[region])), (int(count[region]) + 1, most)):
            self._push(replace(node, quotas={**node.quotas, region: quota}))

    def _climb(
        self, node: Node, paces: tuple[float, float, float], budget: Budget
    ) -> tuple[Node, np.ndarray]:
        """Also gives the reduced cost of each site that can open."""
        best, (pace, slowest, slowing) = self._best, paces
        regions = sorted(node.quotas)
        inside = self.districts.inside(regions) if regions else None
        relaxation = _Relaxation(best, inside, [node.quotas[each] for each in regions])
        relaxation.use(offers := self._offers)
        prices, bound, aim = np.minimum(node.prices, offers.ceiling), node.bound, self._aim(node)
        dual = relaxation.evaluate(prices, self._every)
        if relaxation.impossible:
            return replace(node, bound=np.inf), dual.reduced
        core, direction, openness = node.core, np.zeros(len(prices)), np.zeros(len(node.openness))
        tide = Tide(self.districts, best.limits.demand, prices) if regions else None
        openness[self._every[dual.chosen]] = weight = _MEMORY
        while (bound := max(bound, dual.value)) < aim and pace >= slowest and not budget.expired():
            core = self._core(core, dual, openness / weight, bound > node.bound)
            relaxation.use(offers := self._with_headroom(prices, budget))
            scale = pace * (prices + self._floor)
            for step in range(_STEPS):
                trial = relaxation.evaluate(prices, core)
                direction += _BLEND * (trial.unserved - direction)
                prices = prices + scale * direction
                if tide and step % _TIDE_EVERY == _TIDE_EVERY - 1:
                    prices += tide.move(direction, pace)
                prices = prices.clip(0, offers.ceiling)
                openness *= 1 - _MEMORY
                openness[core[trial.chosen]] += _MEMORY
                weight += _MEMORY * (1 - weight)
            dual = relaxation.evaluate(prices, self._every)
            if not 0 < _RISING * (min(aim, 2 * dual.value) - bound) < dual.value - bound:
                pace *= slowing
        return Node(bound, node.quotas, prices, core, openness / weight), dual.reduced

    def _core(self, core: np.ndarray, dual: Dual, openness: np.ndarray, trim: bool) -> np.ndarray:
        every, expected = self._every, self._best.expected
        rank = np.argsort(np.argsort(dual.reduced))
        kept = np.isin(every, core)
        if trim:
            kept &= (rank < _KEPT * expected) | (openness[every] > _TRACE)
        kept |= rank < _NEWCOMERS * expected
        kept[dual.chosen] = True
        return every[kept]

    def _with_headroom(self, prices: np.ndarray, budget: Budget) -> Offers:
        best, scale = self._best, prices + self._floor
        with self._raising:
            ceiling = self._offers.ceiling
            held = (prices >= ceiling) & (ceiling < best.instance.penalty)
            if scale[held].sum() > _HELD_BACK * scale.sum():
                cramped = prices + _CRAMPED * scale >= ceiling
                wanted = (prices + _MORE_HEADROOM * scale) * cramped
                self._offers = self._offers.raised(best.instance, best.limits, wanted, budget)
            return self._offers


class _Relaxation:
    """Within the `quotas` of the regions that are `inside`."""

    def __init__(
        self, best: Capacitated, inside: np.ndarray | None, quotas: list[tuple[int, int]]
    ) -> None:
        self._best, count, sites = best, best.instance.count, len(best.instance.sites)
        everywhere = np.ones((1, sites), dtype=bool)
        self._inside = everywhere if inside is None else np.vstack([inside, everywhere])
        self._quotas = np.array([*quotas, (count or 0, count or sites)], dtype=np.int64)
        self._state = np.where(best.instance.required, OPEN, FREE).astype(np.int8)
        self._keep_quotas = kernel("siting_bound").keep_quotas
        self._offers: Offers | None = None
        self.impossible = False  # whether the last choice missed a quota

    def use(self, offers: Offers) -> None:
        if offers is not self._offers:
            limits, fixed = self._best.limits, self._best.instance.fixed
            figures = limits.demand, limits.room, limits.tied, fixed
            self._knapsacks = Knapsacks(offers.start, offers.town, offers.cost, *figures)
            self._offers = offers

    def evaluate(self, prices: np.ndarray, sites: np.ndarray) -> Dual:
        def choose(reduced: np.ndarray) -> np.ndarray:
            state, order = self._state[sites], np.argsort(reduced).astype(np.int64, copy=False)
            self.impossible = self._keep_quotas(order, sites, self._inside, self._quotas, state) > 0
            return np.flatnonzero((state == OPEN) | (state == FREE) & (reduced < 0))

        return self._knapsacks.dual(prices, sites, choose)
