"""Routes moved from one depot to another, and the cheapest plan that a pool of routes allows.

Recombining is set partitioning (Rochat and Taillard, 1995), with a row for each depot's capacity.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import first_of_each, offsets
from ..budget import Budget
from ..partition import Columns, Limit, cheapest_partition, joined
from ..routing.recombine import as_columns, as_routes
from .instance import TRUCK, Instance, Layout

_MOST_COLUMNS = 4000  # more allow better plans, but HiGHS takes longer over them
_NODES = 500  # of the branching; unlike a time limit, this gives the same answer every time


def rehomed(instance: Instance, routes: Columns, site: int) -> Columns:
    """Each route as a loop through its visits, opened where `site` fits in best."""
    cost, depot, column = instance.cost, len(instance) + site, routes.column
    start, members = offsets(routes.length)[:-1], routes.members
    position = np.arange(len(members)) - start[column]
    following = members[start[column] + (position + 1) % routes.length[column]]
    link = cost[members, following]
    detour = cost[members, depot] + cost[depot, following] - link
    cut = first_of_each(column, detour)
    turned = members[start[column] + (position + position[cut][column] + 1) % routes.length[column]]
    length = np.bincount(column, link) + detour[cut]
    return Columns(length, np.full(len(routes), site), routes.length, turned)


def columns_of(instance: Instance, layout: Layout) -> Columns:
    return as_columns(layout.routes, [instance.length(route) for route in layout.routes])


def moved(instance: Instance, layout: Layout, opened: Sequence[int]) -> Layout:
    """The same routes from the nearest of other sites, as far as those have room."""
    if not layout.routes:
        return Layout(tuple(opened), [])
    routes = columns_of(instance, layout)
    options = [rehomed(instance, routes, site) for site in opened]
    lengths, weights = np.array([each.cost for each in options]), routes.total(instance.weight)
    room, drafts = instance.room(instance.home(opened))[list(opened)], []
    variants = [as_routes(each) for each in options]
    ranked = np.sort(lengths, axis=0)
    for route in np.argsort(ranked[0] - ranked[min(1, len(opened) - 1)], kind="stable"):
        choice = np.where(room >= weights[route], lengths[:, route], np.inf)
        if choice.min() < instance.forbidden:
            room[choice.argmin()] -= weights[route]
            drafts.append(variants[choice.argmin()][route])
    return Layout(tuple(opened), drafts)


def recombined(instance: Instance, layout: Layout, pool: Columns, budget: Budget) -> Layout:
    """By set partitioning, within the capacities of the layout's sites."""
    home = instance.home(layout.opened)
    pool = pool.take(np.flatnonzero(pool.total((home >= 0).astype(float)) == 0))
    if not len(pool) or not layout.routes:
        return layout
    options = [rehomed(instance, pool, site) for site in layout.opened]
    every, room = joined(options), instance.room(home)
    nearest = np.min([each.cost for each in options], axis=0)
    # A route is offered from its own depot, and from any other that is about as good.
    own = np.isin(pool.owner, layout.opened)
    limit = np.tile(np.where(own, np.maximum(pool.cost, nearest), nearest), len(options))
    rank = np.tile(np.arange(len(pool)), len(options))
    kept = np.flatnonzero((every.cost <= limit + instance.step) & (every.cost < instance.forbidden))
    offered = every.take(kept[np.argsort(rank[kept], kind="stable")]).distinct()
    offered = offered.take(np.arange(min(len(offered), _MOST_COLUMNS)))
    if instance.headed and len(offered):  # so far their trucks could turn round at every stop
        offered = columns_of(instance, Layout(layout.opened, as_routes(offered)))
    columns = joined([columns_of(instance, layout), offered])
    weight, limits = columns.total(instance.weight) / TRUCK, []
    for site in layout.opened:
        based = np.flatnonzero(columns.owner == site)
        limits.append(Limit(based, room[site] / TRUCK, -1, weight[based]))
    chosen = cheapest_partition(columns, limits, len(layout.routes), budget, mip_max_nodes=_NODES)
    return Layout(layout.opened, as_routes(columns.take(chosen)))
