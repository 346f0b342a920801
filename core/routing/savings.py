"""First routes by the savings of Clarke and Wright, where loads are the only rule."""

from __future__ import annotations

import numpy as np

from ..arrays import as_list, chunks, grouped
from .instance import Instance, Tour

_NEIGHBOURS = 60


def savings_tours(instance: Instance) -> list[Tour] | None:
    """Each client goes with the largest truck of its nearest garage. None if the fleet is short."""
    clients, trucks = np.arange(len(instance)), instance.trucks
    order = np.argsort([-truck.capacity for truck in trucks], kind="stable")
    garages = np.array([trucks[kind].garage for kind in order])[:, None]
    kind_of = order[
        (instance.distance(garages, clients) + instance.distance(clients, garages)).argmin(axis=0)
    ]
    tours = [
        (int(kind_of[own[0]]), as_list(own[route]))
        for own in grouped(kind_of)
        for route in _merged(instance, own, int(kind_of[own[0]]))
    ]
    enough = instance.spare(tours).min() >= 0
    return tours if enough and all(instance.cost(tour) < np.inf for tour in tours) else None


def _merged(instance: Instance, clients: np.ndarray, kind: int) -> list[list[int]]:
    truck, count = instance.trucks[kind], len(clients)
    home, width = np.array([truck.garage]), min(_NEIGHBOURS, count - 1)
    out, back = instance.distance(home, clients), instance.distance(clients, home)
    near = np.empty((count, width + 1), dtype=int)
    for rows in chunks(count, count):
        block = instance.distance(clients[rows, None], clients)
        near[rows] = np.argpartition(block, width, axis=1)[:, : width + 1]
    first, second = np.repeat(np.arange(count), width + 1), near.ravel()
    link = instance.distance(clients[first], clients[second])
    saving = back[first] + out[second] - link
    # A route may be turned round only if it is about as long both ways.
    turning = np.allclose(link, instance.distance(clients[second], clients[first]), rtol=0.1)
    best = np.argsort(-saving, kind="stable")[: np.count_nonzero(saving >= 0)]

    routes = {client: [client] for client in range(count)}
    route_of, load = list(range(count)), instance.load[clients].tolist()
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
            for client in routes.pop(b):
                route_of[client] = a
    return list(routes.values())
