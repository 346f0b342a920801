"""Which sites reach which towns, as a sparse matrix with a row for each town.

The matrix is shrunk by dominance (Toregas and ReVelle, 1972), which changes no optimum: a site goes
if another reaches all its towns, and a town goes if covering some other always covers it.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..errors import TooLargeError
from ..language import tr
from ..location.hauls import Hauls
from ..optional import require
from ..wording import amount

MOST_PAIRS = 40_000_000
_MOST_COMPARISONS = 150_000_000  # beyond this only exact repeats are dropped
_COMPARISONS_A_SECOND = 20_000_000  # of the time that is left; the product cannot be stopped
_DENSE = 3000  # rows and columns, up to which a dense product is quicker
_DENSE_SPEED = 300  # roughly, a dense product's multiplications in the time of a sparse one's
# Dropping towns lets more sites go, and the reverse, but each pass gains less.
_MOST_PASSES = 8
_HARDLY_SMALLER = 0.98


@dataclass(frozen=True)
class Rows:
    """A matrix as it crosses to a helper."""

    start: np.ndarray
    site: np.ndarray
    sites: int

    @staticmethod
    def of(matrix: Any) -> Rows:
        return Rows(matrix.indptr, matrix.indices, matrix.shape[1])

    def each(self) -> list[np.ndarray]:
        return np.split(self.site, self.start[1:-1])


def reach_matrix(hauls: Hauls, towns: np.ndarray, radius: float) -> Any:
    """A row for each of `towns`, in their order."""
    limit, row = np.full(hauls.towns, -1.0), np.zeros(hauls.towns, dtype=np.int32)
    limit[towns], row[towns] = radius, np.arange(len(towns))
    rows, columns, pairs = [row[:0]], [row[:0]], 0
    for some, sites in hauls.within(limit):
        block = hauls.block(some, sites)
        town, site = np.nonzero((block <= radius) & (block < np.inf))
        rows.append(row[some[town]])
        columns.append(sites[site].astype(np.int32))
        if (pairs := pairs + len(town)) > MOST_PAIRS:
            raise TooLargeError(
                tr(
                    "More than {} pairs of place and candidate are within the radius. Give a "
                    "shorter layer of candidates, a smaller radius or a group field.",
                    amount(MOST_PAIRS),
                )
            )
    entries = np.ones(pairs, dtype=np.float32), (np.concatenate(rows), np.concatenate(columns))
    sparse = require("scipy.sparse", tr("Coverage"))
    return sparse.csr_matrix(entries, shape=(len(towns), hauls.sites))


def essential(
    matrix: Any, budget: Budget, towns_too: bool = True, costs: np.ndarray | None = None
) -> tuple[np.ndarray, Any]:
    """The sites that no other outdoes, and their matrix. A dearer site outdoes none.

    With `towns_too` it also lacks each town that is covered whenever some other is.
    """
    sites = np.arange(matrix.shape[1])
    for _ in range(_MOST_PASSES if towns_too else 1):
        shape = matrix.shape
        own = None if costs is None else costs[sites]
        kept = _extreme_rows(matrix.T.tocsr(), budget, largest=True, costs=own)
        sites, matrix = sites[kept], matrix[:, kept]
        if towns_too:
            matrix = matrix[_extreme_rows(matrix, budget, largest=False)]
        if sum(matrix.shape) > _HARDLY_SMALLER * sum(shape) or budget.expired():
            break
    return sites, matrix


def _extreme_rows(
    matrix: Any, budget: Budget, largest: bool, costs: np.ndarray | None = None
) -> np.ndarray:
    """Without repeats: the rows that no other contains, or those that contain no other."""
    first: dict[bytes, int] = {}
    matrix.sort_indices()
    costs, members = np.zeros(matrix.shape[0]) if costs is None else costs, Rows.of(matrix).each()
    for row in as_list(np.argsort(costs, kind="stable")):
        first.setdefault(members[row].tobytes(), row)
    rows = np.array(list(first.values()))
    matrix = matrix[rows]
    size, uses = np.diff(matrix.indptr), np.bincount(matrix.indices).astype(float)
    if (
        max(matrix.shape) <= _DENSE
        and uses @ uses > len(rows) ** 2 * matrix.shape[1] / _DENSE_SPEED
    ):
        dense = matrix.toarray()
        inner, outer = np.nonzero(dense @ dense.T == size[:, None])
    elif uses @ uses <= min(_MOST_COMPARISONS, budget.remaining() * _COMPARISONS_A_SECOND):
        shared = (matrix @ matrix.T).tocoo()
        inside = shared.data == size[shared.row]
        inner, outer = shared.row[inside], shared.col[inside]
    else:
        return rows
    outdone = (inner != outer) & (costs[rows[outer]] <= costs[rows[inner]])
    return np.delete(rows, (inner if largest else outer)[outdone])
