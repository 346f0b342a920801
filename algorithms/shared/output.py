"""Writes output layers, and has them styled when they load."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsPoint,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

from ...core.errors import PlanError
from .run import Run
from .table import Source, Table

Style = Callable[[QgsVectorLayer], None]
Columns = Sequence[tuple[str, type]]

POINT, LINE = QgsWkbTypes.Type.Point, QgsWkbTypes.Type.LineString
NO_GEOMETRY = QgsWkbTypes.Type.NoGeometry

_LONGEST_NAME, _LONGEST_TEXT = 10, 254  # in a Shapefile


@dataclass
class Output:
    """A layer's whole content, made before any file is touched."""

    parameter: str
    fields: QgsFields
    geometry_type: Any
    crs: QgsCoordinateReferenceSystem
    style: Style | None = None
    features: list[QgsFeature] = field(default_factory=list)

    def batches(self) -> Iterable[list[QgsFeature]]:
        return [self.features]

    def add(self, geometry: QgsGeometry | None, values: Iterable[Any]) -> None:
        feature = QgsFeature(self.fields)
        feature.setAttributes([_plain(value) for value in values])
        if geometry is not None:
            feature.setGeometry(geometry)
        self.features.append(feature)


def point(xy: np.ndarray) -> QgsGeometry:
    return QgsGeometry(QgsPoint(*xy.tolist()))


def make_fields(columns: Columns) -> QgsFields:
    fields = QgsFields()
    for name, kind in columns:
        fields.append(_field(name, kind))
    return fields


def extended_fields(run: Run, source: Source, columns: Columns) -> QgsFields:
    """The source's fields, then `columns`. A clashing field of the source is renamed, not lost."""
    # A GeoPackage takes "fid" for its key, and refuses a repeated one.
    reserved = {name for name, _ in columns} | {"fid"}
    used = reserved | {name.lower() for name in source.fields.names()}
    fields = QgsFields()
    for original in source.fields:
        copy = QgsField(original)
        copy.setConstraints(QgsFieldConstraints())
        if original.name().lower() in reserved:
            copy.setName(_unused(original.name(), used))
            used.add(copy.name().lower())
            run.info(f"The input's field “{original.name()}” is kept as “{copy.name()}”.")
        fields.append(copy)
    fields.extend(make_fields(columns))
    return fields


def extended_copy(run: Run, parameter: str, table: Table, added: dict[str, np.ndarray]) -> Output:
    """The table as it is, with columns of numbers added."""
    source = table.source
    fields = extended_fields(run, source, [(name, float) for name in added])
    output = Output(parameter, fields, source.geometry_type, source.crs)
    for feature, *numbers in zip(table.features, *added.values()):
        output.add(feature.geometry(), [*feature.attributes(), *numbers])
    return output


def write(run: Run, *outputs: Output) -> dict[str, Any]:
    """Write the outputs that the user wants, the topmost on the map last."""
    run.stop_if_cancelled()  # the last chance: from here on, stopping would leave half a file
    run.feedback.setProgressText("Writing")
    results = {}
    for height, output in enumerate(outputs):
        if (destination := _write(run, output)) is not None:
            results[output.parameter] = destination
            if output.style and run.context.willLoadLayerOnCompletion(destination):
                details = run.context.layerToLoadOnCompletionDetails(destination)
                details.setPostProcessor(_Styler(output.style))
                details.layerSortKey = height  # read from QGIS 3.32
    run.feedback.setProgress(100)
    return results


def _write(run: Run, output: Output) -> str | None:
    algorithm, name, context = run.algorithm, output.parameter, run.context
    encoding = context.defaultEncoding()
    context.setDefaultEncoding("UTF-8")  # the system's may have no letters for some names
    try:
        sink, destination = algorithm.parameterAsSink(
            run.parameters, name, context, output.fields, output.geometry_type, output.crs
        )
    finally:
        context.setDefaultEncoding(encoding)
    if sink is None:
        if run.given(name):
            raise PlanError(algorithm.invalidSinkError(run.parameters, name))
        return None
    written = (sink.addFeatures(some, QgsFeatureSink.Flag.FastInsert) for some in output.batches())
    if not all(written) or not sink.flushBuffer():
        raise PlanError(
            f"{run.label(name)} could not be written whole to “{destination}”: "
            f"{sink.lastError() or 'no reason given'}. Do not use that file. Check the free space "
            "and that no other program has it open."
        )
    return destination


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style
        _stylers.add(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isSpatial():
            self._style(layer)
            layer.triggerRepaint()
        _stylers.discard(self)


# Without a lasting reference, a post-processor styles nothing.
_stylers: set[_Styler] = set()


def _field(name: str, kind: type) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {str: QMetaType.Type.QString, int: QMetaType.Type.Int, float: QMetaType.Type.Double}
    else:
        types = {str: QVariant.String, int: QVariant.Int, float: QVariant.Double}
    return QgsField(name, types[kind], len=_LONGEST_TEXT if kind is str else 0)


def _plain(value: Any) -> Any:
    """A numpy scalar would make the write fail without a word."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not np.isfinite(value) else value


def _unused(name: str, used: set[str]) -> str:
    suffixes = (f"_{number}" for number in range(1, len(used) + 2))
    names = (name[: _LONGEST_NAME - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name.lower() not in used)
