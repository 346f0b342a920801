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
_MOST_FULLY_TRIED = 150  # labels; more would take seconds, and long leaders would tangle
_LIKED = 1.0  # from the first of the angles to the last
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
    layout = _Layout(points, radii, sizes / 2, page, zooms)
    costs = np.full(len(points), np.inf)
    many = len(points) > _MOST_FULLY_TRIED
    rings = (1, 3) if many else (1, 3, len(_GAPS))
    for own in [*range(len(points))] * (2 - many):  # the second time, with all the others in sight
        # A far place is tried only if no near one is good enough.
        for count in rings if costs[own] > _LIKED else ():
            costs[own] = layout.place(own, _GAPS[:count])
            if count < len(_GAPS) and costs[own] < _GAPS[count]:
                break
    return layout.steps


class _Layout:
    def __init__(
        self,
        points: np.ndarray,
        radii: np.ndarray,
        halves: np.ndarray,
        page: Box | None,
        zooms: Sequence[tuple[float, float]],
    ) -> None:
        self._points, self._radii, self._halves, self._page = points, radii, halves, page
        self._zooms = np.array([(1, 1), *zooms])
        self.steps, self._leaders = np.zeros((2, len(points), 2))
        self._placed = np.zeros(len(points), dtype=bool)

    def place(self, own: int, tried: Sequence[float]) -> float:
        """Puts a label in its best place at one of these gaps, and gives what that costs."""
        point, half, radii = self._points[own], self._halves[own], self._radii
        ways = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (len(tried), 1))
        gaps = np.repeat(tried, len(_ANGLES))
        leader = ways * (radii[own] + gaps)[:, None]
        middles = leader + half * np.clip(2 * ways, -1, 1)
        points = self._points - point
        reach = np.abs(middles).max(axis=0) + half + np.abs(self.steps) + self._halves
        near = (np.abs(points) * self._zooms.min(axis=0) < reach + radii[:, None]).all(axis=1)
        near[own] = False
        placed = near & self._placed
        labels = points[placed] + self.steps[placed], self._halves[placed]
        cost = gaps + np.tile(np.linspace(0, _LIKED, len(_ANGLES)), len(tried))
        for zoom in self._zooms:
            zoomed = points[placed] * zoom + self.steps[placed]
            cost += _COVERS_LABEL * _overlap(middles, half, zoomed, labels[1])
        cost += _COVERS_SYMBOL * _overlap(middles, half, points[near], radii[near, None])
        apart = np.maximum(np.abs(middles[:, None] - points[near]) - half, 0)
        rivalled = (np.linalg.norm(apart, axis=2) < radii[near] + _GAPS[1] / 2).any(axis=1)
        cost += _AMBIGUOUS * (rivalled & (gaps == 0))
        for share in _ALONG_LEADER:
            cost += _CROSSED * _inside(share * leader, *labels).any(axis=1)
            earlier = points[placed] + share * self._leaders[placed]
            cost += _CROSSED * _inside(earlier, middles, half).any(axis=0)
        if self._page is not None:
            low, high = np.array([self._page[:2]]) - point, np.array([self._page[2:]]) - point
            on_page = _overlap(middles, half, (low + high) / 2, (high - low) / 2)
            cost += _COVERS_LABEL * (4 * half.prod() - on_page)
        best = cost.argmin()
        self.steps[own], self._leaders[own], self._placed[own] = middles[best], leader[best], True
        return float(cost[best])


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
