"""Generated layers."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext, QgsVectorLayer

from ..results.layers.output import POINT, Output, make_fields
from ..study.geometry import point

UTM = "EPSG:25830"
ORIGIN = np.array([400_000.0, 4_400_000.0])


def points(xy: np.ndarray, crs: Any = UTM, **columns: Any) -> QgsVectorLayer:
    fields = make_fields([(name, float) for name in columns])
    content = Output("points", fields, POINT, QgsCoordinateReferenceSystem(crs))
    for position, *values in zip(xy, *columns.values()):
        content.add(point(position), map(float, values))
    return in_memory(content)


def in_memory(content: Output) -> QgsVectorLayer:
    context = QgsProcessingContext()
    return context.takeResultLayer(content.as_layer(context).id())


def scattered(count: int, metres: float = 100_000, seed: int = 0) -> QgsVectorLayer:
    return points(ORIGIN + np.random.default_rng(seed).uniform(0, metres, (count, 2)))
