"""Refuses, before any work is done, output files that would fail or destroy something."""

from __future__ import annotations

import re
import sqlite3
from contextlib import closing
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
from ...core.language import tr
from ...runtime import files
from .run import Run

Address = tuple[Path, str]  # a file, and a table in it if one is named

_TABLE = re.compile(r"ogr:dbname='(.*)' table=\"(.*?)\"")


def check_destinations(run: Run) -> None:
    taken: list[tuple[str, Address]] = []
    definitions = sorted(
        run.algorithm.parameterDefinitions(), key=lambda each: each.isDestination()
    )
    for definition in (each for each in definitions if run.given(each.name())):
        name, value = definition.name(), run.parameters[definition.name()]
        if definition.type() in ("source", "file"):
            address = _read_from(run, value)
        elif definition.isDestination():
            address = written_to(run, name)
        else:
            continue
        if address and definition.isDestination():
            _require_free(run, name, address, taken)
        if address:
            taken.append((name, address))


def written_to(run: Run, name: str) -> Address | None:
    value = run.parameters.get(name)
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


def _require_unlocked(database: Path) -> None:
    """QGIS replaces a GeoPackage that it cannot open, other tables and all."""
    try:
        with closing(sqlite3.connect(database, timeout=1)) as connection:
            connection.execute("BEGIN IMMEDIATE")
    except sqlite3.Error as error:
        raise PermissionError(str(error)) from None


def _require_free(run: Run, name: str, address: Address, taken: list[tuple[str, Address]]) -> None:
    path, table = address
    for other, (its_path, its_table) in taken:
        if path == its_path and (not table or table == (its_table or path.stem)):
            raise PlanError(
                tr(
                    "{} would overwrite {} in “{}”. Choose another file, or another table of the "
                    "GeoPackage.",
                    run.label(name),
                    run.label(other),
                    path,
                )
            )
    try:
        if path.exists() and table:  # closing a plain handle would drop QGIS's own SQLite locks
            _require_unlocked(path)
        elif path.exists():
            files.insist(lambda: path.open("r+b")).close()  # fails while Excel has it open
        else:
            files.require_creatable(path)
    except OSError as error:
        raise PlanError(
            tr(
                "{} cannot be written to “{}”: {}. Close the programs that have it open, or choose "
                "another file.",
                run.label(name),
                path,
                error.strerror or error,
            )
        ) from None
