"""The Lagrangian relaxation with capacities: each site fills up with the best-paying towns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..demand import FIT_TOLERANCE
from .instance import Instance
from .lagrange import Dual, Relaxation
from .shortlists import Shortlists


@dataclass(frozen=True)
class Capacities:
    demand: np.ndarray
    capacity: np.ndarray
    tied: np.ndarray  # the town that each site must take if it opens, or -1

    @cached_property
    def room(self) -> np.ndarray:
        """What is left for other towns; negative if the site cannot open."""
        own = np.where(self.tied >= 0, self.demand[self.tied], 0.0)
        return self.capacity * (1 + FIT_TOLERANCE) - own


class KnapsackRelaxation(Relaxation):
    def __init__(
        self,
        instance: Instance,
        lists: Shortlists,
        state: np.ndarray,
        ceiling: np.ndarray,
        limits: Capacities,
    ) -> None:
        super().__init__(instance, lists, state, ceiling)
        self._room, self._tied = limits.room[self.sites], limits.tied[self.sites]
        self._slot = np.repeat(np.arange(len(self.sites)), self._length)
        self._demand = limits.demand[self._town]
        # A site's own town, which costs nothing, is counted apart from its knapsack.
        apart = (self._tied[self._slot] == self._town) | (self._demand > self._room[self._slot])
        self._cost[apart] = np.inf

    def evaluate(self, prices: np.ndarray) -> Dual:
        entries, margin, share, _ = self._fill(prices)
        slot = self._slot[entries]
        own = np.where(self._tied >= 0, prices[self._tied], 0.0)
        reduced = self._fixed - own + np.bincount(slot, margin * share, len(self.sites))
        chosen = self._choose(reduced)
        is_chosen = np.zeros(len(self.sites), dtype=bool)
        is_chosen[chosen] = True
        served = np.bincount(self._town[entries], share * is_chosen[slot], len(prices))
        served = served + np.bincount(self._tied[chosen] + 1, minlength=len(prices) + 1)[1:]
        value = prices.sum() + reduced[chosen].sum()
        return Dual(prices, float(value), reduced, chosen, 1.0 - served)

    def rents(self, prices: np.ndarray) -> np.ndarray:
        """What one more unit of capacity would earn each site."""
        entries, _, share, rate = self._fill(prices)
        rent = np.zeros(len(self.sites))
        np.maximum.at(rent, self._slot[entries[share < 1]], rate[share < 1])
        return rent

    def _fill(self, prices: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """The paying entries, their margins, the share of each that fits, and its pay per unit."""
        margin = self._margins(prices)
        entries = np.flatnonzero(margin < 0)
        margin, slot, demand = margin[entries], self._slot[entries], self._demand[entries]
        rate = -margin / np.maximum(demand, 1e-100)
        share = np.ones(len(entries))
        full = np.bincount(slot, demand, len(self.sites)) > self._room
        order = np.flatnonzero(full[slot] & (demand > 0))
        if len(order):
            order = order[np.argsort(-rate[order])]
            narrow = np.uint16 if len(self.sites) <= 2**16 else np.int32
            order = order[np.argsort(slot[order].astype(narrow), kind="stable")]
            size, site = demand[order], slot[order]
            before = np.cumsum(size) - size
            first = np.concatenate([[True], site[1:] != site[:-1]])
            before -= np.maximum.accumulate(np.where(first, before, 0.0))
            share[order] = np.clip((self._room[site] - before) / size, 0, 1)
        return entries, margin, share, rate
