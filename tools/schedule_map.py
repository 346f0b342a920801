"""Draws the manual's map of the sample town's week: python tools/run.py tools.schedule_map."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QRectF

from ..results.look.colours import colour
from ..ui import sample
from .headless import headless_qgis, run_styled
from .kerbside_map import background, named
from .package import ROOT
from .poster import Sheet

_PAGE, _MARGIN, _GUTTER, _MAP_HEIGHT = (420, 297), 12, 5, 80  # millimetres: A3
_COLUMNS, _TOP, _ROW = 3, 33, 96
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday")
_KEY = "━➤ Collecting     ╍> Driving without collecting     ■ Depot     ▲ Tip     ✕✕ Left out"


def parameters() -> dict[str, Any]:
    """The example of docs/schedule.md."""
    tips = sample.town_tips()
    tips.setSubsetString("id = 'T1'")
    return {
        **{"INPUT": sample.town_streets(), "ID_FIELD": "id", "DEMAND_FIELD": "residents"},
        **{"DAYS_OFF": "Sun", "FREQUENCY_FIELD": "frequency"},
        **{"DEPOTS": sample.town_depot(), "DISPOSAL": tips, "VEHICLE_CAPACITY": 8},
        **{"SHIFT_HOURS": 5, "LOAD_MINUTES": 10, "TIP_MINUTES": 15},
        **{"ITERATIONS": 120, "TIME_LIMIT": 150},
    }


def _of_day(layer: QgsVectorLayer, day: int) -> QgsVectorLayer:
    """With what is left out on every day."""
    own = layer.materialize(
        QgsFeatureRequest().setFilterExpression(f"coalesce(day, {day}) = {day}")
    )
    own.setRenderer(layer.renderer().clone())
    return own


def _facts(routes: QgsVectorLayer) -> str:
    return "\n".join(
        f"Route {own['route_id']}, truck {own['truck']}: {own['start']} to {own['finish']}, "
        f"{own['load']:.1f} t, {own['km']:.1f} km"
        for own in routes.getFeatures()
    )


def _print_calendar(sheet: Sheet, calendar: QgsVectorLayer, top: float) -> None:
    """By the streets' own names."""
    name_of = {str(own["id"]): own["name"] for own in sample.town_streets().getFeatures()}
    days_of, order = defaultdict(set), {}
    for row in calendar.getFeatures():
        days_of[name_of[row["point_id"]]].add(row["calendar"])
        order[row["calendar"]] = not row["visits"], row["visits"], row["days"] or ""
    width = (_PAGE[0] - 2 * _MARGIN + _GUTTER) / len(order)
    for number, days in enumerate(sorted(order, key=order.__getitem__)):
        names = (name for name, own in days_of.items() if days in own)
        left = _MARGIN + number * width
        sheet.text(days, QRectF(left, top, width, 7), 13, bold=True)
        sheet.text(", ".join(sorted(names)), QRectF(left, top + 7, width - _GUTTER, 50), 11)


def draw(path: Path) -> None:
    project, given = QgsProject.instance(), parameters()
    project.setCrs(QgsCoordinateReferenceSystem(sample.CRS))
    results = run_styled(
        "schedule", given, dict.fromkeys(("STREETS", "EMPTY", "ROUTES", "CALENDAR"), "memory:")
    )
    bases = named(given["DEPOTS"], "square"), named(given["DISPOSAL"], "equilateral_triangle")
    under = background()
    for layer in (*bases, *under):
        layer.setLabelsEnabled(False)
    under[0].renderer().symbol().setWidth(1.8)
    project.addMapLayers([*bases, *under], False)

    sheet, whole = Sheet(project, "Week", *_PAGE), _PAGE[0] - 2 * _MARGIN
    sheet.text("A week in the sample town", QRectF(_MARGIN, 8, whole, 14), 28, bold=True)
    scope = (
        f"Each street two or three times, and never on Sunday: {results['ROUTE_COUNT']} routes of "
        f"{results['OBJECTIVE']:.1f} km in all, for a fleet of {results['TRUCKS']}. The town is "
        "made up."
    )
    sheet.text(scope, QRectF(_MARGIN, 22, whole, 8), 14)
    extent, width = sheet.extent_of(under[0]), (whole + _GUTTER) / _COLUMNS - _GUTTER
    extent.scale(1.06)
    for day, name in enumerate(_DAYS):
        *drawn, routes = (_of_day(results[own], day + 1) for own in ("STREETS", "EMPTY", "ROUTES"))
        project.addMapLayers(drawn, False)
        left, top = _MARGIN + day % _COLUMNS * (width + _GUTTER), _TOP + day // _COLUMNS * _ROW
        sheet.text(name, QRectF(left, top, width, 8), 17, bold=True, ink=colour(day).name())
        sheet.text(
            _facts(routes) or "No route: the truck is free",
            QRectF(left + 43, top + 2, width - 43, 10),
            10,
        )
        box = QRectF(left, top + 11, width, _MAP_HEIGHT)
        sheet.map([*bases, *drawn, under[0]], box, extent, 0.2)
    _print_calendar(sheet, results["CALENDAR"], _TOP + 2 * _ROW + 2)
    sheet.text(_KEY, QRectF(_MARGIN, _PAGE[1] - _MARGIN - 2, whole, 8), 12)
    sheet.export(path, dpi=110)


if __name__ == "__main__":
    with headless_qgis():
        draw(ROOT / "docs" / "images" / "schedule.png")
