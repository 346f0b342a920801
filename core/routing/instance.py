"""A routing problem in the whole numbers that both engines take."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..demand import FIT_TOLERANCE

Tour = tuple[int, list[int]]  # a depot, and clients counted from 0

_LONGEST = 10**8
_TRUCKLOAD = 10**12


@dataclass(frozen=True)
class Instance:
    cost: np.ndarray  # between the depots, then the clients
    load: np.ndarray
    capacity: int
    vehicles: tuple[int, ...]  # at each depot

    @property
    def depots(self) -> int:
        return len(self.vehicles)

    def usable(self, tours: list[Tour]) -> bool:
        """Whether the tours avoid the connections that do not exist."""
        paths = ([depot, *np.add(clients, self.depots), depot] for depot, clients in tours)
        return all(self.cost[path[:-1], path[1:]].max() <= _LONGEST for path in paths)


def scaled(
    cost: np.ndarray, load: np.ndarray, capacity: float, limits: list[int | None]
) -> Instance:
    """Loads round up, so no truck is really overloaded, yet an exact fill still fits."""
    finite = np.isfinite(cost)
    scale = _LONGEST / (np.max(cost, where=finite, initial=0.0) or 1.0)
    forbidden = _LONGEST * 2 * len(cost)  # dearer than any plan without it
    whole = np.where(finite, np.rint(cost * scale), forbidden).astype(np.int64)
    np.fill_diagonal(whole, 0)
    units = np.ceil(np.minimum(load / capacity, 1.0) * _TRUCKLOAD).astype(np.int64)
    room = int(_TRUCKLOAD * (1 + FIT_TOLERANCE / 2))
    most = [len(load) if limit is None else min(limit, len(load)) for limit in limits]
    # Idle trucks slow both engines, so each depot gets what its nearest clients take, and spares.
    homes = len(limits)
    nearest = (whole[:homes, homes:] + whole[homes:, :homes].T).argmin(axis=0)
    needed = [len(_best_fit(units[nearest == depot], room)) for depot in range(homes)]
    if finite.all() and all(need <= limit for need, limit in zip(needed, most)):
        most = [min(limit, need + need // 4 + 3) for need, limit in zip(needed, most)]
    return Instance(whole, units, room, tuple(most))


def packed(instance: Instance) -> list[Tour] | None:
    """Tours that fit the fleet but ignore distance, if best-fit packing finds any."""
    depots = [depot for depot, count in enumerate(instance.vehicles) for _ in range(count)]
    trucks = _best_fit(instance.load, instance.capacity)
    return list(zip(depots, trucks)) if len(trucks) <= len(depots) else None


def _best_fit(load: np.ndarray, capacity: int) -> list[list[int]]:
    room = np.full(len(load), capacity, dtype=np.int64)
    trucks: list[list[int]] = [[] for _ in load]
    for client in np.argsort(-load, kind="stable").tolist():
        truck = np.where(room >= load[client], room, capacity + 1).argmin()
        room[truck] -= load[client]
        trucks[truck].append(client)
    return [truck for truck in trucks if truck]
