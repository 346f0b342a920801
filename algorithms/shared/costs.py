"""Where travel costs come from: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ...core.distances.metric import Coordinates, Metric, MetricCosts
from ...core.distances.source import CostSource
from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.network.costs import Strategy
from . import define, network
from .geometry import on_globe, on_map
from .matrix import read_matrix
from .places import Places
from .run import Run

ROADS_HELP = marked(
    "<b>Distances</b> are straight lines in kilometres, unless you give a road layer. Each place "
    "then joins its nearest road, trips take the shortest or the fastest path, and the lines "
    "follow the streets. An OpenStreetMap layer's one-way streets and speed limits are obeyed."
)
HELP = (
    ROADS_HELP,
    marked(
        "<b>Costs of your own.</b> Give a cost table under Advanced, with one row for each "
        "direction: from id, to id, cost. Results are then in the table's unit, and a pair that it "
        "lacks cannot be driven."
    ),
)


def parameters(table: bool = True, timed: bool = False) -> list[Any]:
    metrics = [marked("Geodesic"), marked("Euclidean"), marked("Manhattan"), marked("Chebyshev")]
    return [
        network.layer_parameter(marked("Roads, in place of straight lines"), optional=True),
        *define.advanced(
            define.choice("METRIC", "Straight-line distance (km)", metrics),
            *(_table_parameters() if table else ()),
            *(_time_parameters() if timed else ()),
            network.strategy_parameter(),
        ),
        *network.rule_parameters(),
    ]


def _table_parameters() -> list[Any]:
    return [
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
        define.flag("MATRIX_SYMMETRIC", "Cost table: a missing way back costs the same", False),
    ]


def _time_parameters() -> list[Any]:
    units = [
        marked("As the field's name says"),
        marked("Kilometres"),
        marked("Metres"),
        marked("Minutes"),
        marked("Seconds"),
    ]
    return [
        define.choice("MATRIX_UNIT", "Cost table: unit of the cost", units, "For times and CO2."),
        define.field("MATRIX_DURATION", "Cost table: driving time (minutes)", "MATRIX"),
    ]


@dataclass(frozen=True)
class Costs:
    # The source for some of the run's places, which it numbers from 0.
    among: Callable[[np.ndarray], CostSource]
    unit: str
    by_id: bool = False  # places are told apart by their ids, not their positions
    cut_off: np.ndarray | None = None  # on roads, the places that are not joined to the others

    @property
    def on_roads(self) -> bool:
        return self.cut_off is not None


def read_costs(
    run: Run, places: Places, both_ways: bool = False, allow_off_road: bool = False
) -> Costs:
    """With `both_ways`, trips also start at the sites and run between towns."""
    if run.given("MATRIX") and run.given("NETWORK"):
        raise PlanError(tr("Give {} or {}, not both.", run.label("MATRIX"), run.label("NETWORK")))
    if run.given("NETWORK"):
        roads, cut_off = network.join_places(run, places, allow_off_road)
        unit = "min" if roads.network.strategy == Strategy.FASTEST else "km"
        return Costs(roads.among, unit, cut_off=cut_off)
    if run.choice("STRATEGY") == Strategy.FASTEST:
        run.warn(tr("{} has no effect without {}.", run.label("STRATEGY"), run.label("NETWORK")))
    if run.given("MATRIX"):
        return Costs(read_matrix(run, places, both_ways).among, "", by_id=True)
    metric = Metric(run.choice("METRIC"))
    locate = on_globe if metric == Metric.GEODESIC else on_map
    where = locate(run, places.towns.source, places.xy)
    return Costs(
        lambda some: MetricCosts(Coordinates(where.xy[some], where.geographic), metric), "km"
    )
