"""Lines to and from arrays through well-known binary, with no Python call for each vertex."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

_LINE, _MULTILINE = 2, 5
_HEADER = struct.Struct("=BII")  # QGIS writes in the machine's byte order
_ORDER = int(np.little_endian)


def read_lines(geometry: QgsGeometry) -> list[bytes]:
    """The x and y doubles of each part that has two vertices or more."""
    data = geometry.asWkb().data()
    if len(data) < _HEADER.size:
        return []
    _, kind, count = _HEADER.unpack_from(data)
    if kind == _LINE:
        return [data[_HEADER.size :]] if count > 1 else []
    if kind != _MULTILINE:
        return _read_other(geometry)
    lines, end = [], _HEADER.size
    for _ in range(count):
        vertices = _HEADER.unpack_from(data, end)[2]
        start = end + _HEADER.size
        end = start + 16 * vertices
        if vertices > 1:
            lines.append(data[start:end])
    return lines


def _read_other(geometry: QgsGeometry) -> list[bytes]:
    """Curves, collections and lines with Z or M."""
    lines = []
    for part in geometry.constParts():
        if QgsWkbTypes.geometryType(part.wkbType()) == QgsWkbTypes.GeometryType.LineGeometry:
            flat = part.segmentize()
            flat.dropZValue()
            flat.dropMValue()
            lines += read_lines(QgsGeometry(flat))
    return lines


def read_heights(geometry: QgsGeometry) -> list[float]:
    """For each vertex that `read_lines` gives; NaN where there is no Z."""
    heights = []
    for part in geometry.constParts():
        if QgsWkbTypes.geometryType(part.wkbType()) == QgsWkbTypes.GeometryType.LineGeometry:
            flat = part.segmentize()
            own = [vertex.z() for vertex in flat.vertices()]
            heights += own if len(own) > 1 else []
    return heights


def vertices(line: QgsGeometry) -> np.ndarray:
    return np.frombuffer(line.asWkb().data(), offset=_HEADER.size).reshape(-1, 2)


def line(xy: np.ndarray) -> QgsGeometry:
    return _geometry(_line(xy))


def multiline(parts: Sequence[np.ndarray]) -> QgsGeometry:
    return _geometry(_HEADER.pack(_ORDER, _MULTILINE, len(parts)) + b"".join(map(_line, parts)))


def _line(xy: np.ndarray) -> bytes:
    return _HEADER.pack(_ORDER, _LINE, len(xy)) + xy.astype(float, copy=False).tobytes()


def _geometry(data: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data)
    return geometry
