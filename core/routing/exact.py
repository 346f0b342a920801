"""The shortest routes for a handful of stops, by dynamic programming over their subsets.

Held and Karp's (1962) recursion gives the best single route through each subset. A second one
divides all the visits among such routes.
"""

from __future__ import annotations

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance, unturned

# The work grows as 3 to the power of the visits, and a table is held for each kind of truck.
MOST_VISITS, MOST_KINDS = 12, 30
_NEVER = 2**61  # with room to add a distance in 64 bits


def shortest_routes(instance: Instance) -> list[DraftRoute] | None:
    """None unless the visits are few, loads are the only rule, and the fleet suffices."""
    count, trucks = len(instance), instance.trucks
    ruled = instance.timed or len(instance.tips) or instance.rules is not None
    if count > MOST_VISITS or ruled or len(trucks) > MOST_KINDS:
        return None
    subsets = np.arange(2**count)
    members = (subsets[:, None] >> np.arange(count) & 1).astype(bool)
    turned = ~np.flatnonzero(instance.turnable)
    nodes = np.insert(np.arange(len(instance.place)), count, turned)
    distance, owner = (
        instance.distance(nodes[:, None], nodes),
        unturned(nodes[: count + len(turned)]),
    )
    depots = [truck.depot + len(turned) for truck in trucks]
    paths = [subset_paths(distance, depot, members, owner) for depot in depots]
    loops = np.full((len(trucks), len(subsets)), np.inf)
    for row, truck, depot, path in zip(loops, trucks, depots, paths):
        length = (path + distance[: len(owner), depot]).min(axis=1)
        usable = (members @ instance.load <= truck.capacity) & (length < instance.forbidden)
        row[usable] = truck.fixed + truck.per_distance * length[usable].astype(float)
    loop = loops.min(axis=0)

    total, first = np.zeros(len(subsets)), np.zeros_like(subsets)
    for subset in as_list(subsets[1:]):
        lowest = subset & -subset
        parts = subsets[lowest : subset + 1 : 2 * lowest]
        parts = parts[parts & subset == parts]
        costs = loop[parts] + total[subset ^ parts]
        first[subset], total[subset] = parts[costs.argmin()], costs.min()

    routes, left = [], int(subsets[-1])
    while left:
        part = int(first[left])
        kind = int(loops[:, part].argmin())
        order = visiting_order(distance, depots[kind], paths[kind], part, owner)
        routes.append((kind, as_list(nodes[order])))
        left ^= part
    enough = instance.spare(routes).min() >= 0
    return routes if enough and total[-1] < np.inf else None


def subset_paths(
    distance: np.ndarray, depot: int, members: np.ndarray, owner: np.ndarray | None = None
) -> np.ndarray:
    """The shortest way from the depot through each subset, by the node that it ends at.

    Each of the first nodes is a way to pass its `owner`, or else is itself a visit.
    """
    owner = np.arange(members.shape[1]) if owner is None else owner
    count, size = len(owner), members.sum(axis=1)
    never = np.inf if distance.dtype.kind == "f" else _NEVER  # money has no upper limit
    path = np.full((len(members), count), never, dtype=distance.dtype)
    path[1 << owner, np.arange(count)] = distance[depot, :count]
    for length in range(2, members.shape[1] + 1):
        subset, last = np.nonzero(members[:, owner] & (size == length)[:, None])
        before = path[subset ^ 1 << owner[last]]
        path[subset, last] = (before + distance[:count, last].T).min(axis=1)
    return path


def visiting_order(
    distance: np.ndarray, depot: int, path: np.ndarray, subset: int, owner: np.ndarray | None = None
) -> list[int]:
    order, following = [], depot
    while subset:
        following = int((path[subset] + distance[: path.shape[1], following]).argmin())
        order.append(following)
        subset ^= 1 << (following if owner is None else int(owner[following]))
    return order[::-1]
