"""Each address's sites within the radius, the nearest first: all that the searches need."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import grouped, offsets, ranges
from ..language import tr
from ..optional import require
from .menu import Menu


@dataclass(frozen=True)
class Instance:
    """A pair is an address with a site in its reach. They lie address after address."""

    start: np.ndarray  # each address's first pair, then their number
    site: np.ndarray  # of each pair
    walk: np.ndarray  # of each pair
    waste: np.ndarray
    fixed: np.ndarray
    required: np.ndarray
    room: np.ndarray  # the most that each site may receive
    menu: Menu

    @cached_property
    def address(self) -> np.ndarray:
        """Of each pair."""
        return np.repeat(np.arange(len(self.waste)), np.diff(self.start))

    @cached_property
    def matrix(self) -> Any:
        """A row for each address, with 1 for the sites in its reach."""
        sparse = require("scipy.sparse", tr("Container siting"))
        entries = np.ones(len(self.site), dtype=np.float32), (self.address, self.site)
        return sparse.csr_matrix(entries, shape=(len(self.waste), len(self.fixed)))

    @cached_property
    def by_site(self) -> tuple[np.ndarray, np.ndarray]:
        """Where each site's pairs start, and those pairs, the shortest first."""
        counts = np.bincount(self.site, minlength=len(self.fixed))
        return offsets(counts), np.lexsort((self.walk, self.site))

    @cached_property
    def least(self) -> np.ndarray:
        """What each site receives if all are open, and so whenever it is."""
        return self.loads(self.start[:-1])

    @cached_property
    def most(self) -> np.ndarray:
        reached = np.bincount(self.site, self.waste[self.address], len(self.fixed))
        return np.minimum(reached, self.room)

    def chosen(self, opened: np.ndarray) -> np.ndarray:
        """Each address's pair with its nearest open site. Without one, its last pair + 1."""
        usable = np.append(np.flatnonzero(opened[self.site]), len(self.site))
        return np.minimum(usable[np.searchsorted(usable, self.start[:-1])], self.start[1:])

    def loads(self, chosen: np.ndarray) -> np.ndarray:
        served = chosen < self.start[1:]
        return np.bincount(self.site[chosen[served]], self.waste[served], len(self.fixed))

    def cost(self, opened: np.ndarray) -> float:
        """Of the sites where `opened` is true, and their bins. Infinite if they are no plan."""
        chosen = self.chosen(opened)
        load = self.loads(chosen)
        if (chosen == self.start[1:]).any() or (load > self.room).any():
            return math.inf
        return float(self.fixed[opened].sum() + self.menu.price(load[opened]).sum())

    def used(self, opened: np.ndarray) -> np.ndarray:
        """Without the sites that nobody walks to."""
        used = self.required.copy()
        used[self.site[self.chosen(opened)]] = True
        return used

    def keeping(self, pairs: np.ndarray) -> Instance:
        start = offsets(np.bincount(self.address[pairs], minlength=len(self.waste)))
        return replace(self, start=start, site=self.site[pairs], walk=self.walk[pairs])

    def parts(self) -> Iterator[tuple[np.ndarray, Instance]]:
        """The sites and the instance of each neighbourhood that shares no site with another."""
        sparse = require("scipy.sparse", tr("Container siting"))
        graphs = require("scipy.sparse.csgraph", tr("Container siting"))
        nearest, count = self.site[self.start[:-1]], len(self.fixed)
        links = np.ones(len(self.site), dtype=bool), (nearest[self.address], self.site)
        part = graphs.connected_components(sparse.csr_matrix(links, (count, count)), False)[1]
        sites_of, number = grouped(part), np.zeros(count, dtype=np.int64)
        for addresses in grouped(part[nearest]):
            sites, counts = sites_of[part[nearest[addresses[0]]]], np.diff(self.start)[addresses]
            number[sites], pairs = np.arange(len(sites)), ranges(self.start[addresses], counts)
            walks = offsets(counts), number[self.site[pairs]], self.walk[pairs]
            figures = self.fixed[sites], self.required[sites], self.room[sites]
            yield sites, Instance(*walks, self.waste[addresses], *figures, self.menu)
