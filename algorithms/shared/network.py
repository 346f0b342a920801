"""The road layer: its parameters, and the joining of places to it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...core.language import marked, tr
from ...core.network.costs import RoadCosts, Strategy
from ...core.network.join import Fit, join
from ...core.network.parts import Link
from ...core.network.snap import OFF_ROAD
from ...core.wording import amount, listing
from . import define
from .geometry import on_globe
from .places import Places
from .road_lines import read_roads
from .run import Run
from .table import Table

_PASSED_OVER = 0.001  # km
_FAULTS = {
    Link.NO_WAY_OUT: marked("can be reached but not left, because of one-way roads"),
    Link.NO_WAY_IN: marked("can be left but not reached, because of one-way roads"),
    Link.ISOLATED: marked("can be neither reached nor left: the roads there do not join the rest"),
}


def layer_parameter(label: str, optional: bool) -> Any:
    tip = marked(
        "Lines that share a vertex where they meet. OpenStreetMap layers work as they come."
    )
    return define.source("NETWORK", label, [define.LINES], optional, tip)


def strategy_parameter() -> Any:
    return define.choice("STRATEGY", "Roads: path", ["Shortest (km)", "Fastest (minutes)"])


def rule_parameters() -> list[Any]:
    spellings = marked(
        "Leave both empty for OpenStreetMap's spellings. Separate several with commas."
    )
    return define.advanced(
        define.field(
            "DIRECTION_FIELD", "Roads: direction field", "NETWORK", tip="Otherwise the oneway tag."
        ),
        define.text("VALUE_FORWARD", "Roads: value for forward only", spellings),
        define.text("VALUE_BACKWARD", "Roads: value for backward only", spellings),
        define.field(
            "SPEED_FIELD", "Roads: speed field (km/h)", "NETWORK", tip="Otherwise the maxspeed tag."
        ),
        define.number("DEFAULT_SPEED", "Roads: default speed (km/h)", 50),
        define.number(
            "TOLERANCE", "Roads: tolerance (metres)", 0, "Vertices this close are connected."
        ),
        define.number("MAX_SNAP", "Roads: farthest a place may be from a road (metres)", 1000),
        define.flag("INCLUDE_PATHS", "Roads: drive on footpaths and steps too", False),
        define.flag("READ_OSM", "Roads: read OpenStreetMap tags", True),
    )


def reach(run: Run) -> float:
    return run.number("MAX_SNAP") / 1000


def join_places(run: Run, places: Places, allow_off_road: bool) -> tuple[RoadCosts, np.ndarray]:
    """The costs, and for each place whether it is cut off from the others."""
    run.feedback.setProgressText(tr("Reading the roads"))
    lonlat = on_globe(run, places.towns.source, places.xy).xy
    strategy = Strategy(run.choice("STRATEGY"))
    costs, fit = run.prepare(join, read_roads(run), lonlat, reach(run), strategy)
    report_fit(run, places, fit, allow_off_road)
    return costs, fit.link != Link.CONNECTED


def report_fit(run: Run, places: Places, fit: Fit, allow_off_road: bool) -> None:
    for table, rows in places.layers():
        metres, layer = 1000 * fit.snaps.km[rows], tr("Layer “{}”", table.source.name)
        off = fit.snaps.segment[rows] == OFF_ROAD
        if off.any():
            text = tr(
                "no road is within {} of {}. Correct the positions, add the missing roads, or "
                "raise {} to {}.",
                amount(1000 * reach(run), "m"),
                _farthest_first(table, off, metres),
                run.label("MAX_SNAP"),
                amount(math.ceil(metres.max())),
            )
            if not allow_off_road:
                raise table.source.error(text)
            run.warn(f"{layer}: {text}")
        if (moved := passed_over(fit)[rows]).any():
            run.warn(
                tr(
                    "{}: the nearest road is cut off from the rest for {}. Each joins the larger "
                    "network instead, in a straight line of that length.",
                    layer,
                    _farthest_first(table, moved, metres),
                )
            )
        for link, fault in _FAULTS.items():
            if names := table.labels(np.flatnonzero(~off & (fit.link[rows] == link))):
                run.warn(
                    f"{layer}: {listing(names)} {tr(fault)}. {tr(RoadCosts.unreachable_remedy)}"
                )


def passed_over(fit: Fit) -> np.ndarray:
    """The places that join another road than their nearest."""
    return fit.snaps.km > fit.snaps.nearest_km + _PASSED_OVER


def _farthest_first(table: Table, wrong: np.ndarray, metres: np.ndarray) -> str:
    rows = sorted(np.flatnonzero(wrong), key=lambda row: -metres[row])
    return listing(f"{table.label(row)} ({amount(round(metres[row]), 'm')})" for row in rows)
