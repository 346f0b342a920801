"""The relaxation with capacities in compiled code, which can afford to keep large towns whole."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import offsets
from ..compiling import kernel
from .cover import MOST_SITES, Cover
from .instance import Instance
from .knapsack import Capacities, KnapsackRelaxation
from .lagrange import Dual
from .shortlists import Shortlists

_GRAIN = 0.01  # of a site's room; splitting a smaller town hardly weakens the bound
_DEEPEST = 10  # towns kept whole in one knapsack; each more may double the work
_FILLED_AT_ONCE = 100  # sites; for so few, estimates save less than they cost
_LIKELY = 1.2  # times as many sites are filled exactly, each time that a choice has not stood


@dataclass
class Knapsacks:
    """The towns that each site may take. Its own town is counted apart."""

    start: np.ndarray
    town: np.ndarray
    cost: np.ndarray
    demand: np.ndarray
    room: np.ndarray
    tied: np.ndarray
    fixed: np.ndarray

    def __post_init__(self) -> None:
        self._kernel = kernel("siting_bound")
        self.start, self.tied = self.start.astype(np.int64), self.tied.astype(np.int64)
        self.town = self.town.astype(np.int32, copy=False)
        self.demand, self.room = self.demand.astype(float), self.room.clip(0, 2 * self.demand.sum())
        self._rent, self.earned = np.zeros((2, len(self.room)))
        self._share = np.empty(len(self.town), dtype=np.float32)

    def estimate(self, sites: np.ndarray, prices: np.ndarray) -> None:
        """Sets what these sites have `earned` to a quick bound, which may be too low."""
        self._kernel.estimate(*self._figures(sites, prices))

    def fill(self, sites: np.ndarray, prices: np.ndarray) -> None:
        self._kernel.fill(*self._figures(sites, prices), self._share, _GRAIN, _DEEPEST)

    def unserved(self, sites: np.ndarray) -> np.ndarray:
        """1 less how much of each town these sites took when they were last filled."""
        unserved, sites = np.ones(len(self.demand)), sites.astype(np.int64, copy=False)
        self._kernel.serve(sites, self.start, self.town, self._share, self.tied, unserved)
        return unserved

    def _figures(self, sites: np.ndarray, prices: np.ndarray) -> tuple[np.ndarray, ...]:
        lists = self.start, self.town, self.cost, self.demand, self.room
        return sites.astype(np.int64, copy=False), *lists, prices, self._rent, self.earned

    def dual(
        self,
        prices: np.ndarray,
        sites: np.ndarray,
        choose: Callable[[np.ndarray], np.ndarray],
        in_full: bool = False,
    ) -> Dual:
        """Among `sites`. Those that are not chosen may get a reduced cost that is too low."""
        tied = self.tied[sites]
        opening = self.fixed[sites] - np.where(tied >= 0, prices[tied], 0.0)
        rough, rounds = np.full(len(sites), not in_full), 0
        (self.fill if in_full else self.estimate)(sites, prices)
        while True:
            reduced = opening + self.earned[sites]
            chosen = choose(reduced)
            if not len(wanted := chosen[rough[chosen]]):
                break
            count, rounds = int(_LIKELY**rounds * len(chosen)), rounds + 1
            if len(chosen) < (count := min(count, len(sites) - 1)):
                likely = np.argpartition(reduced, count)[:count]
                wanted = np.union1d(wanted, likely[rough[likely]])
            self.fill(sites[wanted], prices)
            rough[wanted] = False
        unserved = self.unserved(sites[chosen])
        return Dual(prices, float(prices.sum() + reduced[chosen].sum()), reduced, chosen, unserved)


class FilledRelaxation(KnapsackRelaxation):
    """The chosen sites must also hold all the waste."""

    def __init__(
        self,
        instance: Instance,
        lists: Shortlists,
        state: np.ndarray,
        ceiling: np.ndarray,
        limits: Capacities,
        expected: int,
    ) -> None:
        super().__init__(instance, lists, state, ceiling, limits, expected)
        entries = offsets(self._length), self._town, self._cost
        self._knapsacks = Knapsacks(*entries, limits.demand, self._room, self._tied, self._fixed)
        self._slots, capacity = np.arange(len(self.sites)), limits.capacity[self.sites]
        self._cover = None
        if len(self.sites) <= MOST_SITES and (instance.count is None or np.ptp(capacity) > 0):
            self._cover = Cover(capacity, limits.demand.sum(), instance.count, state[self.sites])

    def evaluate(self, prices: np.ndarray, in_full: bool = False) -> Dual:
        in_full |= len(self.sites) <= _FILLED_AT_ONCE
        return self._knapsacks.dual(prices, self._slots, self._covering, in_full)

    def sharpened(self, dual: Dual) -> Dual:
        return self.evaluate(dual.prices, in_full=True)

    def flip_costs(self, dual: Dual) -> np.ndarray:
        if self._cover is None or self._cover.choose(dual.reduced) is None:
            return super().flip_costs(dual)
        return self._cover.flip_costs(dual.reduced, np.isin(self._slots, dual.chosen))

    def _covering(self, reduced: np.ndarray) -> np.ndarray:
        chosen = self._cover.choose(reduced) if self._cover else None
        return self._choose(reduced) if chosen is None else np.flatnonzero(chosen)
