"""Kilometres on the WGS 84 ellipsoid.

Short lines are chords bent into arcs, and long ones use Lambert's (1942) formula. Both work on
whole arrays. Only lines near the antipode are left to pyproj.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..language import tr
from ..optional import require

_A = 6378.137
_B = _A * (1 - 1 / 298.257223563)
_ECCENTRICITY2 = 1 - (_B / _A) ** 2
_SECOND_ECCENTRICITY2 = (_A / _B) ** 2 - 1
# Up to this chord the arc formula is within a millionth of the true geodesic.
_LONGEST_CHORD = 2000.0
_NEAR_ANTIPODE = 0.9  # the squared sine of half the arc: about 16,000 km
_NOT_ZERO = 1e-30  # as a divisor
_STRIP = 64  # points; a narrower strip meets fewer others, but takes more calls


def earth_centred(lonlat: np.ndarray) -> np.ndarray:
    """Rows x, y and z, in kilometres from the Earth's centre."""
    lon, lat = np.radians(lonlat.T)
    normal = _A / np.sqrt(1 - _ECCENTRICITY2 * np.sin(lat) ** 2)
    ring = normal * np.cos(lat)
    height = normal * (1 - _ECCENTRICITY2) * np.sin(lat)
    return np.array([ring * np.cos(lon), ring * np.sin(lon), height])


def geodesic_km(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Between `earth_centred` points, whose trailing axes broadcast.

    The chord is bent into an arc with the ellipsoid's curvature along it, which is some thirty
    times faster than pyproj.
    """
    rise2 = (start[2] - end[2]) ** 2
    chord2 = (start[0] - end[0]) ** 2 + (start[1] - end[1]) ** 2 + rise2
    flattening = 1 + (start[2] + end[2]) ** 2 * (_SECOND_ECCENTRICITY2 / (4 * _B**2))
    steepness = 1 + _SECOND_ECCENTRICITY2 * rise2 / (chord2 + _NOT_ZERO)
    sine2 = chord2 * steepness**2 / (flattening * (4 * _A**2))
    # The series of arcsin(x) / x.
    km = np.sqrt(chord2) * (1 + sine2 * (1 / 6 + sine2 * (3 / 40 + sine2 * (15 / 336))))
    far = chord2 > _LONGEST_CHORD**2
    if far.any():
        km[far] = _far_km(*(ends[:, far] for ends in np.broadcast_arrays(start, end)))
    return km


def _far_km(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Lambert's formula, and pyproj near the antipode, where the formula fails."""
    axes = np.array([[_A], [_A], [_B]])
    apart = (start - end) / axes
    sine2 = np.minimum((apart * apart).sum(axis=0) / 4, _NEAR_ANTIPODE)
    angle, sine = 2 * np.arcsin(np.sqrt(sine2)), 2 * np.sqrt(sine2 * (1 - sine2))
    bulge = (angle - sine) * ((start[2] + end[2]) / _B) ** 2 / (1 - sine2)
    bulge += (angle + sine) * apart[2] ** 2 / sine2
    km = _A * angle - (_A - _B) / 8 * bulge
    if (opposite := sine2 >= _NEAR_ANTIPODE).any():
        ends = (*geographic(start[:, opposite]), *geographic(end[:, opposite]))
        km[opposite] = _geod().inv(*ends)[2] / 1000
    return km


def project_locally(lonlat: np.ndarray) -> np.ndarray:
    """Kilometres east and north on an azimuthal equidistant map centred on the points."""
    lon, lat = geographic(earth_centred(lonlat).mean(axis=1))
    centre = np.full(len(lonlat), lon), np.full(len(lonlat), lat)
    azimuth, _, metres = _geod().inv(*centre, lonlat[:, 0], lonlat[:, 1])
    angle, km = np.radians(azimuth), np.asarray(metres) / 1000
    return np.column_stack([km * np.sin(angle), km * np.cos(angle)])


def geographic(xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The longitudes and latitudes of `earth_centred` points."""
    ring = np.hypot(xyz[0], xyz[1]) * (1 - _ECCENTRICITY2)
    return np.degrees(np.arctan2(xyz[1], xyz[0])), np.degrees(np.arctan2(xyz[2], ring))


def _geod() -> Any:
    return require("pyproj", tr("Measuring on the ellipsoid")).Geod(ellps="WGS84")


def any_closer(points: np.ndarray, others: np.ndarray, km: float) -> np.ndarray:
    """For each of the `earth_centred` points, whether one of `others` is less than `km` away."""
    close = np.zeros(points.shape[1], dtype=bool)
    axis = np.ptp(points, axis=1).argmax()
    order, others = np.argsort(points[axis]), others[:, np.argsort(others[axis])]
    for some in np.array_split(order, len(order) // _STRIP + 1):
        # No arc is shorter than its extent along an axis.
        ends = points[axis, some[0]] - km, points[axis, some[-1]] + km
        near = others[:, slice(*np.searchsorted(others[axis], ends))]
        close[some] = (geodesic_km(points[:, some, None], near[:, None]) < km).any(axis=1)
    return close
