"""A first bound, at any size.

Every tonne pays the trailer's rate all the way to its landfill, and the rest of the truck's rate
on its first haul. Each part is a one-tier problem.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..budget import Budget
from ..location.thinning import search_freely
from .alternate import one_tier
from .instance import ROOM_FOR_ERROR, Instance, Tier
from .relax import Prices

# Of the time that is left, for each one-tier problem in turn. A third may follow.
_TRAILER_SHARE, _FIRST_HAUL_SHARE = 0.4, 0.7


@dataclass(frozen=True)
class Split:
    bound: float
    first_hauls: float  # may be added to any bound on the trailers' part
    landfills: np.ndarray  # the best for the trailers' part
    prices: Prices  # from which the two-tier relaxation starts at about that bound


def split(instance: Instance, share: float, rng: np.random.Generator, budget: Budget) -> Split:
    """A trailer costs `share` of a truck, at most 1."""
    stations, landfills = instance.stations, instance.landfills
    whole_way = _whole_way(instance, share, budget)
    far = search_freely(one_tier(whole_way, landfills), rng, budget.share(_TRAILER_SHARE))
    offer, bound, first_hauls = far.search.prices, far.bound, 0.0
    toll = np.maximum(offer[:, None] - whole_way, 0)
    if share < 1:
        # Here a landfill must cost something, or all would open. That price is taken off again.
        counted = stations.count is not None and landfills.count is not None
        price = float(np.median(stations.fixed)) if len(stations) else 0.0
        both = Tier(
            np.hstack([stations.first, landfills.first]) * (1 - share),
            np.concatenate([stations.fixed, np.full(len(landfills), price)]),
            np.concatenate([stations.required, landfills.required]),
            np.empty(0),
            (stations.count or 0) + (landfills.count or 0) if counted else None,
        )
        near = search_freely(one_tier(both.first, both), rng, budget.share(_FIRST_HAUL_SHARE))
        offer = offer + near.search.prices
        cheaper = replace(landfills, fixed=landfills.fixed - price)
        if landfills.count is not None:
            first_hauls = max(near.bound - price * landfills.count, 0)
            bound += first_hauls
        elif cheaper.fixed.min() >= 0:
            rest = search_freely(one_tier(whole_way, cheaper), rng, budget)
            bound = max(bound, near.bound + rest.bound)
    offer = np.minimum(offer, instance.penalty)
    return Split(bound, first_hauls, far.opened, Prices(offer, toll, np.zeros(len(instance.fixed))))


def _whole_way(instance: Instance, share: float, budget: Budget) -> np.ndarray:
    """No way from a town to a landfill costs less at the trailer's rate."""
    first, link = instance.landfills.first, instance.link
    if not share:
        return np.zeros(first.shape)
    if share == 1 and instance.shortest is not None and not np.isinf(first).any():
        return first * ROOM_FOR_ERROR
    if share < 1 and instance.shortest is not None:
        rate = instance.trailer[:, None]
        return np.multiply(
            instance.shortest,
            rate,
            out=np.full(first.shape, np.inf),
            where=instance.shortest < np.inf,
        )
    costs, gaps = first * share, np.isinf(link)
    for town, hauls in enumerate(instance.stations.first):
        if budget.remaining() < budget.elapsed():
            costs[town:] = 0
            break
        onward = np.where(gaps, np.inf, np.where(gaps, 0, link) * instance.trailer[town])
        ways = (hauls[:, None] * share + onward).min(axis=0, initial=np.inf)
        np.minimum(costs[town], ways, out=costs[town])
    return costs
