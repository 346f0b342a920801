"""The area that each site serves."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsSpatialIndex, QgsWkbTypes
from qgis.PyQt.QtGui import QTransform

from ...study.geometry import in_degrees
from ...study.places import Places
from ...study.run import Run

_MARGIN = 0.03  # of the plan's width, beyond the outermost towns
_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


def catchments(
    run: Run, places: Places, site_of: Sequence[Hashable]
) -> dict[Hashable, QgsGeometry]:
    """The towns' own polygons joined by site, or else the land nearest to each town's point."""
    drawn = QgsWkbTypes.geometryType(places.towns.source.geometry_type) == _POLYGON
    areas = (_own_areas if drawn else _nearest_areas)(run, places, site_of)
    for area in areas.values():
        area.convertGeometryCollectionToSubclass(_POLYGON)
        area.convertToMultiType()
    return {
        site: area for site, area in areas.items() if not area.isEmpty() and area.type() == _POLYGON
    }


def _joined(
    run: Run, pieces: Sequence[tuple[Hashable, QgsGeometry]]
) -> dict[Hashable, QgsGeometry]:
    parts: dict[Hashable, list[QgsGeometry]] = {}
    for site, piece in pieces:
        parts.setdefault(site, []).append(piece)
    areas = {}
    for site, own in parts.items():
        run.stop_if_cancelled()
        areas[site] = QgsGeometry.unaryUnion(own)
    return areas


def _own_areas(
    run: Run, places: Places, site_of: Sequence[Hashable]
) -> dict[Hashable, QgsGeometry]:
    pieces = []
    for site, feature in zip(site_of, places.towns.features):
        flat = QgsGeometry(feature.geometry().constGet().segmentize())
        flat.get().dropZValue()
        flat.get().dropMValue()
        pieces.append((site, flat.makeValid()))
    return _joined(run, pieces)


def _nearest_areas(
    run: Run, places: Places, site_of: Sequence[Hashable]
) -> dict[Hashable, QgsGeometry]:
    xy, squeeze = places.xy[: len(places.towns)].copy(), 1.0
    if in_degrees(places.crs):
        if np.ptp(xy[:, 0] % 360) < np.ptp(xy[:, 0]) - 1:  # across the date line
            xy[:, 0] %= 360
        squeeze = float(np.cos(np.radians(xy[:, 1].mean())))
    xy, rows = np.unique(xy * (squeeze, 1), axis=0, return_index=True)
    spots = [QgsPointXY(x, y) for x, y in xy.tolist()]
    points, index = QgsGeometry.fromMultiPointXY(spots), QgsSpatialIndex()
    for row, spot in zip(rows.tolist(), spots):
        index.addFeature(row, QgsGeometry.fromPointXY(spot).boundingBox())
    margin = max(_MARGIN * float(np.ptp(xy, axis=0).max()), 1000 * places.tolerance)
    outline = points.convexHull().buffer(margin, 8)
    cells = points.voronoiDiagram(outline).asGeometryCollection() if len(spots) > 1 else [outline]
    # A cell is convex, so the point nearest to its centroid is its own.
    towns = (index.nearestNeighbor(cell.centroid().asPoint(), 1)[0] for cell in cells)
    areas = _joined(run, [(site_of[town], cell) for town, cell in zip(towns, cells)])
    for site, area in areas.items():
        areas[site] = area.intersection(outline)
        areas[site].transform(QTransform.fromScale(1 / squeeze, 1))
    return areas
