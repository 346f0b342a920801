"""First routes: each truck drives on to the nearest client that it can still serve."""

from __future__ import annotations

import numpy as np

from ..arrays import as_list
from .instance import Instance, Tour, Truck
from .tipping import retipped


def first_tours(instance: Instance) -> list[Tour]:
    """They keep every rule, but may leave clients out."""
    clients = np.arange(len(instance))
    garages = np.array([truck.garage for truck in instance.trucks])
    away = instance.distance(garages[:, None], clients)
    spare, tours = [truck.count for truck in instance.trucks], []
    waiting = np.ones(len(instance), dtype=bool)
    drivers = [_Driver(instance, truck) for truck in instance.trucks]
    size = np.array([truck.capacity for truck in instance.trucks])
    has_windows = instance.opens.any() or (instance.closes[clients] < instance.closes[-1]).any()
    for seed in as_list(np.argsort(-away.min(axis=0), kind="stable")):
        for kind in np.lexsort((-size, away[:, seed])).tolist():
            while spare[kind] and waiting[seed] and drivers[kind].can_start_with(seed):
                visits = drivers[kind].drive(waiting, None if has_windows else seed)
                tours.append(retipped(instance, (kind, visits)))
                spare[kind] -= 1
    return tours


class _Driver:
    def __init__(self, instance: Instance, truck: Truck) -> None:
        self._instance, self._truck = instance, truck
        # The latest beginning at each client that still lets the truck tip and get home.
        clients, home = np.arange(len(instance)), np.array([truck.garage])
        self._last_tip = self._latest(instance.tips, home, instance.closes[home])
        via = (
            (instance.tips, self._last_tip) if len(instance.tips) else (home, instance.closes[home])
        )
        self._last = self._latest(clients, *via)

    def can_start_with(self, client: int) -> bool:
        return bool(len(self._options(self._truck.garage, 0, 0, np.array([client]))[0]))

    def drive(self, waiting: np.ndarray, first: int | None) -> list[int]:
        """Takes its clients out of `waiting`."""
        instance = self._instance
        here, clock, load = self._truck.garage, 0, 0
        visits: list[int] = []
        among = np.flatnonzero(waiting) if first is None else np.array([first])
        while True:
            options, begin, rank = self._options(here, clock, load, among)
            if len(options):
                best = rank.argmin()
                here, clock, load = (
                    int(options[best]),
                    begin[best],
                    load + instance.load[options[best]],
                )
                waiting[here] = False
            elif len(instance.tips) and here < len(instance):
                begin, distance = self._reach(here, clock, instance.tips)
                best = np.where(begin <= self._last_tip, distance, 2 * instance.forbidden).argmin()
                here, clock, load = int(instance.tips[best]), begin[best], 0
            else:
                return visits
            visits.append(here)
            among = np.flatnonzero(waiting)

    def _options(
        self, here: int, clock: int, load: int, among: np.ndarray
    ) -> tuple[np.ndarray, ...]:
        among = among[self._instance.load[among] <= self._truck.capacity - load]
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


def packed(instance: Instance) -> list[Tour] | None:
    """Tours that fit the fleet but ignore distance, if best-fit packing finds any."""
    kinds = [kind for kind, truck in enumerate(instance.trucks) for _ in range(truck.count)]
    room = np.array([instance.trucks[kind].capacity for kind in kinds])
    tours: list[Tour] = [(kind, []) for kind in kinds]
    for client in as_list(np.argsort(-instance.load, kind="stable")):
        roomy = np.flatnonzero(room >= instance.load[client])
        if not len(roomy):
            return None
        truck = roomy[room[roomy].argmin()]
        room[truck] -= instance.load[client]
        tours[truck][1].append(client)
    return [tour for tour in tours if tour[1]]
