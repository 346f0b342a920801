"""Joins places to the roads, and says which do not fit."""

from __future__ import annotations

import math

import numpy as np

from ...core.language import marked, tr
from ...core.network.costs import RoadCosts
from ...core.network.fit import Fit
from ...core.network.join import join
from ...core.network.parts import Link
from ...core.network.snap import OFF_ROAD
from ...core.network.streets import Strategy
from ...core.wording import amount, listing
from ...study.costs import passed_over
from ...study.places import Places
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import Table
from ..places.points import on_globe
from .build import read_roads
from .settings import RoadSettings, Travel
from .tables import WALKING_SPEED

_FAULTS = {
    Link.NO_WAY_OUT: marked("can be reached but not left, because of one-way roads"),
    Link.NO_WAY_IN: marked("can be left but not reached, because of one-way roads"),
    Link.ISOLATED: marked("can be neither reached nor left: the roads there do not join the rest"),
}


def join_places(
    run: Run, settings: RoadSettings, strategy: Strategy, places: Places, allow_off_road: bool
) -> tuple[RoadCosts, np.ndarray]:
    """The costs, and for each place whether it is cut off from the others."""
    run.feedback.setProgressText(tr("Reading the roads"))
    lonlat = on_globe(run, places.towns.source, places.xy).xy
    costs, fit = run.prepare(join, read_roads(run, settings), lonlat, settings.joining, strategy)
    _report_fit(run, settings.reach, places, fit, allow_off_road)
    if (text := _assumption(settings)) and text not in run.record.quality:
        run.quality(text)
    return costs, fit.link != Link.CONNECTED


def _assumption(settings: RoadSettings) -> str:
    truck = settings.truck
    if settings.travel.value == Travel.TRUCK:
        return tr(
            "The roads' rules are read for a truck of {}, {} high, {} wide and {} long, as far as "
            "the map records them.",
            amount(truck.weight, "t"),
            *(amount(size, "m") for size in (truck.height, truck.width, truck.length)),
        )
    if settings.travel.value == Travel.FOOT:
        return tr("Trips are on foot, at {}.", amount(WALKING_SPEED, "km/h"))
    return ""


def _report_fit(
    run: Run, reach: Labelled[float], places: Places, fit: Fit, allow_off_road: bool
) -> None:
    for table, rows in places.layers():
        metres, layer = 1000 * fit.snaps.km[rows], tr("Layer “{}”", table.source.name)
        off = fit.snaps.segment[rows] == OFF_ROAD
        if off.any():
            text = tr(
                "no road is within {} of {}. Correct the positions, add the missing roads, or "
                "raise {} to {}.",
                amount(1000 * reach.value, "m"),
                _farthest_first(table, off, metres),
                reach.label,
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
        if (shut_out := ~off & (fit.shut[rows] != 0)).any():
            run.warn(
                tr(
                    "{}: the nearest road is closed for {}. Each joins an open road instead, in a "
                    "straight line of that length. Check how they are served; “Check a road "
                    "network” shows what is closed, and why.",
                    layer,
                    _farthest_first(table, shut_out, metres),
                )
            )
        if names := table.labels(np.flatnonzero(fit.no_stopping[rows])):
            run.warn(
                tr(
                    "{}: only a motorway, tunnel or ferry is within reach of {}, and no truck can "
                    "stop there. Correct the positions, or add the missing streets.",
                    layer,
                    listing(names),
                )
            )
        for link, fault in _FAULTS.items():
            if names := table.labels(np.flatnonzero(~off & (fit.link[rows] == link))):
                run.warn(
                    f"{layer}: {listing(names)} {tr(fault)}. {tr(RoadCosts.unreachable_remedy)}"
                )


def _farthest_first(table: Table, wrong: np.ndarray, metres: np.ndarray) -> str:
    rows = sorted(np.flatnonzero(wrong), key=lambda row: -metres[row])
    return listing(f"{table.label(row)} ({amount(round(metres[row]), 'm')})" for row in rows)
