"""Draws docs/images/andorra.png: benchmarks.road_map ROADS IMAGE."""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsLineSymbol, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QRectF

from ..tools.headless import headless_qgis, run_styled
from ..tools.poster import Sheet
from .layers import points
from .roads import on_main_network


def draw(roads: QgsVectorLayer, image: Path) -> None:
    project = QgsProject.instance()
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:25831"))
    roads.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#b9bfc5", "width": "0.2"}))
    tonnes = np.random.default_rng(0).uniform(0.5, 2, 70)
    stops = points(on_main_network(roads, 70), roads.crs(), tonnes=tonnes)
    shared = {"DEMAND_FIELD": "tonnes", "DEMAND_UNIT": 2, "NETWORK": roads, "STRATEGY": 1}
    sites = run_styled("pmedian", {**shared, "INPUT": stops, "P": 2}, {"SITES": "memory:"})["SITES"]
    sites.setLabelsEnabled(False)
    outputs = dict.fromkeys(("STOPS", "ROUTES"), "memory:")
    routes = run_styled("cvrp", {**shared, "INPUT": stops, "DEPOTS": sites}, outputs)
    layers = project.addMapLayers([sites, routes["STOPS"], routes["ROUTES"], roads])

    sheet = Sheet(project, "Andorra", 240, 218)
    sheet.text("Collection routes on Andorra's roads", QRectF(8, 5, 224, 10), 19, bold=True)
    km = sum(route["km"] for route in routes["ROUTES"].getFeatures())
    caption = (
        f"70 made-up stops, 2 depots, {routes['ROUTE_COUNT']} routes by the fastest path: "
        f"{km:,.0f} km in {routes['OBJECTIVE']:,.0f} minutes of driving."
    )
    sheet.text(caption, QRectF(8, 15, 224, 7), 12)
    extent = sheet.extent_of(routes["ROUTES"])
    extent.scale(1.06)
    sheet.map(layers, QRectF(8, 23, 224, 185), extent, 2)
    sheet.text("Roads © OpenStreetMap contributors, ODbL", QRectF(8, 210, 224, 6), 10)
    sheet.export(image, dpi=120)


if __name__ == "__main__":
    with headless_qgis():
        draw(QgsVectorLayer(sys.argv[1], "Roads"), Path(sys.argv[2]))
