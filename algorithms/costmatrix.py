"""Cost matrix."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.distances.source import cost_matrix
from ..core.language import tr
from ..core.wording import counted
from ..inputs.costs.choice import read_costs
from ..inputs.costs.ends import EndSettings, read_ends
from ..inputs.places.features import KeyedLayer
from ..results.data.matrix import MatrixTable
from ..results.files.destination import Destinations
from ..results.files.writing import write
from ..study.numbers import UNSTATED
from ..study.run import Run
from .base import Algorithm
from .parameters import costs, define, demand
from .parameters.values import Values


class CostMatrix(Algorithm):
    ID = "costmatrix"
    TITLE = "Cost matrix"
    GROUP = "data"
    TAGS = "distance,time,od,origin,destination,matrix,network,roads"
    HELP = (
        "Writes a table of the cost from each origin to each destination, in kilometres or "
        "minutes. The other algorithms take it as their cost table, with the same id fields.",
        costs.ROADS_HELP,
        "A pair that cannot be driven has an empty cost, and the log names the places at fault. "
        "Routes also need the costs between stops and back from the depots: for those, give the "
        "depots as destinations and tick <i>Between all places of both layers</i>.",
    )

    def definitions(self) -> list[Any]:
        return [
            define.source("INPUT", "Origins", define.PLACES),
            *demand.key_parameters(),
            define.source("DESTINATIONS", "Destinations", define.PLACES, True, "Else the origins."),
            define.field(
                "DESTINATION_ID_FIELD",
                "Destinations' id field",
                "DESTINATIONS",
                tip="Otherwise one called like the origins' id field, or the feature id.",
            ),
            *define.advanced(define.flag("ALL_PAIRS", "Between all places of both layers", False)),
            *costs.parameters(table=False),
            define.sink("OUTPUT", "Cost matrix", define.TABLE, optional=False),
            define.figure("UNREACHABLE", "Pairs that cannot be driven"),
        ]

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        origins, destinations, matrix = compute(run, values)
        if missing := int(np.isinf(matrix).sum()):
            run.warn(
                tr("The cost is empty for {} that cannot be driven.", counted(missing, "pair"))
            )
        table = MatrixTable(run, origins, destinations, matrix)
        return {**write(run, to, table), "UNREACHABLE": missing}


def compute(run: Run, values: Values) -> tuple[list[str], list[str], np.ndarray]:
    """The ids of the origins and of the destinations, and the costs between them."""
    other = values.optional_source("DESTINATIONS")
    ends = EndSettings(
        demand.read_keys(values),
        KeyedLayer(other, values.text("DESTINATION_ID_FIELD")) if other else None,
        values.flag("ALL_PAIRS"),
    )
    settings = costs.read(values, UNSTATED, table=False)
    places, origins, destinations = read_ends(run, ends)
    found = read_costs(run, settings, places, allow_off_road=True)
    matrix = run.solve(cost_matrix, found.among(np.arange(len(places.xy))), origins, destinations)
    run.info(tr("{}, in {}.", counted(matrix.size, "cost"), found.unit))
    ids = np.array(places.ids, dtype=object)
    return ids[origins].tolist(), ids[destinations].tolist(), matrix
