"""First routes by the savings of Clarke and Wright (1964), where loads are the only rule.

Every visit starts on a route of its own. Two routes are joined end to end wherever they fit in one
truck, in order of the distance that this saves.
"""

from __future__ import annotations

import numpy as np

from ..arrays import as_list, grouped
from .instance import DraftRoute, Instance

_NEIGHBOURS = 60  # that a visit may be joined to; farther pairs are seldom used, and take memory
_SAME_BOTH_WAYS = 0.1  # the relative difference up to which a route may be turned round


def savings_routes(instance: Instance) -> list[DraftRoute] | None:
    """Each visit goes with the largest truck of its nearest depot. None if the fleet is short."""
    visits, trucks = np.arange(len(instance)), instance.trucks
    order = np.argsort([-truck.capacity for truck in trucks], kind="stable")
    depots = np.array([trucks[kind].depot for kind in order])[:, None]
    kind_of = order[
        (instance.distance(depots, visits) + instance.distance(visits, depots)).argmin(axis=0)
    ]
    routes = [
        (int(kind_of[own[0]]), as_list(own[route]))
        for own in grouped(kind_of)
        for route in _merged(instance, own, int(kind_of[own[0]]))
    ]
    enough = instance.spare(routes).min() >= 0
    return routes if enough and all(instance.cost(route) < np.inf for route in routes) else None


def _merged(instance: Instance, visits: np.ndarray, kind: int) -> list[list[int]]:
    truck, count = instance.trucks[kind], len(visits)
    home, width = np.array([truck.depot]), min(_NEIGHBOURS, count - 1)
    out, back = instance.distance(home, visits), instance.distance(visits, home)
    near = instance.travel.neighbours(instance.place[visits], width + 1)
    first, second = np.repeat(np.arange(count), width + 1), near.ravel()
    link = instance.distance(visits[first], visits[second])
    saving = back[first] + out[second] - link
    reverse = instance.distance(visits[second], visits[first])
    turning = np.allclose(link, reverse, rtol=_SAME_BOTH_WAYS)
    best = np.argsort(-saving, kind="stable")[: np.count_nonzero(saving >= 0)]

    routes = {visit: [visit] for visit in range(count)}
    route_of, load = list(range(count)), instance.load[visits].tolist()
    for last, following in zip(as_list(first[best]), as_list(second[best])):
        a, b = route_of[last], route_of[following]
        if a == b or load[a] + load[b] > truck.capacity:
            continue
        head, tail = routes[a], routes[b]
        if last in (head[-1], head[turning - 1]) and following in (tail[0], tail[-turning]):
            routes[a] = (
                head[:: 1 if head[-1] == last else -1] + tail[:: 1 if tail[0] == following else -1]
            )
            load[a] += load[b]
            for visit in routes.pop(b):
                route_of[visit] = a
    return list(routes.values())
