"""Cuts segments: where places and side streets join them, and where they are blocked."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import ranges
from ..distances.geodesic import earth_centred, geographic
from .roads import SAME_VERTEX, Segments
from .traits import Blocks, Resort, Shut


def position(segments: Segments, segment: np.ndarray, along: np.ndarray) -> np.ndarray:
    tail, head = (
        earth_centred(segments.lonlat[end[segment]]) for end in (segments.tail, segments.head)
    )
    return np.column_stack(geographic(tail + along * (head - tail)))


def split(
    segments: Segments, segment: np.ndarray, along: np.ndarray, drawn: bool
) -> tuple[Segments, np.ndarray]:
    """The segments with a node at each of these spots, and those nodes."""
    length = segments.km[segment]
    node = np.where(along < 0.5, segments.tail[segment], segments.head[segment])
    inner = np.flatnonzero(np.minimum(along, 1 - along) * length > SAME_VERTEX)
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
    first, added = np.roll(last, 1), slice(len(segments.km), None)
    pieces = segments.take(np.concatenate([np.arange(len(segments.km)), cut]))
    low, high = segments.span[cut].T
    spot = low + at * (high - low)
    pieces.head[cut[first]], pieces.span[cut[first], 1] = new[first], spot[first]
    pieces.km[cut[first]] *= at[first]
    pieces.tail[added], pieces.head[added] = new, np.where(last, segments.head[cut], new + 1)
    pieces.km[added] *= np.where(last, 1, np.roll(at, -1)) - at
    pieces.span[added] = np.column_stack([spot, np.where(last, high, np.roll(spot, -1))])
    lonlat = np.concatenate([segments.lonlat, position(segments, cut, at)])
    return replace(pieces, lonlat=lonlat, drawn=np.append(segments.drawn, [drawn] * len(cut))), node


def in_line_order(segments: Segments) -> tuple[np.ndarray, np.ndarray]:
    """The segments by position, and the positions of their middles."""
    middle = segments.span.mean(axis=1)
    order = np.argsort(middle, kind="stable")
    return order, middle[order]


def cut_at(segments: Segments, spots: np.ndarray, drawn: bool) -> Segments:
    """With a node at each of these positions."""
    if not len(spots):
        return segments
    order = in_line_order(segments)[0]
    segment = order[np.maximum(np.searchsorted(segments.span[order, 0], spots, "right") - 1, 0)]
    low, high = segments.span[segment].T
    inner = (low < spots) & (spots < high)
    along = (spots - low)[inner] / (high - low)[inner]
    return split(segments, segment[inner], along, drawn)[0]


def block(segments: Segments, blocks: Blocks) -> Segments:
    if not len(blocks.shut):
        return segments
    pieces = cut_at(segments, blocks.span.ravel(), drawn=True)
    pieces = pieces.take(np.arange(len(pieces.km)))

    order, middle = in_line_order(pieces)
    first, last = np.searchsorted(middle, blocks.span.T)
    rows, why = order[ranges(first, last - first)], np.repeat(blocks.shut, last - first)
    gates = rows[why == Shut.OPEN]
    pieces.resort[gates] = np.maximum(pieces.resort[gates], Resort.RESTRICTED)
    closes = (why != Shut.OPEN) & (pieces.shut[rows] == Shut.OPEN)
    pieces.shut[rows[closes]] = why[closes]
    pieces.forward[rows[closes]] = pieces.backward[rows[closes]] = False
    return pieces
