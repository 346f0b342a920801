"""For each site, the towns that might pay it: all the pairs that cost less than a ceiling."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets
from ..budget import Budget
from .instance import Instance
from .knapsack import Capacities

MOST_OFFERS = 24_000_000  # about 300 MB, and twice that while they are raised


@dataclass(frozen=True)
class Offers:
    start: np.ndarray  # site j has the entries start[j] to start[j + 1]
    town: np.ndarray
    cost: np.ndarray
    ceiling: np.ndarray  # a site that does not list a town costs it at least this

    @staticmethod
    def none(instance: Instance) -> Offers:
        start = np.zeros(len(instance.sites) + 1, dtype=np.int64)
        return Offers(start, np.empty(0, np.int32), np.empty(0), np.zeros(len(instance.towns)))

    def raised(
        self, instance: Instance, limits: Capacities, wanted: np.ndarray, budget: Budget
    ) -> Offers:
        """Up to the `wanted` ceilings, as far as time and memory allow."""
        wanted, ceiling = np.minimum(wanted, instance.penalty), self.ceiling.copy()
        found, size = [], len(self.town)
        # numpy sorts 16-bit integers by radix.
        index = np.uint16 if len(instance.sites) <= 2**16 else np.int32
        for towns, sites, block in instance.blocks_below(np.where(wanted > ceiling, wanted, 0)):
            new = (block < wanted[towns, None]) & (block >= ceiling[towns, None])
            new &= limits.demand[towns, None] <= limits.room[sites]
            new &= towns[:, None] != limits.tied[sites]
            row, column = np.nonzero(new)
            if (size := size + len(row)) > MOST_OFFERS or budget.expired():
                break
            found.append((sites.astype(index)[column], towns.astype(np.int32)[row], block[new]))
            ceiling[towns] = wanted[towns]
        if not found:
            return self
        site, town, cost = map(np.concatenate, zip(*found))
        del found
        order, counts = (
            np.argsort(site, kind="stable"),
            np.bincount(site, None, len(self.start) - 1),
        )
        town, cost = town[order], cost[order]
        if len(self.town):
            places = np.repeat(self.start[1:], counts)
            town, cost = np.insert(self.town, places, town), np.insert(self.cost, places, cost)
        return Offers(self.start + offsets(counts), town, cost, ceiling)
