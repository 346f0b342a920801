"""How the outputs look."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any, Callable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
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

from ...core.language import marked, tr
from .colours import colour

# The legend's text for each site or route id. The order gives the colours, so that the layers of
# one run agree.
Legend = Mapping[Any, str]
Colours = Sequence[QColor]  # in place of those

_MOST_FORCED_LABELS = 40  # more would hide the map
_INK, _ALARM = "#2b2b2b", "#d7191c"
_FAULTS = {
    "connected": ("#9aa3ab", marked("Connected")),
    "no way out": ("#e69f00", marked("No way out")),
    "no way in": ("#0072b2", marked("No way in")),
    "isolated": (_ALARM, marked("Isolated")),
    "too far": ("#7b3294", marked("Too far")),
    "moved": ("#f7e24a", marked("Moved")),
}


def style_sites(
    layer: QgsVectorLayer, legend: Legend, stations: Collection[str], unit: str
) -> None:
    """Landfills are squares and `stations` are triangles; a symbol's area follows its load."""
    heaviest = float(layer.maximumValue(layer.fields().lookupField("load")) or 1)
    size = f'(3.2 + 4.3 * sqrt("load" / {heaviest!r}))'

    def symbol(site: str, fill: QColor) -> QgsSymbol:
        shape, scale = ("equilateral_triangle", 1.4) if site in stations else ("square", 1)
        marker, own = (
            _marker(shape, 4, fill, _INK, 0.35),
            QgsProperty.fromExpression(f"{scale} * {size}"),
        )
        marker.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, own)
        return marker

    _categorise(layer, "site_id", legend, symbol)
    # In the language of the report, not of the system: 1,234 may be read as a little over one.
    load = f"""format_number("load", if("load" < 100, 1, 0), '{tr("en")}')"""
    _label(layer, f"\"name\" || '\\n' || {load} || ' {unit}'", size=9, distance=3.6, always=True)


def style_best_sites(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_marker("star", 5, QColor("#ffd21f"), _INK, 0.3)))
    _label(layer, """if("existing" = 1, NULL, "name")""", size=8, distance=2.4)


def style_towns(layer: QgsVectorLayer, legend: Legend, left_out: bool) -> None:
    others = [QgsRendererCategory("", _cross(), tr("Not covered"))] if left_out else []
    _categorise(layer, "site_id", legend, _dot, others)


def style_catchments(layer: QgsVectorLayer, legend: Legend) -> None:
    def symbol(_: str, ink: QColor) -> QgsSymbol:
        tint = f"{ink.red()},{ink.green()},{ink.blue()}"
        look = {"color": f"{tint},30", "outline_color": f"{tint},110", "outline_width": "0.2"}
        return QgsFillSymbol.createSimple(look)

    _categorise(layer, "site_id", legend, symbol)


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


def style_transfers(layer: QgsVectorLayer) -> None:
    """Only the trailers' hauls, to lie over the routes."""
    line = QgsLineSymbol.createSimple(
        {"line_color": _INK, "line_width": "0.6", "line_style": "dash", "capstyle": "flat"}
    )
    _categorise(layer, "kind", {"transfer": tr("Haul from a station")}, lambda *_: line)
    if layer.fields().lookupField("trips") >= 0:
        trips = f"""format_number("trips", if("trips" = round("trips"), 0, 1), '{tr("en")}')"""
        text = f"""if("kind"='transfer',{trips}||' ×',NULL)"""
        _label(layer, text, size=9, distance=0.8, along=True)


def style_routes(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    def symbol(_: int, ink: QColor) -> QgsSymbol:
        arrows = QgsMarkerLineSymbolLayer(True, 16)
        arrows.setOffsetAlongLine(7)
        arrows.setSubSymbol(_marker("filled_arrowhead", 2.6, ink, ink.name(), 0))
        line = _line(ink, 0.5)
        line.appendSymbolLayer(arrows)
        return line

    _categorise(layer, "route_id", legend, symbol, colours=colours)


def style_stops(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    """Stops are numbered in driving order once the map is close enough to read them."""
    kind = """if("status" = 'served', to_string("route_id"), "status")"""
    present = layer.uniqueValues(layer.fields().lookupField("status"))
    others = [
        QgsRendererCategory(status, marker, text)
        for status, text, marker in (
            ("tip", tr("Tip"), _marker("equilateral_triangle", 5, QColor(_INK), "white", 0.3)),
            ("host", tr("Needs no route"), _marker("circle", 1.9, QColor("white"), _INK, 0.3)),
            ("break", tr("Break"), _marker("diamond", 5, QColor(0, 0, 0, 0), _INK, 0.4)),
            ("unserved", tr("Left out"), _cross()),
        )
        if status in present
    ]
    _categorise(
        layer, kind, {str(route): text for route, text in legend.items()}, _dot, others, colours
    )
    _label(
        layer,
        """if("status" = 'served', "seq", NULL)""",
        size=7,
        distance=1.2,
        farthest_scale=1_000_000,
    )


def style_road_parts(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return _line(QColor(_FAULTS[status][0]), 0.2 if status == "connected" else 1.0)

    _categorise(layer, "status", {key: tr(_FAULTS[key][1]) for key in list(_FAULTS)[:4]}, symbol)


def style_problem_places(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return _marker("diamond", 4, QColor(_FAULTS[status][0]), _INK, 0.3)

    _categorise(layer, "status", {key: tr(_FAULTS[key][1]) for key in list(_FAULTS)[1:]}, symbol)
    _label(layer, '"name"', size=8, distance=2)


def style_sample(layer: QgsVectorLayer) -> None:
    marker = _marker("circle", 2, QColor("#c9ced4"), "#7d858e", 0.15)
    size = QgsProperty.fromExpression('max(1.4, log10("population") - 1.5)')
    marker.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
    layer.setRenderer(QgsSingleSymbolRenderer(marker))


def style_existing(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_marker("square", 3, QColor("white"), _INK, 0.4)))


def _categorise(
    layer: QgsVectorLayer,
    field: str,
    legend: Legend,
    symbol: Callable[[Any, QColor], QgsSymbol],
    others: Sequence[QgsRendererCategory] = (),
    colours: Colours = (),
) -> None:
    # A legend runs what follows [% as an expression. A space of no width keeps it a name.
    texts = (text.replace("[%", "[\u200b%") for text in legend.values())
    categories = [
        QgsRendererCategory(key, symbol(key, colours[index] if colours else colour(index)), text)
        for index, (key, text) in enumerate(zip(legend, texts))
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, [*categories, *others]))


def _dot(_: Any, fill: QColor) -> QgsSymbol:
    return _marker("circle", 2.1, fill, "white", 0.2)


def _cross() -> QgsSymbol:
    return _marker("cross2", 3, QColor(_ALARM), _ALARM, 0.7)


def _marker(shape: str, size: float, fill: QColor, outline: str, width: float) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill.name() if fill.alpha() else "0,0,0,0",
            "outline_color": outline,
            "outline_width": str(width),
        }
    )


def _line(ink: QColor, width: float) -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": ink.name(), "line_width": str(width), "joinstyle": "round"}
    )


def _label(
    layer: QgsVectorLayer,
    expression: str,
    size: float,
    distance: float,
    farthest_scale: float = 0,
    along: bool = False,
    always: bool = False,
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
    settings.displayAll = always and layer.featureCount() <= _MOST_FORCED_LABELS
    if along:
        settings.placement = QgsPalLayerSettings.Placement.Line
    settings.dist, settings.priority = distance, min(int(size), 10)
    settings.scaleVisibility, settings.minimumScale = bool(farthest_scale), farthest_scale
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
