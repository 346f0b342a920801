"""Draws a plan's trips: along the roads if there are any, otherwise straight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...core.distances.source import Legs
from ...study import wkb
from ...study.costs import Costs
from ...study.geometry import in_degrees, transform, wgs84
from ...study.places import Places
from ...study.run import Run
from .output import Columns


def road_columns(costs: Costs) -> Columns:
    return [("km", float), ("minutes", float)] if costs.on_roads else []


class Trips:
    def __init__(self, run: Run, places: Places, legs: Legs) -> None:
        self.cost = legs.cost
        self._places, self._legs = places, legs
        self._wraps = in_degrees(places.crs)
        if legs.paths:
            self._xy = transform(run, legs.paths.lonlat, wgs84(), places.crs)

    def line(self, first: int, via: Sequence[int]) -> QgsGeometry | None:
        """Through the places `via`, from the leg `first` on. None where no road leads."""
        stops = self._places.xy[list(via)]
        if self._legs.paths is None:
            return self._drawn(stops)
        if np.isinf(self.cost[first : first + len(via) - 1]).any():
            return None
        start = self._legs.paths.start[first : first + len(via)]
        xy = np.insert(self._xy[start[0] : start[-1]], start - start[0], stops, axis=0)
        # A place that lies on its road would appear twice or three times in a row.
        is_stop = np.insert(np.zeros(start[-1] - start[0], dtype=bool), start - start[0], True)
        repeats = np.abs(np.diff(xy, axis=0)).max(axis=1) <= self._places.tolerance / 5
        doubled = np.append(repeats & is_stop[1:], False) | np.append(False, repeats & is_stop[:-1])
        return self._drawn(xy[is_stop | ~doubled])

    def _drawn(self, xy: np.ndarray) -> QgsGeometry:
        if self._wraps:  # over the date line, and not round the world
            xy[1:, 0] -= 360 * np.cumsum(np.round(np.diff(xy[:, 0]) / 360))
        return wkb.line(xy)

    def figures(self, legs: slice) -> list[Any]:
        """The values for `road_columns`."""
        measures = (self._legs.km, self._legs.minutes) if self._legs.paths else ()
        return [math.fsum(values[legs]) for values in measures if values is not None]
