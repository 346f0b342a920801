"""Checks paths against the roads, without the graph that they were found on."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, pair_key, ranges
from ..errors import verify
from ..language import tr
from .bans import Bans
from .roads import Segments
from .streets import Streets
from .traits import Shut


@dataclass(frozen=True)
class Law:
    allowed: np.ndarray  # for each segment, forward and backward
    start: np.ndarray  # ban k is of the streets start[k] to start[k + 1]; they are sorted
    banned: np.ndarray


def law_of(segments: Segments, bans: Bans) -> Law:
    allowed = np.column_stack([segments.forward, segments.backward])
    return Law(
        allowed & (segments.shut == Shut.OPEN)[:, None],
        offsets(np.array([len(ban) for ban in bans.banned], dtype=int)),
        np.array([street for ban in bans.banned for street in ban], dtype=int),
    )


def check_paths(
    law: Law, streets: Streets, path: np.ndarray, trip: np.ndarray, ends: np.ndarray
) -> None:
    """`path` holds the streets of all trips in order, and `ends` each trip's two road nodes."""
    first, last = np.diff(trip, prepend=-1) != 0, np.diff(trip, append=-1) != 0
    tail, head = streets.tail[path], streets.head[path]
    whole = (tail == np.where(first, ends[trip, 0], np.roll(head, 1))).all()
    verify(whole and (head[last] == ends[trip[last], 1]).all(), tr("a trip leaves the roads"))
    allowed = law.allowed[streets.segment[path], streets.backward[path].astype(int)]
    verify(allowed.all(), tr("a trip takes a closed road, or a one-way road the wrong way"))

    opening = pair_key(law.banned[law.start[:-1]], law.banned[law.start[:-1] + 1])
    turns = pair_key(path[:-1], path[1:])
    low, high = np.searchsorted(opening, turns), np.searchsorted(opening, turns, "right")
    for at, ban in zip(np.repeat(np.arange(len(turns)), high - low), ranges(low, high - low)):
        banned = law.banned[law.start[ban] : law.start[ban + 1]]
        driven = slice(at, at + len(banned))
        made = np.array_equal(path[driven], banned) and (trip[driven] == trip[at]).all()
        verify(not made, tr("a trip takes a banned turn"))
