"""The parts of a road layer, and the places that do not fit it."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import grouped
from ...core.language import tr
from ...core.network.join import Fit, Survey
from ...core.network.snap import OFF_ROAD
from ...core.wording import amount, counted
from ...study import wkb
from ...study.costs import passed_over
from ...study.geometry import point, transform, wgs84
from ...study.places import Places
from ...study.run import Run
from ..layers.output import POINT, Output, make_fields
from ..look import styles
from ..outcome import Outcome

_STATUS = ("connected", "no way out", "no way in", "isolated")  # in the order of Link


def survey_outcome(run: Run, found: Survey, crs: Any, places: Places | None) -> Outcome:
    columns = [("point_id", str), ("name", str), ("status", str), ("snap_m", float)]
    points = Output("POINTS", make_fields(columns), POINT, places.crs if places else crs)
    points.style = styles.style_problem_places
    if places and found.fit:
        _add_problems(points, places, found.fit)
    run.info(
        tr(
            "The main network has {} of {}, beside {}. {} to look at.",
            amount(found.km[0], "km"),
            amount(found.km.sum(), "km"),
            counted(len(found.km) - 1, "other part"),
            counted(len(points.features), "place"),
        )
    )
    numbers = {"PART_COUNT": len(found.km), "PROBLEM_COUNT": len(points.features)}
    return Outcome([_parts(run, found, crs), points], numbers)


def _parts(run: Run, found: Survey, crs: Any) -> Output:
    fields = make_fields([("part_id", int), ("status", str), ("km", float)])
    parts = Output("PARTS", fields, QgsWkbTypes.Type.MultiLineString, crs, styles.style_road_parts)
    runs = np.split(transform(run, found.lonlat, wgs84(), crs), found.start[1:-1])
    for piece, members in enumerate(grouped(found.piece)):
        lines = wkb.multiline([runs[member] for member in members.tolist()])
        parts.add(lines, [piece + 1, _STATUS[found.link[piece]], found.km[piece]])
    return parts


def _add_problems(points: Output, places: Places, fit: Fit) -> None:
    status = np.array(_STATUS, dtype=object)[fit.link]
    status[passed_over(fit) & (fit.link == 0)] = "moved"
    status[fit.snaps.segment == OFF_ROAD] = "too far"
    for row in np.flatnonzero(status != _STATUS[0]):
        who = [places.towns.ids[row], places.towns.names[row]]
        points.add(point(places.xy[row]), [*who, status[row], 1000 * fit.snaps.km[row]])
