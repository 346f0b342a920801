"""Export routes to a Shapefile."""

from __future__ import annotations

from typing import Any

from ..results.files.destination import Destinations
from ..results.files.writing import write
from ..results.layers.output import extended_copy
from ..study.run import Run
from ..study.table import Table
from .base import Algorithm
from .parameters import define
from .parameters.values import Values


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

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        to["OUTPUT"].kind("shp")
        source = values.source("ROUTES")
        routes = Table(source, list(source.features()), (), ())
        return write(run, to, extended_copy(run, "OUTPUT", routes, {}))
