"""How the outputs look."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .colours import colour

# The legend's text for each site or route id. The order gives the colours, so that the layers of
# one run agree.
Legend = Mapping[Any, str]

_INK, _ALARM = "#2b2b2b", "#d7191c"
_FAULTS = {
    "connected": "#9aa3ab",
    "no way out": "#e69f00",
    "no way in": "#0072b2",
    "isolated": _ALARM,
    "too far": "#7b3294",
    "moved": "#f7e24a",
}


def style_sites(layer: QgsVectorLayer, legend: Legend, stations: frozenset[str], unit: str) -> None:
    """Landfills are squares and `stations` are triangles; a symbol's area follows its load."""
    heaviest = float(layer.maximumValue(layer.fields().lookupField("load")) or 1)
    size = QgsProperty.fromExpression(f'3.2 + 4.3 * sqrt("load" / {heaviest!r})')

    def symbol(site: str, fill: QColor) -> QgsSymbol:
        marker = _marker(
            "equilateral_triangle" if site in stations else "square", 4, fill, _INK, 0.35
        )
        marker.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
        return marker

    _categorise(layer, "site_id", legend, symbol)
    load = 'format_number("load", if("load" < 100, 1, 0))'
    _label(layer, f"\"name\" || '\\n' || {load} || ' {unit}'", size=9, distance=3.6)


def style_towns(layer: QgsVectorLayer, legend: Legend) -> None:
    _categorise(
        layer, "site_id", legend, lambda _, fill: _marker("circle", 2.1, fill, "white", 0.2)
    )


def style_hauls(layer: QgsVectorLayer, legend: Legend) -> None:
    """A haul from a station to its landfill is heavy and dashed."""

    def symbol(_: str, ink: QColor) -> QgsSymbol:
        line = _line(ink, 0.3)
        if layer.fields().lookupField("kind") >= 0:
            for name, transfer, collection in (
                (QgsSymbolLayer.Property.PropertyStrokeWidth, "0.9", "0.3"),
                (QgsSymbolLayer.Property.PropertyStrokeStyle, "'dash'", "'solid'"),
            ):
                rule = f"if(\"kind\" = 'transfer', {transfer}, {collection})"
                line.symbolLayer(0).setDataDefinedProperty(name, QgsProperty.fromExpression(rule))
        line.setOpacity(0.75)
        return line

    _categorise(layer, "site_id", legend, symbol)


def style_routes(layer: QgsVectorLayer, legend: Legend) -> None:
    def symbol(_: int, ink: QColor) -> QgsSymbol:
        arrows = QgsMarkerLineSymbolLayer(True, 16)
        arrows.setOffsetAlongLine(7)
        arrows.setSubSymbol(_marker("filled_arrowhead", 2.6, ink, ink.name(), 0))
        line = _line(ink, 0.5)
        line.appendSymbolLayer(arrows)
        return line

    _categorise(layer, "route_id", legend, symbol)


def style_stops(layer: QgsVectorLayer, legend: Legend) -> None:
    """Stops are numbered in driving order once the map is close enough to read them."""
    kind = """if("status" = 'served', to_string("route_id"), "status")"""
    texts = {str(route): text for route, text in legend.items()}
    _categorise(layer, kind, texts, lambda _, fill: _marker("circle", 2.1, fill, "white", 0.2))
    renderer = layer.renderer().clone()
    present = layer.uniqueValues(layer.fields().lookupField("status"))
    for status, text, marker in (
        ("tip", "Tip", _marker("equilateral_triangle", 5, QColor(_INK), "white", 0.3)),
        ("host", "Needs no route", _marker("square", 3, QColor("white"), _INK, 0.4)),
        ("unserved", "Left out", _marker("cross2", 3, QColor(_ALARM), _ALARM, 0.7)),
    ):
        if status in present:
            renderer.addCategory(QgsRendererCategory(status, marker, text))
    layer.setRenderer(renderer)  # anew, or the legend would lack these
    _label(
        layer,
        """if("status" = 'served', "seq", NULL)""",
        size=7,
        distance=1.2,
        farthest_scale=1_000_000,
    )


def style_road_parts(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return _line(QColor(_FAULTS[status]), 0.2 if status == "connected" else 1.0)

    _categorise(layer, "status", {key: key.capitalize() for key in list(_FAULTS)[:4]}, symbol)


def style_problem_places(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return _marker("diamond", 4, QColor(_FAULTS[status]), _INK, 0.3)

    _categorise(layer, "status", {key: key.capitalize() for key in list(_FAULTS)[1:]}, symbol)
    _label(layer, '"name"', size=8, distance=2)


def style_sample(layer: QgsVectorLayer) -> None:
    marker = _marker("circle", 2, QColor("#c9ced4"), "#7d858e", 0.15)
    size = QgsProperty.fromExpression('max(1.4, log10("population") - 1.5)')
    marker.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
    layer.setRenderer(QgsSingleSymbolRenderer(marker))


def _categorise(
    layer: QgsVectorLayer, field: str, legend: Legend, symbol: Callable[[Any, QColor], QgsSymbol]
) -> None:
    categories = [
        QgsRendererCategory(key, symbol(key, colour(index)), text)
        for index, (key, text) in enumerate(legend.items())
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))


def _marker(shape: str, size: float, fill: QColor, outline: str, width: float) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill.name(),
            "outline_color": outline,
            "outline_width": str(width),
        }
    )


def _line(ink: QColor, width: float) -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": ink.name(), "line_width": str(width), "joinstyle": "round"}
    )


def _label(
    layer: QgsVectorLayer, expression: str, size: float, distance: float, farthest_scale: float = 0
) -> None:
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(1.1)
    text = QgsTextFormat()
    font = text.font()
    font.setBold(True)
    text.setFont(font)
    text.setSize(size)
    text.setColor(QColor(_INK))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = expression, True
    settings.dist, settings.priority = distance, min(int(size), 10)
    settings.scaleVisibility, settings.minimumScale = bool(farthest_scale), farthest_scale
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
