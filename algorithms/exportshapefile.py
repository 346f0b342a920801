"""Export routes to a Shapefile."""

from __future__ import annotations

from typing import Any

from .shared import define
from .shared.base import Algorithm
from .shared.output import extended_copy
from .shared.run import Run
from .shared.table import Source, Table
from .shared.writing import write


class ExportShapefile(Algorithm):
    ID = "exportshapefile"
    TITLE = "Export routes to a Shapefile"
    GROUP = "routing"
    TAGS = "shp,esri,save,export"
    HELP = (
        "Saves routes as a Shapefile in UTF-8, and reads the file back to see that it is whole. "
        "It is meant as the last step of a model, which then gives a Shapefile whatever QGIS's "
        "default format is.",
        "Outside a model you can as well type a name that ends in .shp for any output.",
    )

    def definitions(self) -> list[Any]:
        return [
            define.source("ROUTES", "Routes", [define.LINES]),
            define.file("OUTPUT", "Route Shapefile", "Shapefiles (*.shp)", optional=False),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        run.file_kind("OUTPUT", "shp")
        source = Source(run, "ROUTES")
        routes = Table(source, list(source.features()), (), ())
        return write(run, extended_copy(run, "OUTPUT", routes, {}))
