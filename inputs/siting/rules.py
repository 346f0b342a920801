"""Where no site may go: exclusion areas, and the surroundings of settlements."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsSpatialIndex, QgsWkbTypes

from ...core.distances.geodesic import any_closer, earth_centred
from ...core.language import tr
from ...core.wording import amount, counted, listing
from ...study.demand import Demand
from ...study.geometry import point, transform
from ...study.places import Places
from ...study.run import Run
from ...study.siting import Removed
from ...study.table import Source
from ..places.features import read_table
from ..places.points import on_globe, read_points, require_crs, require_geometry

_AREA, _DISTANCE = "by_area", "by_distance"


@dataclass(frozen=True)
class RuleSettings:
    areas: Source | None = None
    km: float | None = None  # from any settlement above `size`
    size: float = 0.0


class Rules:
    """Applies the rules to each set of candidates, and keeps count."""

    def __init__(self, run: Run, settings: RuleSettings, demand: Demand, places: Places) -> None:
        self._run, self._places = run, places
        self._judged = np.zeros(len(places.xy), dtype=bool)
        self._breaks: dict[str, np.ndarray] = {}
        if settings.areas:
            self._breaks[_AREA] = _in_areas(run, settings.areas, places)
        if settings.km is not None:
            near = _near_settlements(run, demand, places, settings.km, settings.size)
            self._breaks[_DISTANCE] = near

    def allow(self, candidates: np.ndarray, required: np.ndarray) -> np.ndarray:
        """Which of these places stay candidates."""
        broken = np.zeros(len(candidates), dtype=bool)
        for breaks in self._breaks.values():
            broken |= breaks[candidates]
        if names := listing(self._places.labels(candidates[broken & required])):
            self._run.warn(
                tr(
                    "In an exclusion area or near a settlement, but required and so kept: {}.",
                    names,
                )
            )
        self._judged[candidates[~required]] = True
        return required | ~broken

    def report(self) -> Removed:
        """A candidate that breaks both rules counts for each."""
        run, counts = self._run, dict.fromkeys((_AREA, _DISTANCE), 0)
        removed = {rule: breaks & self._judged for rule, breaks in self._breaks.items()}
        among = counted(int(self._judged.sum()), "candidate")
        for rule, gone in removed.items():
            counts[rule] = int(gone.sum())
            text = (
                tr("The exclusion areas removed {} of {}.", amount(counts[rule]), among)
                if rule == _AREA
                else tr(
                    "The distance from settlements removed {} of {}.", amount(counts[rule]), among
                )
            )
            run.finding(text)
        if len(removed) > 1:
            both = int((removed[_AREA] & removed[_DISTANCE]).sum())
            run.finding(tr("Of those, {} break both rules.", amount(both)))
        return Removed(**counts)


def _in_areas(run: Run, source: Source, places: Places) -> np.ndarray:
    """The points go to the areas' CRS: a long edge would bend on its way to theirs."""
    table = read_table(source)
    if QgsWkbTypes.geometryType(source.geometry_type) != QgsWkbTypes.GeometryType.PolygonGeometry:
        raise source.error(tr("exclusion areas must be polygons. Buffer points and lines first."))
    require_geometry(table)
    if source.crs != places.crs:
        require_crs(source)
        require_crs(places.towns.source)
    points = [point(xy) for xy in transform(run, places.xy, places.crs, source.crs)]
    index, inside = QgsSpatialIndex(), np.zeros(len(points), dtype=bool)
    for place, each in enumerate(points):
        if np.isfinite(each.constGet().x()):
            index.addFeature(place, each.boundingBox())
    for feature in table.features:
        run.stop_if_cancelled()
        area = feature.geometry()
        near = [place for place in index.intersects(area.boundingBox()) if not inside[place]]
        if not near:
            continue
        # Mending parts together would turn their overlap into a hole.
        for part in [area] if area.isGeosValid() else area.asGeometryCollection():
            mended = part.makeValid()
            engine = QgsGeometry.createGeometryEngine(mended.constGet())
            engine.prepareGeometry()
            inside[near] |= [engine.intersects(points[place].constGet()) for place in near]
    return inside


def _near_settlements(
    run: Run, demand: Demand, places: Places, km: float, size: float
) -> np.ndarray:
    """People live in the municipalities below MIN_DEMAND too, and in those of other groups."""
    large, towns = demand.size > size, len(demand.table)
    xy = [places.xy, places.xy[:towns][large[:towns]]]
    if large[towns:].any():
        xy.append(read_points(run, demand.dropped.take(np.flatnonzero(large[towns:])), places.crs))
    xyz = earth_centred(on_globe(run, demand.table.source, np.concatenate(xy)).xy)
    every, settlements = np.split(xyz, [len(places.xy)], axis=1)
    return any_closer(every, settlements, km)
