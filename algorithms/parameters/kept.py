"""A call's values as a scenario keeps them, and the same values again from the scenario."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
    QgsVectorLayer,
)

from ...core.errors import PlanError
from ...core.language import tr
from ...inputs.tables.file_source import FileSource
from ...results.layers.output import Output
from ...results.scenario import changes, reading
from ...results.scenario.facts import Copy, Input, Scenario
from ...study.kept import Features, KeptSource
from ...study.numbers import NumberFormat, Typed
from ...study.run import Run
from ...study.table import Source
from ...study.values import Long, is_null, make_field, unused
from .values import Values

MOST_COPIED = 100_000  # features; a larger layer is read from its own place again
_INPUTS = ("source", "file")


def settings(values: Values) -> dict[str, Any]:
    """All but the layers and files, with the defaults filled in."""
    readers = {"enum": values.choice, "boolean": values.flag, "number": values.number}
    kept: dict[str, Any] = {}
    for each in values.algorithm.parameterDefinitions():
        name, kind = each.name(), each.type()
        if kind not in (*readers, "field", "string"):
            continue
        if not values.given(name) and is_null(each.defaultValue()):
            kept[name] = None
        elif kind == "field" and each.allowMultiple():
            kept[name] = values.fields(name)
        else:
            kept[name] = value = readers.get(kind, values.text)(name)
            if value == float("inf"):
                kept[name] = str(value)  # which JSON has no number for
            elif kind == "number" and each.dataType() == each.Type.Integer:
                kept[name] = values.integer(name)
    return kept


def inputs(values: Values, folder: Path, copied: bool) -> tuple[list[Input], list[Output]]:
    """Where each came from, as seen from `folder`, and if they are to be `copied`, their tables."""
    described: list[Input] = []
    tables: list[Output] = []
    for each in values.algorithm.parameterDefinitions():
        name = each.name()
        if each.type() not in _INPUTS or not values.given(name):
            continue
        origin = _origin(values, name) if each.type() == "source" else values.text(name)
        source = values.source(name) if each.type() == "source" else None
        called = source.name if source else Path(origin).name
        given = changes.traced(Input(name, each.description(), called), origin, folder)
        if copied and source and _worth_copying(source, origin):
            copy, table = _copy(f"input_{name}", source)
            given, tables = replace(given, copy=copy), [*tables, table]
        described.append(given)
    return described, tables


def restore(
    run: Run, algorithm: QgsProcessingAlgorithm, scenario: Scenario, project: QgsProject | None
) -> Values:
    parameters, opened = dict(scenario.settings), {}
    for each in scenario.inputs:
        if each.copy:
            parameters[each.parameter] = True  # given, but nothing for QGIS to look up
            opened[each.parameter] = _source(run, scenario, each.name, each.copy)
        else:
            parameters[each.parameter] = _original(scenario, each, project)
    return Values(algorithm, parameters, run, opened)


def _origin(values: Values, name: str) -> QgsVectorLayer | str:
    value, context = values.raw(name), values.run.context
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, QgsVectorLayer):
        return value
    layer = QgsProcessingUtils.mapLayerFromString(str(value), context)
    return layer if isinstance(layer, QgsVectorLayer) else str(value)


def _worth_copying(source: Source, origin: QgsVectorLayer | str) -> bool:
    """The lines of an OpenStreetMap file lack its barriers and banned turns."""
    if isinstance(origin, QgsVectorLayer):
        if origin.storageType() == "OSM":
            return False
        if origin.providerType() == "memory" or origin.isModified() or source.is_selection:
            return True
    return source.count <= MOST_COPIED


def _copy(table: str, source: Source) -> tuple[Copy, Output]:
    """The last column has the features' ids, which stand in where there is no id field."""
    features, names = list(source.features()), source.fields.names()
    fields, texts = QgsFields(), {}
    for column, field in enumerate(source.fields):
        if isinstance(source, FileSource):
            cells, way = source.values(field.name(), features), source.columns.proven
            if any(isinstance(cell, str) for cell in cells):  # also for a time such as 0730
                texts[column] = [c.spelled(way) if isinstance(c, Typed) else c for c in cells]
                field = make_field(field.name(), str)
        fields.append(field)
    fields.append(make_field(unused("source", {name.lower() for name in names}), Long))
    for row, feature in enumerate(features):
        cells = feature.attributes()
        for column, own in texts.items():
            cells[column] = str(own[row]) if own[row] else None
        feature.setAttributes([*cells, feature.id()])
    copy = Copy(table, names, shifted=sorted(source.shifted))
    if isinstance(source, FileSource):
        copy = replace(copy, aliases=source.aliases, number_format=int(source.columns.proven))
    return copy, Output(table, fields, source.geometry_type, source.crs, features=features)


def _source(run: Run, scenario: Scenario, name: str, copy: Copy) -> Source:
    layer, fields, rows = reading.open_table(scenario, copy.table), QgsFields(), []
    for field, original in zip(map(QgsField, list(layer.fields())[1:]), copy.names):
        field.setName(original)
        fields.append(field)
    for stored in sorted(layer.getFeatures(), key=QgsFeature.id):
        _, *cells, own = stored.attributes()
        rows.append(QgsFeature(fields, own))
        rows[-1].setAttributes(cells)
        rows[-1].setGeometry(stored.geometry())
    features = Features(name, fields, layer.wkbType(), layer.crs(), rows)
    source = KeptSource(run, features, copy.aliases, NumberFormat(copy.number_format))
    source.shifted = set(copy.shifted)
    return source


def _original(scenario: Scenario, given: Input, project: QgsProject | None) -> Any:
    layer, path = changes.layer_of(given, project), changes.file_of(scenario, given, project)
    if changes.has_changed(scenario, given, project):
        raise PlanError(
            tr(
                "“{}” has changed since this plan was made, and the scenario has no copy of it. "
                "Make the plan again before editing it.",
                given.name,
            )
        )
    if layer is not None:
        return layer
    if path is None:
        raise PlanError(
            tr(
                "Editing needs “{}”, of which the scenario has no copy. Put its file beside the "
                "scenario, or open the project that has that layer.",
                given.name,
            )
        )
    return changes.address(given, path)
