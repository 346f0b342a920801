"""For each town, its cheapest sites in order of cost."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import chunks, offsets, ranges
from .instance import Instance


@dataclass(frozen=True)
class Shortlists:
    start: np.ndarray  # town i has the entries start[i] to start[i + 1]
    site: np.ndarray
    cost: np.ndarray
    beyond: np.ndarray  # a site that is not listed costs the town at least this

    def below(self, towns: np.ndarray, limit: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The entries of `towns` that cost less than `limit`, and how many each town has."""
        first, high = self.start[towns], self.start[towns + 1]
        low = first.copy()
        # One binary search for all the towns at once.
        for _ in range(int((high - low).max(initial=0)).bit_length()):
            middle = (low + high) >> 1
            right = (self.cost.take(middle, mode="clip") < limit) & (middle < high)
            low = np.where(right, middle + 1, low)
            high = np.where(right, high, middle)
        return ranges(first, low - first), low - first

    def among(self, allowed: np.ndarray) -> Shortlists:
        """Without the sites that are not `allowed`."""
        kept = np.flatnonzero(allowed[self.site])
        start = np.searchsorted(kept, self.start)
        return Shortlists(start, self.site[kept], self.cost[kept], self.beyond)


def build_shortlists(instance: Instance, limit: np.ndarray) -> Shortlists:
    """Every pair that costs less than its town's `limit`."""
    limit = np.minimum(limit, instance.penalty)
    # numpy sorts 16-bit integers by radix, which the relaxation relies on for its speed.
    index = np.uint16 if len(instance.sites) <= 2**16 else np.int32
    counts, sites, costs = [], [], []
    for part in chunks(len(instance.towns), len(instance.sites)):
        block = instance.costs(instance.towns[part], instance.sites)
        order = np.argsort(block, axis=1)
        block = np.take_along_axis(block, order, axis=1)
        listed = block < limit[part, None]
        counts.append(listed.sum(axis=1))
        sites.append(order[listed].astype(index))
        costs.append(block[listed])
    start = offsets(np.concatenate(counts))
    return Shortlists(start, np.concatenate(sites), np.concatenate(costs), limit)
