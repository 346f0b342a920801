"""Makes routes look like districts, by charging each visit its distance from its route's centre."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .instance import DraftRoute, Instance, unturned

# At full compactness, a visit at the usual distance from its centre is charged so many usual trips.
_STRONGEST = 3.0


def compacting(instance: Instance, compactness: float, start: list[DraftRoute]) -> Instance:
    """With positions in units that suit the routes of `start`, and no more trucks than those.

    More routes would be smaller, and so seem more compact.
    """
    if instance.rules is None or (position := instance.rules.position) is None:
        return instance
    squares, trips = [np.empty(0)], [np.empty(0)]
    for kind, nodes in start:
        visits = np.array([node for node in nodes if node < len(instance)])
        own = position[unturned(visits)]
        squares.append(((own - own.mean(axis=0)) ** 2).sum(axis=1))
        trips.append(
            instance.distance(visits[:-1], visits[1:]) * instance.trucks[kind].per_distance
        )
    spread, trip = np.concatenate(squares), np.concatenate(trips)
    if len(start) < 2 or not len(trip) or not np.median(spread):
        return replace(instance, rules=replace(instance.rules, position=None))
    weight = _STRONGEST * compactness**2 * trip.mean() / np.median(spread)
    position = (position - position.mean(axis=0)) * np.sqrt(weight)
    idle = instance.spare(start).clip(0) * (not instance.lacks_visits(start))
    trucks = (replace(t, count=t.count - int(n)) for t, n in zip(instance.trucks, idle))
    return replace(instance, rules=replace(instance.rules, position=position), trucks=tuple(trucks))
