"""Checks paths against the roads, without the graph that they were found on."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, pair_key, ranges
from ..distances.geodesic import earth_centred
from ..errors import verify
from ..language import tr
from .bans import Bans
from .forms import NO_FORM, Forms
from .roads import Segments
from .streets import NO_STREET, Streets
from .traits import Shut, Side
from .turns import Turns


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
    whole = (streets.tail[path[first]] == ends[trip[first], 0]).all()
    whole &= (streets.head[path[last]] == ends[trip[last], 1]).all()
    verify(whole, tr("a trip leaves the roads"))
    _check_driving(law, streets, path, trip)


def check_joints(
    law: Law,
    streets: Streets,
    lonlat: np.ndarray,
    forms: Forms,
    path: np.ndarray,
    trip: np.ndarray,
    form: np.ndarray,
    follows: np.ndarray,
) -> None:
    """`form` has those of each trip's ends. A trip that `follows` another is driven on from it."""
    origin, goal = form.T
    arrived, last = forms.last(origin), np.diff(trip, append=-1) != 0
    arrived[trip[last]] = path[last]
    stretch = forms.first(goal) != NO_STREET
    stop, pulls_out = (goal != NO_FORM) & ~stretch, arrived == NO_STREET
    headed = (arrived == forms.last(goal)) | pulls_out
    verify(headed[stop].all(), tr("a truck passes a stop the wrong way"))

    street, side = forms.last(goal[stop]), forms.side[goal[stop]]
    tail, head = (earth_centred(lonlat[end[street]]).T for end in (streets.tail, streets.head))
    aside = earth_centred(forms.lonlat[goal[stop]]).T - head
    left = (np.cross(head - tail, aside) * head).sum(axis=1) > 0
    wrong = side == np.where(left, Side.RIGHT, Side.LEFT)
    verify(not wrong.any(), tr("a stop is on the wrong side of the truck"))

    opening, closing = np.flatnonzero(~follows & (origin != NO_FORM)), stretch | (stop & pulls_out)
    (before, early), (after, late) = forms.streets(origin[opening]), forms.streets(goal[closing])
    trips = np.concatenate([opening.repeat(early), trip, np.flatnonzero(closing).repeat(late)])
    order = np.argsort(trips, kind="stable")
    driven = np.concatenate([before, path, after])[order]
    _check_driving(law, streets, driven, np.cumsum(~follows)[trips[order]])


def checked_turns(
    turns: Turns,
    streets: Streets,
    path: np.ndarray,
    trip: np.ndarray,
    joints: tuple[np.ndarray, np.ndarray],
    paid: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Each trip's minutes of turning, and its last resorts: no more than the search `paid` for.

    `joints` are the streets before and after each trip, or NO_STREET.
    """
    every = np.arange(len(paid))
    trip, path = np.concatenate([every, trip, every]), np.concatenate([joints[0], path, joints[1]])
    order = np.argsort(trip, kind="stable")
    trip, path = (own[order[path[order] != NO_STREET]] for own in (trip, path))
    turn = np.flatnonzero(trip[1:] == trip[:-1])
    _, forced, minutes = turns.judged(streets, path[turn], path[turn + 1])
    count = np.bincount(trip[turn[forced]], minlength=len(paid))
    verify((count <= paid).all(), tr("a truck turns round where it may not"))
    return np.bincount(trip[turn], minutes, len(paid)), count


def _check_driving(law: Law, streets: Streets, path: np.ndarray, trip: np.ndarray) -> None:
    joined = (streets.head[path[:-1]] == streets.tail[path[1:]]) | (trip[:-1] != trip[1:])
    verify(joined.all(), tr("a trip leaves the roads"))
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
