"""Ward's hierarchical clustering, cut into k clusters.

Each merge adds the least to the sum of squares within clusters (Ward, 1963). R's ward.D is offered
too; Murtagh and Legendre (2014) explain how the two differ.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .arrays import as_list
from .errors import TooLargeError
from .language import tr
from .optional import require
from .wording import amount

# scipy holds two copies of all the pairs: 1.2 GB at this size.
MOST_WARD_D_POINTS = 12_000
_CHAINED = 2000  # clusters; the chain's work grows with their square
_NEIGHBOURS = 16  # looked at in a round; more settle more clusters, but take longer
_LEAST_MERGED = 0.005  # of the clusters; a round that merges fewer is slower than the chain


class Linkage(IntEnum):
    WARD = 0
    WARD_D = 1


@dataclass(frozen=True)
class Tree:
    merges: np.ndarray  # rows (kept point, absorbed point), lowest first
    heights: np.ndarray

    def cut(self, k: int) -> np.ndarray:
        """The cluster of each point, from 0 to k - 1. Tied heights still give exactly k."""
        label = np.arange(len(self.merges) + 1)
        # Undoing the list from its end hands each cluster's label down to its parts.
        for kept, absorbed in as_list(self.merges[: len(label) - k][::-1]):
            label[absorbed] = label[kept]
        return np.unique(label, return_inverse=True)[1]

    def crown(self, leaves: int) -> Tree:
        """The last merges, whose points are the clusters of `cut(leaves)`."""
        first = len(self.merges) + 1 - leaves
        return Tree(self.cut(leaves)[self.merges[first:]], self.heights[first:])


def grow(xy: np.ndarray, linkage: Linkage) -> Tree:
    if len(xy) < 2:
        return Tree(np.empty((0, 2), dtype=int), np.empty(0))
    return _ward(xy) if linkage == Linkage.WARD else _ward_d(xy)


def cluster(xy: np.ndarray, k: int, linkage: Linkage) -> np.ndarray:
    return grow(xy, linkage).cut(k)


def _ward_d(xy: np.ndarray) -> Tree:
    """R's ward.D applies Ward's update to unsquared distances; scipy squares what it is given."""
    if len(xy) > MOST_WARD_D_POINTS:
        raise TooLargeError(
            tr(
                "The ward.D linkage takes at most {} municipalities, and there are {}. Use Ward on "
                "projected metres, or a group field.",
                amount(MOST_WARD_D_POINTS),
                amount(len(xy)),
            )
        )
    distances = require("scipy.spatial.distance", tr("The ward.D linkage")).pdist(xy)
    hierarchy = require("scipy.cluster.hierarchy", tr("The ward.D linkage"))
    table = hierarchy.linkage(np.sqrt(distances, out=distances), "ward")
    pairs, leaf = table[:, :2].astype(int), list(range(len(xy)))
    for first in pairs[:, 0]:
        leaf.append(leaf[first])
    return Tree(np.array(leaf)[pairs], table[:, 2] ** 2)


def _mutually_nearest(xy: np.ndarray, inverse_size: np.ndarray) -> tuple[np.ndarray, ...]:
    """Pairs that are each other's cheapest merge, and its cost. They can all merge at once."""
    every = np.arange(len(xy))
    away, near = require("scipy.spatial", tr("Ward's method")).cKDTree(xy).query(xy, _NEIGHBOURS)
    cost = away**2 / (inverse_size[:, None] + inverse_size[near])
    cost[near == every[:, None]] = np.inf
    least = cost.min(axis=1)
    # Both of a pair must break a tie alike, and on a grid the lowest number would pair off few.
    rank = np.random.default_rng(0).permutation(len(xy))
    best = near[every, np.where(cost == least[:, None], rank[near], len(xy)).argmin(axis=1)]
    sure = least <= away[:, -1] ** 2 / (inverse_size + inverse_size.max())  # none beyond is cheaper
    first = np.flatnonzero((best[best] == every) & (every < best) & sure & sure[best])
    return first, best[first], least[first]


def _ward(xy: np.ndarray) -> Tree:
    """By the nearest-neighbour chain, once rounds of merging have left few enough clusters.

    Working from centroids needs memory for the points only, where scipy needs it for all pairs.
    """
    xy = xy - xy.mean(axis=0)
    inverse_size: np.ndarray = np.ones(len(xy))
    height: np.ndarray = np.zeros(len(xy))
    point: np.ndarray = np.arange(len(xy))
    merges: list[tuple[int, int]] = []
    heights: list[float] = []
    while len(xy) > _CHAINED:
        first, second, rise = _mutually_nearest(xy, inverse_size)
        height[first] = np.maximum(rise, np.maximum(height[first], height[second]))
        merges += zip(as_list(point[first]), as_list(point[second]))
        heights += as_list(height[first])
        shares = inverse_size[first] / (inverse_size[first] + inverse_size[second])
        xy[first] += (xy[second] - xy[first]) * shares[:, None]
        inverse_size[first] = inverse_size[second] * shares
        kept = np.delete(np.arange(len(xy)), second)
        xy, inverse_size, height, point = xy[kept], inverse_size[kept], height[kept], point[kept]
        if len(first) < _LEAST_MERGED * len(xy):
            break
    x, y = xy.T.copy()
    chain: list[int] = []
    for alive in range(len(xy), 1, -1):
        while True:
            chain = chain or [0]
            a = chain[-1]
            cost = (x[:alive] - x[a]) ** 2 + (y[:alive] - y[a]) ** 2
            cost /= inverse_size[:alive] + inverse_size[a]
            cost[a] = np.inf
            b = int(cost.argmin())
            if len(chain) > 1 and (cost[chain[-2]] <= cost[b] or b in chain):
                break
            chain.append(b)
        a, b = sorted((chain.pop(), top := chain.pop()))
        # Rounding must not sort a merge before those that made its parts.
        height[a] = max(cost[top], height[a], height[b])
        merges.append((point[a], point[b]))
        heights.append(height[a])
        share = inverse_size[a] / (inverse_size[a] + inverse_size[b])
        x[a] += (x[b] - x[a]) * share
        y[a] += (y[b] - y[a]) * share
        inverse_size[a] = inverse_size[b] * share
        for column in (x, y, inverse_size, height, point):
            column[b] = column[alive - 1]
        chain = [b if link == alive - 1 else link for link in chain]
    order = np.argsort(heights, kind="stable")
    return Tree(np.array(merges)[order], np.sqrt(2 * np.array(heights)[order]))
