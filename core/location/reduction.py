"""Cuts the integer model down to the pairs that the Lagrangian prices leave a chance.

This is reduced-cost fixing: a pair whose use would lift the bound to the best plan's cost is in no
better plan, so the smaller model still holds them all.
"""

from __future__ import annotations

import numpy as np

from ..arrays import chunks
from .instance import Instance
from .knapsack import Capacities, KnapsackRelaxation
from .lagrange import Dual
from .model import Model


def reduced_model(
    instance: Instance,
    limits: Capacities,
    relaxation: KnapsackRelaxation,
    dual: Dual,
    slack: float,
    most: float,
) -> Model | None:
    """The pairs that raise the bound by less than `slack`.

    None if some town has no such pair, or if there are more than `most`.
    """
    rent, split = relaxation.rents(dual.prices)
    whole = dual.reduced - split  # what packing whole towns has added to the bound already
    entry = relaxation.flip_costs(dual)
    required = instance.required.copy()
    required[relaxation.sites[dual.chosen]] |= entry[dual.chosen] >= slack
    entry[dual.chosen] = 0.0
    slots = np.flatnonzero(entry < slack)
    sites, found = relaxation.sites[slots], []
    for part in chunks(len(instance.towns), len(sites)):
        towns = instance.towns[part]
        cost, demand = instance.costs(towns, sites), limits.demand[part, None]
        loss = cost - dual.prices[part, None] + rent[slots] * demand - whole[slots]
        allowed = (entry[slots] + np.maximum(loss, 0) < slack) & (cost < instance.penalty)
        tied = limits.tied[sites] == towns[:, None]
        allowed = tied | allowed & (demand <= limits.room[sites])
        if not allowed.any(axis=1).all() or (most := most - allowed.sum()) < 0:
            return None
        row, column = np.nonzero(allowed)
        found.append((towns[row], sites[column], cost[allowed], tied[allowed]))
    town, site, cost, tied = map(np.concatenate, zip(*found))
    opening = (instance.fixed, required, instance.count)
    return Model(sites, town, site, cost, tied, *opening, limits.demand, limits.capacity)
