"""The symbols and legends that the styles are made of."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Callable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .colours import colour

# The legend's text for each site or route id. The order gives the colours, so that the layers of
# one run agree.
Legend = Mapping[Any, str]
Colours = Sequence[QColor]  # in place of those

INK, ALARM = "#2b2b2b", "#d7191c"


def categorise(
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


def dot(_: Any, fill: QColor) -> QgsSymbol:
    return marker("circle", 2.1, fill, "white", 0.2)


def cross() -> QgsSymbol:
    return marker("cross2", 3, QColor(ALARM), ALARM, 0.7)


def marker(shape: str, size: float, fill: QColor, outline: str, width: float) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill.name() if fill.alpha() else "0,0,0,0",
            "outline_color": outline,
            "outline_width": str(width),
        }
    )


def line(ink: QColor, width: float) -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": ink.name(), "line_width": str(width), "joinstyle": "round"}
    )


def dashes(ink: str = INK) -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": ink, "line_width": "0.6", "line_style": "dash", "capstyle": "flat"}
    )
