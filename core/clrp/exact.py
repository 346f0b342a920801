"""Sites and routes for a handful of visits, by dynamic programming over their subsets.

Inserting one visit at a time can miss the best plan on a cost table with gaps or shortcuts.
"""

from __future__ import annotations

import numpy as np

from ..arrays import as_list
from ..routing.exact import MOST_VISITS, subset_paths, visiting_order
from ..routing.instance import DraftRoute
from .instance import TRUCK, Instance, Layout

MOST_WORK = 5_000_000  # pairs of a set and one of its subsets, times the sites


def affordable(instance: Instance) -> bool:
    return len(instance) <= MOST_VISITS and 3 ** len(instance) * len(instance.fixed) <= MOST_WORK


def best_layout(instance: Instance) -> Layout | None:
    """A set of visits is a number, with a bit for each."""
    count = len(instance)
    whole, part = np.zeros(1, dtype=int), np.zeros(1, dtype=int)
    for bit in 1 << np.arange(count):
        whole, part = np.r_[whole, whole | bit, whole | bit], np.r_[part, part, part | bit]
    depots = [_Depot(instance, site, whole, part) for site in range(len(instance.fixed))]

    served = [np.r_[0, np.full(2**count - 1, np.inf)]]  # by the sites so far
    for depot, required in zip(depots, instance.required):
        served.append(np.full(2**count, np.inf) if required else served[-1].copy())
        np.minimum.at(served[-1], whole, served[-2][whole ^ part] + depot.cost[part])

    left, opened, routes = 2**count - 1, [], []
    if served[-1][left] >= instance.forbidden:
        return None
    for site in reversed(range(len(depots))):
        if instance.required[site] or served[site + 1][left] < served[site][left]:
            options = part[whole == left]
            own = options[np.argmin(served[site][left ^ options] + depots[site].cost[options])]
            left ^= own
            opened.append(site)
            routes += depots[site].routes(own)
    return Layout(tuple(sorted(opened)), routes)


class _Depot:
    """`cost` is that of opening the site for each set of visits."""

    def __init__(self, instance: Instance, site: int, whole: np.ndarray, part: np.ndarray) -> None:
        count, sets = len(instance), np.arange(2 ** len(instance))
        self._instance, self._site = instance, site
        holds = sets[:, None] >> np.arange(count) & 1
        first, second = instance.forms[:count].T
        self._owner = np.append(first, first[first != second])
        sizes, node = holds.sum(axis=1), instance.forms[count + site, 0]

        self._path = subset_paths(instance.passed, node, holds == 1, self._owner)
        self._route = (self._path + instance.passed[: len(self._owner), node]).min(axis=1)
        self._route[holds @ instance.size > TRUCK] = np.inf

        self._routes = np.r_[0, np.full(len(sets) - 1, np.inf)]
        for size in range(1, count + 1):
            own, one = whole[sizes[whole] == size], part[sizes[whole] == size]
            np.minimum.at(self._routes, own, self._routes[own ^ one] + self._route[one])

        self._hosted = int((1 << instance.hosts[instance.hosts[:, 1] == site, 0]).sum())
        valid = (sets & self._hosted == self._hosted) & (
            holds @ instance.weight <= instance.capacity[site]
        )
        self.cost = np.where(
            valid, instance.fixed[site] + self._routes[sets & ~self._hosted], np.inf
        )

    def routes(self, visits: int) -> list[DraftRoute]:
        left, sets, routes = visits & ~self._hosted, np.arange(len(self._route)), []
        node = len(self._owner) + self._site
        while left:
            options = sets[sets & left == sets]
            route = options[np.argmin(self._routes[left ^ options] + self._route[options])]
            left ^= route
            order = visiting_order(self._instance.passed, node, self._path, int(route), self._owner)
            routes.append((self._site, as_list(self._owner[order])))
        return routes
