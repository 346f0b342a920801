"""Exchanges of one site for another, to cover more weight.

Each step picks an uncovered town and makes the best swap that covers it. To cover all, towns that
stay out gain weight, as in the vertex weighting tabu search of Zhang and others (2020). To cover
the most, the weights are the towns' own and worse swaps are accepted as in annealing.
"""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ..arrays import ranges
from .reach import Rows

_MOST_TRIED = 60  # sites at each step; more give a better swap, and fewer steps
_POLL_EVERY = 16  # steps, so that looking at the clock costs little
_HEAT = 0.12  # at first, as a share of what closing a usual site would lose
_REST = 2  # a swapped site may move again this many steps on, so no swap is undone at once
_TABU = 1e100  # finite, so that a swap is still found when every site is resting


class Swaps:
    def __init__(self, matrix: Any, weight: np.ndarray, rng: np.random.Generator) -> None:
        self._by_town, self._by_site = Rows.of(matrix), Rows.of(matrix.T.tocsr())
        self._matrix, self._length = matrix, np.diff(self._by_site.start)
        self._weight, self._rng = weight.astype(float), rng
        self._count = np.zeros(matrix.shape[0], dtype=np.intp)  # of open sites that cover a town
        self._slots = np.zeros_like(self._count)  # their sum, which names a site that is alone
        self._rested = np.zeros(matrix.shape[1], dtype=np.intp)
        self._step = 0
        self.opened: np.ndarray = np.empty(0, dtype=np.intp)

    @property
    def missed(self) -> float:
        return float(self._weight[self._count == 0].sum())

    def start(self, sites: np.ndarray, count: int) -> None:
        """From `sites`, with the least useful dropped or the most useful added to make `count`."""
        self._count[:], self._slots[:] = 0, 0
        opened = np.unique(sites).tolist()
        for slot, site in enumerate(opened):
            self._shift(site, slot, 1)
        gain = self._matrix.T @ (self._weight * (self._count == 0))
        gain[opened] = -np.inf
        while len(opened) < min(count, len(gain)):
            site = int(gain.argmax())
            towns = self._towns(site)
            won = towns[self._count[towns] == 0]
            start = self._by_town.start
            sizes = start[won + 1] - start[won]
            rivals = self._by_town.site[ranges(start[won], sizes)]
            np.subtract.at(gain, rivals, np.repeat(self._weight[won], sizes))
            gain[site] = -np.inf
            self._shift(site, len(opened), 1)
            opened.append(site)
        self.opened = np.array(opened, dtype=np.intp)
        while len(self.opened) > count:
            slot, last = int(self._losses().argmin()), len(self.opened) - 1
            self._exchange(slot, self.opened[last])
            self._shift(self.opened[last], last, -1)
            self.opened = self.opened[:last]

    def cover(self, give_up: Callable[[], bool], steps: float = np.inf) -> bool:
        """Until all is covered. Towns left out gain weight."""
        until = self._step + steps
        while len(missed := np.flatnonzero(self._count == 0)):
            if self._step >= until or (self._step % _POLL_EVERY == 0 and give_up()):
                return False
            if self._swap_for(missed[self._rng.integers(len(missed))], np.inf) >= 0:
                self._weight[self._count == 0] += 1
        return True

    def anneal(self, steps: int, give_up: Callable[[], bool]) -> tuple[float, np.ndarray]:
        """The least weight missed on the way, and the sites then."""
        best, usual = (self.missed, self.opened.copy()), float(np.median(self._losses()))
        for step in range(steps):
            missed = np.flatnonzero(self._count == 0)
            if not len(missed) or (step % _POLL_EVERY == 0 and give_up()):
                break
            allowed = _HEAT * usual * (1 - step / steps) ** 2 * self._rng.exponential()
            change = self._swap_for(missed[self._rng.integers(len(missed))], allowed)
            if change < 0 and self.missed < best[0]:
                best = self.missed, self.opened.copy()
        return best

    def _swap_for(self, town: int, allowed: float) -> float:
        """The best swap that covers `town`, unless it misses more than `allowed` more."""
        self._step += 1
        rng, slots = self._rng, len(self.opened)
        sites = self._by_town.site[self._by_town.start[town] : self._by_town.start[town + 1]]
        if len(sites) > _MOST_TRIED:
            sites = rng.choice(sites, _MOST_TRIED, replace=False)
        length = self._length[sites]
        towns = self._by_site.site[ranges(self._by_site.start[sites], length)]
        count = self._count[towns]
        # One column for each open site that loses less, one for the gain, and one for the rest.
        column = np.where(count == 1, self._slots[towns], slots + (count > 0))
        cell = np.repeat(np.arange(len(sites)) * (slots + 2), length) + column
        table = np.bincount(cell, self._weight[towns], len(sites) * (slots + 2))
        table = table.reshape(-1, slots + 2)
        losses = np.where(self._rested[self.opened] > self._step, _TABU, self._losses())
        gains = np.where(self._rested[sites] > self._step, -_TABU, table[:, slots])
        change = (losses - table[:, :slots] - gains[:, None]).ravel()
        lowest = float(change.min())
        if lowest <= allowed:
            ties = np.flatnonzero(change == lowest)
            row, slot = divmod(int(ties[rng.integers(len(ties))]), slots)
            self._rested[[sites[row], self.opened[slot]]] = self._step + _REST
            self._exchange(slot, sites[row])
        return lowest

    def _losses(self) -> np.ndarray:
        alone = self._count == 1
        return np.bincount(self._slots[alone], self._weight[alone], len(self.opened))

    def _exchange(self, slot: int, site: int) -> None:
        self._shift(self.opened[slot], slot, -1)
        self._shift(site, slot, 1)
        self.opened[slot] = site

    def _shift(self, site: int, slot: int, sign: int) -> None:
        towns = self._towns(site)
        self._count[towns] += sign
        self._slots[towns] += sign * slot

    def _towns(self, site: int) -> np.ndarray:
        return self._by_site.site[self._by_site.start[site] : self._by_site.start[site + 1]]
