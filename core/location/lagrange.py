"""The Lagrangian bound: each town offers a price for being served, in place of a constraint.

At given prices the sites no longer interact, and those that earn the most open (Cornuéjols, Fisher
and Nemhauser, 1977). Any prices give a true bound. The volume algorithm (Barahona and Anbil, 2000)
raises it along a running mean of the subgradients, which zigzags less than the latest one.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import grouped, offsets, ranges
from ..budget import Budget
from .instance import Instance
from .shortlists import Shortlists

CLOSED, FREE, OPEN = -1, 0, 1

_BATCH = 30_000  # entries that stay in the processor's cache
_BLEND = 0.1  # the newest step's weight in the running means; less is steadier, but slower to turn

# The pace is a step's length, as a share of that which would reach the target on a straight slope.
_FIRST_PACE = 0.1  # the first prices are good, so they are left gently
_FORKED_PACE = 0.5  # after branching they have farther to go
_MOST_PACE = 2.0  # beyond this, subgradient steps need not converge
_SPEED_UP = 1.5  # after a gain, if the slope still rises
_SLOW_DOWN, _PATIENCE = 0.75, 8  # after so many steps without one

# A price moves in proportion to itself plus a floor, so that one of 0 can rise. In mean prices:
_FLOOR = 0.5  # for a town of mean weight
_WEIGHTLESS_FLOOR = 0.01  # for one without waste, which must still be in reach of a site


@dataclass(frozen=True)
class Dual:
    prices: np.ndarray
    value: float  # a lower bound
    reduced: np.ndarray  # each site's opening cost, less what towns would pay it
    chosen: np.ndarray  # positions among the relaxation's sites
    unserved: np.ndarray  # 1 - how often the chosen sites serve each town


class Relaxation:
    """For one state of the sites, and prices up to `ceiling`. Dearer pairs cannot count."""

    def __init__(
        self, instance: Instance, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray
    ) -> None:
        self.sites = np.flatnonzero(state != CLOSED)
        self.ceiling = np.minimum(ceiling, lists.beyond)
        self._count = instance.count
        self._forced = state[self.sites] == OPEN
        self._fixed = instance.fixed[self.sites]

        self._length, self._town, self._cost = lists.by_site(state != CLOSED, self.ceiling)
        self._start = offsets(self._length)[:-1]

    @cached_property
    def _batches(self) -> list[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]]:
        """The sites that have entries, in lots that fit the processor's cache."""
        listed, batches = np.flatnonzero(self._length), []
        for lot in grouped(self._start[listed] // _BATCH):
            sites = listed[lot]
            start = self._start[sites]
            entries = slice(start[0], start[-1] + self._length[sites[-1]])
            batches.append((sites, self._town[entries], self._cost[entries], start - start[0]))
        return batches

    def evaluate(self, prices: np.ndarray) -> Dual:
        reduced = self._fixed.copy()
        for sites, town, cost, start in self._batches:
            margin = prices.take(town, mode="wrap")
            np.subtract(cost, margin, out=margin)
            reduced[sites] += np.add.reduceat(np.minimum(margin, 0.0, out=margin), start)
        chosen = self._choose(reduced)
        entries = ranges(self._start[chosen], self._length[chosen])
        town = self._town[entries]
        served = np.bincount(town[self._cost[entries] < prices[town]], minlength=len(prices))
        value = prices.sum() + reduced[chosen].sum()
        return Dual(prices, float(value), reduced, chosen, 1.0 - served)

    def sharpened(self, dual: Dual) -> Dual:
        """With the best reduced costs that can be had, for the sites that are not chosen too."""
        return dual

    def flip_costs(self, dual: Dual) -> np.ndarray:
        """How much the bound rises if a site is forced the other way than `dual` has it."""
        reduced = np.where(self._forced, -np.inf, dual.reduced)
        if self._count is None:
            return np.abs(reduced)
        chosen = np.zeros(len(reduced), dtype=bool)
        chosen[dual.chosen] = True
        flip = np.empty(len(reduced))
        flip[chosen] = reduced[~chosen].min(initial=np.inf) - reduced[chosen]
        flip[~chosen] = reduced[~chosen] - reduced[chosen].max()
        return flip

    def _choose(self, reduced: np.ndarray) -> np.ndarray:
        reduced = np.where(self._forced, -np.inf, reduced)
        if self._count is None:
            return np.flatnonzero(reduced < 0)
        return np.argpartition(reduced, self._count - 1)[: self._count]


class Ascent:
    """The volume algorithm, which also estimates the LP's solution."""

    def __init__(self, instance: Instance, prices: np.ndarray) -> None:
        self.prices = prices
        self.pace = _FIRST_PACE
        self.openness = np.zeros(len(instance.sites))  # each site's share in the LP solution
        self._direction: np.ndarray | None = None
        # A city's price must move a thousand times as fast as a village's.
        share = instance.weight / (instance.weight.mean() or 1)
        share = np.minimum(share, len(share) / (instance.count or 1))
        least = _WEIGHTLESS_FLOOR if instance.hauls.has_gaps or not share.any() else 0.0
        self._floor = (_FLOOR * share + least) * (prices.mean() or instance.fixed.mean() or 1)

    def fork(self) -> Ascent:
        """A copy that goes on from here in a changed problem."""
        twin = copy.copy(self)
        twin.pace = _FORKED_PACE
        return twin

    def reach(self, margin: float) -> np.ndarray:
        """A ceiling that leaves the prices room to move."""
        return self.prices + margin * (self.prices + self._floor)

    def climb(
        self, relaxation: Relaxation, target: float, enough: float, steps: int, budget: Budget
    ) -> Dual:
        ceiling = relaxation.ceiling
        best = relaxation.evaluate(np.minimum(self.prices, ceiling))
        scale = best.prices + self._floor
        openness = self.openness[relaxation.sites]
        if self._direction is None:
            self._direction = best.unserved
            openness[best.chosen] = 1
        direction, failures = self._direction.copy(), 0
        for _ in range(steps):
            if best.value >= enough or budget.expired():
                break
            move = np.where((best.prices >= ceiling) & (direction > 0), 0.0, direction) * scale
            length = move @ direction
            if length <= 0:
                break
            step = self.pace * (target - best.value) / length
            trial = relaxation.evaluate(np.clip(best.prices + step * move, 0, ceiling))
            if trial.value > best.value:
                best, failures = trial, 0
                if move @ trial.unserved > 0:
                    self.pace = min(self.pace * _SPEED_UP, _MOST_PACE)
            elif (failures := failures + 1) % _PATIENCE == 0:
                self.pace *= _SLOW_DOWN
            direction += _BLEND * (trial.unserved - direction)
            openness *= 1 - _BLEND
            openness[trial.chosen] += _BLEND
        self.prices, self._direction = best.prices, direction
        self.openness = np.zeros(len(self.openness))
        self.openness[relaxation.sites] = openness
        return relaxation.sharpened(best)
