"""Costs that keep groups apart while they are planned together."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import pair_key
from ..budget import Budget
from ..language import marked
from .source import CostSource, Legs, Square

ANY_ZONE = -1


@dataclass(frozen=True)
class ZonedCosts(CostSource):
    """No trip leads from one zone to another."""

    costs: CostSource
    zone: np.ndarray  # of each place, or ANY_ZONE

    unreachable_remedy = marked("Each route serves one group. Add trucks, or plan without groups.")

    def between(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        return self._barred(self.costs.between(origins, destinations), origins, destinations)

    def matrix(self, origins: np.ndarray, destinations: np.ndarray, budget: Budget) -> np.ndarray:
        table = self.costs.matrix(origins, destinations, budget)
        return self._barred(table, origins[:, None], destinations)

    def travel(self, places: np.ndarray, budget: Budget) -> Legs:
        legs = self.costs.travel(places, budget)
        km = None if legs.km is None else self._barred(legs.km, places[:, None], places)
        return replace(legs, cost=self._barred(legs.cost, places[:, None], places), km=km)

    def square(self, places: np.ndarray, budget: Budget, timed: bool = False) -> Square:
        whole = self.costs.square(places, budget, timed)
        keys = (pair_key(own, self.zone[places] - ANY_ZONE) for own in (whole.row, whole.column))
        (_, rows, row), (_, columns, column) = (np.unique(own, True, True) for own in keys)
        cells = np.ix_(whole.row[rows], whole.column[columns])
        ends = places[rows, None], places[columns]
        km = None if whole.km is None else self._barred(whole.km[cells], *ends)
        minutes = None if whole.minutes is None else whole.minutes[cells]
        return Square(row, column, self._barred(whole.cost[cells], *ends), km, minutes)

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        legs = self.costs.legs(origins, destinations)
        return replace(legs, cost=self._barred(legs.cost, origins, destinations))

    def _barred(
        self, cost: np.ndarray, origins: np.ndarray, destinations: np.ndarray
    ) -> np.ndarray:
        start, end = self.zone[origins], self.zone[destinations]
        return np.where((start == end) | (start == ANY_ZONE) | (end == ANY_ZONE), cost, np.inf)
