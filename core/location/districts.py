"""Nested regions of the candidates, drawn round the sites that the relaxation opens."""

from __future__ import annotations

import numpy as np

from ..arrays import chunks
from .instance import Instance

_CENTRES = 4  # for each open site
_LEAST_OPENNESS = 0.01  # of a centre
_SETTLED = 0.07  # a count this near a whole number is not worth branching on
_SWELL, _EBB = 1.6, 0.2
_LEAST_TIDE, _MOST_TIDE = 0.1, 3  # of the mean price of a tonne; the least is times the pace


class Districts:
    """Each candidate joins its nearest centre, and the centres merge by average linkage."""

    def __init__(self, instance: Instance, openness: np.ndarray) -> None:
        hauls, most = instance.hauls, _CENTRES * max(round(openness.sum()), 1)
        centres = np.argsort(-openness)[:most]
        centres = np.sort(centres[: max(np.count_nonzero(openness > _LEAST_OPENNESS), 1)])
        # Only hauls are known, so the nearest town stands for a centre.
        towns = hauls.block(instance.towns, centres).argmin(axis=0)
        parts = chunks(len(instance.sites), len(towns))
        self._cell = np.concatenate(
            [hauls.block(towns, instance.sites[part]).argmin(axis=0) for part in parts]
        )
        self._town_cell = np.searchsorted(centres, hauls.nearest(instance.towns, centres))
        away = hauls.block(towns, centres)
        away = np.minimum(away, 2 * away[np.isfinite(away)].max(initial=1.0))
        self._away = away = (away + away.T) / 2
        groups = {cell: [cell] for cell in range(len(centres))}
        regions, link = list(groups.values()), away + np.diag(np.full(len(away), np.inf))
        while len(groups) > 1:
            kept, gone = divmod(int(link.argmin()), len(link))
            share = len(groups[kept]) / (len(groups[kept]) + len(groups[gone]))
            link[kept] = link[:, kept] = share * link[kept] + (1 - share) * link[gone]
            link[gone] = link[:, gone] = np.inf
            groups[kept] = groups[kept] + groups.pop(gone)
            regions.append(groups[kept])
        self._holds = np.array([np.isin(np.arange(len(centres)), each) for each in regions])
        self._tour = np.argsort(regions[-1])[self._cell]  # every region is one stretch of it

    def inside(self, regions: list[int]) -> np.ndarray:
        """A mask of the sites for each. A region has a higher number than those within it."""
        return np.ascontiguousarray(self._holds[regions][:, self._cell])

    def totals(self, of_towns: np.ndarray) -> np.ndarray:
        return self._holds @ np.bincount(self._town_cell, of_towns, len(self._away))

    def spread(self, of_regions: np.ndarray) -> np.ndarray:
        """For each town, the sum over the regions in which it lies."""
        return (of_regions @ self._holds)[self._town_cell]

    def doubts(self, openness: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each region's count, and how much a whole count promises to raise the bound.

        That is little if part of a site can step just over the border.
        """
        cells = np.bincount(self._cell, openness, len(self._away))
        count = self._holds @ cells
        part = np.abs(count - count.round())
        promise = np.zeros(len(count))
        for region in np.flatnonzero(part > _SETTLED):
            within = self._holds[region]
            across = self._away[within & (cells > _LEAST_OPENNESS)][:, ~within]
            apart = across.min() if across.size else self._away.max()
            promise[region] = (apart + 1e-9) * np.sqrt(part[region] * (1 - part[region]))
        return count, promise

    def rounding(self, openness: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        """At most `count` sites, drawn so that every region gets about its share."""
        order = np.argsort(self._tour, kind="stable")
        running = np.cumsum(openness[order])
        marks = (np.arange(count) + rng.random()) * running[-1] / count
        return np.unique(order[np.minimum(running.searchsorted(marks), len(order) - 1)])


class Tide:
    """Moves the price of a tonne in whole regions at once.

    Where a region is a little short of room, all its prices must rise far together, which their
    own slopes would take thousands of steps to do. A region's step grows while its shortage keeps
    its sign, as in Rprop (Riedmiller and Braun, 1993).
    """

    def __init__(self, districts: Districts, demand: np.ndarray, prices: np.ndarray) -> None:
        self._districts, self._demand = districts, demand
        self._usual = prices.sum() / (demand.sum() or 1)
        self._sign: np.ndarray = np.zeros(len(districts.totals(demand)))
        self._step: np.ndarray = np.zeros(len(self._sign))

    def move(self, unserved: np.ndarray, pace: float) -> np.ndarray:
        sign = np.sign(self._districts.totals(unserved * self._demand))
        self._step *= np.where(sign == self._sign, _SWELL, _EBB)
        self._step, self._sign = self._step.clip(_LEAST_TIDE * pace, _MOST_TIDE), sign
        return self._districts.spread(sign * self._step * self._usual) * self._demand
