"""The shortest routes for a handful of stops, by dynamic programming over their subsets."""

from __future__ import annotations

import numpy as np

from .instance import Instance, Tour

MOST_CLIENTS = 12
_NEVER = 2**61


def shortest_tours(instance: Instance) -> list[Tour]:
    """As if each depot had as many trucks as it needs."""
    count = len(instance.load)
    subsets = np.arange(2**count)
    members = (subsets[:, None] >> np.arange(count) & 1).astype(bool)
    paths = [_paths(instance, depot, members) for depot in range(instance.depots)]
    home = instance.cost[instance.depots :, : instance.depots].T
    loops = np.array([(path + back).min(axis=1) for path, back in zip(paths, home)])
    loop = np.where(members @ instance.load <= instance.capacity, loops.min(axis=0), _NEVER)

    total, first = np.zeros(len(subsets), dtype=np.int64), np.zeros_like(subsets)
    for subset in subsets[1:].tolist():
        lowest = subset & -subset
        parts = subsets[lowest : subset + 1 : 2 * lowest]
        parts = parts[parts & subset == parts]
        costs = loop[parts] + total[subset ^ parts]
        first[subset], total[subset] = parts[costs.argmin()], costs.min()

    tours, left = [], int(subsets[-1])
    while left:
        part = int(first[left])
        depot = int(loops[:, part].argmin())
        tours.append((depot, _order(instance, depot, paths[depot], part)))
        left ^= part
    return tours


def _paths(instance: Instance, depot: int, members: np.ndarray) -> np.ndarray:
    """The cheapest way from the depot through each subset, by the client that it ends at."""
    between = instance.cost[instance.depots :, instance.depots :]
    path = np.full(members.shape, _NEVER, dtype=np.int64)
    clients, size = np.arange(len(between)), members.sum(axis=1)
    path[1 << clients, clients] = instance.cost[depot, instance.depots :]
    for length in range(2, len(clients) + 1):
        subset, last = np.nonzero(members & (size == length)[:, None])
        path[subset, last] = (path[subset ^ 1 << last] + between.T[last]).min(axis=1)
    return path


def _order(instance: Instance, depot: int, path: np.ndarray, subset: int) -> list[int]:
    order, following = [], depot
    while subset:
        last = int((path[subset] + instance.cost[instance.depots :, following]).argmin())
        order.append(last)
        subset, following = subset ^ 1 << last, instance.depots + last
    return order[::-1]
