"""Where a truck stands to serve a stop at the kerb, so that the stop has two headings at most."""

from __future__ import annotations

import numpy as np

from ..arrays import as_list, offsets
from .cutting import split
from .roads import NO_LINE, SAME_VERTEX, Segments, scipy_module
from .snap import Snaps
from .traits import Resort

ON_A_JUNCTION = 1e-4  # km
_BESIDE = 2 * SAME_VERTEX  # km from the junction: just enough for a node of its own
_ONE_STANDSTILL = 0.005  # km along the street; a truck does not move on for a bin so near


def junction_at(segments: Segments, snaps: Snaps) -> np.ndarray:
    """The junction that each place joins, or -1."""
    segment, along = snaps.segment, snaps.along
    node = np.where(along < 0.5, segments.tail[segment], segments.head[segment])
    near = np.minimum(along, 1 - along) * segments.km[segment] < ON_A_JUNCTION
    return np.where(near & (segments.degree[node] > 2), node, -1)


def stand_together(segments: Segments, snaps: Snaps, stops: np.ndarray) -> None:
    """Otherwise a bin a step behind the last one would be a trip round the block."""
    segment, along = snaps.segment, snaps.along
    first = -1
    for stop in as_list(stops[np.lexsort((along[stops], segment[stops]))]):
        apart = (along[stop] - along[first]) * segments.km[segment[stop]]
        if first >= 0 and segment[stop] == segment[first] and apart < _ONE_STANDSTILL:
            along[stop] = along[first]
        else:
            first = stop


def with_room_to_turn(segments: Segments, stops: np.ndarray) -> Segments:
    """With a node just past each, where a truck could turn to have the stop on its other side."""
    long = segments.km > 2 * _ONE_STANDSTILL
    after, before = (
        np.flatnonzero(long & np.isin(end, stops)) for end in (segments.tail, segments.head)
    )
    share = _ONE_STANDSTILL / np.maximum(segments.km, _ONE_STANDSTILL)
    along = np.append(share[after], 1 - share[before])
    return split(segments, np.append(after, before), along, drawn=False)[0]


def stand_on_an_arm(
    segments: Segments,
    good: np.ndarray,
    snaps: Snaps,
    stops: np.ndarray,
    junctions: np.ndarray,
    bases: np.ndarray,
) -> None:
    """Of its junction: a `good` two-way one that leads towards the `bases`, which are places."""
    if not stops.any():
        return
    nodes, count = len(segments.drawn), len(segments.km)
    graph = scipy_module("sparse").csr_matrix(
        (segments.km, (segments.tail, segments.head)), (nodes, nodes)
    )
    on = snaps.segment[bases]
    roots = np.where(snaps.along[bases] < 0.5, segments.tail[on], segments.head[on])
    away = scipy_module("sparse.csgraph").dijkstra(graph, False, roots, min_only=True)
    near, far = np.append(segments.tail, segments.head), np.append(segments.head, segments.tail)
    drawbacks = (
        ~(segments.forward & segments.backward),
        segments.resort.min(axis=1) != Resort.ORDINARY,
        ~good,
        segments.line == NO_LINE,
    )
    keys = away[far] + np.tile(segments.km, 2), *(np.tile(own, 2) for own in drawbacks), near
    end = np.lexsort(keys)[offsets(segments.degree)[junctions[stops]]]
    share = _BESIDE / np.maximum(segments.km[end % count], 2 * _BESIDE)
    snaps.segment[stops], snaps.along[stops] = end % count, np.where(end < count, share, 1 - share)
