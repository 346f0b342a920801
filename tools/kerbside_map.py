"""Draws the manual's map of the sample town's rounds: python tools/run.py tools.kerbside_map."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPalLayerSettings,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QColor

from ..results.look import labels
from ..results.look.colours import colour
from ..results.look.symbols import INK, line, marker
from ..ui import sample
from .headless import headless_qgis, run_styled
from .package import ROOT
from .poster import Sheet

_PAGE, _MARGIN, _PANEL = (420, 262), 12, 78  # millimetres
_SEARCH = {"ITERATIONS": 4000, "TIME_LIMIT": 600}  # so that the same map comes again
_HOUSE = QColor("#cfd5da")
_KEY = (
    "━➤ Collecting, in driving order\n╍> Driving without collecting\n● Container\n"
    "■ Depot     ▲ Tip\n✕✕ Street left out"
)


def parameters() -> dict[str, Any]:
    """The example of docs/kerbside.md."""
    containers = sample.town_containers()
    containers.setSubsetString("fraction = 'organics'")
    tips = sample.town_tips()
    tips.setSubsetString("id = 'T1'")
    return {
        **{"NETWORK": sample.town_streets(), "ID_FIELD": "id"},
        **{"ADDRESSES": sample.town_addresses(), "ADDRESS_FIELD": "residents"},
        **{"CONTAINERS": containers, "CONTAINER_FIELD": "tonnes", "CONTAINER_UNIT": 1},
        **{"DEPOTS": sample.town_depot(), "DISPOSAL": tips, "BOTH_SIDES_CLASSES": "secondary"},
        **{"COLLECTIONS_PER_YEAR": 104, "VEHICLE_CAPACITY": 8, "SHIFT_HOURS": 2.75},
        **{"LOAD_MINUTES": 10, "TIP_MINUTES": 15, "COMPACTNESS": 0.5, "STRATEGY": 1},
    }


def background() -> list[QgsVectorLayer]:
    streets, houses = sample.town_streets(), sample.town_addresses()
    streets.setRenderer(QgsSingleSymbolRenderer(line(QColor("white"), 4.6)))
    houses.setRenderer(QgsSingleSymbolRenderer(marker("square", 1.3, _HOUSE, _HOUSE.name(), 0)))
    names = labels.text_settings('"name"', 8)
    look = names.format()
    look.setColor(QColor("#56616b"))
    names.setFormat(look)
    names.placement, names.dist = QgsPalLayerSettings.Placement.Line, 2.8
    labels.apply(streets, names)
    return [streets, houses]


def named(layer: QgsVectorLayer, shape: str) -> QgsVectorLayer:
    layer.setRenderer(QgsSingleSymbolRenderer(marker(shape, 4, QColor(INK), "white", 0.3)))
    labels.label(layer, '"name"', size=11, distance=3, always=True)
    return layer


def _describe(sheet: Sheet, results: dict[str, Any], left: float) -> None:
    top = 36.0
    for number, route in enumerate(results["ROUTES"].getFeatures()):
        title = f"━ Route {route['route_id']}, truck {route['truck']}"
        sheet.text(title, QRectF(left, top, _PANEL, 9), 17, bold=True, ink=colour(number).name())
        facts = (
            f"{route['start']} to {route['finish']}, {route['load']:.1f} t\n"
            f"{route['collect_km']:.1f} km collecting, {route['empty_km']:.1f} km not"
        )
        sheet.text(facts, QRectF(left, top + 8, _PANEL, 14), 13)
        top += 26
    missed = [own for own in results["STREETS"].getFeatures() if own["status"] == "unserved"]
    sheet.text("Left out", QRectF(left, top + 4, _PANEL, 9), 17, bold=True)
    text = "\n".join(f"{own['name']}:\n{own['reason']}" for own in missed)
    sheet.text(text, QRectF(left, top + 12, _PANEL, 20), 13)
    sheet.text(_KEY, QRectF(left, _PAGE[1] - _MARGIN - 32, _PANEL + _MARGIN, 34), 12)


def draw(path: Path) -> None:
    project, given = QgsProject.instance(), parameters()
    project.setCrs(QgsCoordinateReferenceSystem(sample.CRS))
    outputs = dict.fromkeys(("STOPS", "STREETS", "EMPTY", "ROUTES"), "memory:")
    results = run_styled("kerbside", {**given, **_SEARCH}, outputs)
    bases = named(given["DEPOTS"], "square"), named(given["DISPOSAL"], "equilateral_triangle")
    layers = [*bases, *(results[name] for name in list(outputs)[:-1]), *background()]
    project.addMapLayers(layers, False)

    sheet, width = Sheet(project, "Rounds", *_PAGE), _PAGE[0] - 3 * _MARGIN - _PANEL
    sheet.text("Kerbside rounds of the sample town", QRectF(_MARGIN, 8, width, 14), 28, bold=True)
    km = results["COLLECT_KM"] + results["EMPTY_KM"]
    scope = (
        f"Twice a week: {results['ROUTE_COUNT']} routes of {km:.1f} km in all. "
        "High Street has a pass for each side. The town is made up."
    )
    sheet.text(scope, QRectF(_MARGIN, 22, width, 8), 14)
    extent = sheet.extent_of(results["ROUTES"])
    extent.scale(1.1)
    sheet.map(layers, QRectF(_MARGIN, 34, width, _PAGE[1] - 34 - _MARGIN), extent, 0.1)
    _describe(sheet, results, 2 * _MARGIN + width)
    sheet.export(path, dpi=110)


if __name__ == "__main__":
    with headless_qgis():
        draw(ROOT / "docs" / "images" / "kerbside.png")
