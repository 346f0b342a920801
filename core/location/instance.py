"""The uncapacitated location problem, as the search sees it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import chunks
from .hauls import Hauls
from .problem import PROOF_TOLERANCE

# What rounding may have added to a bound, before that is rounded up to a whole number.
_NOISE, _RELATIVE_NOISE = 1e-6, 1e-12


@dataclass(frozen=True)
class Instance:
    hauls: Hauls
    weight: np.ndarray
    fixed: np.ndarray  # the cost of opening each site
    required: np.ndarray
    count: int | None  # of sites to open; free if None

    @cached_property
    def towns(self) -> np.ndarray:
        return np.arange(self.hauls.towns)

    @cached_property
    def sites(self) -> np.ndarray:
        return np.arange(self.hauls.sites)

    @cached_property
    def penalty(self) -> float:
        """The cost of a haul that cannot be made: more than any plan without one."""
        return float(2 * (self.weight @ self.hauls.longest + self.fixed.sum())) or 1.0

    @cached_property
    def whole(self) -> bool:
        """Whether every plan costs a whole number, so that a bound may be rounded up."""
        hauling = self.hauls.whole or not self.weight.any()
        return hauling and not (self.weight % 1).any() and not (self.fixed % 1).any()

    def costs(self, towns: np.ndarray, sites: np.ndarray) -> np.ndarray:
        return self.pair_costs(towns[:, None], sites[None, :])

    def pair_costs(self, towns: np.ndarray, sites: np.ndarray) -> np.ndarray:
        distance = self.hauls.pairs(towns, sites)
        if not self.hauls.has_gaps:
            return distance * self.weight.take(towns)
        out = np.full(distance.shape, self.penalty)
        return np.multiply(distance, self.weight.take(towns), out=out, where=distance < np.inf)

    def blocks_below(self, limit: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
        """Towns, sites and their costs, in blocks that hold every pair below its town's `limit`."""
        radius = np.where(limit > 0, np.inf, -1.0)
        np.divide(limit, self.weight, out=radius, where=(self.weight > 0) & (limit > 0))
        for towns, sites in self.hauls.within(radius):
            yield towns, sites, self.costs(towns, sites)

    def among(self, sites: np.ndarray) -> Instance:
        hauls = self.hauls.part(self.towns, sites)
        return Instance(hauls, self.weight, self.fixed[sites], self.required[sites], self.count)

    def column(self, site: int) -> np.ndarray:
        return self.costs(self.towns, np.array([site]))[:, 0]

    def cheapest(self, sites: np.ndarray) -> np.ndarray:
        """Each town's cost at the best of `sites`."""
        parts = chunks(len(self.towns), len(sites))
        blocks = (self.costs(self.towns[part], sites) for part in parts)
        return np.concatenate([block.min(axis=1, initial=self.penalty) for block in blocks])

    def second_cheapest(self, sites: np.ndarray) -> np.ndarray:
        if len(sites) < 2:
            return np.full(len(self.towns), self.penalty)
        parts = chunks(len(self.towns), len(sites))
        blocks = (self.costs(self.towns[part], sites) for part in parts)
        return np.concatenate([np.partition(block, 1, axis=1)[:, 1].copy() for block in blocks])

    def value(self, sites: np.ndarray) -> float:
        return float(self.cheapest(sites).sum() + self.fixed[sites].sum())

    def cutoff(self, value: float) -> float:
        """A bound that reaches this shows that no plan is better than `value`."""
        close = value * PROOF_TOLERANCE / 2
        return value - (max(close, 1 - _NOISE - value * _RELATIVE_NOISE) if self.whole else close)

    def rounded(self, bound: float) -> float:
        return (
            float(np.ceil(bound - _NOISE - abs(bound) * _RELATIVE_NOISE)) if self.whole else bound
        )
