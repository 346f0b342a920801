"""The layers of a file that was loaded."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import repeat
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ...study.imported import Imported
from ..layers.output import NO_GEOMETRY, Columns, Output, make_fields

_SKIPPED = [("row", int), ("reason", str), ("content", str)]
_UNMATCHED = [("source", str), ("row", int), ("code", str), ("content", str)]


def imported_layers(table: Imported) -> list[Output]:
    crs = QgsCoordinateReferenceSystem() if table.shapes is None else table.crs
    places = Output("OUTPUT", make_fields(table.fields), table.geometry_type, crs)
    for shape, *cells in zip(table.shapes or repeat(None), *table.columns):
        places.add(shape, cells)
    return [
        _listed("UNMATCHED", _UNMATCHED, table.unmatched),
        _listed("SKIPPED", _SKIPPED, table.skipped),
        places,
    ]


def _listed(name: str, columns: Columns, rows: Sequence[Sequence[Any]]) -> Output:
    output = Output(name, make_fields(columns), NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for row in rows:
        output.add(None, row)
    return output
