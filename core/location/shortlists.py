"""For each town, its cheapest sites in order of cost.

Neither a swap nor the bound needs a pair that costs far more than the town's present site, so the
work grows with these lists and not with towns times sites. They are lengthened when prices rise.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import grouped, offsets, ranges
from ..budget import Budget
from .instance import Instance

MOST_ENTRIES = 30_000_000  # about 300 MB
_LISTED_WHOLE = 1_000_000  # pairs; so few are quicker to list than to lengthen
_ROOM = 1.2  # times a town's second cheapest open site, so that the lists outlast some swaps
_LOT = 400_000  # entries sorted at a time, which limits the temporaries
_SAMPLED_TOWNS = 100  # enough for a rough count of the entries
# Most towns need less than an even share of the room. While over a quarter of it is left, one may
# take several shares.
_PLENTY, _MOST_SHARES = 4, 3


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

    def by_site(self, allowed: np.ndarray, limit: np.ndarray) -> tuple[np.ndarray, ...]:
        """The pairs below `limit`: how many each `allowed` site has, and their towns and costs."""
        towns = np.arange(len(limit))
        parts = []
        for lot in grouped(self.start[:-1] // _LOT):
            entries, counts = self.below(towns[lot], limit[lot])
            site = self.site[entries]
            kept = np.flatnonzero(allowed[site])
            kept = kept[np.argsort(site[kept], kind="stable")]
            town = np.repeat(lot.astype(np.int32), counts)[kept]
            parts.append(
                (
                    np.bincount(site[kept], minlength=len(allowed))[allowed],
                    town,
                    self.cost[entries[kept]],
                )
            )
        if len(parts) == 1:
            return parts[0][0], parts[0][1].astype(np.intp), parts[0][2]
        length = np.sum([part[0] for part in parts], axis=0)
        start = offsets(length)
        town, cost, free = np.empty(start[-1], dtype=np.intp), np.empty(start[-1]), start[:-1]
        while parts:
            count, *values = parts.pop(0)
            entries = ranges(free, count)
            town[entries], cost[entries] = values
            free += count
        return length, town, cost

    def among(self, allowed: np.ndarray) -> Shortlists:
        """Without the sites that are not `allowed`."""
        if allowed.all():
            return self
        kept = np.flatnonzero(allowed[self.site])
        start = np.searchsorted(kept, self.start)
        return Shortlists(start, self.site[kept], self.cost[kept], self.beyond)


def first_shortlists(instance: Instance, opened: np.ndarray, budget: Budget) -> Shortlists:
    """Long enough for a search that starts from the sites `opened`."""
    towns, sites = len(instance.towns), len(instance.sites)
    # numpy sorts 16-bit integers by radix, which the relaxation relies on for its speed.
    index = np.uint16 if sites <= 2**16 else np.int32
    empty = Shortlists(np.zeros(towns + 1, int), np.empty(0, index), np.empty(0), np.zeros(towns))
    if towns * sites <= _LISTED_WHOLE:
        return lengthened(instance, empty, np.full(towns, np.inf), Budget(np.inf))
    return lengthened(instance, empty, _ROOM * instance.second_cheapest(opened), budget)


def expected_entries(instance: Instance, opened: np.ndarray) -> float:
    """In `first_shortlists`, from a sample of the towns."""
    towns = instance.towns[:: len(instance.towns) // _SAMPLED_TOWNS + 1]
    second = np.sort(instance.costs(towns, opened), axis=1)[:, 1:2].min(axis=1, initial=np.inf)
    limit = np.minimum(_ROOM * second, instance.penalty)
    listed = instance.costs(towns, instance.sites) < limit[:, None]
    return float(listed.sum(axis=1).mean() * len(instance.towns))


def lengthened(
    instance: Instance, lists: Shortlists, limit: np.ndarray, budget: Budget
) -> Shortlists:
    """With every pair that costs less than its town's `limit`, as far as time and memory allow."""
    limit = np.minimum(limit, instance.penalty)
    beyond, counts = lists.beyond.copy(), np.diff(lists.start)
    renewed = np.zeros(len(limit), dtype=bool)
    found: list[tuple[np.ndarray, ...]] = []
    room, waiting = MOST_ENTRIES - len(lists.site), np.count_nonzero(limit > beyond)
    for towns, sites, block in instance.blocks_below(np.where(limit > beyond, limit, 0)):
        if budget.expired() and found:
            break
        share = max(room, 0) // waiting
        widest = counts[towns].max() + share * (
            _MOST_SHARES if room > MOST_ENTRIES // _PLENTY else 1
        )
        beyond[towns] = limit[towns]
        if np.count_nonzero(block < limit[towns, None], axis=1).max() > widest:
            beyond[towns] = np.minimum(limit[towns], np.partition(block, widest, axis=1)[:, widest])
        row, column = np.nonzero(block < beyond[towns, None])
        cost = block[row, column]
        order = np.argsort(cost)
        order = order[np.argsort(row[order].astype(np.uint16), kind="stable")]
        found.append((towns, sites[column[order]].astype(lists.site.dtype), cost[order]))
        room, waiting = room - len(row) + counts[towns].sum(), waiting - len(towns)
        counts[towns], renewed[towns] = np.bincount(row, minlength=len(towns)), True

    start = offsets(counts)
    site, cost = np.empty(start[-1], dtype=lists.site.dtype), np.empty(start[-1])
    old, new = np.repeat(~renewed, np.diff(lists.start)), np.repeat(~renewed, counts)
    site[new], cost[new] = lists.site[old], lists.cost[old]
    while found:
        towns, *values = found.pop()
        entries = ranges(start[towns], counts[towns])
        site[entries], cost[entries] = values
    return Shortlists(start, site, cost, beyond)
