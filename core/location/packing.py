"""A first plan that keeps to the capacities, however dear.

The towns are packed as in first-fit and best-fit decreasing. Either may fail where a plan exists.
"""

from __future__ import annotations

import numpy as np

from ..arrays import as_list, chunks
from ..demand import fits
from .instance import Instance
from .knapsack import Capacities


def roomy(instance: Instance, limits: Capacities, opened: np.ndarray) -> np.ndarray:
    """These sites, with larger ones added or swapped in for the smallest until the demand fits."""
    capacity = np.where(limits.room < 0, -1.0, limits.capacity)
    order = np.lexsort((instance.fixed, -capacity))
    spare = order[~np.isin(order, opened) & (capacity[order] >= 0)]
    opened = opened[np.argsort(capacity[opened])]
    smallest = as_list(np.flatnonzero(~instance.required[opened]))
    largest, total = limits.demand.max(), limits.demand.sum()
    for site in spare:
        held = capacity[opened]
        if held.min() >= 0 and fits(total, held.sum()) and fits(largest, held.max()):
            break
        if instance.count is None and held.min() >= 0:
            opened = np.append(opened, site)
        elif smallest and held[smallest[0]] < capacity[site]:
            opened[smallest.pop(0)] = site
        else:
            break
    return np.sort(opened[capacity[opened] >= 0] if instance.count is None else opened)


def largest(instance: Instance, limits: Capacities) -> np.ndarray:
    """The sites into which the towns are easiest to pack."""
    order = np.lexsort((-np.where(limits.room < 0, -1.0, limits.capacity), ~instance.required))
    return np.sort(order[: instance.count or np.count_nonzero(limits.room >= 0)])


def first_fit(instance: Instance, limits: Capacities, opened: np.ndarray) -> np.ndarray | None:
    """The largest towns first, each to its nearest site with room; failing that, to the fullest."""
    tied = limits.tied[opened]
    if (limits.room[opened] < 0).any():
        return None
    towns = np.setdiff1d(instance.towns, tied)
    towns = towns[np.argsort(-limits.demand[towns], kind="stable")]
    assignment = np.empty(len(instance.towns), dtype=int)
    assignment[tied[tied >= 0]] = opened[tied >= 0]
    for by_cost in (True, False):
        room = limits.room[opened]
        rows = (
            row
            for part in chunks(len(towns), len(opened))
            for row in instance.costs(towns[part], opened)
        )
        for town, cost in zip(towns.tolist(), rows):
            usable = (room >= limits.demand[town]) & (cost < instance.penalty)
            if not usable.any():
                break
            slot = np.where(usable, cost if by_cost else room, np.inf).argmin()
            room[slot] -= limits.demand[town]
            assignment[town] = opened[slot]
        else:
            return assignment
    return None
