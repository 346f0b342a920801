"""Generated road networks."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import ogr, osr
from qgis.core import QgsVectorLayer

from .layers import ORIGIN
from .road_audit import on_solvers

# The share of the streets that has each set of tags.
_KINDS = {
    "highway=residential": 0.55,
    "highway=secondary maxspeed=70": 0.15,
    "highway=residential oneway=yes": 0.05,
    "highway=residential oneway=-1": 0.05,
    "highway=track tracktype=grade3": 0.1,
    "highway=service access=private": 0.05,
    "highway=tertiary bridge=yes layer=1": 0.03,
    "highway=residential maxweight=7.5": 0.02,
}
_BOLLARDS, _BANS = 0.01, 0.02  # for each street


def streets(side: int, bends: int, kept: float) -> tuple[np.ndarray, np.ndarray]:
    """A shaken grid of junctions 200 m apart, as each street's vertices and two junctions."""
    rng = np.random.default_rng(0)
    junction = np.indices((side, side)).reshape(2, -1).T * 200 + ORIGIN
    junction += rng.uniform(-60, 60, junction.shape)
    number = np.arange(side * side).reshape(side, side)
    tail = np.concatenate([number[:-1].ravel(), number[:, :-1].ravel()])
    head = np.concatenate([number[1:].ravel(), number[:, 1:].ravel()])
    built = rng.random(len(tail)) < kept
    lines = np.linspace(junction[tail[built]], junction[head[built]], bends + 1, axis=1)
    lines[:, 1:-1] += rng.uniform(-10, 10, lines[:, 1:-1].shape)
    return lines, np.column_stack([tail[built], head[built]])


def as_layer(folder: Path, lines: np.ndarray, ends: np.ndarray) -> QgsVectorLayer:
    path, rng = folder / "roads.gpkg", np.random.default_rng(0)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(25830)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("roads", crs, ogr.wkbLineString, ["SPATIAL_INDEX=NO"])
    layer.CreateField(ogr.FieldDefn("oneway"))
    layer.StartTransaction()
    header = np.array([2, lines.shape[1]], dtype="<u4").tobytes()
    for line, way in zip(lines, rng.choice(["no", "yes", "-1"], len(lines), p=[0.9, 0.05, 0.05])):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField(0, str(way))
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(b"\1" + header + line.tobytes()))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, file  # closes it
    return QgsVectorLayer(str(path))


def as_osm(folder: Path, lines: np.ndarray, ends: np.ndarray) -> QgsVectorLayer:
    rng, count = np.random.default_rng(0), len(lines)
    node = ends.max() + 2 + np.arange(lines[..., 0].size).reshape(count, -1)
    node[:, [0, -1]] = ends + 1
    ids, first = np.unique(node, return_index=True)
    utm, globe = osr.SpatialReference(), osr.SpatialReference()
    utm.ImportFromEPSG(25830)
    globe.SetWellKnownGeogCS("CRS84")
    convert, xy = osr.CoordinateTransformation(utm, globe), lines.reshape(-1, 2)[first]
    bollards = set(node[rng.random(count) < _BOLLARDS, 1].tolist())
    kinds = rng.choice([own.replace(" ", ",") for own in _KINDS], count, p=list(_KINDS.values()))
    leaving = dict(zip(ends[:, 0].tolist(), range(count)))
    with (text := folder / "roads.opl").open("w") as file:
        for own, spot in zip(ids, xy):
            lon, lat, _ = convert.TransformPoint(*spot)
            print(
                f"n{own} T{'barrier=bollard' * (own in bollards)} x{lon:.7f} y{lat:.7f}", file=file
            )
        for way, (nodes, tags) in enumerate(zip(node, kinds), 1):
            print(f"w{way} T{tags} N{','.join(f'n{own}' for own in nodes)}", file=file)
        for way in np.flatnonzero(rng.random(count) < _BANS):
            if (to := leaving.get(ends[way, 1])) is not None:
                members = f"w{way + 1}@from,n{node[way, -1]}@via,w{to + 1}@to"
                print(
                    f"r{way + 1} Ttype=restriction,restriction=no_left_turn M{members}", file=file
                )
    on_solvers("copy", str(text), str(folder / "roads.osm.pbf"))
    return QgsVectorLayer(f"{folder / 'roads.osm.pbf'}|layername=lines")
