"""Makes the passes places of the costs, and finds those that no truck can make."""

from __future__ import annotations

import numpy as np

from ...core.arrays import as_list
from ...core.kerbside.lay import Laid
from ...core.kerbside.reach import faults, links_to_depots
from ...core.network.parts import Link
from ...core.network.traits import Shut
from ...study.costs import Costs
from ...study.geometry import transform, wgs84
from ...study.places import Places
from ...study.run import Run
from ...study.streets import Kerbside
from ..roads.joining import StreetCosts, join_stretches
from ..routing.problems import RoutingSettings
from .laying import lay_passes
from .lines import Served
from .settings import StreetSettings

_SLOW_FOR_A_DOOR = 0.1  # km at most, so that one farm does not slow a whole country road


def join_passes(
    run: Run, routing: RoutingSettings, settings: StreetSettings, points: Places, stops: np.ndarray
) -> tuple[Kerbside, Costs]:
    """The costs are between the passes that can be made, and then the `points`."""
    laying = lay_passes(run, settings, routing.collections, points, stops)
    laid, served, collections = laying.laid, laying.served, routing.collections
    sections, passes = laid.sections, laid.passes
    used = np.unique(passes.section[sections.shut[passes.section] == Shut.OPEN])
    roads = settings.roads, routing.costs.strategy, laying.roads
    found = join_stretches(run, *roads, points, stops, sections.span[used])
    place, link = _of_passes(run, laid, used, found, points.of(points.sites))
    (fault, shut), minutes = faults(laid, link), _minutes(settings, laid)
    kerbside = Kerbside(
        lines=served.table,
        laid=laid,
        xy=transform(run, sections.lonlat, wgs84(), settings.roads.source.crs),
        section_row=served.row[sections.line],
        fault=fault,
        shut=shut,
        ways=link == Link.CONNECTED,
        load=passes.waste / collections,
        minutes=minutes,
        cost=sections.km[passes.section] if found.unit == "km" else minutes,
        names=served.names,
        lost={row: waste / collections for row, waste in _lost(settings, served, laid).items()},
        addresses=laying.addresses,
        containers=int(stops.sum()),
        speed=settings.speed,
    )
    ahead, back = np.where(kerbside.ways, place, -1)[kerbside.servable].T
    first, other = np.where(ahead >= 0, (ahead, back), (back, ahead))
    own = found.source.among(
        np.append(first, np.arange(len(stops))), np.append(other, np.full(len(stops), -1))
    )
    cut_off = np.append(np.zeros(len(first), dtype=bool), found.cut_off)
    return kerbside, Costs(own.among, found.unit, cut_off=cut_off)


def _of_passes(
    run: Run, laid: Laid, used: np.ndarray, found: StreetCosts, depots: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The place of each in either direction, and its link to the depots."""
    place, link = np.full((2, len(laid.sections), 2), -1)
    place[used], link[used] = found.place, found.link
    place, link = (
        np.where(laid.passes.ways, place[laid.passes.section], -1),
        link[laid.passes.section],
    )
    link[place < 0] = Link.ISOLATED
    if found.cut_off[depots].any() and (place >= 0).any():
        link[place >= 0] = run.prepare(links_to_depots, found.source, depots, place[place >= 0])
    return place, link


def _minutes(settings: StreetSettings, laid: Laid) -> np.ndarray:
    km, driving = (own[laid.passes.section] for own in (laid.sections.km, laid.sections.minutes))
    slow = np.minimum(km, _SLOW_FOR_A_DOOR * laid.passes.doors) if settings.addresses else km
    return np.maximum(60 * slow / settings.speed + driving * (1 - slow / km), driving)


def _lost(settings: StreetSettings, served: Served, laid: Laid) -> dict[int, float]:
    """The lines to be served that are no part of the roads. Without a field, their waste is NaN."""
    if settings.addresses:
        return {}
    rows = np.setdiff1d(np.arange(len(served.table)), served.row[laid.sections.line])
    waste = np.full(len(rows), np.nan) if served.waste is None else served.waste[rows]
    return dict(zip(as_list(rows), as_list(waste)))
