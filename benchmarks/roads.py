"""Cost matrices on roads, beside QGIS's own graph."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr, osr
from qgis.analysis import (
    QgsGraphAnalyzer,
    QgsGraphBuilder,
    QgsNetworkDistanceStrategy,
    QgsVectorLayerDirector,
)
from qgis.core import (
    QgsFeatureRequest,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from ..algorithms.costmatrix import CostMatrix, compute
from ..algorithms.parameters import destinations
from ..algorithms.parameters.values import Values
from ..algorithms.profile import solvers
from ..results.data.matrix import MatrixTable
from ..results.files.writing import write
from ..study.run import Run
from .layers import ORIGIN, points, scattered
from .measure import measured, row, run, table

_ONE_WAY = "oneway IN ('yes', 'true', '1') OR oneway IS NULL AND junction = 'roundabout'"
_DRIVEN = "highway NOT IN ('footway', 'path', 'steps', 'pedestrian', 'bridleway', 'construction')"


def andorra(data: Path) -> None:
    roads = QgsVectorLayer(str(data / "real" / "roads" / "andorra_roads.gpkg"))
    xy = on_main_network(roads, 1000)
    given = {"INPUT": points(xy, roads.crs()), "NETWORK": roads}
    with measured() as own:
        matrix = compute(*_call(given))[2]
    own_table = run("costmatrix", "OUTPUT", **given)[1]
    prepared = for_qgis(roads)
    with measured() as theirs:
        expected = qgis_matrix(prepared, xy)
    with measured() as writing:
        ids, (target, values) = list(map(str, range(len(xy)))), _call({"OUTPUT": "memory:"})
        write(target, destinations.read(values), MatrixTable(target, ids, ids, expected))

    table("Andorra, 1,000 points", "From the layer to", "QGIS's graph", "Waste Planner", "Ratio")
    for name, slow, fast in (
        ("the matrix", theirs.seconds, own.seconds),
        ("a table of a million rows", theirs.seconds + writing.seconds, own_table.seconds),
    ):
        row(name, f"{slow:.1f} s", f"{fast:.1f} s", f"{slow / fast:.1f}")
    print(f"\nLargest difference in cost: {1e6 * np.abs(matrix - expected).max():.3f} mm")


def on_main_network(roads: QgsVectorLayer, count: int) -> np.ndarray:
    """Random vertices, among those that the layer itself has."""
    main = next(run("checknetwork", "PARTS", NETWORK=roads, TRAVEL=2)[0]["PARTS"].getFeatures())
    connected = {(vertex.x(), vertex.y()) for vertex in main.geometry().vertices()}
    drawn = {(v.x(), v.y()) for line in roads.getFeatures() for v in line.geometry().vertices()}
    return np.random.default_rng(0).permutation(sorted(connected & drawn))[:count]


def for_qgis(roads: QgsVectorLayer) -> QgsVectorLayer:
    """Without footpaths, and with the one spelling of `oneway` that QGIS can take."""
    layer = roads.materialize(QgsFeatureRequest().setFilterExpression(_DRIVEN))
    column = layer.fields().lookupField("oneway")
    changes = {line.id(): {column: "yes"} for line in layer.getFeatures(_ONE_WAY)}
    layer.dataProvider().changeAttributeValues(changes)
    return layer


def qgis_matrix(roads: QgsVectorLayer, xy: np.ndarray) -> np.ndarray:
    """In kilometres, the way QNEAT3 works."""
    both = QgsVectorLayerDirector.Direction.DirectionBoth
    director = QgsVectorLayerDirector(
        roads, roads.fields().lookupField("oneway"), "yes", "-1", "no", both
    )
    director.addStrategy(QgsNetworkDistanceStrategy())
    builder = QgsGraphBuilder(roads.crs(), True, 0, "WGS84")
    tied = director.makeGraph(builder, [QgsPointXY(*each) for each in xy.tolist()])
    graph = builder.graph()
    vertices = [graph.findVertex(each) for each in tied]
    trees = (QgsGraphAnalyzer.dijkstra(graph, vertex, 0)[1] for vertex in vertices)
    return np.array([[costs[vertex] for vertex in vertices] for costs in trees]) / 1000


def million(data: Path) -> None:
    title = "A million segments, 1,000 points, from the layer to a table"
    table(title, "Network", "Lines", "Seconds", "GB")
    for name, side, bends, kept in (
        ("Road-like: bends, gaps and one-way streets", 410, 4, 0.75),
        ("Full grid: every vertex is a crossroads", 708, 1, 1.0),
    ):
        with tempfile.TemporaryDirectory() as folder:
            roads = _generated(Path(folder) / "roads.gpkg", side, bends, kept)
            usage = run("costmatrix", "OUTPUT", INPUT=scattered(1000, side * 200), NETWORK=roads)[1]
            row(name, f"{roads.featureCount():,}", f"{usage.seconds:.0f}", f"{usage.gigabytes:.1f}")


def _generated(path: Path, side: int, bends: int, kept: float) -> QgsVectorLayer:
    """A shaken grid of junctions 200 m apart, with a line for each street between two."""
    rng = np.random.default_rng(0)
    junction = np.indices((side, side)).reshape(2, -1).T * 200 + ORIGIN
    junction += rng.uniform(-60, 60, junction.shape)
    number = np.arange(side * side).reshape(side, side)
    tail = np.concatenate([number[:-1].ravel(), number[:, :-1].ravel()])
    head = np.concatenate([number[1:].ravel(), number[:, 1:].ravel()])
    built = rng.random(len(tail)) < kept
    lines = np.linspace(junction[tail[built]], junction[head[built]], bends + 1, axis=1)
    lines[:, 1:-1] += rng.uniform(-10, 10, lines[:, 1:-1].shape)

    crs = osr.SpatialReference()
    crs.ImportFromEPSG(25830)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("roads", crs, ogr.wkbLineString, ["SPATIAL_INDEX=NO"])
    layer.CreateField(ogr.FieldDefn("oneway"))
    layer.StartTransaction()
    header = np.array([2, bends + 1], dtype="<u4").tobytes()
    for line, way in zip(lines, rng.choice(["no", "yes", "-1"], len(lines), p=[0.9, 0.05, 0.05])):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField(0, str(way))
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(b"\1" + header + line.tobytes()))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, file  # closes it
    return QgsVectorLayer(str(path))


def _call(parameters: dict[str, Any]) -> tuple[Run, Values]:
    own = Run(QgsProcessingContext(), QgsProcessingFeedback(False), solvers.environment)
    return own, Values(CostMatrix().create(), parameters, own)
