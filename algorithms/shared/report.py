"""Gathers what the report shows from a run and its outcome."""

from __future__ import annotations

import platform
import re
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, Qt

from ... import version
from ...core.distances.geodesic import earth_centred, geographic
from ...core.language import marked, tr
from ...core.wording import counted, figures
from ...ui import charts
from ...ui.report.page import Report
from ...ui.report.picture import draw_map
from . import settings
from .geometry import transform, wgs84
from .outcome import Outcome
from .output import NO_GEOMETRY, POINT, Output
from .run import Run, is_null
from .table import Source

_TABLED = ("SITES", "BEST_SITES", "ROUTES", "STOPS", "OUTPUT")
_KEY = {
    "SITES": marked("■ Site, sized by what it receives"),
    "BEST_SITES": marked("★ Site of the best plan"),
    "ASSIGNMENTS": marked("● Place, in its site's colour"),
    "STOPS": marked("● Stop"),
    "ROUTES": marked("➤ Truck route"),
    "CATCHMENTS": marked("▒ Area that a site serves"),
}
_ALWAYS_STATED = ("DEMAND_UNIT", "KG_PER_CAPITA", "TIME_LIMIT", "SEED")


def make_report(run: Run, outcome: Outcome) -> str:
    run.feedback.setProgressText(tr("Making the report"))
    can_draw = not outcome.charts or charts.available()
    if not can_draw:
        run.warn(tr(charts.MISSING))
    rows = {each.parameter: each.rows() for each in outcome.layers if each.parameter in _TABLED}
    drawn = [o for o in outcome.layers if o.shown and o.features and o.geometry_type != NO_GEOMETRY]
    image, bordered = _map(run, drawn) if drawn else (b"", False)
    key = [tr(text) for name, text in _KEY.items() if any(each.parameter == name for each in drawn)]
    if any(row.get("role") == "station" for row in rows.get("SITES", ())):
        key[1:1] = [tr("▲ Transfer station"), "╍ " + tr("Haul from a station")]
    if any(_leaves_out(each) for each in drawn):
        key.append("✕ " + tr("Left out"))
    run.stop_if_cancelled()
    inputs, command = _inputs(run)
    today = QDate.currentDate().toString(Qt.DateFormat.ISODate)
    return Report(
        title=tr("Waste plan: {}", Source(run, "INPUT").name),
        subtitle=f"{run.algorithm.displayName()} · {today}",
        findings=run.record.findings,
        quality=[*run.record.quality, *_caveats(run)],
        warnings=run.record.warnings,
        map=image,
        key=key + [tr("Borders: Natural Earth")] * bordered,
        charts=outcome.charts if can_draw else (),
        rows=rows,
        units=run.record.units,
        inputs=inputs,
        command=command,
        versions=_versions(),
    ).html()


def _caveats(run: Run) -> list[str]:
    straight = not (run.given("NETWORK") or run.given("MATRIX"))
    return [
        tr("Distances are straight lines. Roads are longer, and may favour another plan.")
    ] * straight


def _leaves_out(layer: Output) -> bool:
    if layer.parameter == "ASSIGNMENTS":
        return any(is_null(town["site_id"]) for town in layer.features)
    return layer.parameter == "STOPS" and any(s["status"] == "unserved" for s in layer.features)


def _map(run: Run, outputs: list[Output]) -> tuple[bytes, bool]:
    layers = [output.as_layer(run.context) for output in outputs]
    for layer, output in zip(layers, outputs):
        output.style(layer)
    centre, crs = None, outputs[0].crs
    if crs.isValid():
        points = (
            f.geometry().asPoint() for o in outputs if o.geometry_type == POINT for f in o.features
        )
        lonlat = transform(run, np.array([(each.x(), each.y()) for each in points]), crs, wgs84())
        if np.isfinite(lonlat).all():
            lon, lat = geographic(earth_centred(lonlat).mean(axis=1))
            centre = float(lon), float(lat)
    return draw_map(layers, centre, run.context.transformContext())


def _inputs(run: Run) -> tuple[list[tuple[str, str]], str]:
    """The settings that matter most, in words, and a command with them all."""
    shown, values = [], {}
    for definition in run.algorithm.parameterDefinitions():
        name, usual = definition.name(), definition.defaultValue()
        if definition.isDestination():
            if not definition.flags() & definition.Flag.FlagOptional:
                values[name] = "TEMPORARY_OUTPUT"
        elif run.given(name) or not (is_null(usual) or usual == ""):
            values[name], text = _value(run, definition)
            in_sight = not definition.flags() & definition.Flag.FlagAdvanced
            if in_sight or values[name] != usual or name in _ALWAYS_STATED:
                shown.append((definition.description(), text))
    return shown, f"processing.runAndLoadResults({run.algorithm.id()!r}, {values!r})"


def _value(run: Run, definition: Any) -> tuple[Any, str]:
    """As a script gives it, and as a person reads it."""
    name, kind = definition.name(), definition.type()
    if kind == "source":
        return _layer(run, name)
    if kind == "enum":
        return run.choice(name), definition.options()[run.choice(name)]
    if kind == "boolean":
        return run.flag(name), tr("Yes") if run.flag(name) else tr("No")
    if kind == "number":
        number = run.number(name)
        return int(number) if number.is_integer() else number, figures(number, ",.12g")
    return run.text(name), run.text(name)


def _layer(run: Run, name: str) -> tuple[str, str]:
    value, source = run.parameters[name], Source(run, name)
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, run.context, False) or value
    subset = ""
    if isinstance(value, QgsVectorLayer):
        provider, subset = value.providerType(), value.subsetString()
        prefix = "" if provider == "ogr" else f"{provider}://"
        value = value.name() if provider == "memory" else prefix + value.source()
    count = counted(source.count, "feature") if source.count >= 0 else ""
    facts = (count, tr("selected only") * source.is_selection, subset, source.crs.authid())
    return _without_secrets(str(value)), f"{source.name} ({', '.join(filter(None, facts))})"


def _without_secrets(address: str) -> str:
    """The report is passed around."""
    address = re.sub(
        r"(?i)\b(password|pwd|token|api_?key)=('(\\.|[^'])*'|[^&; |]*)", r"\1=…", address
    )
    return re.sub(r"://[^/@ ]+:[^/@ ]+@", "://", address)


def _versions() -> str:
    own = {
        "Waste Planner": version(),
        "QGIS": Qgis.QGIS_VERSION,
        "Python": platform.python_version(),
    }
    every = {**own, **settings.environment().versions()}
    return (
        ", ".join(f"{name} {number}" for name, number in every.items()) + f"; {platform.system()}"
    )
