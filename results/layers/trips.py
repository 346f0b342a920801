"""Draws a plan's trips: along the roads if there are any, otherwise straight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...core.distances.source import Legs
from ...core.language import tr
from ...core.wording import per_cent, roughly
from ...study import wkb
from ...study.costs import Costs
from ...study.geometry import in_degrees, transform, wgs84
from ...study.places import Places
from ...study.run import Run
from .output import Columns, Output
from .turns import report_forced_turns


def road_columns(costs: Costs) -> Columns:
    return [("km", float), ("minutes", float), ("resort_km", float)] if costs.on_roads else []


class Trips:
    def __init__(self, run: Run, places: Places, legs: Legs) -> None:
        self.cost, self.km, self.forced = legs.cost, legs.km, legs.forced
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
        spur = self._legs.paths.spur[first : first + len(via) - 1]
        off_road = np.append(spur[:, 0], spur[-1, 1])
        at = (start - start[0])[off_road]
        xy = np.insert(self._xy[start[0] : start[-1]], at, stops[off_road], axis=0)
        # A place that lies on its road would appear twice or three times in a row.
        is_stop = np.insert(np.zeros(start[-1] - start[0], dtype=bool), at, True)
        repeats = np.abs(np.diff(xy, axis=0)).max(axis=1) <= self._places.tolerance / 5
        doubled = np.append(repeats & is_stop[1:], False) | np.append(False, repeats & is_stop[:-1])
        # At the kerb, one trip ends on the vertex where the next begins.
        doubled[1:] |= (np.diff(xy, axis=0) == 0).all(axis=1) & ~is_stop[:-1]
        xy = xy[is_stop | ~doubled]
        return self._drawn(xy if len(xy) > 1 else xy[[0, 0]])

    def _drawn(self, xy: np.ndarray) -> QgsGeometry:
        if self._wraps:  # over the date line, and not round the world
            xy[1:, 0] -= 360 * np.cumsum(np.round(np.diff(xy[:, 0]) / 360))
        return wkb.line(xy)

    def figures(self, legs: slice) -> list[Any]:
        """The values for `road_columns`."""
        own = self._legs
        measures = (own.km, own.minutes, own.resort_km) if own.paths else ()
        return [None if values is None else math.fsum(values[legs]) for values in measures]


def report_last_resort(run: Run, layers: Sequence[Output]) -> None:
    """Of the routes if there are any, since hauls to the same places would count twice."""
    report_forced_turns(run, layers)
    drawn = [own for own in layers if own.features and "resort_km" in own.fields.names()]
    routes = [own for own in drawn if own.name == "ROUTES"]
    rows = [row for own in routes or drawn for row in own.rows() if row["resort_km"] is not None]
    rows = [row for row in rows if math.isfinite(row["km"] or 0)]
    if not rows:
        return
    km, whole = (math.fsum(row[name] or 0 for row in rows) for name in ("resort_km", "km"))
    if not km:
        run.finding(tr("No last-resort road is used: no track, private or destination-only road."))
        return
    run.finding(
        tr(
            "Last-resort roads, which are tracks and private or destination-only roads, make up {} "
            "of the {} drawn ({}). Check that they can be used; the field resort_km shows where.",
            roughly(km, "km"),
            roughly(whole, "km"),
            per_cent(100 * km / whole),
        )
    )
