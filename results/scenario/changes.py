"""Notes where an input came from and what it held, and tells later whether it has changed."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject, QgsProviderRegistry, QgsVectorLayer

from ...core.language import tr
from ...study.values import as_text
from .facts import Input, Scenario

# These are more than one file, or change their bytes when another table or a style does.
_READ_AS_LAYERS = (".gpkg", ".sqlite", ".db", ".shp", ".dbf", ".tab", ".mif", ".gdb")
_BLOCK = 1 << 20  # bytes


def traced(given: Input, origin: QgsVectorLayer | str, folder: Path) -> Input:
    """`origin` is the layer, or an address that QGIS has no layer for."""
    layer = origin if isinstance(origin, QgsVectorLayer) else None
    path, table = _file_of(origin)
    if layer is not None:
        in_project = layer.id() if layer.project() else ""
        given = replace(given, provider=layer.providerType(), layer_id=in_project)
        given = replace(given, subset=layer.subsetString())
        added = len(layer.fields()) != len(layer.dataProvider().fields())
        if in_project and (path is None or added or layer.isModified()):
            given = replace(given, layer_digest=_of_features(layer))
    if path is None:
        return given
    given = replace(given, path=str(path), table=table, stamp=_stamp(path))
    with suppress(ValueError):  # on another drive
        given = replace(given, relative=Path(os.path.relpath(path, folder)).as_posix())
    return replace(given, digest=_of_file(given, path))


def changed_inputs(scenario: Scenario, project: QgsProject | None = None) -> list[str]:
    """A database or a temporary layer is judged only if it is in the `project`."""
    sentences = []
    for each in scenario.inputs:
        if has_changed(scenario, each, project):
            text = tr("“{}” has changed since this plan was made from it.", each.name)
            sentences.append(text)
        elif each.path and file_of(scenario, each, project) is None:
            text = tr("“{}” is no longer at “{}”, so it cannot be checked.", each.name, each.path)
            sentences.append(text)
    return list(dict.fromkeys(sentences))


def has_changed(scenario: Scenario, given: Input, project: QgsProject | None) -> bool:
    layer = layer_of(given, project)
    if layer is not None and given.layer_digest:
        return _of_features(layer) != given.layer_digest
    if layer is not None and (layer.isModified() or layer.subsetString() != given.subset):
        return True
    path = file_of(scenario, given, project)
    if path is None or _stamp(path) == given.stamp:
        return False
    return _of_file(given, path) != given.digest


def layer_of(given: Input, project: QgsProject | None) -> QgsVectorLayer | None:
    layer = project.mapLayer(given.layer_id) if project is not None else None
    return layer if isinstance(layer, QgsVectorLayer) and layer.isValid() else None


def file_of(scenario: Scenario, given: Input, project: QgsProject | None) -> Path | None:
    """Where it is now: it may have moved with the project or with the scenario."""

    def guesses() -> Iterator[Path | None]:
        if (layer := layer_of(given, project)) is not None:
            yield _file_of(layer)[0]
        if given.relative:
            yield scenario.path.parent / given.relative
        yield Path(given.path)
        yield scenario.path.parent / given.path.replace("\\", "/").rpartition("/")[2]

    found = (own for own in guesses() if own and _exists(own)) if given.path else iter(())
    return next(found, None)


def address(given: Input, path: Path) -> str:
    table, subset = f"|layername={given.table}", f"|subset={given.subset}"
    return str(path) + table * bool(given.table) + subset * bool(given.subset)


def _file_of(origin: QgsVectorLayer | str) -> tuple[Path | None, str]:
    provider, source = "ogr", origin
    if isinstance(origin, QgsVectorLayer):
        provider, source = origin.providerType(), origin.source()
    if provider not in ("ogr", "delimitedtext"):
        return None, ""
    parts = QgsProviderRegistry.instance().decodeUri(provider, source)
    path = Path(parts.get("path") or "")
    if not path.name or not _exists(path):
        return None, ""
    return path.resolve(), parts.get("layerName") or ""


def _exists(path: Path) -> bool:
    try:
        return path.is_file() or path.is_dir()
    except (OSError, ValueError):  # the address of a server, or a folder that is not ours
        return False


def _parts(path: Path) -> list[Path]:
    """With those of a Shapefile, and a database's log."""
    if path.is_dir():
        return sorted(path.iterdir())
    others = [path.with_suffix(ending) for ending in (".dbf", ".DBF", ".prj", ".dat", ".mid")]
    return [each for each in (path, *others, Path(f"{path}-wal")) if each.is_file()]


def _stamp(path: Path) -> str:
    return ",".join(f"{own.st_size}@{own.st_mtime_ns}" for own in map(Path.stat, _parts(path)))


def _of_file(given: Input, path: Path) -> str:
    if path.is_dir() or path.suffix.lower() in _READ_AS_LAYERS:
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        return _of_features(QgsVectorLayer(address(given, path), "", "ogr", options))
    digest = hashlib.sha256()
    with suppress(OSError), path.open("rb") as file:  # one that cannot be read counts as changed
        while block := file.read(_BLOCK):
            digest.update(block)
    return digest.hexdigest()


def _of_features(layer: QgsVectorLayer) -> str:
    digest = hashlib.sha256(repr((layer.crs().authid(), layer.fields().names())).encode())
    for feature in layer.getFeatures():
        digest.update("\0".join(map(as_text, feature.attributes())).encode(errors="replace"))
        digest.update(feature.geometry().asWkb().data() + b"\1")
    return digest.hexdigest()
