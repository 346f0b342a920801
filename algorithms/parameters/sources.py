"""Opens the input layers. A table in a file goes through the careful reader, however it comes."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import PlanError
from ...inputs.tables.layers import origin_of_layer, origin_of_path, read_carefully
from ...study.numbers import UNSTATED
from ...study.run import Run
from ...study.table import Source
from . import define


def read(
    run: Run, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], definition: Any
) -> Source:
    name, kinds = definition.name(), definition.dataTypes()
    value = given = parameters.get(name)
    selected, narrowed = getattr(given, "selectedFeaturesOnly", False), False
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        value = given.source
        narrowed = (
            selected or given.featureLimit >= 0 or bool(getattr(given, "filterExpression", ""))
        )
    if isinstance(value, QgsProperty):
        value = value.valueAsString(run.context.expressionContext())[0]
    features = algorithm.parameterAsSource(parameters, name, run.context)
    origin = None
    if features is None:
        origin = origin_of_path(value) if isinstance(value, str) and not narrowed else None
        if origin is None or not _takes_tables(definition):
            raise PlanError(algorithm.invalidSourceError(parameters, name))
        features = _nothing(run, origin.path.stem)
    elif _takes_tables(definition):
        if isinstance(value, str):
            value = QgsProcessingUtils.mapLayerFromString(value, run.context)
        if isinstance(value, QgsVectorLayer):
            origin = origin_of_layer(value, narrowed)
    source = Source(run, features, UNSTATED, selected)
    if isinstance(given, str) and source.name in given and {"=", "@"} & set(source.name):
        source.name = definition.description()  # QGIS named it after an address, password and all
    return read_carefully(run, source, origin, define.TABLE not in kinds) if origin else source


def unchecked(algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any]) -> dict[str, Any]:
    """For QGIS's check of the values, which would refuse the files that only we can read."""
    paths = (
        each.name()
        for each in algorithm.parameterDefinitions()
        if each.type() == "source" and _takes_tables(each)
        if isinstance(value := parameters.get(each.name()), str) and origin_of_path(value)
    )
    return {**parameters, **dict.fromkeys(paths, QgsProperty.fromExpression("''"))}


def _takes_tables(definition: Any) -> bool:
    """Roads, routes and areas are left to QGIS."""
    kinds = definition.dataTypes()
    return define.TABLE in kinds or (define.POINTS in kinds and define.LINES not in kinds)


def _nothing(run: Run, name: str) -> QgsProcessingFeatureSource:
    """Stands for the layer that QGIS could not make of a file."""
    shape = QgsFields(), QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem()
    _, key = QgsProcessingUtils.createFeatureSink("memory:", run.context, *shape)
    layer = run.context.getMapLayer(key)
    layer.setName(name)
    return QgsProcessingFeatureSource(layer, run.context)
