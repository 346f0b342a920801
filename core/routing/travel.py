"""The lengths and minutes that a search works with."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from ..distances.metric import MetricCosts
from ..distances.source import CostSource
from ..language import tr
from ..optional import loads, require
from ..wording import roughly
from .problem import RoutingProblem, Vehicle

_WORTH_A_TREE = 2000  # places; fewer are compared pair by pair sooner than scipy loads
_WHOLE_ROWS = 10  # rows are copied first if one in so many of their cells is wanted
_SLOW_TRIPS = 5  # seconds
_EVERYDAY = 10_000  # times the usual hop to a neighbour; up to here no length is suspect
_STAND_IN = 100  # times the way to the remotest place; a longer trip stands for "no way"


class Travel:
    """Lengths and minutes between places. Straight lines are measured when they are needed."""

    def __init__(
        self, problem: RoutingProblem, costs: CostSource, places: np.ndarray, budget: Budget
    ) -> None:
        """Its own numbers for them are their ranks."""
        places, home = np.unique(places), places[-1]
        self._costs, self._places, self._pace = costs, places, 60 / problem.shift.speed
        self.matrix: np.ndarray | None = None
        if isinstance(costs, MetricCosts):
            self.longest = 2 * float(costs.between(np.array([home]), places).max())
            return
        square = costs.square(places, budget, problem.timed or problem.priced)
        self._row, self._column, self._km = square.row, square.column, square.km
        self._minutes = square.minutes
        self.matrix = square.km if problem.priced and square.km is not None else square.cost
        self.longest = self._longest_of_use(self.matrix, int(self.numbers(np.array(home))))

    @property
    def has_gaps(self) -> bool:
        return self.matrix is not None and bool(np.isinf(self.matrix).any())

    def numbers(self, places: np.ndarray) -> np.ndarray:
        return np.searchsorted(self._places, places)

    def length(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        if self.matrix is None:
            return self._costs.between(self._places[start], self._places[end])
        return self._look_up(self.matrix, start, end)

    def minutes(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        if self.matrix is None:
            return self.length(start, end) * self._pace
        if self._minutes is not None:
            return self._look_up(self._minutes, start, end)
        return self._look_up(self.matrix if self._km is None else self._km, start, end) * self._pace

    def _look_up(self, table: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        rows, columns = self._row[start], self._column[end]
        block = rows.ndim == 2 and rows.shape[1] == 1 and columns.ndim == 1
        if block and _WHOLE_ROWS * len(columns) > table.shape[1]:
            return table[rows[:, 0]].take(columns, axis=1).astype(float)
        return table[rows, columns].astype(float)

    def neighbours(self, some: np.ndarray, count: int) -> np.ndarray:
        """For each of `some`, the positions there of about the `count` nearest, itself included."""
        if (
            isinstance(self._costs, MetricCosts)
            and len(some) > _WORTH_A_TREE
            and loads("scipy.spatial")
        ):
            points = self._costs.axes[:, self._places[some]].T
            tree = require("scipy.spatial", tr("Vehicle routing")).cKDTree(points)
            return tree.query(points, count)[1]
        near = np.empty((len(some), count), dtype=int)
        for rows in chunks(len(some), len(some)):
            block = self.length(some[rows, None], some)
            near[rows] = np.argpartition(block, count - 1, axis=1)[:, :count]
        return near

    def _longest_of_use(self, matrix: np.ndarray, home: int) -> float:
        """One huge cost would round all the others to 0."""
        longest = float(np.max(matrix, where=matrix < np.inf, initial=0.0))
        hops = np.min(matrix, axis=1, where=matrix > 0, initial=np.inf)
        if longest <= _EVERYDAY * np.median(hops):
            return longest
        there = _ways_from(matrix, self._row, self._column, home)
        ways = np.append(there, _ways_from(matrix.T, self._column, self._row, home))
        most = _STAND_IN * np.max(ways, where=ways < np.inf, initial=0.0)
        return float(np.max(matrix, where=matrix <= most, initial=0.0)) or longest


def _ways_from(matrix: np.ndarray, row: np.ndarray, column: np.ndarray, home: int) -> np.ndarray:
    """Dijkstra's method on a full matrix."""
    best, waiting = matrix[row[home], column].astype(float), np.ones(len(row), dtype=bool)
    for _ in row:
        nearest = np.where(waiting, best, np.inf).argmin()
        waiting[nearest] = False
        np.minimum(best, best[nearest] + matrix[row[nearest], column], out=best)
    return best


class Atlas:
    """Measures the trips of each district once, however often it is searched."""

    def __init__(self, costs: CostSource, keeps: bool = False) -> None:
        self.costs, self.keeps = costs, keeps
        self._known: dict[bytes, Travel] = {}

    def travel(
        self, problem: RoutingProblem, stops: np.ndarray, fleet: Sequence[Vehicle], budget: Budget
    ) -> Travel:
        other = stops[:0] if problem.stops.other is None else problem.stops.other[stops]
        depots = problem.depots.places[np.unique([truck.depot for truck in fleet])]
        own = problem.stops.places[stops], other[other >= 0], problem.disposal.places, depots
        places = np.concatenate(own)
        key = places.tobytes()
        if key in self._known:
            return self._known[key]
        with budget.unhurried():
            travel = Travel(problem, self.costs, places, budget)
        if budget.remaining() < budget.elapsed() / 2 and budget.elapsed() > _SLOW_TRIPS:
            budget.warn(
                tr(
                    "Measuring the trips between the stops took {}, which left {} for improving "
                    "the routes. A higher time limit will give shorter ones.",
                    roughly(budget.elapsed(), "s"),
                    roughly(budget.remaining(), "s"),
                )
            )
        if self.keeps:
            self._known[key] = travel
        return travel
