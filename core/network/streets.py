"""Each way that a segment may be driven, with its length, its time, and how much it is shunned."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .roads import Roads, Segments, components
from .traits import Resort

NO_STREET = -1
# A last-resort road weighs this many times its cost, so that little of it is driven...
_SHUNNED = {Resort.ORDINARY: 1.0, Resort.RESTRICTED: 4.0, Resort.ROUGH: 15.0}
# ...and turning into one weighs this many km, so that none is a short cut.
_ENTRY = 30.0
LEAST_NETWORK = 0.1  # of the largest; a smaller group of ordinary roads is a yard beyond a track
_PENALTY_PACE = 1.2  # minutes for each km of a penalty
_TRACE = 1e-11  # enough to break a tie, and too little to show in a cost


class Strategy(IntEnum):
    SHORTEST = 0
    FASTEST = 1

    @property
    def unit(self) -> str:
        return "min" if self == Strategy.FASTEST else "km"

    def of_penalty(self, km: np.ndarray) -> np.ndarray:
        return km * _PENALTY_PACE if self == Strategy.FASTEST else km


@dataclass(frozen=True)
class Streets:
    tail: np.ndarray  # a node of the segments
    head: np.ndarray
    segment: np.ndarray
    backward: np.ndarray  # against the drawing
    km: np.ndarray
    minutes: np.ndarray
    resort: np.ndarray

    def __len__(self) -> int:
        return len(self.tail)


def streets_of(roads: Roads, segments: Segments) -> Streets:
    tail, head, segment = (each.astype(np.int32) for each in segments.arcs())
    backward = np.arange(len(tail)) >= segments.forward.sum()
    km = (segments.km * segments.of_line(roads.traits.stretch, 1))[segment]
    ahead, back = (
        segments.of_line(speed, roads.default_speed)[segment]
        for speed in (roads.speed, roads.traits.back_speed)
    )
    minutes = km * 60 / np.where(backward, back, ahead)
    resort = segments.resort[segment, backward.astype(int)]
    return Streets(tail, head, segment, backward, km, minutes, resort)


def weights(streets: Streets, nodes: int, strategy: Strategy) -> np.ndarray:
    """What the choice of a path makes least."""
    km, minutes = streets.km, streets.minutes
    # A trace of the other measure breaks ties, so that every search takes the same path.
    weight = minutes + _TRACE * km if strategy == Strategy.FASTEST else km + _TRACE * minutes
    ordinary = streets.resort == Resort.ORDINARY
    if ordinary.all():
        return weight
    part = components(streets.tail[ordinary], streets.head[ordinary], nodes)
    length = np.bincount(part[streets.tail], km * ordinary)
    enters = ~ordinary & (length > LEAST_NETWORK * length.max())[part[streets.tail]]
    return weight * shunned(streets) + strategy.of_penalty(_ENTRY * enters)


def shunned(streets: Streets) -> np.ndarray:
    """How many times its cost each weighs."""
    return np.array([_SHUNNED[each] for each in Resort])[streets.resort]
