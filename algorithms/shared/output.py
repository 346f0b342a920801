"""Writes output layers, and has them styled when they load."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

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
    QgsMemoryProviderUtils,
    QgsPoint,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...ui.loading import Loading, Style
from .destinations import written_to
from .run import Run, is_null
from .table import Source, Table
from .values import defused

Columns = Sequence[tuple[str, type]]

POINT, LINE = QgsWkbTypes.Type.Point, QgsWkbTypes.Type.LineString
AREA = QgsWkbTypes.Type.MultiPolygon
NO_GEOMETRY = QgsWkbTypes.Type.NoGeometry

_LONGEST_NAME, _LONGEST_TEXT = 10, 254  # in a Shapefile


@dataclass
class Output:
    """A layer's whole content, made before any file is touched."""

    parameter: str
    fields: QgsFields
    geometry_type: Any
    crs: QgsCoordinateReferenceSystem
    style: Style = lambda layer: None
    features: list[QgsFeature] = field(default_factory=list)
    shown: bool = True  # on the map at first

    def batches(self) -> Iterable[list[QgsFeature]]:
        return [self.features]

    def as_layer(self, name: str = "") -> QgsVectorLayer:
        layer = QgsMemoryProviderUtils.createMemoryLayer(
            name or self.parameter, self.fields, self.geometry_type, self.crs
        )
        if not layer.dataProvider().addFeatures(self.features)[0]:
            raise PlanError(tr("“{}” could not be held in memory.", layer.name()))
        return layer

    def rows(self) -> list[dict[str, Any]]:
        names = self.fields.names()
        return [
            {name: None if is_null(value) else value for name, value in zip(names, f.attributes())}
            for f in self.features
        ]

    def defused(self, features: list[QgsFeature]) -> list[QgsFeature]:
        """For a CSV file, in which a spreadsheet must not take text for a formula."""
        for feature in features:
            values = feature.attributes()
            feature.setAttributes([defused(v) if isinstance(v, str) else v for v in values])
        return features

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
            copy.setName(unused(original.name(), used))
            used.add(copy.name().lower())
            run.info(tr("The input's field “{}” is kept as “{}”.", original.name(), copy.name()))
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


def write(run: Run, *outputs: Output, group: str = "") -> dict[str, Any]:
    """Write the outputs that the user wants, the topmost on the map last."""
    run.stop_if_cancelled()  # the last chance: from here on, stopping would leave half a file
    run.feedback.setProgressText(tr("Writing"))
    results, loading = {}, Loading(group)
    for output in outputs:
        if (destination := _write(run, output)) is not None:
            results[output.parameter] = destination
            if run.context.willLoadLayerOnCompletion(destination):
                details = run.context.layerToLoadOnCompletionDetails(destination)
                loading.add(details, output.style, output.shown)
    run.feedback.setProgress(100)
    return results


def write_file(run: Run, name: str, content: bytes) -> str:
    return write_bytes(run, name, Path(run.file(name)), content)


def write_bytes(run: Run, name: str, path: Path, content: bytes) -> str:
    """An earlier file is replaced only by a whole one."""
    draft = path.with_name(f"{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise PlanError(
            tr(
                "{} could not be written to “{}”: {}. Check the free space and that no other "
                "program has it open.",
                run.label(name),
                path,
                error.strerror,
            )
        ) from None
    return str(path)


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
    path = (written_to(run, name) or (Path(),))[0]
    count, whole = 0, True
    for features in output.batches():
        if path.suffix.lower() == ".csv":
            features = output.defused(features)
        whole = whole and sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        count += len(features)
    whole, reason = whole and sink.flushBuffer(), sink.lastError()
    del sink  # closes the file, which is when a full disk may first show
    if whole and count and path.suffix.lower() in (".shp", ".gpkg", ".csv"):
        whole = _rows_in(destination, path) >= count
    if not whole:
        raise PlanError(
            tr(
                "{} could not be written whole to “{}”{}. Do not use that file. Check the free "
                "space and that no other program has it open.",
                run.label(name),
                destination,
                f": {reason}" * bool(reason),
            )
        )
    if path.suffix.lower() == ".shp":
        _warn_of_cut_text(run, output)
    return destination


def _rows_in(destination: str, path: Path) -> int:
    if path.suffix.lower() == ".csv":
        with path.open("rb") as file:
            return sum(line.endswith(b"\n") for line in file) - 1
    # A cut-off Shapefile still claims its full count, so the features are really read.
    layer = QgsVectorLayer(destination, "", "ogr", QgsVectorLayer.LayerOptions(False))
    return (
        sum(1 for _ in layer.getFeatures())
        if path.suffix.lower() == ".shp"
        else layer.featureCount()
    )


def _warn_of_cut_text(run: Run, output: Output) -> None:
    cut = {
        name
        for feature in output.features
        for name, value in zip(output.fields.names(), feature.attributes())
        if isinstance(value, str) and len(value.encode()) > _LONGEST_TEXT
    }
    if cut:
        run.warn(
            tr(
                "A Shapefile holds {} bytes of text, so {} is cut short in {}. A GeoPackage keeps "
                "it whole.",
                _LONGEST_TEXT,
                listing(sorted(cut)),
                run.label(output.parameter),
            )
        )


class Long(int):
    """Stands for a field of 64-bit whole numbers."""


def _field(name: str, kind: type) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {str: QMetaType.Type.QString, int: QMetaType.Type.Int, float: QMetaType.Type.Double}
        types[Long] = QMetaType.Type.LongLong
    else:
        types = {str: QVariant.String, int: QVariant.Int, float: QVariant.Double}
        types[Long] = QVariant.LongLong
    return QgsField(name, types[kind])


def _plain(value: Any) -> Any:
    """A numpy scalar would make the write fail without a word."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not np.isfinite(value) else value


def unused(name: str, used: set[str]) -> str:
    suffixes = (f"_{number}" for number in range(1, len(used) + 2))
    names = (name[: _LONGEST_NAME - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name.lower() not in used)
