"""How long an edit on the map takes, until its totals and broken rules are known."""

from __future__ import annotations

import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis import processing
from qgis.core import QgsPointXY, QgsUnitTypes

from ..algorithms.editing.session import Session
from ..results.scenario import reading
from ..ui import sample
from .layers import points
from .measure import row, run, table
from .roads import andorra_roads, on_main_network

_HUELVA = ("REDAUTONOMICA_25", "REDESTATAL_24", "REDESTATALAUTOVIAS_23")
_REACH = 100  # metres
_EDITS = {  # the kind, words of its text, and where to click
    "Move a stop": ("move_stop", "", "STOPS"),
    "Move a town": ("move_town", "", "STOPS"),
    "Add a candidate": ("add", "one more", "STOPS"),
    "Close a site": ("close", "", "SITES"),
    "Add a new site": ("add", "new site", "ROUTES"),
    "Close a road": ("close_road", "", "ROUTES"),
}


def edits(data: Path) -> None:
    folder = data / "real" / "roads"
    table("Editing, seconds", "Scenario", "Open", *_EDITS, "Save")
    _row("Aragón, straight lines", "plan", INPUT=sample.municipalities(), P=4, K=2, SHIFT_HOURS=8)

    roads = andorra_roads(data)
    streets = roads.clone()
    streets.setSubsetString("highway IN ('primary', 'secondary', 'tertiary', 'residential')")
    depot, stops = (points(xy, roads.crs()) for xy in np.split(on_main_network(streets, 301), [1]))
    given = {"INPUT": stops, "DEPOTS": depot, "VEHICLE_CAPACITY": 40}
    _row("Andorra, 300 stops", "cvrp", NETWORK=roads, **given)

    parts = {"LAYERS": [str(folder / f"{name}.geojson") for name in _HUELVA], "OUTPUT": "memory:"}
    people = {"FIELD_NAME": "population", "FORMULA": "2000 + $id * 7919 % 15000"}  # made up
    towns = {"INPUT": str(folder / "TRMINOSMUNICIPALES_20.geojson"), "OUTPUT": "memory:"}
    given = {
        "INPUT": processing.run("native:fieldcalculator", {**towns, **people})["OUTPUT"],
        "NETWORK": processing.run("native:mergevectorlayers", parts)["OUTPUT"],
    }
    _row("Huelva, 81 towns", "plan", P=3, SHIFT_HOURS=10, TOLERANCE=300, MAX_SNAP=40_000, **given)


def _row(name: str, algorithm: str, **parameters: Any) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, first = str(Path(folder, "plan.gpkg")), "SITES" if algorithm == "plan" else "ROUTES"
        run(algorithm, first, SCENARIO=path, TIME_LIMIT=10, **parameters)
        started = time.monotonic()
        with closing(Session(path)) as session:
            opening = f"{time.monotonic() - started:.1f}"
            seconds = [_edit(session, *each) for each in _EDITS.values()]
            row(name, opening, *seconds, _timed(session.save))


def _edit(session: Session, kind: str, words: str, where: str) -> str:
    """The first such edit that a feature of that layer offers, which is then undone."""
    metres = QgsUnitTypes.DistanceUnit.DistanceMeters
    reach = _REACH * QgsUnitTypes.fromUnitToUnitFactor(metres, session.crs.mapUnits())
    layer = reading.layer(reading.read(session.path), where)
    for shape in (each.geometry() for each in (layer.getFeatures() if layer else ())):
        spot = shape.interpolate(0.3 * shape.length()) if where == "ROUTES" else shape
        things = session.at(QgsPointXY(spot.asPoint()), reach)
        for edit in (own for thing in things for own in session.edits(thing)):
            if edit.kind == kind and words in edit.text:
                seconds = _timed(session.apply, edit)
                session.undo()
                return seconds
    return ""


def _timed(action: Callable[..., Any], *arguments: Any) -> str:
    started = time.monotonic()
    action(*arguments)
    return f"{time.monotonic() - started:.1f}"
