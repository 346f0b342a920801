"""Finds positions that are unlike the rest. Points are rows of kilometres.

These are rules of thumb that lead to a warning. Stricter ones catch more faulty positions, and also
more true ones in thinly settled country.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import as_list

_SAMPLE = 200  # places, enough for the usual distance between neighbours
# Shares of that distance, and no less than a metre.
_SAME_SPOT, _SAME_TOWN, _LEAST = 0.02, 0.35, 1e-3
_MOST_LAGS = 30  # places compared, in their order along a line; those on one spot are close in it

_NEAR_ANYWAY = 20  # km
_LEAST_PLACES = 5  # fewer have no middle to speak of
# A place is far outside at so many times the distance from the middle that holds the bulk.
_FAR, _BULK = 5, 0.7
# It is alone at so many times a wide gap between neighbours, if it is on the fringe.
_ALONE, _WIDE_GAP = 3.5, 0.9
_FRINGE_ONE_IN = 5
_LEAST_FOR_A_FRINGE = 15  # places


def crowded(points: np.ndarray, names: Sequence[str]) -> list[list[int]]:
    """Bunches of places round a spot that two differently named ones share.

    A geocoder that fails gives the capital's position, or a street there of the same name.
    """
    gaps = _gaps(points, np.arange(len(points))[:: len(points) // _SAMPLE + 1])
    usual = float(np.median(gaps[gaps > _LEAST])) if len(points) > 1 and gaps.max() > _LEAST else 0
    limit, along = max(_SAME_SPOT * usual, _LEAST), points @ np.full(3, 3**-0.5)
    order, seeds = np.argsort(along), set()
    for lag in range(1, min(len(points), _MOST_LAGS)):
        first, second = order[:-lag], order[lag:]
        close = np.linalg.norm(points[first] - points[second], axis=1) <= limit
        seeds |= {
            a for a, b in zip(first[close].tolist(), second[close].tolist()) if names[a] != names[b]
        }
    bunches: list[list[int]] = []
    while seeds and len(bunches) < _SAMPLE:
        away = np.linalg.norm(points - points[min(seeds)], axis=1)
        bunches.append(as_list(np.flatnonzero(away <= max(_SAME_TOWN * usual, limit))))
        seeds -= set(bunches[-1])
    return sorted(bunches, key=len, reverse=True)


def strays(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The places far outside or alone on the fringe, farthest first, and km from the middle."""
    away = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    far = away > _FAR * np.quantile(away, _BULK)
    if len(points) >= _LEAST_FOR_A_FRINGE:
        fringe = np.argsort(-away)[: min(_SAMPLE, len(points) // _FRINGE_ONE_IN)]
        usual = np.quantile(
            _gaps(points, np.arange(len(points))[:: len(points) // _SAMPLE + 1]), _WIDE_GAP
        )
        far[fringe] |= _gaps(points, fringe) > max(_ALONE * usual, _NEAR_ANYWAY)
    found = np.flatnonzero(far & (away > _NEAR_ANYWAY) & (len(points) >= _LEAST_PLACES))
    found = found[np.argsort(-away[found])]
    return found, away[found]


def _gaps(points: np.ndarray, some: np.ndarray) -> np.ndarray:
    """From each of `some` to its nearest neighbour."""
    if len(points) < 2:
        return np.zeros(len(some))
    axes = np.ascontiguousarray(points.T)
    squares = (((axes - points[row, :, None]) ** 2).sum(axis=0) for row in some)
    return np.sqrt([np.partition(each, 1)[1] for each in squares])
