"""Branch and bound over the sites of both tiers. HiGHS finishes a node once it is small.

At each node the Lagrangian prices climb, settle the sites that they can, and rule out the ways that
no better plan could use. The lowest bound is taken first, and among equals the newest node.
"""

from __future__ import annotations

import heapq
import itertools
from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..demand import fits
from ..location.lagrange import CLOSED, FREE, OPEN
from .alternate import alternate
from .instance import Best
from .model import solve_ways
from .relax import Dual, Prices, Relaxation, Ways, floor, margins, ways_below

_MODELLED_WAYS = 2500  # HiGHS finishes a node of this size sooner than branching does
_MOST_TOLLS = 120_000_000  # held by the open nodes together, at four bytes each
# One hard model must not take all the time: it gets these seconds and a share of those spent.
_MODEL_SECONDS, _MODEL_SHARE = 2, 0.5

# How far the offers may rise in one climb. More needs fewer climbs, but lists more ways in each.
_FIRST_HEADROOM, _LEAST_HEADROOM, _MOST_HEADROOM = 0.1, 0.04, 0.3
_HEADROOM_GROWTH = 2
_HEADROOM_FLOORS = 3  # so that an offer of 0 has room too
_MANY_WAYS = 150_000  # with more, the headroom falls to its least

_FIRST_PACE = 0.3  # of a node's climb, however slow its parent's had become
# The prices aim at the best plan, but a poor plan or none would make their steps far too long.
_AIM_ABOVE_BOUND = 1.5
_LEAST_AIM = 1e-3  # of the plan's cost, so that a bound of 0 can rise
# A climb stalls if it closes less of the gap than this. Every node gains from the root's bound, so
# the root is the more patient.
_ROOT_GAIN, _NODE_GAIN = 0.02, 0.15
_ROOT_STALLS = 5

_TIE_BREAK = 0.01  # in a rounding, for the sites that the best prices choose
_ALTERNATED_NODES = 20  # later roundings are only priced, since they seldom lead to better plans
_FULL_DOUBT = 0.55  # over a half, so that a landfill comes first even where nothing is in doubt
_LANDFILL_WEIGHT = 4  # in branching: a landfill decides far more than a station


class Tree:
    def __init__(
        self,
        best: Best,
        prices: Prices,
        rng: np.random.Generator,
        kind: type[Relaxation] = Relaxation,
    ) -> None:
        self._kind = kind
        instance = self._instance = best.instance
        self._best, self._rng, self._count = best, rng, len(instance.stations)
        required = np.concatenate([instance.stations.required, instance.landfills.required])
        state = np.where(required, OPEN, FREE).astype(np.int8)
        self._order = itertools.count()
        self._nodes = [(0.0, next(self._order), state, prices)]
        self._tried: set[bytes] = set()
        self._expanded = 0
        self._root: tuple[Dual, np.ndarray] | None = None
        self._headroom = _FIRST_HEADROOM
        self.stuck = False  # too large to bound, or to branch any further
        self.openness = np.zeros(len(state))  # at the root

    @property
    def bound(self) -> float:
        return min(self._nodes[0][0] if self._nodes else np.inf, self._best.value)

    def bounds(self, landfills: np.ndarray) -> np.ndarray:
        """From the root's prices: for each row of `landfills`, on the better plans with those."""
        if self._root is None:
            return np.zeros(len(landfills))
        (dual, state), own = self._root, slice(self._count, None)
        reduced = np.where(state[own] == CLOSED, np.inf, dual.reduced[own])
        return (
            dual.value - dual.reduced[own][dual.chosen[own]].sum() + reduced[landfills].sum(axis=1)
        )

    def search(self, budget: Budget, pause: float) -> None:
        """For about `pause` seconds, but a node is cut short only by the budget's end."""
        until = budget.elapsed() + pause
        while self.bound < self._best.cutoff and not self.stuck and not budget.expired():
            bound, _, state, prices = heapq.heappop(self._nodes)
            self._expand(bound, state, prices, budget)
            self._expanded += 1
            self.stuck |= len(self._nodes) * prices.toll.size > _MOST_TOLLS
            if budget.elapsed() > until:
                break

    def _expand(self, bound: float, state: np.ndarray, prices: Prices, budget: Budget) -> None:
        instance, best, root = self._instance, self._best, self._expanded == 0
        prices, stalls = replace(prices, toll=prices.toll.astype(float), pace=_FIRST_PACE), 0
        for turn in itertools.count():
            if not self._settle(state):
                return
            aim = _AIM_ABOVE_BOUND * max(bound, prices.offer.sum()) + _LEAST_AIM * best.value
            target = min(best.value, aim)
            room = self._headroom * (prices.offer + _HEADROOM_FLOORS * floor(instance, target))
            ceiling = np.minimum(prices.offer + room, instance.penalty)
            if (ways := ways_below(instance, state, ceiling)) is None:
                self.stuck = True
                return self._push(bound, state, prices)
            wider = min(_HEADROOM_GROWTH * self._headroom, _MOST_HEADROOM)
            self._headroom = _LEAST_HEADROOM if len(ways) > _MANY_WAYS else wider
            relaxation = self._kind(instance, state, ways, ceiling)
            dual = relaxation.climb(prices, best, target, budget)
            gained, prices = dual.value - bound, dual.prices
            bound = max(bound, dual.value)
            if root:
                self.openness, self._root = relaxation.openness, (dual, state.copy())
            if root or turn == 0:
                self._round(relaxation.openness + _TIE_BREAK * dual.chosen, state, budget)
            if bound >= best.cutoff:
                return
            flip = relaxation.flip_costs(dual)
            settled = (state == FREE) & (dual.value + flip >= best.cutoff)
            stalls += gained < (_ROOT_GAIN if root else _NODE_GAIN) * (target - bound)
            if stalls > (_ROOT_STALLS if root else 0) or budget.expired():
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
            share = budget.share(1, _MODEL_SECONDS + budget.elapsed() * _MODEL_SHARE)
            flows, reached = solve_ways(self._instance, state, ways, best.cutoff, share)
            best.offer(flows)
            if (bound := max(bound, reached)) >= best.cutoff:
                return
        if not len(free):
            self.stuck |= ways is None
            return self._push(bound, state, dual.prices)
        weight = np.where(free < self._count, 1, _LANDFILL_WEIGHT)
        doubt = (_FULL_DOUBT - np.abs(openness[free] - 0.5)) * weight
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
        return bool((own != CLOSED).any() and fits(instance.demand.sum(), room))

    def _round(self, openness: np.ndarray, state: np.ndarray, budget: Budget) -> None:
        instance, picks = self._instance, []
        rank = np.split(openness + 2 * state, [self._count])
        for tier, own, least in zip((instance.stations, instance.landfills), rank, (0, 1)):
            count = max((own > 0.5).sum(), least) if tier.count is None else tier.count
            picks.append(np.sort(np.argsort(-own)[:count]))
        if (key := np.concatenate([picks[0], -1 - picks[1]]).tobytes()) not in self._tried:
            self._tried.add(key)
            self._best.offer(instance.free_flows(*picks))
            if not instance.limited and self._expanded < _ALTERNATED_NODES:
                self._best.offer(alternate(instance, picks[1], self._rng, budget, picks[0]))

    def _push(self, bound: float, state: np.ndarray, prices: Prices) -> None:
        light = replace(prices, toll=prices.toll.astype(np.float32))
        heapq.heappush(self._nodes, (bound, -next(self._order), state, light))
