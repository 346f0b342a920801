"""How the check of a road network looks."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.language import marked, tr
from . import styles

# By the value of the field `reason`.
REASONS = {
    "access": ("#a3004f", marked("Closed by an access tag")),
    "class": ("#cc79a7", marked("Closed by its class of road")),
    "weight": ("#0072b2", marked("Closed by a weight limit")),
    "height": ("#56b4e9", marked("Closed by a height limit")),
    "width": ("#009e73", marked("Closed by its width")),
    "length": ("#7b3294", marked("Closed by a length limit")),
    "surface": ("#654321", marked("Closed by its surface")),
    "direction": ("#777777", marked("Closed by its direction")),
    "barrier": ("#2b2b2b", marked("Closed by a barrier")),
    "closure": ("#d55e00", marked("Closed by a closure")),
    "restricted": ("#e69f00", marked("Last resort: private or destination-only")),
    "track": ("#a6895a", marked("Last resort: track")),
}
_DASHED = ("restricted", "track")
_MARKED = ("barrier", "closure", "height")  # these may be too short to see


def style_closed(layer: QgsVectorLayer) -> None:
    present = layer.uniqueValues(layer.fields().lookupField("reason"))
    categories = [
        QgsRendererCategory(reason, _line(reason, ink), tr(words))
        for reason, (ink, words) in REASONS.items()
        if reason in present
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("reason", categories))


def style_gaps(layer: QgsVectorLayer) -> None:
    categories = [
        QgsRendererCategory(1, _marker("circle", "#d7191c", 3), tr("Gap that cuts a part off")),
        QgsRendererCategory(0, _marker("circle", "#e69f00", 2), tr("Other gap")),
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("cuts_off", categories))


def style_places(layer: QgsVectorLayer) -> None:
    styles.style_problem_places(layer)
    symbol = _marker("diamond", REASONS["class"][0], 4)
    layer.renderer().addCategory(QgsRendererCategory("closed", symbol, tr("On a closed road")))


def _line(reason: str, ink: str) -> QgsLineSymbol:
    dashed = reason in _DASHED
    symbol = QgsLineSymbol.createSimple(
        {"line_color": ink, "line_style": "dash" if dashed else "solid"}
    )
    symbol.setWidth(0.3 if dashed else 0.6)
    if reason in _MARKED:
        marks = QgsMarkerLineSymbolLayer.create({"placement": "centralpoint"})
        marks.setSubSymbol(_marker("square", ink, 1.6))
        symbol.appendSymbolLayer(marks)
    return symbol


def _marker(shape: str, ink: str, size: float) -> QgsMarkerSymbol:
    symbol = QgsMarkerSymbol.createSimple({"name": shape, "outline_color": "white"})
    symbol.setColor(QColor(ink))
    symbol.setSize(size)
    return symbol
