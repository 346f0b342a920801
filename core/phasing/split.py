"""Divides the building plans in two: by how many sites of a region are open, or by one site."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .instance import Instance
from .relax import Node, Quotas

_REGION_GROWTH = 3  # each region around a site is so many times the last
_CLEARLY_SPLIT = 0.2  # a region's count is at least so far from a whole number
_MOST_QUOTAS = 16  # from branches
_ALIKE = 1e-3  # sites whose room differs less count as of one size
_UNUSUAL = 2  # times the mean difference in size
_UNSEEN = 1e-5  # the share of each choice that the relaxation never made


class Splitter:
    def __init__(self, instance: Instance) -> None:
        self._instance, haul, size = instance, instance.haul, len(instance.sites)
        # All the sites, and ever fewer of those nearest to each site's town.
        rank = haul[:, haul.argmin(axis=1)].T.argsort(axis=1).argsort(axis=1)
        regions: list[np.ndarray] = [np.ones((1, size), dtype=bool)]
        while (size := size // _REGION_GROWTH) > 1:
            regions.append(np.unique(rank < size, axis=0))
        self._regions = np.concatenate(regions).astype(float)

    def parts(self, node: Node) -> list[Node]:
        if node.allowed.sum() == len(node.allowed):
            return [node]
        mean = (node.mean + _UNSEEN) * node.allowed
        mean /= mean.sum(axis=1, keepdims=True)
        is_open = mean.cumsum(axis=1)[:, :-1]
        # Under a cap on their number, a site of an unusual size decides more than any region.
        sizes = np.abs(node.quotas.members).max(axis=0)[:, None]
        doubt = np.minimum(is_open, 1 - is_open) * sizes
        if (doubt[:, -1] * (sizes[:, 0] > _UNUSUAL)).max() >= _CLEARLY_SPLIT:
            return self._by_site(node, doubt * (sizes > _UNUSUAL))
        return self._by_count(node, mean, is_open) or self._by_site(node, doubt)

    def _by_count(self, node: Node, mean: np.ndarray, is_open: np.ndarray) -> list[Node]:
        instance, last = self._instance, self._instance.spans[0]
        if len(node.quotas.year) >= instance.years + _MOST_QUOTAS:
            return []
        # The mean choices may lack a little room, which hides that a further site is in doubt.
        doubtful = np.minimum(is_open, 1 - is_open)[:, last] + _UNSEEN
        room = instance.room(node.allowed.argmax(axis=1)[:, None])
        usual = (room * doubtful).sum(axis=0) / doubtful.sum(axis=0)
        held = sum(mean[:, year] @ instance.room(np.array(year)) for year in range(instance.years))
        lacking, hidden = (
            (instance.need - held) / np.where(usual, usual, 1),
            np.zeros(instance.years),
        )
        np.maximum.at(hidden, last, np.minimum(lacking, 0.5))
        counts = self._regions @ is_open
        counts[0] += hidden
        doubt = np.abs(counts - counts.round()) * self._undecided(node.quotas, counts)
        doubt *= doubt >= _CLEARLY_SPLIT
        if not doubt.any():
            return []
        region, year = _most_in_doubt(doubt[:1] if doubt[0, -1] else doubt)
        members, fewer = self._regions[region], np.floor(counts[region, year])
        capped = node.with_quota(-members, year, -fewer)
        # So few sites must be large ones. That follows anyway, but the prices find it slowly.
        span = np.where(last == year, lacking, -np.inf).argmax()
        above = room[:, span] - usual[span]
        spread = np.average(np.abs(above), weights=doubtful[:, span])
        if region == 0 and spread > _ALIKE * usual[span]:
            least = instance.need[span] - usual[span] * fewer
            capped = capped.with_quota(above / spread, year, least / spread)
        return [node.with_quota(members, year, fewer + 1), capped]

    def _undecided(self, quotas: Quotas, counts: np.ndarray) -> np.ndarray:
        """False for the `counts`, by region and year, that break a quota on that very region."""
        kept, years = np.ones(counts.shape, dtype=bool), np.arange(counts.shape[1])
        for members, year, least in zip(quotas.members, quotas.year, quotas.least):
            same, sign = (self._regions == np.abs(members)).all(axis=1), np.sign(members.sum())
            kept[same] &= (sign * counts[same] >= least) | (sign * years < sign * year)
        return kept

    def _by_site(self, node: Node, doubt: np.ndarray) -> list[Node]:
        before, parts = node.allowed.cumsum(axis=1), []
        divides = (before[:, :-1] > 0) & (before[:, :-1] < before[:, -1:])
        site, year = _most_in_doubt(doubt * divides)
        sooner = np.arange(before.shape[1]) <= year
        for side in (sooner, ~sooner):
            allowed = node.allowed.copy()
            allowed[site] &= side
            bound = node.value + node.extra[site, allowed[site]].min()
            parts.append(replace(node, allowed=allowed, bound=max(node.bound, bound)))
        return parts


def _most_in_doubt(doubt: np.ndarray) -> tuple[int, int]:
    """A row, and its middle year. Whether a site is built at all weighs as much as when."""
    weighed = doubt.copy()
    weighed[:, -1] *= doubt.shape[1] + 1
    row = int(weighed.sum(axis=1).argmax())
    so_far = weighed[row].cumsum()
    return row, int(np.argmax(so_far >= so_far[-1] / 2))
