"""Builds the cheapest plan from the routes of many, by set partitioning."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import as_list, offsets
from ..budget import Budget
from ..partition import Columns, Limit, cheapest_partition, joined
from .instance import DraftRoute, unturned

OFFERED = 2500
NODES = 200  # of the branching; unlike a time limit, this gives the same answer every time


def as_columns(routes: Sequence[DraftRoute], costs: Sequence[float]) -> Columns:
    kinds, nodes = zip(*routes)
    lengths = np.array([len(each) for each in nodes])
    return Columns(np.array(costs, dtype=float), np.array(kinds), lengths, np.concatenate(nodes))


def as_routes(columns: Columns) -> list[DraftRoute]:
    parts = np.split(columns.members, offsets(columns.length)[1:-1])
    return [(kind, as_list(part)) for kind, part in zip(columns.owner.tolist(), parts)]


def recombined(
    plan: Columns, pool: Columns, trucks: Sequence[int], first_tip: int, budget: Budget
) -> list[DraftRoute]:
    """For the visits of `plan`, with up to so many `trucks` of each kind."""
    columns = joined([plan, pool])
    limits = [
        Limit(np.flatnonzero(columns.owner == kind), count) for kind, count in enumerate(trucks)
    ]
    visits = _unturned(columns)
    chosen = cheapest_partition(visits, limits, len(plan), budget, first_tip, mip_max_nodes=NODES)
    return as_routes(columns.take(chosen))


def merged(pools: list[Columns], most: int = OFFERED) -> Columns:
    """Each pool's likeliest routes first."""
    rank = np.concatenate([np.arange(len(pool)) for pool in pools])
    every = joined(pools).take(np.argsort(rank, kind="stable"))
    return every.take(_unturned(every).cheapest_of_each()[:most])


def _unturned(columns: Columns) -> Columns:
    return replace(columns, members=unturned(columns.members))
