"""Writes output layers and files, and has the layers styled when they load."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsFeatureSink, QgsVectorLayer

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import listing
from ...runtime import files
from ...ui.loading import Loading
from .destinations import written_to
from .output import Output
from .run import Run
from .values import defused

_LONGEST_TEXT = 254  # bytes, in a Shapefile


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
        files.move(draft, path)
    except OSError as error:
        with suppress(OSError):  # the first fault is the one to tell
            draft.unlink()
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
            features = _defused(features)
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


def _defused(features: list[QgsFeature]) -> list[QgsFeature]:
    """For a CSV file, in which a spreadsheet must not take text for a formula."""
    for feature in features:
        values = feature.attributes()
        feature.setAttributes([defused(v) if isinstance(v, str) else v for v in values])
    return features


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
