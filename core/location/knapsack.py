"""The Lagrangian relaxation with capacities: each site fills up with the best-paying towns.

Pricing the rule that every town be served leaves one knapsack for each site. It is filled
greedily with one town split, and by dynamic programming where whole towns make a difference.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import as_list, offsets, ranges
from ..demand import FIT_TOLERANCE
from .instance import Instance
from .lagrange import Dual, Relaxation
from .shortlists import Shortlists

# With more towns to a site than this, a split town hardly weakens the bound.
FEW_TOWNS = 30
_FEW_ROUNDED_TOWNS = 10  # fewer, because rounding a load loses a little on each town
# Of a site's room, in the dynamic programme. Finer steps tighten the bound, and take longer.
_MOST_STEPS, _ROUNDED_STEPS = 1024, 400
_MOST_CELLS = 60_000_000  # of its table; beyond this the towns stay split
_PACKED_SITES = 2  # times as many as will open; the others are packed only if they get chosen
_NOT_ZERO = 1e-100  # as a divisor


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

    @cached_property
    def countable(self) -> bool:
        return self.room.max() <= _MOST_STEPS and not (self.demand % 1).any()

    @cached_property
    def step(self) -> np.ndarray:
        """The unit in which each site counts loads, rounding them down."""
        rounded = np.maximum(self.room, _NOT_ZERO) / _ROUNDED_STEPS
        return np.ones(len(self.room)) if self.countable else rounded


@dataclass(frozen=True)
class _Fill:
    """The towns that would pay each site, by site, and the share of each that it takes."""

    entries: np.ndarray
    slot: np.ndarray
    margin: np.ndarray
    share: np.ndarray
    rate: np.ndarray  # pay for a unit of demand
    earned: np.ndarray  # by each site; not positive


class KnapsackRelaxation(Relaxation):
    """Towns are split to fill a site, unless they are large enough for that to matter."""

    def __init__(
        self,
        instance: Instance,
        lists: Shortlists,
        state: np.ndarray,
        ceiling: np.ndarray,
        limits: Capacities,
        expected: int,
    ) -> None:
        """About `expected` sites will open."""
        super().__init__(instance, lists, state, ceiling)
        self._room, self._tied = limits.room[self.sites], limits.tied[self.sites]
        self._step, self._expected = limits.step[self.sites], expected
        self._slot = np.repeat(np.arange(len(self.sites)), self._length)
        self._demand = limits.demand[self._town]
        few = FEW_TOWNS if limits.countable else _FEW_ROUNDED_TOWNS
        self._unsplit = len(instance.towns) <= few * expected
        # A site's own town, which costs nothing, is counted apart from its knapsack.
        apart = (self._tied[self._slot] == self._town) | (self._demand > self._room[self._slot])
        self._cost[apart] = np.inf

    def evaluate(self, prices: np.ndarray, in_full: bool = False) -> Dual:
        fill = self._fill(prices)
        opening = self._fixed - np.where(self._tied >= 0, prices[self._tied], 0.0)
        chosen = self._choose(opening + fill.earned)
        if self._unsplit:
            split = np.zeros(len(self.sites), dtype=bool)
            split[fill.slot[fill.share < 1]] = True
            # Packing whole towns only makes a site less attractive, so the best few are enough.
            likely = np.argsort(opening + fill.earned)[
                : None if in_full else _PACKED_SITES * self._expected
            ]
            while len(slots := np.union1d(likely, chosen)) and split[slots].any():
                self._pack_whole(fill, slots[split[slots]])
                split[slots] = False
                chosen = self._choose(opening + fill.earned)
        reduced = opening + fill.earned
        is_chosen = np.zeros(len(self.sites), dtype=bool)
        is_chosen[chosen] = True
        taken = fill.share * is_chosen[fill.slot]
        served = np.bincount(self._town[fill.entries], taken, len(prices))
        served = served + np.bincount(self._tied[chosen] + 1, minlength=len(prices) + 1)[1:]
        value = prices.sum() + reduced[chosen].sum()
        return Dual(prices, float(value), reduced, chosen, 1.0 - served)

    def sharpened(self, dual: Dual) -> Dual:
        return self.evaluate(dual.prices, in_full=True) if self._unsplit else dual

    def rents(self, prices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """With split towns: what a unit more of room would earn each site, and its reduced cost."""
        fill = self._fill(prices)
        rent, short = np.zeros(len(self.sites)), fill.share < 1
        np.maximum.at(rent, fill.slot[short], fill.rate[short])
        return rent, self._fixed - np.where(self._tied >= 0, prices[self._tied], 0.0) + fill.earned

    def _fill(self, prices: np.ndarray) -> _Fill:
        margin = self._cost - prices.take(self._town)
        entries = np.flatnonzero(margin < 0)
        margin, slot, demand = margin[entries], self._slot[entries], self._demand[entries]
        rate = -margin / np.maximum(demand, _NOT_ZERO)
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
        earned = np.bincount(slot, margin * share, len(self.sites)).astype(float)
        return _Fill(entries, slot, margin, share, rate, earned)

    def _pack_whole(self, fill: _Fill, slots: np.ndarray) -> None:
        """Tighten `fill` at these sites by the 0-1 knapsack, all of them in step."""
        paying = np.bincount(fill.slot, minlength=len(self.sites))
        slots = slots[np.argsort(-paying[slots])]
        count, step = paying[slots], self._step[slots]
        items, row = ranges(offsets(paying)[slots], count), np.repeat(np.arange(len(slots)), count)
        room = (self._room[slots] / step + FIT_TOLERANCE).astype(int)
        if count.sum() * room.max() > _MOST_CELLS:
            return
        size = (self._demand[fill.entries[items]] / step[row]).astype(int)
        earned, taken = _knapsacks(fill.margin[items], size, count, room)
        tighter = earned >= fill.earned[slots]  # rounded loads may be looser than split ones
        fill.earned[slots[tighter]] = earned[tighter]
        fill.share[items[tighter[row]]] = taken[tighter[row]]


def _knapsacks(
    value: np.ndarray, size: np.ndarray, count: np.ndarray, room: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The lowest total of each knapsack, and the items taken. `count` descends."""
    width, first = room.max() + 1, offsets(count)[:-1]
    padded = np.zeros((len(count), 2 * width))
    padded[:, :width] = np.inf
    table, rows = padded[:, width:], np.arange(len(count))
    shifted = np.lib.stride_tricks.sliding_window_view(padded, width, axis=1)
    active = np.searchsorted(-count, -np.arange(count[0]))
    choices = []
    for turn, live in enumerate(as_list(active)):
        item = first[:live] + turn
        with_item = shifted[rows[:live], width - size[item]]
        with_item += value[item, None]
        choices.append((item, with_item < table[:live]))
        np.minimum(table[:live], with_item, out=table[:live])
    taken, left = np.zeros(len(value), dtype=bool), room.copy()
    for item, better in reversed(choices):
        live = len(item)
        taken[item] = used = better[rows[:live], left[:live]]
        left[:live] -= used * size[item]
    return table[rows, room], taken
