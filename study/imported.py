"""A file of places or figures, as it was read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry


@dataclass(frozen=True)
class Imported:
    title: str  # how messages refer to it
    fields: Sequence[tuple[str, type]]
    columns: Sequence[Sequence[Any]]
    rows: Sequence[int]  # the number of each, in its file or layer
    shapes: Sequence[QgsGeometry] | None
    geometry_type: Any
    crs: QgsCoordinateReferenceSystem
    skipped: Sequence[tuple[int, str, str]] = ()  # a row's number, the reason, and its content
    unmatched: Sequence[tuple[str, int, str, str]] = ()  # a table, a row, its code and content
