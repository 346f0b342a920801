"""Branch and bound over the sites of both tiers. HiGHS finishes a node once it is small."""

from __future__ import annotations

import heapq
import itertools
from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..location.lagrange import CLOSED, FREE, OPEN
from .alternate import alternate
from .instance import Best
from .model import solve_ways
from .relax import Dual, Prices, Relaxation, Ways, floor, margins, ways_below

_MODELLED_WAYS = 2500
_MANY_WAYS = 150_000
_MOST_NUMBERS = 60_000_000  # held by the open nodes together


class Tree:
    def __init__(self, best: Best, prices: Prices, rng: np.random.Generator) -> None:
        instance = self._instance = best.instance
        self._best, self._rng, self._count = best, rng, len(instance.stations)
        required = np.concatenate([instance.stations.required, instance.landfills.required])
        state = np.where(required, OPEN, FREE).astype(np.int8)
        self._order = itertools.count()
        self._nodes = [(0.0, next(self._order), state, prices)]
        self._tried: set[bytes] = set()
        self._expanded = 0
        self._headroom = 0.1  # for the offers in one climb; it decides how many ways are listed
        self.stuck = False  # too large to bound, or to branch any further
        self.openness = np.zeros(len(state))  # at the root

    @property
    def bound(self) -> float:
        return min(self._nodes[0][0] if self._nodes else np.inf, self._best.value)

    def search(self, budget: Budget, pause: float) -> None:
        """For about `pause` seconds, but a node is cut short only by the budget's end."""
        until = budget.elapsed() + pause
        while self.bound < self._best.cutoff and not self.stuck and not budget.expired():
            bound, _, state, prices = heapq.heappop(self._nodes)
            self._expand(bound, state, prices, budget)
            self._expanded += 1
            self.stuck |= len(self._nodes) * prices.toll.size > 2 * _MOST_NUMBERS
            if budget.elapsed() > until:
                break

    def _expand(self, bound: float, state: np.ndarray, prices: Prices, budget: Budget) -> None:
        instance, best, root = self._instance, self._best, self._expanded == 0
        prices, stalls = replace(prices, toll=prices.toll.astype(float), pace=0.3), 0
        for turn in itertools.count():
            if not self._settle(state):
                return
            target = min(best.value, 1.5 * max(bound, prices.offer.sum()) + 1e-3 * best.value)
            room = self._headroom * (prices.offer + 3 * floor(instance, target))
            ceiling = np.minimum(prices.offer + room, instance.penalty)
            if (ways := ways_below(instance, state, ceiling)) is None:
                self.stuck = True
                return self._push(bound, state, prices)
            self._headroom = 0.04 if len(ways) > _MANY_WAYS else min(2 * self._headroom, 0.3)
            relaxation = Relaxation(instance, state, ways, ceiling)
            dual = relaxation.climb(prices, best, target, budget)
            gained, prices = dual.value - bound, dual.prices
            bound = max(bound, dual.value)
            if root:
                self.openness = relaxation.openness
            if root or turn == 0:
                self._round(relaxation.openness + 0.01 * dual.chosen, state, budget)
            if bound >= best.cutoff:
                return
            flip = relaxation.flip_costs(dual)
            settled = (state == FREE) & (dual.value + flip >= best.cutoff)
            stalls += gained < (0.02 if root else 0.15) * (target - bound)
            if stalls > (5 if root else 0) or budget.expired():
                break
            state[settled] = np.where(dual.chosen[settled], OPEN, CLOSED)
        extra = np.where(dual.chosen | (state != FREE), 0, flip)
        state[settled] = np.where(dual.chosen[settled], OPEN, CLOSED)
        if self._settle(state):
            self._divide(bound, state, dual, extra, relaxation.openness, budget)

    def _divide(
        self,
        bound: float,
        state: np.ndarray,
        dual: Dual,
        extra: np.ndarray,
        openness: np.ndarray,
        budget: Budget,
    ) -> None:
        best, free = self._best, np.flatnonzero(state == FREE)
        ways = None if budget.expired() else self._ways_left(state, dual, extra)
        if ways is not None and (len(ways) <= _MODELLED_WAYS or not len(free)):
            share = budget.share(1, 2 + budget.elapsed() / 2)
            flows, reached = solve_ways(self._instance, state, ways, best.cutoff, share)
            best.offer(flows)
            if (bound := max(bound, reached)) >= best.cutoff:
                return
        if not len(free):
            self.stuck |= ways is None
            return self._push(bound, state, dual.prices)
        # A landfill decides far more than a station.
        doubt = (0.55 - np.abs(openness[free] - 0.5)) * np.where(free < self._count, 1, 4)
        for verdict in (OPEN, CLOSED):
            child = state.copy()
            child[free[doubt.argmax()]] = verdict
            self._push(bound, child, dual.prices)

    def _ways_left(self, state: np.ndarray, dual: Dual, extra: np.ndarray) -> Ways | None:
        """Those that a better plan could use. Opening a site adds its `extra` to the bound."""
        instance, count, slack = self._instance, self._count, self._best.cutoff - dual.value
        ways = ways_below(instance, state, np.minimum(dual.prices.offer + slack, instance.penalty))
        if ways is None:
            return None
        cell = ways.town * len(instance.landfills) + ways.landfill
        link = dual.linked - dual.reduced[:count, None] + extra[:count, None]
        link = np.vstack([link, np.zeros(len(instance.landfills))]) + extra[count:]
        rise = np.maximum(margins(instance, ways, dual.prices, cell), 0)
        return ways.take(np.flatnonzero(rise + link[ways.station, ways.landfill] < slack))

    def _settle(self, state: np.ndarray) -> bool:
        """Applies what the counts imply. False if the state allows no plan."""
        instance = self._instance
        for tier, own in zip(
            (instance.stations, instance.landfills), np.split(state, [self._count])
        ):
            if tier.count is not None:
                sure, possible = (own == OPEN).sum(), (own != CLOSED).sum()
                if not sure <= tier.count <= possible:
                    return False
                if tier.count in (sure, possible):
                    own[own == FREE] = CLOSED if tier.count == sure else OPEN
        own, tier = state[self._count :], instance.landfills
        spare = np.sort(tier.capacity[own == FREE])[::-1]
        room = np.append(tier.capacity[own == OPEN], spare)[: tier.count].sum()
        return bool((own != CLOSED).any() and room * (1 + 1e-9) >= instance.demand.sum())

    def _round(self, openness: np.ndarray, state: np.ndarray, budget: Budget) -> None:
        instance, picks = self._instance, []
        rank = np.split(openness + 2 * state, [self._count])
        for tier, own, least in zip((instance.stations, instance.landfills), rank, (0, 1)):
            count = max((own > 0.5).sum(), least) if tier.count is None else tier.count
            picks.append(np.sort(np.argsort(-own)[:count]))
        if (key := np.concatenate([picks[0], -1 - picks[1]]).tobytes()) not in self._tried:
            self._tried.add(key)
            self._best.offer(instance.free_flows(*picks))
            if not instance.limited and self._expanded < 20:
                self._best.offer(alternate(instance, picks[1], self._rng, budget, picks[0]))

    def _push(self, bound: float, state: np.ndarray, prices: Prices) -> None:
        light = replace(prices, toll=prices.toll.astype(np.float32))
        heapq.heappush(self._nodes, (bound, -next(self._order), state, light))
