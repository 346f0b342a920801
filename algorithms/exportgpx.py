"""Export routes to GPX."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterFolderDestination

from ..core.language import tr
from ..core.wording import amount, counted, listing
from .shared import define, wkb
from .shared.base import Algorithm
from .shared.geometry import read_points, require_crs, require_geometry, transform, wgs84
from .shared.gpx import Course, Waypoint, gpx
from .shared.run import Run
from .shared.table import Source, Table, read_table
from .shared.writing import write_bytes, write_file


class ExportGpx(Algorithm):
    ID = "exportgpx"
    TITLE = "Export routes to GPX"
    GROUP = "routing"
    TAGS = "gps,navigation,driver,track,export"
    HELP = (
        "Writes routes for a phone or a satellite navigator. Give the <i>Routes</i> and "
        "<i>Stops</i> of one run. Each route becomes a track, which is the line as planned, and "
        "a GPX route, which leads from the depot through the stops in order and back.",
        "The file holds all the routes. To hand each driver their own, also choose a folder: it "
        "gets a file for each route. A navigator finds its own way between the stops, so on "
        "real roads follow the track to drive exactly as planned.",
    )

    def definitions(self) -> list[Any]:
        each = tr("Folder for a file a route")
        return [
            define.source("ROUTES", "Routes", [define.LINES]),
            define.source(
                "STOPS", "Stops", [define.POINTS], True, "Without them, only tracks are written."
            ),
            define.file("OUTPUT", "GPX file", "GPX files (*.gpx)", optional=False),
            QgsProcessingParameterFolderDestination("FOLDER", each, None, True, False),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        courses = _read_courses(run)
        results = {"OUTPUT": write_file(run, "OUTPUT", gpx(list(courses.values())))}
        if run.given("FOLDER"):
            folder = results["FOLDER"] = run.text("FOLDER")
            names = {f"route_{own}.gpx": c for own, c in courses.items()}
            for name, course in names.items():
                write_bytes(run, "FOLDER", Path(folder) / name, gpx([course]))
            if old := listing(
                sorted({p.name for p in Path(folder).glob("route_*.gpx")} - set(names))
            ):
                run.warn(
                    tr("The folder also holds routes of an earlier plan: {}. Remove them.", old)
                )
        run.info(tr("Written: {}.", counted(len(courses), "route")))
        return results


def _read_courses(run: Run) -> dict[str, Course]:
    source = Source(run, "ROUTES")
    routes = read_table(source, "route_id")
    routes.refuse_repeated_ids()
    numbers = routes.numbers("route_id")
    require_geometry(routes)
    require_crs(source)
    stops = _read_stops(run, routes) if run.given("STOPS") else {}
    courses = {}
    for own, number, feature, depot in zip(
        routes.ids, numbers, routes.features, routes.texts("depot_name")
    ):
        parts = wkb.read_lines(feature.geometry())
        lonlat = transform(run, np.frombuffer(b"".join(parts)).reshape(-1, 2), source.crs, wgs84())
        if len(lonlat) < 2 or not np.isfinite(lonlat).all():
            raise source.error(tr("route {} is no line on the globe. Check the layer's CRS.", own))
        home = Waypoint(lonlat[0, 0], lonlat[0, 1], depot, tr("Depot"))
        calls = [home, *stops[own], home] if own in stops else []
        courses[f"{number:g}"] = Course(tr("Route {}, from {}", own, depot), lonlat, calls)
    return courses


def _read_stops(run: Run, routes: Table) -> dict[str, list[Waypoint]]:
    """In driving order. The stops of other routes are passed over, so that a selection works."""
    every, wanted = read_table(Source(run, "STOPS"), name_field="name"), set(routes.ids)
    table = every.take(row for row, own in enumerate(every.texts("route_id")) if own in wanted)
    stops: dict[str, list[Waypoint]] = {own: [] for own in routes.ids}
    if len(table):
        lonlat, order = read_points(run, table, wgs84()), table.numbers("seq")
        cells = zip(*map(table.texts, ("route_id", "status", "arrival")), table.numbers("load"))
        for row, (route, status, arrival, load) in sorted(
            enumerate(cells), key=lambda r: order[r[0]]
        ):
            work = tr("Tip") if status == "tip" else tr("Collect {}", amount(load))
            name = f"{order[row]:g}. {table.names[row]}"
            stops[route].append(
                Waypoint(lonlat[row, 0], lonlat[row, 1], name, f"{arrival} {work}".strip())
            )
    served = Counter(
        own
        for own, status in zip(table.texts("route_id"), table.texts("status"))
        if status != "tip"
    )
    routes.refuse(
        [served[own] != count for own, count in zip(routes.ids, routes.numbers("n_stops"))],
        tr("“{}” holds another number of stops", every.source.name),
        tr("Give the Routes and all the Stops of one run"),
    )
    return stops
