"""What every source of costs offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ..arrays import chunks
from ..budget import Budget


@dataclass(frozen=True)
class Legs:
    """The trips that a plan makes."""

    cost: np.ndarray


class CostSource(ABC):
    """Directed costs between numbered places; infinite where there is no way."""

    unreachable_remedy = ""

    @abstractmethod
    def between(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        """Costs element by element. The two index arrays broadcast."""

    def matrix(self, origins: np.ndarray, destinations: np.ndarray, budget: Budget) -> np.ndarray:
        result = np.empty((len(origins), len(destinations)))
        for rows in chunks(*result.shape):
            result[rows] = self.between(origins[rows, None], destinations[None, :])
        return result

    def nearest(self, origin: int, destinations: np.ndarray) -> float:
        return float(self.between(np.full(len(destinations), origin), destinations).min())

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        """Worked out afresh, so that a plan's check does not rest on its solver's matrix."""
        return Legs(self.between(origins, destinations))
