"""Where travel costs come from: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ...core.distances.metric import Coordinates, Metric, MetricCosts
from ...core.distances.source import CostSource
from . import define
from .geometry import on_globe, on_map
from .matrix import read_matrix
from .places import Places
from .run import Run

HELP = (
    "<b>Distances</b> are straight lines in kilometres. To use your own, give a cost table under "
    "Advanced, with one row for each direction: from id, to id, cost. Results are then in the "
    "table's unit, and a pair that it lacks cannot be driven."
)


def parameters() -> list[Any]:
    return define.advanced(
        define.choice(
            "METRIC",
            "Straight-line distance (km)",
            ["Geodesic", "Euclidean", "Manhattan", "Chebyshev"],
        ),
        define.source(
            "MATRIX",
            "Cost table, in place of straight lines",
            [define.TABLE],
            optional=True,
            tip="One row for each direction between two ids.",
        ),
        define.field("MATRIX_FROM", "Cost table: from id", "MATRIX"),
        define.field("MATRIX_TO", "Cost table: to id", "MATRIX"),
        define.field("MATRIX_COST", "Cost table: cost", "MATRIX"),
    )


@dataclass(frozen=True)
class Costs:
    # The source for some of the run's places, which it numbers from 0.
    among: Callable[[np.ndarray], CostSource]
    unit: str
    by_id: bool = False  # places are told apart by their ids, not their positions


def read_costs(run: Run, places: Places, both_ways: bool = False) -> Costs:
    """With `both_ways`, trips also start at the sites and run between towns."""
    if run.given("MATRIX"):
        return Costs(read_matrix(run, places, both_ways).among, "", by_id=True)
    metric = Metric(run.choice("METRIC"))
    locate = on_globe if metric == Metric.GEODESIC else on_map
    where = locate(run, places.towns.source, places.xy)
    return Costs(
        lambda some: MetricCosts(Coordinates(where.xy[some], where.geographic), metric), "km"
    )
