"""Labels on the map, of which a site's is never lost."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextScope,
    QgsFeature,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSimpleLineCallout,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFontMetricsF

from ...study.geometry import is_geographic
from ..layers.ground import one_metre
from .spreading import Box, spread
from .symbols import INK, line

# With more sites the labels would hide the map, so until it is closer they are a name or a number.
_MOST_IN_FULL, _MOST_NAMED = 12, 30
_MOST_SPREAD = 600  # on a page
_HALO = 1.1  # mm
_POINT = 25.4 / 72  # mm
_VIEW = 150  # mm across a map of all the sites
_ZOOMS = 1.8 ** np.arange(6, -5, -1)  # the scales for which labels are placed, over that map's
# Each serves until the next. A map in degrees squeezes north and south together.
_BETWEEN = ((1, 0.7), (1.35, 1.35), (1.8, 1.3), (1.8, 1.8))
_FULL_ROOM = 35  # mm from one site to the next, at which the full label takes over
_REACH = "wasteplanner/reach"  # a layer's property: the expression for its symbols' radius
# A site has a row for each group that uses it.
_ROW = """concat("site_id",'/',attribute($currentfeature,'group_id'))"""


def label(
    layer: QgsVectorLayer,
    expression: str,
    size: float,
    distance: float,
    farthest_scale: float = 0,
    along: bool = False,
    always: bool = False,
) -> None:
    settings = text_settings(expression, size)
    settings.displayAll = always
    if along:
        settings.placement = QgsPalLayerSettings.Placement.Line
    settings.dist, settings.priority = distance, min(int(size), 10)
    settings.scaleVisibility, settings.minimumScale = bool(farthest_scale), farthest_scale
    apply(layer, settings)


def site_numbers(ids: Sequence[str]) -> dict[str, int]:
    """Empty if the sites are few enough to be named on any map."""
    own = dict.fromkeys(ids)
    return {key: n for n, key in enumerate(own, 1)} if len(own) > _MOST_NAMED else {}


def label_sites(layer: QgsVectorLayer, text: str, reach: str, numbers: dict[str, int]) -> None:
    """`text` and `reach` are expressions: for the label, and the mm to the edge of the symbol."""
    layer.setCustomProperty(_REACH, reach)
    sites = _largest_first(layer)
    if not sites:
        return
    ground = _millimetres(layer, sites)
    many = len(sites) > _MOST_IN_FULL
    if many:
        nearest = [np.sort(np.hypot(*(ground - each).T))[1] for each in ground[:_MOST_SPREAD]]
        close = max(float(np.median(nearest)) / _FULL_ROOM, 1000)
        number = _looked_up('"site_id"', {key: str(n) for key, n in numbers.items()})
        short = number if numbers else '"name"'
        text = f"if(@map_scale>{close:.0f},{short},{text})"
    settings = text_settings(text, 7 if numbers else 8 if many else 9)
    settings.displayAll, settings.priority = True, 10
    if numbers:
        _define(settings, "LabelDistance", reach)
    else:
        whole = max(float(np.ptp(ground, axis=0).max()) / _VIEW, 1000)
        steps = ""
        for scale in whole * _ZOOMS:
            radii, sizes = _measured(sites, settings, reach, scale)
            own = _steps(sites, spread(ground / scale, radii, sizes, zooms=_BETWEEN))
            steps = f"if(@map_scale<={scale:.0f},{own},{steps})" if steps else own
        pin(settings, steps, radii.min())
    apply(layer, settings)


def fit_to_page(layer: QgsVectorLayer, place: Any, page: Box, scale: float) -> None:
    """Places the labels of sites for one map. `place` gives a feature's millimetres on it."""
    reach, sites = layer.customProperty(_REACH), []
    if reach and layer.featureCount() <= _MOST_SPREAD:
        sites = _largest_first(layer)
    if sites:
        settings = layer.labeling().settings()
        radii, sizes = _measured(sites, settings, reach, scale)
        steps = spread(np.array([place(each) for each in sites]), radii, sizes, page)
        _define(settings, "LabelDistance", "0")
        pin(settings, _steps(sites, steps), radii.min())
        apply(layer, settings)


def text_settings(expression: str, size: float) -> QgsPalLayerSettings:
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(_HALO)
    text = QgsTextFormat()
    font = text.font()
    font.setBold(True)
    text.setFont(font)
    text.setSize(size)
    text.setColor(QColor(INK))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = expression, True
    return settings


def pin(settings: QgsPalLayerSettings, steps: str, radius: float) -> None:
    """`steps` is an expression for the mm to a label's middle. A far label gets a leader line."""
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    settings.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiCenter
    settings.displayAll, settings.priority = True, 10
    _define(settings, "OffsetXY", steps)
    leader = QgsSimpleLineCallout()
    leader.setEnabled(True)
    leader.setLineSymbol(line(QColor(INK), 0.2))
    leader.setMinimumLength(float(radius) + 2.9)
    leader.setOffsetFromLabel(0.3)
    settings.setCallout(leader)


def apply(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def text_size(text: str, look: QgsTextFormat) -> tuple[float, float]:
    """In mm, with the halo."""
    font, lines = look.font(), text.split("\n")
    font.setPixelSize(100)
    metrics, mm = QFontMetricsF(font), look.size() * _POINT / 100
    width = max(map(metrics.horizontalAdvance, lines))
    return width * mm + _HALO, metrics.height() * len(lines) * mm + _HALO / 2


def _define(settings: QgsPalLayerSettings, name: str, expression: str) -> None:
    key = getattr(QgsPalLayerSettings.Property, name)
    settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))


def _largest_first(layer: QgsVectorLayer) -> list[QgsFeature]:
    placed = (each for each in layer.getFeatures() if each.hasGeometry())
    return sorted(placed, key=lambda each: -(each["load"] or 0))


def _millimetres(layer: QgsVectorLayer, sites: Sequence[QgsFeature]) -> np.ndarray:
    """On the ground, roughly."""
    xy = np.array([(own.x(), own.y()) for own in (s.geometry().vertexAt(0) for s in sites)])
    if is_geographic(layer.crs()):
        xy[:, 0] = ((xy[:, 0] - xy[0, 0] + 180) % 360 - 180) * math.cos(math.radians(xy[0, 1]))
    return xy * (1, -1) * 1000 / one_metre(layer.crs())


def _measured(
    sites: Sequence[QgsFeature], settings: QgsPalLayerSettings, reach: str, scale: float
) -> tuple[np.ndarray, np.ndarray]:
    texts, look = _values(sites, settings.fieldName, scale), settings.format()
    radii = [each or 0.0 for each in _values(sites, reach)]
    return np.array(radii), np.array([text_size(str(text), look) for text in texts])


def _values(sites: Sequence[QgsFeature], text: str, scale: float = 0) -> list[Any]:
    expression, context, scope = (
        QgsExpression(text),
        QgsExpressionContext(),
        QgsExpressionContextScope(),
    )
    scope.setVariable("map_scale", scale, True)
    context.appendScope(scope)
    context.setFields(sites[0].fields())
    expression.prepare(context)
    values = []
    for site in sites:
        context.setFeature(site)
        values.append(expression.evaluate(context))
    return values


def _steps(sites: Sequence[QgsFeature], steps: np.ndarray) -> str:
    own = {row: f"{x:.1f},{y:.1f}" for row, (x, y) in zip(_values(sites, _ROW), steps)}
    return f"coalesce({_looked_up(_ROW, own)},'0,-7')"  # for a site that the user adds


def _looked_up(key: str, values: dict[str, str]) -> str:
    cells = (QgsExpression.quotedString(cell) for pair in values.items() for cell in pair)
    return f"map_get(map({','.join(cells)}),{key})"
