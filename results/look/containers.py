"""How container sites look, and the chart of the walks to them."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProperty, QgsSymbol, QgsSymbolLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QColor

from ...core.language import tr
from ...core.wording import amount
from .canvas import Canvas, draw_axes, round_step
from .charts import Chart
from .colours import colour
from .labels import label
from .symbols import INK, Legend, categorise, marker

_SIZE = 648, 210  # points
_POINTS = 200  # on the curve
_BINS_FROM = 6000  # the map's scale, at which there is room for each site's bins
_FEW_SITES = 30  # have their bins on the map at any scale


def style_containers(layer: QgsVectorLayer, legend: Legend) -> None:
    """A square's area follows its number of bins."""
    most = layer.maximumValue(layer.fields().lookupField("n_bins")) or 1
    size = QgsProperty.fromExpression(f'1.6 + 2 * sqrt("n_bins" / {most})')

    def symbol(_: Any, fill: QColor) -> QgsSymbol:
        square = marker("square", 3, fill, INK, 0.35)
        square.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
        return square

    categorise(layer, "site_id", legend, symbol)
    text = """concat("name",'\\n',replace("bins",' + ','\\n'))"""
    if len(legend) > _FEW_SITES:
        text = f'if(@map_scale>{_BINS_FROM},"name",{text})'
    label(layer, text, 7, 2.2)


def style_addresses(layer: QgsVectorLayer, legend: Legend) -> None:
    categorise(layer, "site_id", legend, lambda _, fill: marker("circle", 1, fill, fill.name(), 0))


def walks(lengths: np.ndarray, unit: str) -> Chart:
    def draw(canvas: Canvas) -> None:
        step = round_step(lengths.max() or 1)
        marks = step * np.arange(max(np.ceil(lengths.max() / step), 1) + 1)
        room = QRectF(24, 12, _SIZE[0] - 44, _SIZE[1] - 46)
        axes = draw_axes(canvas, room, (0, marks[-1]), 100)
        for mark in marks:
            x, y = axes.at(mark, 0)
            canvas.line([(x, y), (x, y + 3)])
            canvas.text((x, y + 10), amount(mark))
        title = f"{tr('Walk')} ({unit})" if unit else tr("Walk")
        canvas.text((axes.box.center().x(), room.bottom() + 24), title, size=9)
        canvas.text((10, room.center().y()), tr("Addresses (per cent)"), size=9, upright=True)
        along = np.linspace(0, marks[-1], _POINTS)
        within = 100 * np.searchsorted(np.sort(lengths), along, side="right") / len(lengths)
        canvas.line([axes.at(*own) for own in zip(along, within)], colour(0).name(), 1.5)

    caption = tr("The share of the addresses that have their site within each walk.")
    return Chart(tr("How far people walk"), caption, _SIZE, draw)
