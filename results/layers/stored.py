"""The rows of a scenario's table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...study import wkb
from ...study.values import is_null
from ..scenario.facts import Scenario
from ..scenario.reading import open_table


class Row(dict[str, Any]):
    """A field that the table lacks reads as None."""

    def __init__(self, values: Mapping[str, Any], xy: np.ndarray) -> None:
        super().__init__(values)
        self.xy = xy  # a line's vertices, one point, or none

    def __missing__(self, key: str) -> None:
        return None


def read_rows(scenario: Scenario, name: str) -> tuple[list[Row], QgsCoordinateReferenceSystem]:
    """In the order in which they were written; none if there is no such table."""
    if not any(table.name == name for table in scenario.tables):
        return [], QgsCoordinateReferenceSystem()
    layer = open_table(scenario, name)
    names = layer.fields().names()
    rows = [
        Row(
            {key: value for key, value in zip(names, each.attributes()) if not is_null(value)},
            _vertices(each.geometry()),
        )
        for each in layer.getFeatures()
    ]
    return rows, layer.crs()


def _vertices(geometry: QgsGeometry) -> np.ndarray:
    if geometry.isEmpty():
        return np.empty((0, 2))
    if lines := wkb.read_lines(geometry):
        return np.frombuffer(b"".join(lines)).reshape(-1, 2)
    first = geometry.vertexAt(0)
    return np.array([[first.x(), first.y()]])
