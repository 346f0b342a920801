"""Cost matrix."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import inf
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature
from qgis.PyQt.QtCore import QVariant

from ..core.distances.source import cost_matrix
from ..core.errors import PlanError, TooLargeError
from ..core.language import tr
from ..core.wording import amount, counted
from .shared import costs, define, demand
from .shared.base import Algorithm
from .shared.output import NO_GEOMETRY, Output, make_fields
from .shared.places import Places, read_places
from .shared.positions import warn_of_suspects
from .shared.run import Run
from .shared.table import Source, read_table
from .shared.writing import write

MOST_ROWS = 25_000_000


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

    def execute(self, run: Run) -> dict[str, Any]:
        origins, destinations, matrix = compute(run)
        if missing := int(np.isinf(matrix).sum()):
            run.warn(
                tr("The cost is empty for {} that cannot be driven.", counted(missing, "pair"))
            )
        table = MatrixTable(run, origins, destinations, matrix)
        return {**write(run, table), "UNREACHABLE": missing}


def compute(run: Run) -> tuple[list[str], list[str], np.ndarray]:
    """The ids of the origins and of the destinations, and the costs between them."""
    places = _read_places(run)
    origins, destinations = _ends(run, places)
    warn_of_suspects(run, places, {"": np.arange(len(places.towns))})
    found = costs.read_costs(run, places, allow_off_road=True)
    matrix = run.solve(cost_matrix, found.among(np.arange(len(places.xy))), origins, destinations)
    run.info(tr("{}, in {}.", counted(matrix.size, "cost"), found.unit))
    ids = np.array(places.ids, dtype=object)
    return ids[origins].tolist(), ids[destinations].tolist(), matrix


class MatrixTable(Output):
    """Made an origin at a time: all the rows together would take gigabytes."""

    def __init__(
        self, run: Run, origins: Sequence[str], destinations: Sequence[str], matrix: np.ndarray
    ) -> None:
        fields = make_fields([("from_id", str), ("to_id", str), ("cost", float)])
        super().__init__("OUTPUT", fields, NO_GEOMETRY, QgsCoordinateReferenceSystem())
        self._run, self._matrix = run, matrix
        self._origins, self._destinations = origins, destinations

    def batches(self) -> Iterator[list[QgsFeature]]:
        features = [QgsFeature(self.fields) for _ in self._destinations]
        _fill(features, 1, self._destinations)
        for origin, row in zip(self._origins, self._matrix):
            if self._run.feedback.isCanceled():
                raise PlanError(
                    tr("The run was cancelled. The table is incomplete: do not use it.")
                )
            _fill(features, 0, repeat(QVariant(origin)))
            _fill(features, 2, (None if cost == inf else cost for cost in row.tolist()))
            yield features


def _fill(features: list[QgsFeature], column: int, values: Iterable[Any]) -> None:
    """Four times as fast as a loop that sets whole rows."""
    deque(map(QgsFeature.setAttribute, features, repeat(column), values), maxlen=0)


def _read_places(run: Run) -> Places:
    origins = destinations = demand.read_keyed(run)
    origins.refuse_repeated_ids()
    if run.given("DESTINATIONS"):
        source = Source(run, "DESTINATIONS")
        usual = source.first_of(run.text("ID_FIELD"), "site_id")
        name = source.first_of(run.text("NAME_FIELD"), "name")
        destinations = read_table(source, run.text("DESTINATION_ID_FIELD") or usual, name)
        destinations.refuse_repeated_ids()
    return read_places(run, origins, destinations)


def _ends(run: Run, places: Places) -> tuple[np.ndarray, np.ndarray]:
    origins = np.arange(len(places.towns))
    destinations = places.of_sites(np.arange(len(places.sites)))
    if run.flag("ALL_PAIRS") and places.separate:
        listed = np.array([len(places.towns_at(place, True)) > 0 for place in destinations])
        places.sites.refuse(
            ~listed & (places.namesake[destinations] >= 0),
            tr("a place of “{}” at another position has the same id", places.towns.source.name),
            tr("One table cannot tell them apart: choose id fields that give each place its own"),
        )
        origins = destinations = np.concatenate([origins, destinations[~listed]])
    if len(origins) * len(destinations) > MOST_ROWS:
        raise TooLargeError(
            tr(
                "{} origins and {} destinations make more than {} rows. Choose fewer, or give the "
                "roads directly to the algorithm that needs the costs.",
                amount(len(origins)),
                amount(len(destinations)),
                amount(MOST_ROWS),
            )
        )
    return origins, destinations
