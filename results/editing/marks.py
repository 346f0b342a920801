"""The layers that show what was changed by hand, and where a rule is broken."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.language import marked, tr
from ...study.geometry import point
from ...study.layout import Layout
from ...study.places import Places
from ..layers.output import POINT, Output, make_fields
from ..look.labels import label
from ..look.symbols import ALARM, INK, categorise, marker
from .faults import Fault

_CLEAR = QColor(0, 0, 0, 0)
_PINS = {
    "required": (marked("Site kept open"), "circle", 11, _CLEAR),
    "excluded": (marked("Site excluded"), "cross2", 3.6, _CLEAR),
    "pinned": (marked("Moved by hand"), "circle", 4.4, _CLEAR),
    "closure": (marked("Road closed"), "octagon", 3.6, QColor("#ffb000")),
}
_IN_LEGEND = 4.4  # mm
_MOST_LABELLED = 12  # broken rules; more would hide the map


def pins_layer(places: Places, layout: Layout) -> Output:
    output = Output("PINS", make_fields([("kind", str), ("name", str)]), POINT, places.crs)
    for kind, some in (
        ("required", [site.place for _, site in layout.required]),
        ("excluded", [site.place for site in layout.excluded]),
        ("pinned", [*layout.pinned_towns, *layout.pinned_stops]),
    ):
        for place in dict.fromkeys(some):
            output.add(point(places.xy[place]), [kind, places.names[place]])
    for xy in layout.closures:
        output.add(point(np.array(xy)), ["closure", None])
    output.style = _style_pins
    return output


def faults_layer(places: Places, faults: Sequence[Fault]) -> Output:
    """A rule about the whole plan has no position."""
    output = Output("BROKEN", make_fields([("label", str), ("text", str)]), POINT, places.crs)
    for text, place, short in faults:
        output.add(None if place is None else point(places.xy[place]), [short or None, text])
    output.style = _style_faults
    return output


def _mark(shape: str, size: float, fill: QColor, outline: str, width: float) -> QgsSymbol:
    """It is large only on the map: the legend, which has no feature, would cut it off."""
    symbol = marker(shape, min(size, _IN_LEGEND), fill, outline, width)
    on_map = QgsProperty.fromExpression(f"if(num_points($geometry)>0,{size},NULL)")
    symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, on_map)
    return symbol


def _style_pins(layer: QgsVectorLayer) -> None:
    present = layer.uniqueValues(layer.fields().lookupField("kind"))
    legend = {kind: tr(look[0]) for kind, look in _PINS.items() if kind in present}
    categorise(layer, "kind", legend, lambda kind, _: _mark(*_PINS[kind][1:], INK, 0.45))


def _style_faults(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_mark("circle", 13, _CLEAR, ALARM, 1.2)))
    label(layer, '"label"', size=10, distance=7, always=layer.featureCount() <= _MOST_LABELLED)
    settings = layer.labeling().settings()
    text = settings.format()
    text.setColor(QColor(ALARM))
    settings.setFormat(text)
    layer.labeling().setSettings(settings)
