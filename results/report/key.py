"""The key to the report's map, from its layers' own symbols."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMarkerSymbol,
    QgsRenderContext,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from ...core.language import marked, tr
from ..look.symbols import dashes
from .picture import DPI, png

_SWATCH = QSize(72, 44)
_LARGEST = 4.6  # mm, of a marker in it
_MOST_LISTED = 12  # of a layer's categories
# One entry stands for all the sites or routes by which these layers are coloured.
_SERIES = {
    "SITES": marked("Site, sized by what it receives"),
    "ASSIGNMENTS": marked("Place, in its site's colour"),
    "LINES": marked("Way to its site"),
    "CATCHMENTS": marked("Area that a site serves"),
    "STOPS": marked("Stop, in its route's colour"),
    "ROUTES": marked("Truck route, in its direction"),
    "EMPTY": marked("Driving without collecting"),
    "STREETS": marked("Street collected, in its route's colour"),
}
_SINGLE = {"BEST_SITES": marked("Site of the best plan")}


def key(layers: Sequence[QgsVectorLayer], labels: Mapping[str, str]) -> list[tuple[bytes, str]]:
    """A picture and words for each entry. `labels` names the layers that have one symbol."""
    entries: dict[str, bytes] = {}
    for layer in reversed(layers):
        for symbol, text in _entries(layer, labels):
            entries.setdefault(text, _swatch(symbol))
    return [(picture, text) for text, picture in entries.items()]


def inks(layer: QgsVectorLayer) -> dict[Any, str]:
    """The colour of each of its sites or routes."""
    renderer = layer.renderer()
    if not (isinstance(renderer, QgsCategorizedSymbolRenderer) and _is_series(layer)):
        return {}
    return {each.value(): each.symbol().color().name() for each in renderer.categories()}


def _is_series(layer: QgsVectorLayer) -> bool:
    by = getattr(layer.renderer(), "classAttribute", str)()
    return layer.name() in _SERIES and ("site_id" in by or "route_id" in by)


def _entries(layer: QgsVectorLayer, labels: Mapping[str, str]) -> Iterator[tuple[QgsSymbol, str]]:
    name, renderer = layer.name(), layer.renderer()
    if _is_series(layer):
        yield from _of_series(layer)
    elif name == "ROADS":
        widest = renderer.categories()[0]  # which must outlive its symbol
        yield widest.symbol().clone(), tr("Roads")
    else:
        whole = tr(_SINGLE.get(name, "")) or labels.get(name, name.capitalize())
        yield from _of_legend(renderer, tr(_SERIES.get(name, "")) or whole, whole)


def _of_legend(renderer: Any, many: str, one: str) -> Iterator[tuple[QgsSymbol, str]]:
    """`many` stands for a long legend, and `one` for a symbol that has no words."""
    every = renderer.legendSymbolItems()
    if renderer.legendSymbolItemsCheckable():
        every = [own for own in every if renderer.legendSymbolItemChecked(own.ruleKey())]
    groups = {own.ruleKey(): own.label() for own in every if not own.symbol()}
    items = [
        own
        for own in every
        if own.symbol() and (own.level() < 1 or own.parentRuleKey() in groups or not groups)
    ]
    if len(items) > _MOST_LISTED:
        yield items[len(items) // 2].symbol().clone(), many  # the odd ones come first or last
        return
    for own in items:
        words = groups.get(own.parentRuleKey()), own.label()
        yield own.symbol().clone(), ": ".join(filter(None, words)) or one


def _of_series(layer: QgsVectorLayer) -> Iterator[tuple[QgsSymbol, str]]:
    name, categories = (
        layer.name(),
        [own for own in layer.renderer().categories() if own.renderState()],
    )
    statuses = _values(layer, "status") | {""}
    series = [each for each in categories if each.value() not in statuses]
    if "station" in _values(layer, "role"):
        role = {each["site_id"]: each["role"] for each in layer.getFeatures()}
        words = {
            "landfill": tr("Landfill, sized by what it receives"),
            "station": tr("Transfer station"),
        }
        yield from (
            (each.symbol().clone(), words[role[each.value()]])
            for each in series
            if role.get(each.value()) in words
        )
    elif series:
        yield series[0].symbol().clone(), tr(_SERIES[name])
    if series and name == "LINES" and "transfer" in _values(layer, "kind"):
        yield dashes(series[0].symbol().color().name()), tr("Haul from a station")
    yield from (
        (own.symbol().clone(), own.label()) for own in categories if own.value() in statuses
    )


def _values(layer: QgsVectorLayer, field: str) -> set[Any]:
    column = layer.fields().lookupField(field)
    return (
        {each for each in layer.uniqueValues(column) if isinstance(each, str)}
        if column >= 0
        else set()
    )


def _swatch(symbol: QgsSymbol) -> bytes:
    if isinstance(symbol, QgsMarkerSymbol) and symbol.size() > _LARGEST:
        symbol.setSize(_LARGEST)
    image = QImage(_SWATCH, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(QColor("white"))
    painter = QPainter(image)
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        context = QgsRenderContext.fromQPainter(painter)
        context.setScaleFactor(DPI / 25.4)
        symbol.drawPreviewIcon(painter, _SWATCH, context)
    finally:
        painter.end()
    return png(image)
