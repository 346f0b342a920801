"""Finds the road under each piece of a drawn route, and the roads that meet it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list, first_of_each, offsets, pair_key, ranges
from .road import Road, along, bearing, point_at

SIGHT = 12.0  # a road's direction at a junction is that over this length
_CELL = 40.0
_ON_ROAD = 1.0  # a route is drawn on the roads' own lines, but for a change of CRS
_MEETS = 0.3
_PARALLEL = 0.97  # a cosine
_NO_LENGTH = 0.01


@dataclass(frozen=True)
class Branch:
    """A way out of a junction."""

    road: Road
    forward: bool  # as it is drawn
    bearing: float

    @property
    def open(self) -> bool:
        return self.road.oneway != (-1 if self.forward else 1)


@dataclass(frozen=True)
class Step:
    """A straight piece of a route, on a road."""

    start: np.ndarray
    end: np.ndarray
    at: float  # along the route
    length: float
    road: Road
    forward: bool


class Atlas:
    def __init__(self, roads: Sequence[Road]) -> None:
        self.roads = roads
        xy = np.concatenate([np.empty((0, 2)), *(road.xy for road in roads)])
        sizes = np.array([len(road.xy) for road in roads], dtype=int)
        road, first = np.repeat(np.arange(len(roads)), sizes), offsets(sizes)[:-1]
        lengths = along(xy)
        tails = np.flatnonzero((np.diff(road) == 0) & (np.diff(lengths) > _NO_LENGTH))
        whole = np.diff(lengths)[tails]
        # In pieces no longer than a cell, so that any near a point lies in the cells round it.
        counts = np.ceil(whole / _CELL).astype(int)
        nth, tail = ranges(np.zeros_like(counts), counts), np.repeat(tails, counts)
        self._road, self._length = road[tail], np.repeat(whole / counts, counts)
        self._way = (xy[tail + 1] - xy[tail]) / np.repeat(whole, counts)[:, None]
        self._start = xy[tail] + self._way * (nth * self._length)[:, None]
        self._at = lengths[tail] - lengths[first[self._road]] + nth * self._length
        keys = _cell(self._start + self._way * self._length[:, None] / 2)
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def follow(self, xy: np.ndarray) -> list[Step]:
        """The pieces of a route that lie on a road. A way to a door, or over a gap, does not."""
        span, lengths = np.diff(xy, axis=0), along(xy)
        own, piece, off, _ = self._near(xy[:-1] + span / 2, _ON_ROAD)
        size = np.diff(lengths)[own]
        cosine = (span[own] * self._way[piece]).sum(axis=1) / np.maximum(size, _NO_LENGTH)
        fits = np.flatnonzero((np.abs(cosine) > _PARALLEL) & (size > _NO_LENGTH))
        # Of two roads that are drawn on each other, a truck is not on the footpath.
        path = np.array([self.roads[n].kind == "path" for n in self._road[piece[fits]]], dtype=bool)
        best = fits[first_of_each(own[fits], off[fits] + _MEETS * path)]
        roads = (self.roads[n] for n in self._road[piece[best]])
        return [
            Step(xy[n], xy[n + 1], float(lengths[n]), float(size[k]), road, bool(cosine[k] > 0))
            for k, n, road in zip(best, own[best], roads)
        ]

    def branches(self, points: np.ndarray) -> list[list[Branch]]:
        """Every way out of each point, but none where a road merely goes on."""
        own, piece, _, into = self._near(points, _MEETS)
        met: list[dict[tuple[int, int], float]] = [{} for _ in points]
        for point, road, at in zip(*map(as_list, (own, self._road[piece], self._at[piece] + into))):
            known = [there for (other, _), there in met[point].items() if other == road]
            if all(abs(there - at) > 3 * _MEETS for there in known):  # a ring meets itself
                met[point][road, len(known)] = at
        return [
            [way for (road, _), at in each.items() for way in _ways_out(self.roads[road], at)]
            if len(each) > 1
            else []
            for each in met
        ]

    def _near(self, points: np.ndarray, reach: float) -> tuple[np.ndarray, ...]:
        """For each point and piece this close: the two, their distance, and how far along it."""
        around = np.array([(x, y) for x in (-_CELL, 0, _CELL) for y in (-_CELL, 0, _CELL)])
        keys = _cell((points[:, None] + around).reshape(-1, 2))
        low, high = np.searchsorted(self._keys, keys), np.searchsorted(self._keys, keys, "right")
        own = np.repeat(np.arange(len(keys)) // len(around), high - low)
        piece = self._order[ranges(low, high - low)]
        step, way = points[own] - self._start[piece], self._way[piece]
        into = np.clip((step * way).sum(axis=1), 0, self._length[piece])
        off = np.hypot(*(step - way * into[:, None]).T)
        return tuple(each[off <= reach] for each in (own, piece, off, into))


def _cell(xy: np.ndarray) -> np.ndarray:
    return pair_key(*(np.floor(xy / _CELL).astype(np.int64) + 2**30).T)


def _ways_out(road: Road, at: float) -> list[Branch]:
    lengths = along(road.xy)
    here = point_at(road.xy, lengths, at)
    return [
        Branch(road, ahead > 0, bearing(point_at(road.xy, lengths, at + ahead) - here))
        for ahead, room in ((SIGHT, lengths[-1] - at), (-SIGHT, at))
        if room > 2 * _MEETS
    ]
