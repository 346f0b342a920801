"""Costs that keep groups apart while they are planned together."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..budget import Budget
from ..language import marked
from .source import CostSource, Legs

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

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        legs = self.costs.legs(origins, destinations)
        return replace(legs, cost=self._barred(legs.cost, origins, destinations))

    def _barred(
        self, cost: np.ndarray, origins: np.ndarray, destinations: np.ndarray
    ) -> np.ndarray:
        start, end = self.zone[origins], self.zone[destinations]
        return np.where((start == end) | (start == ANY_ZONE) | (end == ANY_ZONE), cost, np.inf)
