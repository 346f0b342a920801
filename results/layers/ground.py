"""A coordinate system in which a plan can be measured and drawn."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsUnitTypes

from ...core.distances.geodesic import earth_centred, geographic
from ...study.geometry import transform, wgs84
from ...study.run import Run


def true_to_scale(
    run: Run, xy: np.ndarray, crs: QgsCoordinateReferenceSystem
) -> QgsCoordinateReferenceSystem | None:
    """In metres round these points, with north up. None if they have no place on the globe."""
    if not (crs.isValid() and len(xy)):
        return None
    lonlat = transform(run, xy, crs, wgs84())
    if not np.isfinite(lonlat).all():
        return None
    lon, lat = geographic(earth_centred(lonlat).mean(axis=1))
    local = f"PROJ:+proj=aeqd +lon_0={float(lon):.4f} +lat_0={float(lat):.4f} +datum=WGS84"
    return QgsCoordinateReferenceSystem(local)


def one_metre(crs: QgsCoordinateReferenceSystem) -> float:
    """In the unit of `crs`, roughly."""
    metres = QgsUnitTypes.DistanceUnit.DistanceMeters
    return QgsUnitTypes.fromUnitToUnitFactor(metres, crs.mapUnits())
