"""Where on a drawn route each of its calls is made."""

from __future__ import annotations

import numpy as np

from .road import along

_FARTHER = 60.0  # than the nearest vertex; a stop may be served from another road than its nearest
_MOST_TRIED = 60  # vertices for a call
_BACKWARDS = 1e6  # the cost of a call before the one that it follows
# The metres of distance from a stop that a metre of error in the length of a leg weighs.
_MEASURED, _ESTIMATED = 0.2, 0.002


def locate(xy: np.ndarray, points: np.ndarray, shares: np.ndarray, measured: bool) -> np.ndarray:
    """The vertex of each call, in order. A route may pass a stop without serving it.

    `shares` says how much of the route lies before each: by length if `measured`, or else by time.
    """
    lengths = along(xy)
    legs = np.diff(shares, prepend=0) * lengths[-1]
    tried: list[np.ndarray] = [np.zeros(1, dtype=int)]
    came_from, cost = [], np.zeros(1)
    for point, leg in zip(points, legs):
        off = np.hypot(*(xy - point).T)
        near = np.flatnonzero(off <= off.min() + _FARTHER)
        near = near[np.argsort(off[near], kind="stable")[:_MOST_TRIED]]
        driven = lengths[near][:, None] - lengths[tried[-1]]
        error = np.abs(driven - leg) * (_MEASURED if measured else _ESTIMATED)
        total = cost + error + _BACKWARDS * (driven < 0)
        came_from.append(total.argmin(axis=1))
        cost = total.min(axis=1) + off[near]
        tried.append(near)
    vertices, best = [], int(cost.argmin())
    for near, earlier in zip(tried[:0:-1], came_from[::-1]):
        vertices.append(near[best])
        best = earlier[best]
    return np.maximum.accumulate(np.array(vertices[::-1], dtype=int))
