"""Distances from the towns of one problem to its sites."""

from __future__ import annotations

import numpy as np

from ..budget import Budget
from ..demand import fits
from ..distances.source import CostSource
from ..errors import TooLargeError
from .problem import SitingProblem

MOST_STORED_PAIRS = 70_000_000


class Hauls:
    """Infinite where there is no way, or the way is longer than the problem allows."""

    def __init__(self, matrix: np.ndarray) -> None:
        self._matrix = matrix
        self.towns, self.sites = matrix.shape
        finite = np.isfinite(matrix)
        self.has_gaps = not finite.all()
        self.longest = np.max(matrix, axis=1, where=finite, initial=0.0)
        self.whole = all((row == np.floor(row)).all() for row in matrix)

    def block(self, towns: np.ndarray, sites: np.ndarray) -> np.ndarray:
        return self._matrix[towns[:, None], sites]

    def pairs(self, towns: np.ndarray, sites: np.ndarray) -> np.ndarray:
        return self._matrix[towns, sites]


def measure_hauls(problem: SitingProblem, costs: CostSource, budget: Budget) -> Hauls:
    towns, sites = problem.towns, problem.sites
    if len(towns) * len(sites) > MOST_STORED_PAIRS:
        raise TooLargeError(
            f"{len(towns):,} municipalities and {len(sites):,} candidates make more than "
            f"{MOST_STORED_PAIRS:,} pairs. Give a shorter layer of candidates, or a group field."
        )
    matrix = costs.matrix(towns.places, sites.places, budget)
    matrix[~fits(matrix, problem.max_distance)] = np.inf
    return Hauls(matrix)
