"""The report's map, drawn by QGIS with the layers' own styles."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLabelingEngineSettings,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QBuffer, QIODevice, QPointF, QRectF, QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen

from ...core.wording import amount
from ...study.geometry import world_map
from ...study.run import Run
from ..layers.ground import true_to_scale
from ..layers.output import Output
from ..look.labels import fit_to_page

_WIDTH, DPI = 1600, 200
_LEAST_WIDTH = 500  # metres
_COARSE_BELOW = 60_000  # metres; on a smaller map, the world's outlines would mislead
_FLATTEST, _TALLEST = 0.5, 0.75  # of the width; a taller map would not fit on the first page
_FOOT = 60  # pixels, which hold the scale bar


def draw_map(
    run: Run, layers: Sequence[QgsVectorLayer], roads: Sequence[QgsVectorLayer] = ()
) -> tuple[bytes, bool]:
    """A PNG file of `layers`, the topmost last, and whether it shows the world map's borders.

    Layers that have no place on the globe get no scale bar.
    """
    settings = QgsMapSettings()
    settings.setTransformContext(run.context.transformContext())
    boxes = [
        each.geometry().boundingBox() for each in layers[-1].getFeatures() if each.hasGeometry()
    ]
    middles = np.array([(box.center().x(), box.center().y()) for box in boxes])
    if local := true_to_scale(run, middles, layers[-1].crs()):
        settings.setDestinationCrs(local)
    extent = _extent(settings, layers)
    margin = 0.07 * max(extent.width(), extent.height(), _LEAST_WIDTH if local else 1)
    extent = extent.buffered(margin)
    shape = min(max(extent.height() / extent.width(), _FLATTEST), _TALLEST)
    settings.setOutputSize(QSize(_WIDTH, int(_WIDTH * shape)))
    settings.setOutputDpi(DPI)
    settings.setExtent(extent)
    borders = _borders() if local and settings.visibleExtent().width() > _COARSE_BELOW else []
    settings.setLayers([*reversed(layers), *roads, *borders])
    settings.setBackgroundColor(QColor("#e9f0f5" if borders else "#fbfaf7"))
    engine = settings.labelingEngineSettings()
    engine.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)  # cut by the edge
    settings.setLabelingEngineSettings(engine)
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    for layer in layers:
        _fit_labels(settings, layer)

    image = QImage(settings.outputSize(), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDotsPerMeterX(round(DPI / 0.0254))
    image.setDotsPerMeterY(round(DPI / 0.0254))
    image.fill(settings.backgroundColor())
    painter = QPainter(image)
    try:
        QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
        if local:
            _scale_bar(painter, settings.mapUnitsPerPixel(), image.height() - _FOOT // 2)
    finally:
        painter.end()
    return png(image), bool(borders)


def has_shapes(output: Output) -> bool:
    return any(each.hasGeometry() and not each.geometry().isEmpty() for each in output.features)


def styled(run: Run, output: Output) -> QgsVectorLayer:
    layer = output.as_layer(run.context)
    output.style(layer)
    return layer


def png(image: QImage) -> bytes:
    file = QBuffer()
    file.open(QIODevice.OpenModeFlag.WriteOnly)
    image.convertToFormat(QImage.Format.Format_RGB32).save(file, "PNG")
    return bytes(file.data())


def _fit_labels(settings: QgsMapSettings, layer: QgsVectorLayer) -> None:
    mm = 25.4 / DPI

    def place(feature: QgsFeature) -> tuple[float, float]:
        point = settings.layerToMapCoordinates(layer, feature.geometry().boundingBox().center())
        pixel = settings.mapToPixel().transform(point)
        return pixel.x() * mm, pixel.y() * mm

    page = 1, 1, _WIDTH * mm - 1, (settings.outputSize().height() - _FOOT) * mm
    fit_to_page(layer, place, page, settings.scale())


def _extent(settings: QgsMapSettings, layers: Sequence[QgsVectorLayer]) -> QgsRectangle:
    """Feature by feature: a layer's own box goes round the world at the date line."""
    xs: list[float] = []
    ys: list[float] = []
    for layer in layers:
        request = QgsFeatureRequest().setNoAttributes()
        request.setDestinationCrs(settings.destinationCrs(), settings.transformContext())
        for feature in (each for each in layer.getFeatures(request) if each.hasGeometry()):
            box = feature.geometry().boundingBox()
            xs += box.xMinimum(), box.xMaximum()
            ys += box.yMinimum(), box.yMaximum()
    return QgsRectangle(min(xs), min(ys), max(xs), max(ys))


def _borders() -> list[QgsVectorLayer]:
    address = f"{world_map()}|layername=states_provinces"
    layer = QgsVectorLayer(address, "", "ogr", QgsVectorLayer.LayerOptions(False))
    if not layer.isValid():
        return []
    look = {"color": "#fbfaf7", "outline_color": "#cfd3d6", "outline_width": "0.25"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))
    return [layer]


def _scale_bar(painter: QPainter, metres_per_pixel: float, y: int) -> None:
    most = metres_per_pixel * _WIDTH / 6
    power = 10 ** math.floor(math.log10(most))
    metres = max(step * power for step in (1, 2, 5) if step * power <= most)
    left, right = 40, 40 + metres / metres_per_pixel
    painter.fillRect(QRectF(left - 10, y - 28, right - left + 120, 40), QColor(255, 255, 255, 200))
    painter.setPen(QPen(QColor("#2b2b2b"), 2))
    corners = ((left, y - 10), (left, y), (right, y), (right, y - 10))
    painter.drawPolyline(*(QPointF(*corner) for corner in corners))
    font = painter.font()
    font.setPixelSize(22)
    painter.setFont(font)
    text = amount(metres / 1000, "km") if metres >= 1000 else amount(metres, "m")
    painter.drawText(QPointF(right + 10, y), text)
