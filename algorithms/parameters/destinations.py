"""Where the outputs go."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.errors import PlanError
from ...results.files.destination import Address, Destination, require_free
from ...results.scenario.saving import require_replaceable
from ...study.run import Run
from .values import Values

_TABLE = re.compile(r"ogr:dbname='(.*)' table=\"(.*?)\"")


def read(values: Values) -> dict[str, Destination]:
    """Refuses, before any work is done, files that would fail or destroy something."""
    definitions = values.algorithm.parameterDefinitions()
    taken = [
        (values.label(each.name()), address)
        for each in definitions
        if each.type() in ("source", "file") and values.given(each.name())
        if (address := _read_from(values.run, values.raw(each.name())))
    ]
    destinations = {}
    for name in (each.name() for each in definitions if each.isDestination()):
        destination = destinations[name] = _destination(values, name)
        if name == "SCENARIO" and destination.kind("gpkg"):
            require_replaceable(Path(destination.path))
        if destination.address:
            require_free(destination.label, destination.address, taken, name == "SCENARIO")
            taken.append((destination.label, destination.address))
    return destinations


def _destination(values: Values, name: str) -> Destination:
    algorithm, parameters, wanted = values.algorithm, values.parameters, values.given(name)

    def open_sink(*shape: Any) -> tuple[Any, str]:
        sink, key = algorithm.parameterAsSink(parameters, name, values.run.context, *shape)
        if sink is None and wanted:
            raise PlanError(algorithm.invalidSinkError(parameters, name))
        return sink, key

    read = {"fileDestination": values.output_file, "folderDestination": values.text}
    kind = values.definition(name).type()
    path = read[kind](name) if wanted and kind in read else ""
    return Destination(values.label(name), wanted, _written_to(values.raw(name)), path, open_sink)


def _written_to(value: Any) -> Address | None:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink.staticValue()
    if not isinstance(value, str):
        return None
    if table := _TABLE.match(value):
        return Path(table[1].replace("\\'", "'")).resolve(), table[2]
    is_file = Path(value).suffix and not re.match(r"\w{2,}:|/vsi", value)
    return (Path(value).resolve(), "") if is_file else None


def _read_from(run: Run, value: Any) -> Address | None:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, run.context, False) or value
    if isinstance(value, QgsVectorLayer):
        provider, value = value.providerType(), value.source()
    else:
        provider = "ogr"
    parts = (
        QgsProviderRegistry.instance().decodeUri(provider, value) if isinstance(value, str) else {}
    )
    return (
        (Path(parts["path"]).resolve(), parts.get("layerName") or "") if parts.get("path") else None
    )
