"""The layer of roads under a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLineSymbol,
    QgsProperty,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.guidance.road import Road
from ...core.language import marked, tr
from ...study import wkb
from ..look.symbols import categorise
from .output import LINE, Columns, Output, make_fields

_COLUMNS: Columns = [
    ("name", str),
    ("ref", str),
    ("kind", str),
    ("oneway", int),
    ("roundabout", int),
]
# The words, the colour, the mm on a map of a province, and the metres on one of a few streets.
_LOOKS = {
    "path": (marked("Path"), "#e0dcd3", 0.05, 1),
    "service": (marked("Service road or track"), "#dcdcda", 0.08, 3),
    "street": (marked("Street"), "#cdd0d3", 0.15, 6),
    "ferry": (marked("Ferry"), "#b5cfe3", 0.2, 2),
    "link": (marked("Slip road"), "#c9c2b2", 0.2, 5),
    "main": (marked("Main road"), "#c9c2b2", 0.4, 8),
}
_WIDEST = 3  # mm


def drawn_vertices(layers: Sequence[Output]) -> np.ndarray:
    """Of the lines, and the corners of all else."""
    parts = [b""]
    for feature in (each for layer in layers for each in layer.features if each.hasGeometry()):
        box = feature.geometry().boundingBox()
        corners = np.array([box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()])
        parts += wkb.read_lines(feature.geometry()) or [corners.tobytes()]
    xy = np.frombuffer(b"".join(parts)).reshape(-1, 2)
    return xy[np.isfinite(xy).all(axis=1)]


def roads_output(roads: Sequence[Road], crs: QgsCoordinateReferenceSystem) -> Output:
    output = Output("ROADS", make_fields(_COLUMNS), LINE, crs, style_backdrop)
    for road in roads:
        cells = road.name or None, road.ref or None, road.kind, road.oneway, int(road.roundabout)
        output.add(wkb.line(road.xy), cells)
    return output


def style_backdrop(layer: QgsVectorLayer) -> None:
    """Pale, and as wide as on the ground once the map is close enough."""

    def symbol(kind: str, _: QColor) -> QgsSymbol:
        _, ink, least, metres = _LOOKS[kind]
        look = {"line_color": ink, "line_width": str(2 * least), "joinstyle": "round"}
        stroke = QgsLineSymbol.createSimple({**look, "capstyle": "round"})
        width = f"clamp({least},coalesce({1000 * metres}/@map_scale,{2 * least}),{_WIDEST})"
        key = QgsSymbolLayer.Property.PropertyStrokeWidth
        stroke.symbolLayer(0).setDataDefinedProperty(key, QgsProperty.fromExpression(width))
        stroke.symbolLayer(0).setRenderingPass(list(_LOOKS).index(kind))
        return stroke

    present = layer.uniqueValues(layer.fields().lookupField("kind"))
    legend = {kind: tr(look[0]) for kind, look in reversed(_LOOKS.items()) if kind in present}
    categorise(layer, "kind", legend, symbol)
    layer.renderer().setUsingSymbolLevels(True)
