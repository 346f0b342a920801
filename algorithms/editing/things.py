"""What lies at a point of the map."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ...core.arrays import as_list
from ...core.language import tr
from ...core.network.roads import Roads
from ...study.geometry import transform, wgs84
from ...study.layout import Site
from .review import View

_MOST_NEAR = 4  # places
_DEGREE = 111_320.0  # metres
_LONGEST_SEGMENT = 0.005  # degrees of latitude; the roads come in pieces of half a kilometre
_OFF_THE_END = 0.05  # of a segment, so that a closure leaves the junction open


@dataclass(frozen=True)
class Thing:
    kind: str  # site, town, stop, candidate, route or spot
    name: str
    point: QgsPointXY
    number: int = -1  # its place, or a route's position among the tours
    station: bool = False
    reach: float = 0.0  # of a spot

    @property
    def site(self) -> Site:
        return Site(self.number, self.station)


def things_at(view: View, at: QgsPointXY, reach: float) -> list[Thing]:
    """The nearest first, a site before its town, and then the routes and the bare spot."""
    places, siting, things = view.ground.places, view.ground.siting, []
    far = np.hypot(*(places.xy - (at.x(), at.y())).T)
    opened = {own.site for own in view.layout.opened}
    tiers = [*siting.groups, *siting.second] if siting else []
    nearest = np.argsort(far, kind="stable")[:_MOST_NEAR]
    for place in as_list(nearest[far[nearest] <= reach]):
        name, where = places.labels([place])[0], QgsPointXY(*as_list(places.xy[place]))
        sites = [kind for kind in (False, True) if Site(place, kind) in opened]
        things += [Thing("site", name, where, place, kind) for kind in sites]
        if place < len(places.towns):
            things.append(Thing("town" if siting else "stop", name, where, place))
        elif not sites and any(place in group.sites for group in tiers):
            things.append(Thing("candidate", name, where, place))
    things.sort(key=lambda own: (round(far[own.number] / places.tolerance), own.kind != "site"))
    for number, where in _lines_near(view, "ROUTES", at, reach):
        things.append(Thing("route", tr("Route {}", number + 1), where, number, reach=reach))
    return [*things, Thing("spot", tr("This spot"), QgsPointXY(at), reach=reach)]


def road_near(view: View, roads: Roads, thing: Thing) -> tuple[float, float] | None:
    """A point on it. One that the plan drives on comes first, since that is what the map shows."""
    run, places = view.ground.run, view.ground.places
    drawn = _lines_near(view, "ROUTES" if view.routing else "LINES", thing.point, thing.reach)
    at = drawn[0][1] if drawn and thing.kind == "spot" else thing.point
    here = transform(run, np.array([[at.x(), at.y()]]), places.crs, wgs84())[0]
    if not np.isfinite(here).all():
        return None
    scale, reach = (
        np.array([math.cos(math.radians(here[1])), 1]),
        thing.reach / places.metre / _DEGREE,
    )
    near = (np.abs(roads.lonlat - here) * scale <= reach + _LONGEST_SEGMENT).all(axis=1)
    near[roads.start[1:] - 1] = False
    start, end = ((roads.lonlat[np.flatnonzero(near) + step] - here) * scale for step in (0, 1))
    span, squared = end - start, np.square(end - start).sum(axis=1)
    start, span, squared = (own[squared > 0] for own in (start, span, squared))
    along = -(span * start).sum(axis=1, keepdims=True) / squared[:, None]
    far = np.hypot(*(start + along.clip(0, 1) * span).T)
    if far.min(initial=np.inf) > reach:
        return None
    spot = (start + along.clip(_OFF_THE_END, 1 - _OFF_THE_END) * span)[far.argmin()]
    x, y = as_list(transform(run, (here + spot / scale)[None], wgs84(), places.crs)[0])
    return x, y


def _lines_near(
    view: View, layer: str, at: QgsPointXY, reach: float
) -> list[tuple[int, QgsPointXY]]:
    """Each one's row and its nearest point, the nearest first."""
    here, found = QgsGeometry.fromPointXY(at), []
    for output in (own for own in view.outcome.layers if own.name == layer):
        for row, feature in enumerate(output.features):
            line = feature.geometry()
            if not line.isEmpty() and line.boundingBox().buffered(reach).contains(at):
                nearest = line.nearestPoint(here).asPoint()
                found.append((nearest.distance(at), row, nearest))
    return [(row, where) for far, row, where in sorted(found, key=lambda f: f[:2]) if far <= reach]
