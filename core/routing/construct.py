"""First routes: each truck drives on to the nearest visit that it can still serve.

This is the nearest-neighbour rule, by time where time matters (as in Solomon, 1987). Without
windows a route starts at the farthest visit left, so that none is stranded at the end.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance, Truck

_MANY = 2000  # visits; with more, looking at all of them at every step takes seconds
_NEIGHBOURS = 40


def first_routes(instance: Instance) -> list[DraftRoute]:
    """They leave time for a break and keep every rule but the crew's, and may leave visits out."""
    closes, count = instance.closes.copy(), len(instance)
    closes[count + len(instance.tips) :] -= instance.every_rule.rest[0]
    # A turned visit becomes one of its own, which goes when its twin does.
    turnable = np.flatnonzero(instance.turnable & (not instance.loose))
    both = replace(instance, closes=closes).take(np.append(np.arange(count), turnable))
    node = np.insert(np.arange(len(closes)), count, ~turnable)
    twin = np.append(np.arange(count), turnable)
    twin[turnable] = count + np.arange(len(turnable))
    if both.other is not None and not both.loose:
        both = replace(both, place=np.where(node < 0, both.other, both.place), other=None)
    return [(kind, as_list(node[own])) for kind, own in _nearest_first(both, twin)]


def _nearest_first(instance: Instance, twin: np.ndarray) -> list[DraftRoute]:
    visits = np.arange(len(instance))
    depots = np.array([truck.depot for truck in instance.trucks])
    away = instance.distance(depots[:, None], visits)
    spare, routes = [truck.count for truck in instance.trucks], []
    waiting = np.ones(len(instance), dtype=bool)
    near = None
    if len(instance) > _MANY:
        near = instance.travel.neighbours(instance.place[visits], _NEIGHBOURS)
    drivers = [_Driver(instance, truck, near) for truck in instance.trucks]
    size = np.array([truck.capacity for truck in instance.trucks])
    has_windows = instance.opens.any() or (instance.closes[visits] < instance.closes[-1]).any()
    for seed in as_list(np.argsort(-away.min(axis=0), kind="stable")):
        for kind in np.lexsort((-size, away[:, seed])).tolist():
            while spare[kind] and waiting[seed] and drivers[kind].can_start_with(seed):
                nodes = drivers[kind].drive(waiting, twin, None if has_windows else seed)
                routes.append((kind, nodes))
                spare[kind] -= 1
    return routes


class _Driver:
    def __init__(self, instance: Instance, truck: Truck, near: np.ndarray | None) -> None:
        """It tries the visits `near` its own before all the others."""
        self._instance, self._truck, self._near = instance, truck, near
        # The latest beginning at each visit that still lets the truck tip and get home.
        visits, home = np.arange(len(instance)), np.array([truck.depot])
        self._last_tip = self._latest(instance.tips, home, instance.closes[home])
        via = (
            (instance.tips, self._last_tip) if len(instance.tips) else (home, instance.closes[home])
        )
        self._last = self._latest(visits, *via)

    def can_start_with(self, visit: int) -> bool:
        return bool(len(self._options(self._truck.depot, 0, 0, np.array([visit]))[0]))

    def drive(self, waiting: np.ndarray, twin: np.ndarray, first: int | None) -> list[int]:
        """Takes its visits out of `waiting`."""
        instance = self._instance
        here, clock, load = self._truck.depot, 0, 0
        nodes: list[int] = []
        among = np.flatnonzero(waiting) if first is None else np.array([first])
        while True:
            close = among[:0]
            if self._near is not None and here < len(instance):
                close = self._near[here][waiting[self._near[here]]]
            options, begin, rank = self._options(here, clock, load, close)
            if not len(options):
                options, begin, rank = self._options(here, clock, load, among)
            if len(options):
                best = rank.argmin()
                here, clock, load = (
                    int(options[best]),
                    begin[best],
                    load + instance.load[options[best]],
                )
                waiting[here] = waiting[twin[here]] = False
            elif len(instance.tips) and here < len(instance):
                begin, distance = self._reach(here, clock, instance.tips)
                best = np.where(begin <= self._last_tip, distance, 2 * instance.forbidden).argmin()
                here, clock, load = int(instance.tips[best]), begin[best], 0
            else:
                return nodes
            nodes.append(here)
            among = np.flatnonzero(waiting)

    def _options(
        self, here: int, clock: int, load: int, among: np.ndarray
    ) -> tuple[np.ndarray, ...]:
        among = among[self._instance.load[among] <= self._truck.capacity - load]
        if not len(among):
            return among, among, among
        begin, distance = self._reach(here, clock, among)
        usable = (begin <= self._last[among]) & (distance < self._instance.forbidden)
        return among[usable], begin[usable], (begin if self._instance.timed else distance)[usable]

    def _reach(self, here: int, clock: int, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        instance, start = self._instance, np.array([here])
        begin = np.maximum(clock + instance.time(start, nodes), instance.opens[nodes])
        return begin, instance.distance(start, nodes)

    def _latest(self, nodes: np.ndarray, onward: np.ndarray, due: np.ndarray) -> np.ndarray:
        instance, start = self._instance, nodes[:, None]
        usable = (instance.distance(start, onward) < instance.forbidden) & (
            due >= instance.opens[onward]
        )
        latest = np.where(usable, due - instance.time(start, onward), -1).max(axis=1)
        return np.minimum(latest, instance.closes[nodes])


def packed(instance: Instance) -> list[DraftRoute] | None:
    """Routes that fit the fleet but ignore distance, if best-fit packing finds any."""
    kinds = [kind for kind, truck in enumerate(instance.trucks) for _ in range(truck.count)]
    room = np.array([instance.trucks[kind].capacity for kind in kinds])
    routes: list[DraftRoute] = [(kind, []) for kind in kinds]
    for visit in as_list(np.argsort(-instance.load, kind="stable")):
        roomy = np.flatnonzero(room >= instance.load[visit])
        if not len(roomy):
            return None
        truck = roomy[room[roomy].argmin()]
        room[truck] -= instance.load[visit]
        routes[truck][1].append(visit)
    return [route for route in routes if route[1]]
