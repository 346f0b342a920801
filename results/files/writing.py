"""Writes output layers and files, and has the layers styled when they load."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsVectorLayer

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...runtime import files
from ...study.run import Run
from ...study.values import defused
from ..layers.output import Output
from ..look.loading import Loading
from ..scenario.facts import Scenario
from .destination import Destination, Destinations

_LONGEST_TEXT = 254  # bytes, in a Shapefile
_JSON = (".geojson", ".json", ".geojsonl", ".geojsons")
# GDAL writes text in brackets as an object or a list, and before 3.8 cannot be told not to. So such
# text is written behind this character, which Unicode leaves unused, and that is then taken out.
_GUARD = "\ufdd0"


def write(
    run: Run,
    destinations: Destinations,
    *outputs: Output,
    group: str = "",
    scenario: Scenario | None = None,
) -> dict[str, Any]:
    """Write the outputs that the user wants, the topmost on the map last."""
    run.stop_if_cancelled()  # the last chance: from here on, stopping would leave half a file
    run.feedback.setProgressText(tr("Writing"))
    results, loading = {}, Loading(group, scenario)
    for output in outputs:
        if (key := _write(run, destinations[output.name], output)) is not None:
            results[output.name] = key
            if run.context.willLoadLayerOnCompletion(key):
                details = run.context.layerToLoadOnCompletionDetails(key)
                loading.add(details, output.name, output.style, output.shown)
    run.feedback.setProgress(100)
    return results


def write_file(destination: Destination, content: bytes, name: str = "") -> str:
    """An earlier file is replaced only by a whole one. `name` is that of a file in a folder."""
    path = Path(destination.path, name)
    draft = path.with_name(f"{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        files.move(draft, path)
    except OSError as error:
        with suppress(OSError):  # the first fault is the one to tell
            draft.unlink()
        raise PlanError(
            tr(
                "{} could not be written to “{}”: {}. Check the free space and that no other "
                "program has it open.",
                destination.label,
                path,
                error.strerror,
            )
        ) from None
    return str(path)


def _write(run: Run, destination: Destination, output: Output) -> str | None:
    context, path = run.context, (destination.address or (Path(),))[0]
    kind = path.suffix.lower()
    fields = _defused_names(output.fields) if kind == ".csv" else output.fields
    encoding = context.defaultEncoding()
    context.setDefaultEncoding("UTF-8")  # the system's may have no letters for some names
    try:
        sink, key = destination.open_sink(fields, output.geometry_type, output.crs)
    finally:
        context.setDefaultEncoding(encoding)
    if sink is None:
        return None
    count, whole = 0, True
    for features in output.batches():
        if kind == ".csv" or kind in _JSON:
            features = _reworded(features, defused if kind == ".csv" else _guarded)
        whole = whole and sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        count += len(features)
    whole, reason = whole and sink.flushBuffer(), sink.lastError()
    del sink  # closes the file, which is when a full disk may first show
    if whole and kind in _JSON:
        _unguard(destination, path)
    if whole and count and kind in (".shp", ".gpkg", ".csv"):
        whole = _rows_in(key, path) >= count
    if not whole:
        raise PlanError(
            tr(
                "{} could not be written whole to “{}”{}. Do not use that file. Check the free "
                "space and that no other program has it open.",
                destination.label,
                key,
                f": {reason}" * bool(reason),
            )
        )
    if kind == ".shp":
        _warn_of_cut_text(run, destination, output)
    return key


def _reworded(features: list[QgsFeature], change: Callable[[str], str]) -> list[QgsFeature]:
    copies = list(map(QgsFeature, features))
    for feature in copies:
        values = feature.attributes()
        feature.setAttributes([change(v) if isinstance(v, str) else v for v in values])
    return copies


def _defused_names(fields: QgsFields) -> QgsFields:
    """For a CSV file, whose header a spreadsheet must not take for formulas either."""
    safe = QgsFields()
    for field in map(QgsField, fields):
        field.setName(defused(field.name()))
        safe.append(field)
    return safe


def _guarded(text: str) -> str:
    return _GUARD + text if text.startswith(("{", "[")) else text


def _unguard(destination: Destination, path: Path) -> None:
    content, guard = path.read_bytes(), _GUARD.encode()
    if guard in content:
        write_file(replace(destination, path=str(path)), content.replace(guard, b""))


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


def _warn_of_cut_text(run: Run, destination: Destination, output: Output) -> None:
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
                destination.label,
            )
        )
