"""Gathers what the report shows from a run and its outcome."""

from __future__ import annotations

import math
import platform
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    Qgis,
)
from qgis.PyQt.QtCore import QDate, Qt

from ... import version
from ...core.distances.geodesic import earth_centred, geographic
from ...core.language import marked, tr
from ...core.wording import Units, adding_up
from ...study.geometry import transform, wgs84
from ...study.run import Run
from ...study.values import is_null
from ..layers.output import NO_GEOMETRY, POINT, Output
from ..outcome import Outcome, Summary
from .page import Report
from .picture import draw_map

_TABLED = ("SITES", "BEST_SITES", "ROUTES", "STOPS", "OUTPUT", "LINES")
_KEY = {
    "SITES": marked("■ Site, sized by what it receives"),
    "BEST_SITES": marked("★ Site of the best plan"),
    "ASSIGNMENTS": marked("● Place, in its site's colour"),
    "STOPS": marked("● Stop"),
    "ROUTES": marked("➤ Truck route"),
    "CATCHMENTS": marked("▒ Area that a site serves"),
}


@dataclass(frozen=True)
class Provenance:
    algorithm: str
    inputs: Sequence[tuple[str, str]]  # the settings that matter most, in words
    assumed: Sequence[tuple[str, str, str]]  # a setting, its value, and what rests on it
    command: str  # that repeats the run


def make_report(run: Run, outcome: Outcome, provenance: Provenance) -> str:
    run.feedback.setProgressText(tr("Making the report"))
    rows = {each.name: each.rows() for each in outcome.layers if each.name in _TABLED}
    drawn = [o for o in outcome.layers if o.shown and o.features and o.geometry_type != NO_GEOMETRY]
    image, bordered = _map(run, drawn) if drawn else (b"", False)
    key = [tr(text) for name, text in _KEY.items() if any(each.name == name for each in drawn)]
    if any(row.get("role") == "station" for row in rows.get("SITES", ())):
        key[1:1] = [tr("▲ Transfer station"), "╍ " + tr("Haul from a station")]
    if any(row.get("trips") for row in rows.get("LINES", ())):
        key.append(tr("4 ×: a trailer's round trips"))
    if any(_leaves_out(each) for each in drawn):
        key.append("✕ " + tr("Left out"))
    if any(stop["status"] == "break" for stop in rows.get("STOPS", ())):
        key.append("◇ " + tr("Break"))
    run.stop_if_cancelled()
    caveat = tr("Distances are straight lines. Roads are longer, and may favour another plan.")
    today = QDate.currentDate().toString(Qt.DateFormat.ISODate)
    return Report(
        title=tr("Waste plan: {}", run.record.subject),
        subtitle=f"{provenance.algorithm} · {today}",
        summary=outcome.summary or _siting_totals(outcome, run.record.units),
        details=outcome.details,
        findings=run.record.findings,
        quality=[*run.record.quality, *[caveat] * run.record.straight],
        warnings=run.record.warnings,
        map=image,
        key=key + [tr("Borders: Natural Earth")] * bordered,
        charts=outcome.charts,
        rows=rows,
        units=run.record.units,
        assumptions=run.record.assumptions,
        assumed=provenance.assumed,
        times=run.record.times,
        inputs=provenance.inputs,
        command=provenance.command,
        versions=_versions(run),
    ).html()


def _siting_totals(outcome: Outcome, units: Units) -> list[Summary]:
    towns = [
        town for each in outcome.layers if each.name == "ASSIGNMENTS" for town in each.features
    ]
    names = tr("Hauled to a site"), tr("In host towns, with no haul"), tr("Unserved"), tr("In all")
    parts: list[list[float]] = [[], [], []]
    for town in towns:
        parts[2 if is_null(town["site_id"]) else int(town["distance"] == 0)].append(town["demand"])
    sums = list(map(math.fsum, parts))
    shares = [tr("{}%", each) for each in adding_up([100 * own / (sum(sums) or 1) for own in sums])]
    headings = "", tr("Places"), tr("A year (t)") if units.demand else tr("Amount"), tr("Share")
    rows = list(zip(names, adding_up(list(map(len, parts)), 0), adding_up(sums), shares))
    return [Summary(tr("The waste"), headings, rows)] if towns else []


def _leaves_out(layer: Output) -> bool:
    if layer.name == "ASSIGNMENTS":
        return any(is_null(town["site_id"]) for town in layer.features)
    return layer.name == "STOPS" and any(s["status"] == "unserved" for s in layer.features)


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


def _versions(run: Run) -> str:
    own = {
        "Waste Planner": version(),
        "QGIS": Qgis.QGIS_VERSION,
        "Python": platform.python_version(),
    }
    every = {**own, **run.environment().versions()}
    return (
        ", ".join(f"{name} {number}" for name, number in every.items()) + f"; {platform.system()}"
    )
