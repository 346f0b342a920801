"""Where no site may go: exclusion areas, and the surroundings of settlements."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsSpatialIndex, QgsWkbTypes

from ...core.distances.geodesic import any_closer, earth_centred
from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.wording import amount, counted, listing
from . import define
from .demand import Demand
from .geometry import on_globe, read_points, require_crs, require_geometry, transform
from .output import point
from .places import Places
from .run import Run
from .table import Source, read_table

HELP = marked(
    "<b>Not next door.</b> Under Advanced, exclusion areas and a minimum distance from "
    "settlements remove candidates. The log says how many each rule removed."
)
_AREA, _DISTANCE = "REMOVED_BY_AREA", "REMOVED_BY_DISTANCE"


def parameters(stations: bool = False) -> list[Any]:
    both = define.flag("RULES_FOR_STATIONS", "Those rules hold for transfer stations too", True)
    return [
        *define.advanced(
            define.source(
                "EXCLUSION",
                "Exclusion areas",
                [define.POLYGONS],
                optional=True,
                tip="No site opens in one of these, or on its edge.",
            ),
            define.number(
                "SETTLEMENT_DISTANCE",
                "Minimum distance from settlements (km)",
                None,
                "In a straight line from each municipality's point.",
            ),
            define.number(
                "SETTLEMENT_SIZE",
                "Only from settlements above",
                0,
                "Compared with the population or waste field, in its own unit.",
            ),
            *[both] * stations,
        ),
        define.figure(_AREA, "Candidates removed by the exclusion areas"),
        define.figure(_DISTANCE, "Candidates removed by the distance from settlements"),
    ]


class Rules:
    """Applies the rules to each set of candidates, and keeps count."""

    def __init__(self, run: Run, demand: Demand, places: Places) -> None:
        self._run, self._places = run, places
        self._judged = np.zeros(len(places.xy), dtype=bool)
        self._breaks: dict[str, np.ndarray] = {}
        if run.given("EXCLUSION"):
            self._breaks[_AREA] = _in_areas(run, places)
        if run.given("SETTLEMENT_DISTANCE"):
            self._breaks[_DISTANCE] = _near_settlements(run, demand, places)
        elif run.number("SETTLEMENT_SIZE"):
            labels = run.label("SETTLEMENT_SIZE"), run.label("SETTLEMENT_DISTANCE")
            run.warn(tr("{} has no effect without {}.", *labels))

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

    def report(self) -> dict[str, int]:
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
        return counts


def _in_areas(run: Run, places: Places) -> np.ndarray:
    """The points go to the areas' CRS: a long edge would bend on its way to theirs."""
    table = read_table(Source(run, "EXCLUSION"))
    source = table.source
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


def _near_settlements(run: Run, demand: Demand, places: Places) -> np.ndarray:
    """People live in the municipalities below MIN_DEMAND too, and in those of other groups."""
    size, towns = run.finite("SETTLEMENT_SIZE"), len(demand.table)
    if size and not run.text("DEMAND_FIELD"):
        raise PlanError(tr("{} needs a population or waste field.", run.label("SETTLEMENT_SIZE")))
    large = demand.size > size
    xy = [places.xy, places.xy[:towns][large[:towns]]]
    if large[towns:].any():
        xy.append(read_points(run, demand.dropped.take(np.flatnonzero(large[towns:])), places.crs))
    xyz = earth_centred(on_globe(run, demand.table.source, np.concatenate(xy)).xy)
    every, settlements = np.split(xyz, [len(places.xy)], axis=1)
    return any_closer(every, settlements, run.finite("SETTLEMENT_DISTANCE"))
