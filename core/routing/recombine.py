"""Builds the cheapest plan from the routes of many, by set partitioning."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import as_list, offsets
from ..budget import Budget
from ..partition import Columns, Limit, cheapest_partition, joined
from .instance import Tour

OFFERED = 2500
_NODES = 200  # of the branching; unlike a time limit, this gives the same answer every time


def as_columns(tours: Sequence[Tour], costs: Sequence[float]) -> Columns:
    kinds, visits = zip(*tours)
    lengths = np.array([len(each) for each in visits])
    return Columns(np.array(costs, dtype=float), np.array(kinds), lengths, np.concatenate(visits))


def as_tours(columns: Columns) -> list[Tour]:
    routes = np.split(columns.members, offsets(columns.length)[1:-1])
    return [(kind, as_list(route)) for kind, route in zip(columns.owner.tolist(), routes)]


def recombined(
    plan: Columns, pool: Columns, trucks: Sequence[int], first_tip: int, budget: Budget
) -> list[Tour]:
    """For the clients of `plan`, with up to so many `trucks` of each kind."""
    columns = joined([plan, pool])
    limits = [
        Limit(np.flatnonzero(columns.owner == kind), count) for kind, count in enumerate(trucks)
    ]
    chosen = cheapest_partition(columns, limits, len(plan), budget, first_tip, mip_max_nodes=_NODES)
    return as_tours(columns.take(chosen))


def merged(pools: list[Columns]) -> Columns:
    """Each pool's likeliest routes first."""
    rank = np.concatenate([np.arange(len(pool)) for pool in pools])
    every = joined(pools).take(np.argsort(rank, kind="stable")).distinct()
    return every.take(np.arange(min(len(every), OFFERED)))
