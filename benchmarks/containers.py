"""Container sites for 5,000 addresses, and for the collection points of Bahía Blanca."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProject,
    QgsVectorLayer,
)

from ..results.layers.output import NO_GEOMETRY, Output, make_fields
from .layers import ORIGIN, in_memory, points
from .measure import row, run, table

ADDRESSES, _LIMIT = 5000, 120
_UTM_32 = "EPSG:25832"
_CENTRE = np.array([477_400.0, 5_472_800.0])  # of Heidelberg
_FRONTAGE, _SETBACK = 15, 8  # metres between two addresses of a street, and from it to each
_HEADINGS = ("Sites", "Bins", "Cost", "Bound", "Gap", "Seconds")


def town(data: Path) -> None:
    streets, rng = data / "real" / "osm" / "heidelberg.osm.pbf", np.random.default_rng(0)
    xy, people = addresses_along(streets), rng.geometric(1 / 4, ADDRESSES)
    on_foot = {"INPUT": points(xy, _UTM_32, people=people), "OSM_FILE": str(streets)}
    spread = points(ORIGIN + rng.uniform(0, 2000, (ADDRESSES, 2)), people=people)
    grid = points(ORIGIN + 40 + 80 * np.indices((25, 25)).reshape(2, -1).T)
    cases: dict[str, dict[str, Any]] = {
        "Heidelberg on foot, 100 m": {**on_foot, "RADIUS": 0.1},
        "The same, 200 m": {**on_foot, "RADIUS": 0.2},
        "The same, 150 m, at most 4 bins at a site": {**on_foot, "MAX_BINS": 4},
        "Spread evenly over 4 km², straight lines, 100 m": {"INPUT": spread, "RADIUS": 0.1},
        "The same, 150 m, 625 candidates on a grid": {"INPUT": spread, "CANDIDATES": grid},
    }
    types = bin_types(("240 L", 240, 40), ("660 L", 660, 90), ("1100 L", 1100, 130))
    usual = {"DEMAND_FIELD": "people", "TYPES": types, "TYPES_UNIT": 1, "FIXED_COST": 300}
    table(f"Containers, {ADDRESSES:,} addresses, {_LIMIT} s limit", "Case", *_HEADINGS)
    for title, case in cases.items():
        _measure(title, **usual, **case, COLLECTIONS_PER_YEAR=156, TIME_LIMIT=_LIMIT)


def bahia_blanca(data: Path) -> None:
    """A day's cubic metres at each point, and the published sets of bins, one set to a site."""
    folder = data / "real" / "bahia_blanca" / "163_1"
    lon, lat, waste = np.loadtxt(folder / "waste.txt", usecols=(1, 2, 3), skiprows=1).T
    sets = np.loadtxt(folder / "containers.txt")
    usual = {
        "INPUT": points(np.column_stack([lon, lat]), "EPSG:4326", waste=waste),
        "TYPES": bin_types(*((f"{size} m3", size, cost) for _, size, _, cost in sets)),
    }
    usual.update(DEMAND_FIELD="waste", DEMAND_UNIT=2, MAX_BINS=1, FIXED_COST=2, TIME_LIMIT=30)
    table("Containers, Bahía Blanca's 163 points, 30 s limit", "Radius", *_HEADINGS)
    for metres in (150, 200, 300):
        _measure(f"{metres} m", **usual, RADIUS=metres / 1000)


def addresses_along(path: Path) -> np.ndarray:
    """Made up, on alternate sides of the residential streets nearest to the centre."""
    request = QgsFeatureRequest().setFilterExpression("highway IN ('residential', 'living_street')")
    crs, context = QgsCoordinateReferenceSystem(_UTM_32), QgsProject.instance().transformContext()
    lines, spots = QgsVectorLayer(f"{path}|layername=lines"), []
    for street in lines.getFeatures(request.setDestinationCrs(crs, context)):
        line = street.geometry()
        for number, metres in enumerate(np.arange(_FRONTAGE / 2, line.length(), _FRONTAGE)):
            bearing = np.degrees(line.interpolateAngle(metres)) + 90 * (-1) ** number
            door = line.interpolate(metres).asPoint().project(_SETBACK, bearing)
            spots.append((door.x(), door.y()))
    xy = np.array(spots)
    return xy[np.sort(np.argsort(np.hypot(*(xy - _CENTRE).T))[:ADDRESSES])]


def bin_types(*rows: tuple[str, float, float]) -> QgsVectorLayer:
    fields = make_fields([("type", str), ("capacity", float), ("cost", float)])
    content = Output("types", fields, NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for values in rows:
        content.add(None, values)
    return in_memory(content)


def _measure(title: str, **parameters: Any) -> None:
    result, usage = run("containers", "SITES", **parameters)
    costs = (f"{result[name]:,.1f}" for name in ("OBJECTIVE", "LOWER_BOUND"))
    gap = "proven" if result["STATUS"] == "optimal" else f"{result['GAP']:.2f}%"
    row(title, result["SITE_COUNT"], result["BIN_COUNT"], *costs, gap, f"{usage.seconds:.0f}")
