"""Joins places to the nearest spot on a road.

A k-d tree of the segments' middles narrows the search. A large part of the network is preferred to
a nearer scrap of road, from which a truck could get nowhere.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from ..arrays import first_of_each
from ..distances.geodesic import earth_centred, geodesic_km, geographic
from .parts import Parts
from .roads import NO_LINE, SAME_VERTEX, Segments, point_tree

OFF_ROAD = -1
_AT_ONCE = 500  # places, which limits the temporaries
# Parts are tried by length: first those over a share of the longest, then ever shorter ones. Each
# try builds a tree, so they are few.
_MAIN_SHARE = 0.5
_TRIES, _SHRINK = 4, 10


@dataclass(frozen=True)
class Snaps:
    segment: np.ndarray  # OFF_ROAD if none is near enough
    along: np.ndarray  # from 0 at the segment's tail to 1 at its head
    km: np.ndarray  # to that spot; for a place off the roads, to the nearest
    nearest_km: np.ndarray  # less than `km` if a scrap of road was passed over


def snap(segments: Segments, parts: Parts, lonlat: np.ndarray, reach: float) -> Snaps:
    """To the main network if it is within `reach`, otherwise to ever smaller parts."""
    xyz, nodes = earth_centred(lonlat), earth_centred(segments.lonlat)
    real = segments.line != NO_LINE
    segment, along, km = _nearest(segments, nodes, np.flatnonzero(real), xyz)
    nearest_km, reach = km.copy(), reach + SAME_VERTEX
    pending = np.flatnonzero(km <= reach)
    least = parts.standing[real].max() * _MAIN_SHARE
    for _ in range(_TRIES):
        pending = pending[parts.standing[segment[pending]] < least]
        if not len(pending):
            break
        large = np.flatnonzero(real & (parts.standing >= least))
        found = _nearest(segments, nodes, large, xyz[:, pending])
        near = found[2] <= reach
        for kept, new in zip((segment, along, km), found):
            kept[pending[near]] = new[near]
        pending, least = pending[~near], least / _SHRINK
    return Snaps(np.where(km <= reach, segment, OFF_ROAD), along, km, nearest_km)


def _nearest(
    segments: Segments, nodes: np.ndarray, among: np.ndarray, xyz: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    tail, head = nodes[:, segments.tail[among]], nodes[:, segments.head[among]]
    tree, slack = point_tree((tail + head) / 2), segments.km[among].max() / 2
    found = []
    for first in range(0, xyz.shape[1], _AT_ONCE):
        some = xyz[:, first : first + _AT_ONCE]
        # The nearest segment's middle is no farther than the nearest middle and half a segment.
        lists = tree.query_ball_point(some.T, tree.query(some.T)[0] + slack + SAME_VERTEX)
        place = np.repeat(np.arange(len(lists)), [len(near) for near in lists])
        near = np.fromiter(chain.from_iterable(lists), int, len(place))
        span, offset = head[:, near] - tail[:, near], some[:, place] - tail[:, near]
        along = np.clip((span * offset).sum(axis=0) / (span * span).sum(axis=0), 0, 1)
        best = first_of_each(place, np.linalg.norm(offset - along * span, axis=0))
        found.append((among[near[best]], along[best]))
    segment, along = map(np.concatenate, zip(*found))
    return segment, along, geodesic_km(xyz, earth_centred(_position(segments, segment, along)))


def _position(segments: Segments, segment: np.ndarray, along: np.ndarray) -> np.ndarray:
    tail, head = (
        earth_centred(segments.lonlat[end[segment]]) for end in (segments.tail, segments.head)
    )
    return np.column_stack(geographic(tail + along * (head - tail)))


def split(segments: Segments, snaps: Snaps) -> tuple[Segments, np.ndarray]:
    """The segments with a node at every snapped spot, and each place's node or OFF_ROAD."""
    segment, along = snaps.segment, snaps.along
    length = segments.km[segment]
    node = np.where(along < 0.5, segments.tail[segment], segments.head[segment])
    node[segment == OFF_ROAD] = OFF_ROAD
    inner = np.flatnonzero(
        (segment != OFF_ROAD) & (np.minimum(along, 1 - along) * length > SAME_VERTEX)
    )
    if not len(inner):
        return segments, node
    inner = inner[np.lexsort((along[inner], segment[inner]))]
    fresh = np.ones(len(inner), dtype=bool)
    apart = np.diff(along[inner]) * length[inner[1:]] > SAME_VERTEX
    fresh[1:] = (np.diff(segment[inner]) != 0) | apart
    node[inner] = len(segments.drawn) + np.cumsum(fresh) - 1
    cut, at, new = segment[inner[fresh]], along[inner[fresh]], node[inner[fresh]]

    # A cut segment keeps its first piece, and each new node starts another.
    last = np.append(cut[1:] != cut[:-1], True)
    first = np.roll(last, 1)
    head, km = segments.head.copy(), segments.km.copy()
    head[cut[first]] = new[first]
    km[cut[first]] *= at[first]
    rows = np.concatenate([np.arange(len(km)), cut])
    pieces = replace(
        segments,
        lonlat=np.concatenate([segments.lonlat, _position(segments, cut, at)]),
        drawn=np.concatenate([segments.drawn, np.zeros(len(cut), dtype=bool)]),
        tail=np.concatenate([segments.tail, new]),
        head=np.concatenate([head, np.where(last, segments.head[cut], new + 1)]),
        km=np.concatenate([km, (np.where(last, 1, np.roll(at, -1)) - at) * segments.km[cut]]),
        speed=segments.speed[rows],
        forward=segments.forward[rows],
        backward=segments.backward[rows],
        line=segments.line[rows],
    )
    return pieces, node
