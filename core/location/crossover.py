"""Takes the better of two plans in each region where they differ.

The idea is that of the partition crossover for the travelling salesman (Whitley, Hains and Howe,
2009): parts that do not interact can each be taken from the parent that does them better.
"""

from __future__ import annotations

import numpy as np

from .instance import Instance
from .swap import SwapSearch

_TRADED_SITES = 1, 2  # surpluses that are paired off; regions seldom differ by more


def crossed(instance: Instance, own: SwapSearch, other: SwapSearch) -> np.ndarray:
    """Sites that cost no more than those of `own`.

    Two sites of different plans are in one region if they share a town. A region's towns can all
    change plans without troubling the rest, so the savings of regions simply add up.
    """
    differs = own.is_open != other.is_open
    shared = differs[own.nearest] & differs[other.nearest]
    region = _regions(len(differs), own.nearest[shared], other.nearest[shared])
    moved = np.flatnonzero(differs[own.nearest] | differs[other.nearest])
    site = np.where(differs[own.nearest], own.nearest, other.nearest)[moved]
    change = other.is_open.astype(int) - own.is_open
    extra = np.bincount(region, change * instance.fixed, len(region))
    extra += np.bincount(region[site], (other.first - own.first)[moved], len(region))
    surplus = np.bincount(region, change, len(region))
    taken = extra < 0
    if instance.count is not None:
        taken &= surplus == 0
        for size in _TRADED_SITES:  # a region that gains sites needs one that loses as many
            more, fewer = (np.flatnonzero(surplus == sign * size) for sign in (1, -1))
            for pair in zip(more[np.argsort(extra[more])], fewer[np.argsort(extra[fewer])]):
                taken[list(pair)] = extra[list(pair)].sum() < 0
    return np.flatnonzero(np.where(taken[region], other.is_open, own.is_open))


def _regions(count: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Connected components, without scipy, which QGIS may lack."""
    label = np.arange(count)
    while (label[first] != label[second]).any():
        ends = label[first], label[second]
        np.minimum.at(label, np.maximum(*ends), np.minimum(*ends))
        while (label[label] != label).any():
            label = label[label]
    return label
