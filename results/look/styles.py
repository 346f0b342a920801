"""How the outputs look."""

from __future__ import annotations

from collections.abc import Collection

from qgis.core import (
    QgsFillSymbol,
    QgsMarkerLineSymbolLayer,
    QgsProperty,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.language import marked, tr
from .labels import label, label_sites, site_numbers
from .symbols import ALARM, INK, Colours, Legend, categorise, cross, dashes, dot, line, marker

_REACH = 0.6  # of a site's size, from its middle to its label
_FAULTS = {
    "connected": ("#9aa3ab", marked("Connected")),
    "no way out": ("#e69f00", marked("No way out")),
    "no way in": ("#0072b2", marked("No way in")),
    "isolated": (ALARM, marked("Isolated")),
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
        mark = marker(shape, 4, fill, INK, 0.35)
        own = QgsProperty.fromExpression(f"{scale} * {size}")
        mark.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, own)
        return mark

    numbers = site_numbers(list(legend))
    names = {key: f"{numbers[key]}. {name}" if numbers else name for key, name in legend.items()}
    categorise(layer, "site_id", names, symbol)
    # In the language of the report, not of the system: 1,234 may be read as a little over one.
    load = f"""format_number("load", if("load" < 100, 1, 0), '{tr("en")}')"""
    label_sites(layer, f"\"name\" || '\\n' || {load} || ' {unit}'", f"{size} * {_REACH}", numbers)


def style_best_sites(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker("star", 5, QColor("#ffd21f"), INK, 0.3)))
    label(layer, """if("existing" = 1, NULL, "name")""", size=8, distance=2.4, always=True)


def style_depots(layer: QgsVectorLayer) -> None:
    symbols = {"depot": marker("square", 4, QColor(INK), "white", 0.4), "tip": _tip()}
    present = layer.uniqueValues(layer.fields().lookupField("kind"))
    legend = {
        key: text for key, text in (("depot", tr("Depot")), ("tip", tr("Tip"))) if key in present
    }
    categorise(layer, "kind", legend, lambda kind, _: symbols[kind])
    label(layer, '"name"', size=9, distance=2.6, always=True)


def style_towns(layer: QgsVectorLayer, legend: Legend, left_out: bool) -> None:
    others = [QgsRendererCategory("", cross(), tr("Not covered"))] if left_out else []
    categorise(layer, "site_id", legend, dot, others)


def style_catchments(layer: QgsVectorLayer, legend: Legend) -> None:
    def symbol(_: str, ink: QColor) -> QgsSymbol:
        tint = f"{ink.red()},{ink.green()},{ink.blue()}"
        look = {"color": f"{tint},30", "outline_color": f"{tint},110", "outline_width": "0.2"}
        return QgsFillSymbol.createSimple(look)

    categorise(layer, "site_id", legend, symbol)


def style_hauls(layer: QgsVectorLayer, legend: Legend) -> None:
    """A haul from a station to its landfill is heavy and dashed."""

    def symbol(_: str, ink: QColor) -> QgsSymbol:
        stroke = line(ink, 0.3)
        if layer.fields().lookupField("kind") >= 0:
            for name, transfer, collection in (
                (QgsSymbolLayer.Property.PropertyStrokeWidth, "0.9", "0.3"),
                (QgsSymbolLayer.Property.PropertyStrokeStyle, "'dash'", "'solid'"),
            ):
                rule = f"if(\"kind\" = 'transfer', {transfer}, {collection})"
                stroke.symbolLayer(0).setDataDefinedProperty(name, QgsProperty.fromExpression(rule))
        stroke.setOpacity(0.75)
        return stroke

    categorise(layer, "site_id", legend, symbol)


def style_transfers(layer: QgsVectorLayer) -> None:
    """Only the trailers' hauls, to lie over the routes."""
    categorise(layer, "kind", {"transfer": tr("Haul from a station")}, lambda *_: dashes())
    if layer.fields().lookupField("trips") >= 0:
        trips = f"""format_number("trips", if("trips" = round("trips"), 0, 1), '{tr("en")}')"""
        text = f"""if("kind"='transfer',{trips}||' ×',NULL)"""
        label(layer, text, size=9, distance=0.8, along=True)


def style_routes(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    def symbol(_: int, ink: QColor) -> QgsSymbol:
        arrows = QgsMarkerLineSymbolLayer(True, 16)
        arrows.setOffsetAlongLine(7)
        arrows.setSubSymbol(marker("filled_arrowhead", 2.6, ink, ink.name(), 0))
        stroke = line(ink, 0.5)
        stroke.appendSymbolLayer(arrows)
        return stroke

    categorise(layer, "route_id", legend, symbol, colours=colours)


def style_stops(layer: QgsVectorLayer, legend: Legend, colours: Colours = ()) -> None:
    """Stops are numbered in driving order once the map is close enough to read them."""
    kind = """if("status" = 'served', to_string("route_id"), "status")"""
    present = layer.uniqueValues(layer.fields().lookupField("status"))
    others = [
        QgsRendererCategory(status, mark, text)
        for status, text, mark in (
            ("tip", tr("Tip"), _tip()),
            ("host", tr("Needs no route"), marker("circle", 1.9, QColor("white"), INK, 0.3)),
            ("break", tr("Break"), marker("diamond", 5, QColor(0, 0, 0, 0), INK, 0.4)),
            ("unserved", tr("Left out"), cross()),
        )
        if status in present
    ]
    categorise(
        layer, kind, {str(route): text for route, text in legend.items()}, dot, others, colours
    )
    label(
        layer,
        """if("status" = 'served', "seq", NULL)""",
        size=7,
        distance=1.2,
        farthest_scale=1_000_000,
    )


def style_road_parts(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return line(QColor(_FAULTS[status][0]), 0.2 if status == "connected" else 1.0)

    categorise(layer, "status", {key: tr(_FAULTS[key][1]) for key in list(_FAULTS)[:4]}, symbol)


def style_problem_places(layer: QgsVectorLayer) -> None:
    def symbol(status: str, _: QColor) -> QgsSymbol:
        return marker("diamond", 4, QColor(_FAULTS[status][0]), INK, 0.3)

    categorise(layer, "status", {key: tr(_FAULTS[key][1]) for key in list(_FAULTS)[1:]}, symbol)
    label(layer, '"name"', size=8, distance=2)


def style_sample(layer: QgsVectorLayer) -> None:
    mark = marker("circle", 2, QColor("#c9ced4"), "#7d858e", 0.15)
    size = QgsProperty.fromExpression('max(1.4, log10("population") - 1.5)')
    mark.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
    layer.setRenderer(QgsSingleSymbolRenderer(mark))


def style_existing(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker("square", 3, QColor("white"), INK, 0.4)))


def _tip() -> QgsSymbol:
    return marker("equilateral_triangle", 5, QColor(INK), "white", 0.3)
