"""The Lagrangian bound: each town offers a price for being served, in place of a constraint."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, ranges
from ..budget import Budget
from .instance import Instance
from .shortlists import Shortlists

CLOSED, FREE, OPEN = -1, 0, 1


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

        entries, counts = lists.below(instance.towns, self.ceiling)
        site = lists.site[entries]
        kept = np.flatnonzero((state != CLOSED)[site])
        kept = kept[np.argsort(site[kept], kind="stable")]
        self._town = np.repeat(instance.towns, counts)[kept]
        self._cost = lists.cost[entries[kept]]
        self._length = np.bincount(site, minlength=len(state))[self.sites]
        self._start = offsets(self._length)[:-1]
        self._listed = np.flatnonzero(self._length)
        self._margin = np.empty(len(kept))

    def evaluate(self, prices: np.ndarray) -> Dual:
        margin = self._margins(prices)
        np.minimum(margin, 0.0, out=margin)
        reduced = self._fixed.copy()
        reduced[self._listed] += np.add.reduceat(margin, self._start[self._listed])
        chosen = self._choose(reduced)
        entries = ranges(self._start[chosen], self._length[chosen])
        served = np.bincount(self._town[entries[margin[entries] < 0]], minlength=len(prices))
        value = prices.sum() + reduced[chosen].sum()
        return Dual(prices, float(value), reduced, chosen, 1.0 - served)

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

    def _margins(self, prices: np.ndarray) -> np.ndarray:
        margin = prices.take(self._town, out=self._margin, mode="wrap")
        return np.subtract(self._cost, margin, out=margin)

    def _choose(self, reduced: np.ndarray) -> np.ndarray:
        reduced = np.where(self._forced, -np.inf, reduced)
        if self._count is None:
            return np.flatnonzero(reduced < 0)
        return np.argpartition(reduced, self._count - 1)[: self._count]


class Ascent:
    """The volume algorithm (Barahona and Anbil, 2000), which also estimates the LP's solution."""

    def __init__(self, instance: Instance, prices: np.ndarray, pace: float = 0.1) -> None:
        self.prices = prices
        self.pace = pace
        self.openness = np.zeros(len(instance.sites))  # each site's share in the LP solution
        self._direction: np.ndarray | None = None
        # A city's price must move a thousand times as fast as a village's.
        share = instance.weight / (instance.weight.mean() or 1)
        self._floor = (0.5 * share + 0.01) * (prices.mean() or instance.fixed.mean() or 1)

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
            self._direction = best.unserved.copy()
            openness[best.chosen] = 1
        direction, failures = self._direction, 0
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
                    self.pace = min(self.pace * 1.5, 2.0)
            elif (failures := failures + 1) % 5 == 0:
                self.pace *= 0.75
            blend = 0.1
            direction += blend * (trial.unserved - direction)
            openness *= 1 - blend
            openness[trial.chosen] += blend
        self.prices = best.prices
        self.openness[:] = 0
        self.openness[relaxation.sites] = openness
        return best
