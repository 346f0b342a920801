"""Puts each address on a street, and on one side of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..distances.geodesic import earth_centred
from ..network.roads import SAME_VERTEX, Segments
from ..network.snap import Joining, nearest

NO_SECTION = -1
_ON_THE_CORNER = 2  # times as far from another street as from its nearest


@dataclass(frozen=True)
class Doors:
    section: np.ndarray  # NO_SECTION if no street is near enough
    on_left: np.ndarray  # of the line as it is drawn
    km: np.ndarray  # to the street

    @staticmethod
    def far(count: int) -> Doors:
        return Doors(np.full(count, NO_SECTION), np.zeros(count, dtype=bool), np.zeros(count))


def place_doors(
    segments: Segments, section: np.ndarray, good: np.ndarray, lonlat: np.ndarray, joining: Joining
) -> Doors:
    """Bins are wheeled to a `good` segment within the kerb distance, and else stay on the nearest.

    So a house on a street that no truck reaches is not taken for served from the next one.
    """
    xyz, nodes = earth_centred(lonlat), earth_centred(segments.lonlat)
    segment, _, km = nearest(segments, nodes, np.arange(len(good)), xyz)
    if good.any() and len(rows := np.flatnonzero(~good[segment] & (km <= joining.kerb))):
        other, _, away = nearest(segments, nodes, np.flatnonzero(good), xyz[:, rows])
        near = away <= joining.kerb
        segment[rows[near]], km[rows[near]] = other[near], away[near]
    _spare_side_roads(segments, section, good, xyz, segment, km, joining.kerb)
    tail, head = nodes[:, segments.tail[segment]], nodes[:, segments.head[segment]]
    upwards = (np.cross(head - tail, xyz - tail, axis=0) * tail).sum(axis=0)
    within = km <= joining.reach + SAME_VERTEX
    return Doors(np.where(within, section[segment], NO_SECTION), upwards > 0, km)


def _spare_side_roads(
    segments: Segments,
    section: np.ndarray,
    good: np.ndarray,
    xyz: np.ndarray,
    segment: np.ndarray,
    km: np.ndarray,
    kerb: float,
) -> None:
    """Moves the addresses of a section that has only corner houses to the streets beside it."""
    nodes, own, count = earth_centred(segments.lonlat), section[segment], section[-1] + 1
    first, last = np.searchsorted(section, own), np.searchsorted(section, own, "right") - 1
    ends = (nodes[:, end] for end in (segments.tail[first], segments.head[last]))
    to_an_end = np.minimum(*(np.linalg.norm(xyz - end, axis=0) for end in ends))
    at_a_corner = to_an_end <= np.hypot(1, _ON_THE_CORNER) * km
    lived_on = np.bincount(own, ~at_a_corner, count) > 0
    rows, others = np.flatnonzero(~lived_on[own]), np.flatnonzero(good & lived_on[section])
    if len(rows) and len(others):
        other, _, away = nearest(segments, nodes, others, xyz[:, rows])
        stays = away > np.minimum(_ON_THE_CORNER * km[rows], kerb)
        moves = np.bincount(own[rows], stays, count)[own[rows]] == 0
        segment[rows[moves]], km[rows[moves]] = other[moves], away[moves]
