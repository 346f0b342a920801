"""What every source of costs offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ..arrays import chunks
from ..budget import Budget


@dataclass(frozen=True)
class Paths:
    """Trips on roads."""

    start: np.ndarray  # trip k passes the vertices start[k] to start[k + 1], between its two places
    lonlat: np.ndarray
    spur: np.ndarray  # rows of whether a trip leaves the road for its origin, and its destination


@dataclass(frozen=True)
class Legs:
    """The trips that a plan makes."""

    cost: np.ndarray
    km: np.ndarray | None = None  # None where the source does not know
    minutes: np.ndarray | None = None
    paths: Paths | None = None
    resort_km: np.ndarray | None = None  # on last-resort roads, where such are told apart


class CostSource(ABC):
    """Directed costs between numbered places; infinite where there is no way."""

    unreachable_remedy = ""
    direct_is_shortest = False  # no way through a third place is cheaper

    @abstractmethod
    def between(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        """Costs element by element. The two index arrays broadcast."""

    def matrix(self, origins: np.ndarray, destinations: np.ndarray, budget: Budget) -> np.ndarray:
        result = np.empty((len(origins), len(destinations)))
        for rows in chunks(*result.shape):
            result[rows] = self.between(origins[rows, None], destinations[None, :])
        return result

    def travel(self, places: np.ndarray, budget: Budget) -> Legs:
        """Between every two of `places`, as square matrices."""
        return self.legs(places[:, None], places[None, :])

    def nearest(self, origin: int, destinations: np.ndarray) -> float:
        return float(self.between(np.full(len(destinations), origin), destinations).min())

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        """Worked out afresh, so that a plan's check does not rest on its solver's matrix."""
        return Legs(self.between(origins, destinations))


def cost_matrix(
    costs: CostSource, origins: np.ndarray, destinations: np.ndarray, budget: Budget
) -> np.ndarray:
    """`CostSource.matrix` as a job for the solver process."""
    return costs.matrix(origins, destinations, budget)
