"""How routes along streets look: collecting is a solid line, and empty driving a dashed one."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.language import tr
from .labels import apply, label
from .symbols import ALARM, INK, Colours, Legend, categorise, cross, line, marker

# In mm to the driver's right, so that what is driven in one street lies side by side.
_COLLECTING_LANE, _EMPTY_LANE = 0.5, 1.6
_NUMBERED_FROM = 8000  # the scale at which a sheet's numbers fit on the map
_BY_ROUTE = """if("status" = 'served', to_string("route_id"), "status")"""


def style_empty(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    """The way home ends in a square, which is the depot."""

    def symbol(_: Any, ink: QColor) -> QgsSymbol:
        dashed = _with_arrows(line(ink, 0.3), "arrowhead", 1.7, ink, _EMPTY_LANE)
        dashed.symbolLayer(0).setPenStyle(Qt.PenStyle.DashLine)
        depot = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex", "rotate": "0"})
        depot.setSubSymbol(marker("square", 3.5, QColor(INK), "white", 0.3))
        home = 'if("seq">0,0,@geometry_part_num=@geometry_part_count)'
        enabled = QgsSymbolLayer.Property.PropertyLayerEnabled
        depot.setDataDefinedProperty(enabled, QgsProperty.fromExpression(home))
        dashed.appendSymbolLayer(depot)
        return dashed

    texts = {route: tr("{}: driving without collecting", text) for route, text in legend.items()}
    categorise(layer, "route_id", texts, symbol, colours=colours)


def style_streets(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    def symbol(_: Any, ink: QColor) -> QgsSymbol:
        return _with_arrows(line(ink, 0.9), "filled_arrowhead", 3.2, ink, _COLLECTING_LANE)

    missed = line(QColor(ALARM), 0.4)
    crosses = QgsMarkerLineSymbolLayer(True, 5)
    crosses.setSubSymbol(marker("cross2", 2, QColor(ALARM), ALARM, 0.5))
    missed.appendSymbolLayer(crosses)
    texts = {str(route): tr("{}: collecting", text) for route, text in legend.items()}
    others = _present(layer, "status", ("unserved", tr("Street left out"), missed))
    categorise(layer, _BY_ROUTE, texts, symbol, others, colours)
    _number(layer, '"seq"', along=True)


def style_sheet(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    """Only the rows that the streets do not show."""
    kind = f"""if("kind" = 'street', 'street', {_BY_ROUTE})"""
    rows = [(own["kind"], own["status"], own["route_id"]) for own in layer.getFeatures()]
    others = [
        QgsRendererCategory(status, symbol, text)
        for status, text, symbol in (
            ("tip", tr("Tip"), marker("equilateral_triangle", 5, QColor(INK), "white", 0.3)),
            ("break", tr("Break"), marker("diamond", 5, QColor(0, 0, 0, 0), INK, 0.4)),
            ("unserved", tr("Left out"), cross()),
        )
        if any(own == status and what != "street" for what, own, _ in rows)
    ]
    any_container = any(what == "container" for what, _, _ in rows)
    texts = {str(n): tr("{}: container", text) for n, text in legend.items() if any_container}
    categorise(
        layer, kind, texts, lambda _, ink: marker("circle", 2.8, ink, INK, 0.3), others, colours
    )
    _number(layer, """if("kind" = 'container', "seq", NULL)""")


def style_doors(layer: QgsVectorLayer, legend: Legend) -> None:
    others = _present(layer, "status", ("unserved", tr("Left out"), cross()))
    texts = {str(route): text for route, text in legend.items()}
    categorise(layer, _BY_ROUTE, texts, lambda _, ink: marker("square", 1, ink, "white", 0), others)


def _number(layer: QgsVectorLayer, expression: str, along: bool = False) -> None:
    """In the route's colour, since several routes have the same numbers."""
    label(layer, expression, size=8, distance=1.8, farthest_scale=_NUMBERED_FROM, along=along)
    settings, own = layer.labeling().settings(), QgsProperty.fromExpression("@symbol_color")
    settings.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.Color, own)
    apply(layer, settings)


def _present(
    layer: QgsVectorLayer, field: str, category: tuple[str, str, QgsSymbol]
) -> list[QgsRendererCategory]:
    value, text, symbol = category
    known = layer.uniqueValues(layer.fields().lookupField(field))
    return [QgsRendererCategory(value, symbol, text)] if value in known else []


def _with_arrows(
    symbol: QgsLineSymbol, shape: str, size: float, ink: QColor, lane: float
) -> QgsLineSymbol:
    arrows = QgsMarkerLineSymbolLayer(True, 17)
    arrows.setOffsetAlongLine(6)
    arrows.setSubSymbol(marker(shape, size, ink, ink.name(), 0.25))
    symbol.appendSymbolLayer(arrows)
    for each in symbol.symbolLayers():
        each.setOffset(lane)
    return symbol
