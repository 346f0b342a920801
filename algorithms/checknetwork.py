"""Check a road network."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ..core.arrays import grouped
from ..core.language import marked, tr
from ..core.network.join import Fit, Survey, survey
from ..core.network.snap import OFF_ROAD
from ..core.wording import amount, counted
from ..ui import styles
from .shared import define, demand, network, wkb
from .shared.base import Algorithm
from .shared.geometry import on_globe, transform, wgs84
from .shared.output import POINT, Output, make_fields, point
from .shared.places import Places, read_places
from .shared.road_lines import read_roads
from .shared.run import Run
from .shared.table import Source
from .shared.writing import write

_STATUS = ("connected", "no way out", "no way in", "isolated")  # in the order of Link


class CheckNetwork(Algorithm):
    ID = "checknetwork"
    TITLE = "Check a road network"
    GROUP = "data"
    TAGS = "network,roads,topology,disconnected,islands,components,snap"
    HELP = (
        "Shows what to mend in a road layer, as the other algorithms read it.",
        "<b>Parts</b> holds the main network and every stretch that is not fully joined to it: "
        "<i>isolated</i>, or with <i>no way in</i> or <i>no way out</i> because of one-way roads. "
        "Roads connect only where they share a vertex, so the usual cure is to add a vertex at a "
        "junction or to raise the tolerance.",
        "<b>Problem places</b> holds the places that stand on such a stretch, those <i>too far</i> "
        "from any road, and those <i>moved</i> past a scrap of road to a larger network.",
    )

    def definitions(self) -> list[Any]:
        return [
            network.layer_parameter(marked("Roads"), optional=False),
            define.source("INPUT", "Places", define.PLACES, optional=True),
            *demand.key_parameters(),
            *network.rule_parameters(),
            define.sink("PARTS", "Parts", define.LINES, optional=False),
            define.sink("POINTS", "Problem places", define.POINTS),
            define.figure("PART_COUNT", "Number of parts"),
            define.figure("PROBLEM_COUNT", "Number of problem places"),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        crs, places, lonlat = Source(run, "NETWORK").crs, None, np.empty((0, 2))
        if run.given("INPUT"):
            table = demand.read_keyed(run)
            places = read_places(run, table, table)
            lonlat = on_globe(run, table.source, places.xy).xy
        found = run.solve(survey, read_roads(run), lonlat, network.reach(run))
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
        return {**write(run, _parts(run, found, crs), points), **numbers}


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
    status[network.passed_over(fit) & (fit.link == 0)] = "moved"
    status[fit.snaps.segment == OFF_ROAD] = "too far"
    for row in np.flatnonzero(status != _STATUS[0]):
        who = [places.towns.ids[row], places.towns.names[row]]
        points.add(point(places.xy[row]), [*who, status[row], 1000 * fit.snaps.km[row]])
