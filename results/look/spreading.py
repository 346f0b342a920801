"""Finds each point's label a place of its own. Lengths are millimetres on the page, y downwards.

QGIS tries only the places that touch a point, and then drops the label or prints it over another.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

Box = tuple[float, float, float, float]  # left, top, right, bottom

_GAPS = (0.0, 3.0, 6.0, 10.0, 15.0, 21.0, 28.0, 36.0)  # between a symbol and its label
_ANGLES = np.radians([-90, 0, 180, 90, -45, -135, 45, 135, -22, -158, 22, 158, -68, -112, 68, 112])
# What a place costs, in mm of gap: for a square mm over a label or off the page, or over a symbol;
_COVERS_LABEL, _COVERS_SYMBOL = 60.0, 12.0
# for a leader line through a label, and for having none while another point is as near.
_CROSSED, _AMBIGUOUS = 5.0, 8.0
_ALONG_LEADER = np.array([0.3, 0.5, 0.7, 0.9])


def spread(
    points: np.ndarray,
    radii: np.ndarray,
    sizes: np.ndarray,
    page: Box | None = None,
    zooms: Sequence[tuple[float, float]] = (),
) -> np.ndarray:
    """The step from each point to the middle of its label. The first points choose first.

    The labels also keep apart when the map is enlarged by any of the `zooms`, in x and y.
    """
    ways = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (len(_GAPS), 1))
    gaps = np.repeat(_GAPS, len(_ANGLES))
    liking = gaps + np.tile(np.linspace(0, 1, len(_ANGLES)), len(_GAPS))
    steps, leaders = np.zeros_like(sizes, dtype=float), np.zeros_like(sizes, dtype=float)
    settled = np.zeros(len(points), dtype=bool)
    for own in [*range(len(points))] * 2:  # the second time, with all the others in sight
        point, half = points[own], sizes[own] / 2
        leader = ways * (radii[own] + gaps)[:, None]
        middles = point + leader + half * np.clip(2 * ways, -1, 1)
        near = np.flatnonzero(np.abs(points - point).max(axis=1) < 2 * (_GAPS[-1] + sizes.max()))
        others = near[near != own]
        placed, settled[own] = others[settled[others]], True
        labels = points[placed] + steps[placed], sizes[placed] / 2
        moved = [(points[placed] - point) * (np.array(zoom) - 1) for zoom in ((1, 1), *zooms)]
        every = np.vstack([labels[0] + each for each in moved]), np.vstack([labels[1]] * len(moved))
        cost = liking + _COVERS_LABEL * _overlap(middles, half, *every)
        cost += _COVERS_SYMBOL * _overlap(middles, half, points[others], radii[others, None])
        apart = np.maximum(np.abs(middles[:, None] - points[others]) - half, 0)
        rivalled = (np.linalg.norm(apart, axis=2) < radii[others] + _GAPS[1] / 2).any(axis=1)
        cost += _AMBIGUOUS * (rivalled & (gaps == 0))
        for share in _ALONG_LEADER:
            cost += _CROSSED * _inside(point + share * leader, *labels).any(axis=1)
            earlier = points[placed] + share * leaders[placed]
            cost += _CROSSED * _inside(earlier, middles, half).any(axis=0)
        if page is not None:
            low, high = np.array([page[:2]]), np.array([page[2:]])
            on_page = _overlap(middles, half, (low + high) / 2, (high - low) / 2)
            cost += _COVERS_LABEL * (4 * half.prod() - on_page)
        best = cost.argmin()
        steps[own], leaders[own] = middles[best] - point, leader[best]
    return steps


def _overlap(
    middles: np.ndarray, half: np.ndarray, others: np.ndarray, halves: np.ndarray
) -> np.ndarray:
    """The area that each box shares with the others."""
    high = np.minimum((middles + half)[:, None], others + halves)
    low = np.maximum((middles - half)[:, None], others - halves)
    return np.maximum(high - low, 0).prod(axis=2).sum(axis=1)


def _inside(points: np.ndarray, middles: np.ndarray, halves: np.ndarray) -> np.ndarray:
    """A row for each point, and a column for each box."""
    return (np.abs(points[:, None] - middles) < halves).all(axis=2)
