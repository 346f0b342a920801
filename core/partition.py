"""Set partitioning: the cheapest columns that hold every member exactly once.

The columns are clusters or routes from many good plans, and HiGHS picks a plan from them that may
beat them all (Rochat and Taillard, 1995). It starts from a known plan, so it never does worse.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import mip
from .arrays import as_list, first_of_each, grouped, offsets, ranges
from .budget import Budget

# A column is known by the sum of its members' random marks. Up to 512 of these add exactly in a
# float, and two columns all but never have the same sum.
_MARKS = 2**44


@dataclass(frozen=True)
class Columns:
    """Clusters or routes."""

    cost: np.ndarray
    owner: np.ndarray  # the site or the kind of truck
    length: np.ndarray
    members: np.ndarray  # of all the columns in turn

    def __len__(self) -> int:
        return len(self.cost)

    @property
    def column(self) -> np.ndarray:
        """Of each entry of `members`."""
        return np.repeat(np.arange(len(self)), self.length)

    def take(self, kept: np.ndarray) -> Columns:
        entries = ranges(offsets(self.length)[kept], self.length[kept])
        return Columns(self.cost[kept], self.owner[kept], self.length[kept], self.members[entries])

    def total(self, values: np.ndarray) -> np.ndarray:
        """The sum of `values` over each column's members."""
        return np.bincount(self.column, values[self.members], len(self))

    def distinct(self) -> Columns:
        return self.take(self.cheapest_of_each())

    def cheapest_of_each(self) -> np.ndarray:
        """The cheapest of those with one owner and the same members, in their order here."""
        size = max(self.members.max(initial=0), self.owner.max(initial=0)) + 1
        marks = np.random.default_rng(0).integers(_MARKS, size=(2, size))
        key = self.total(marks[0].astype(float)).astype(np.int64) + marks[1][self.owner]
        return np.sort(first_of_each(key, self.cost))


def joined(parts: Sequence[Columns]) -> Columns:
    return Columns(
        *map(np.concatenate, zip(*((p.cost, p.owner, p.length, p.members) for p in parts)))
    )


@dataclass(frozen=True)
class Limit:
    """Exactly `most` of `columns` are chosen if `least` equals it; otherwise no more."""

    columns: np.ndarray
    most: float
    least: float = 0
    weight: np.ndarray | None = None  # what each of `columns` counts for, if not 1


def cheapest_partition(
    columns: Columns,
    limits: Sequence[Limit],
    known: int,
    budget: Budget,
    rows: float = np.inf,
    **options: Any,
) -> np.ndarray:
    """The columns chosen. The first `known` are a solution already.

    Members from the number `rows` on, such as tips, may be in any number of columns.
    """
    if budget.expired():
        return np.arange(known)
    pulp = mip.load_pulp()
    problem, total = pulp.LpProblem("partition", pulp.LpMinimize), mip.total
    use = [mip.variable(problem, f"use_{column:06}") for column in range(len(columns))]
    scale = mip.scale_for(np.abs(columns.cost[:known]).mean() or np.abs(columns.cost).mean())
    problem += total(list(zip(use, (columns.cost * scale).tolist())))
    column = columns.column[columns.members < rows]
    for entries in grouped(columns.members[columns.members < rows]):
        problem += total([(use[each], 1) for each in column[entries].tolist()]) == 1
    for limit in limits:
        weight = np.ones(len(limit.columns)) if limit.weight is None else limit.weight
        scale = 1.0 if limit.weight is None else mip.scale_for(weight.max(initial=0))
        used = total([(use[each], w) for each, w in zip(limit.columns, as_list(weight * scale))])
        if limit.least == limit.most:
            problem += used == limit.most * scale
        elif weight.sum() > limit.most:
            problem += used <= limit.most * scale
    start = np.arange(len(columns)) < known
    outcome = mip.minimise(problem, use, budget, start, **options)
    return np.flatnonzero(start if outcome.values is None else outcome.values > 0.5)
