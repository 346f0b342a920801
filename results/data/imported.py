"""The layers of a file that was loaded."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...study.geometry import point
from ...study.imported import Imported
from ..layers.output import NO_GEOMETRY, POINT, Output, make_fields


def imported_layers(table: Imported) -> list[Output]:
    fields = make_fields([("row", int), ("reason", str), ("content", str)])
    skipped = Output("SKIPPED", fields, NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for row in table.skipped:
        skipped.add(None, row)
    places = Output("OUTPUT", make_fields(table.fields), POINT, table.crs)
    for position, *cells in zip(table.xy, *table.columns):
        places.add(point(position), cells)
    return [skipped, places]
