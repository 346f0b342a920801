"""Lays the passes out on the roads, and makes them places of the costs."""

from __future__ import annotations

import numpy as np

from ...core.arrays import as_list
from ...core.kerbside.lay import Laid, lay_streets
from ...core.kerbside.passes import Kerb, Wanted
from ...core.kerbside.reach import faults, links_to_depots
from ...core.language import tr
from ...core.network.parts import Link
from ...core.network.traits import Shut, Side, Turning
from ...study.costs import Costs
from ...study.geometry import transform, wgs84
from ...study.places import Places
from ...study.run import Run
from ...study.streets import Addresses, Kerbside
from ...study.table import Table
from ..places.points import on_globe, read_points
from ..roads.build import read_network
from ..roads.joining import StreetCosts, join_streets
from ..routing.problems import RoutingSettings
from .lines import NO_FEATURE, Served, read_served
from .settings import StreetSettings
from .waste import read_addresses, warn_of_far_addresses, waste_per_km

_SLOW_FOR_A_DOOR = 0.1  # km at most, so that one farm does not slow a whole country road


def join_passes(
    run: Run,
    routing: RoutingSettings,
    settings: StreetSettings,
    containers: Table | None,
    depots: Table,
    tips: Table | None,
) -> tuple[Kerbside, np.ndarray, Costs]:
    """With the positions and costs of the run's places: passes, containers, depots and tips."""
    source, roads = settings.lines.layer.source, routing.costs.roads
    addresses = read_addresses(run, settings)
    run.feedback.setProgressText(tr("Reading the roads"))
    network = read_network(run, roads)
    served = read_served(run, settings, network)
    tables = [own for own in (containers, depots, tips) if own is not None]
    xy = np.concatenate([read_points(run, own, source.crs) for own in tables])
    points = Places(tables[0], depots, xy, tips)
    doors = read_points(run, addresses[0], source.crs) if addresses else np.empty((0, 2))
    wanted = Wanted(
        served.row != NO_FEATURE,
        np.array([kind != "service" for kind in network.kind], dtype=bool),
        served.row,
        served.name,
        served.each_side[served.row],
        served.waste,
        waste_per_km(run, settings),
        on_globe(run, source, doors).xy,
        addresses[1] if addresses else np.empty(0),
        *_sides(network.roads.turning),
    )
    homes, count = points.of(depots), len(containers or ())
    stops = np.arange(len(xy)) < count
    job = network.roads, wanted, on_globe(run, source, xy).xy, stops, homes, roads.joining
    laid = run.prepare(lay_streets, *job)
    if addresses:
        warn_of_far_addresses(addresses[0], laid.doors, roads)

    sections, passes = laid.sections, laid.passes
    used = np.unique(passes.section[sections.shut[passes.section] == Shut.OPEN])
    found = join_streets(run, routing.costs, network.roads, points, stops, sections.span[used])
    place, link = _of_passes(run, laid, used, found, homes)
    ways, minutes = link == Link.CONNECTED, _minutes(settings, laid)

    kerbside = Kerbside(
        served.table,
        laid,
        transform(run, sections.lonlat, wgs84(), source.crs),
        served.row[sections.line],
        *faults(laid, link),
        ways,
        passes.waste / routing.collections,
        minutes,
        sections.km[passes.section] if found.unit == "km" else minutes,
        served.names,
        {row: waste / routing.collections for row, waste in _lost(settings, served, laid).items()},
        Addresses(addresses[0], doors, addresses[1] / routing.collections) if addresses else None,
        count,
        settings.speed,
    )
    forms = np.where(ways, place, -1)[kerbside.servable]
    first = np.where(forms[:, 0] >= 0, forms[:, 0], forms[:, 1])
    other = np.where(forms[:, 0] >= 0, forms[:, 1], -1)
    own = found.source.among(
        np.append(first, np.arange(len(xy))), np.append(other, np.full(len(xy), -1))
    )
    cut_off = np.append(np.zeros(len(first), dtype=bool), found.cut_off)
    return (
        kerbside,
        np.concatenate([_middles(kerbside), xy]),
        Costs(own.among, found.unit, cut_off=cut_off),
    )


def _sides(turning: Turning) -> tuple[Kerb, bool]:
    """The side from which a truck loads if it serves one alone, and whether it has no choice."""
    side = turning.side or turning.traffic
    return Kerb.LEFT if side == Side.LEFT else Kerb.RIGHT, turning.side != Side.EITHER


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
    """The lines with waste that are no part of the roads."""
    if served.waste is None:
        return {}
    rows = np.setdiff1d(np.arange(len(served.waste)), served.row[laid.sections.line])
    return dict(zip(as_list(rows), as_list(served.waste[rows])))


def _middles(kerbside: Kerbside) -> np.ndarray:
    start, section = kerbside.laid.sections.start, kerbside.laid.passes.section[kerbside.servable]
    both = start[section] + start[section + 1] - 1
    return (kerbside.xy[both // 2] + kerbside.xy[(both + 1) // 2]) / 2
