"""Plans and a first bound from the one-tier search. Capacities play no part here."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..location.hauls import StoredHauls
from ..location.instance import Instance as OneTier
from ..location.swap import first_plan
from ..location.thinning import search_freely
from ..location.uncapacitated import Uncapacitated
from .instance import Instance, Tier
from .problem import Flows


def split_bound(
    instance: Instance, share: float, rng: np.random.Generator, budget: Budget
) -> tuple[float, np.ndarray]:
    """A bound, and the landfills that go with it. A trailer costs `share` of a truck, at most 1.

    Every tonne pays the trailer's rate all the way to its landfill, and the rest of the truck's
    rate to its first stop. Each part is a one-tier problem.
    """
    stations, landfills = instance.stations, instance.landfills
    far = search_freely(
        _one_tier(_whole_way(instance, share, budget), landfills), rng, budget.share(0.4)
    )
    if share == 1:
        return far.bound, far.opened
    # As a first stop a landfill must cost something, or all would open. It is taken off again.
    counted = stations.count is not None and landfills.count is not None
    price = float(np.median(stations.fixed)) if len(stations) else 0.0
    both = Tier(
        np.hstack([stations.first, landfills.first]) * (1 - share),
        np.concatenate([stations.fixed, np.full(len(landfills), price)]),
        np.concatenate([stations.required, landfills.required]),
        np.empty(0),
        (stations.count or 0) + (landfills.count or 0) if counted else None,
    )
    near = search_freely(_one_tier(both.first, both), rng, budget.share(0.7)).bound
    if landfills.count is not None:
        return far.bound + near - price * landfills.count, far.opened
    cheaper = replace(far.search.instance, fixed=landfills.fixed[far.sites] - price)
    if cheaper.fixed.min() < 0 or len(far.sites) < len(landfills):
        return far.bound, far.opened
    return max(far.bound, near + search_freely(cheaper, rng, budget).bound), far.opened


def _whole_way(instance: Instance, share: float, budget: Budget) -> np.ndarray:
    """No way from a town to a landfill costs less at the trailer's rate."""
    first, link = instance.landfills.first, instance.link
    if not share:
        return np.zeros(first.shape)
    if share == 1 and instance.shortest is not None and not np.isinf(first).any():
        return first * 0.999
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


def alternate(
    instance: Instance,
    landfills: np.ndarray,
    rng: np.random.Generator,
    budget: Budget,
    stations: np.ndarray | None = None,
) -> Flows:
    """Better stations for the landfills, then better landfills for those, while that helps."""
    stations = stations_for(instance, landfills, stations, rng, budget)
    flows = instance.free_flows(stations, landfills)
    while not budget.expired():
        costs = _one_tier(instance.by_landfill(stations), instance.landfills)
        landfills = Uncapacitated(costs, landfills, rng, budget).opened
        stations = stations_for(instance, landfills, stations, rng, budget)
        further = instance.free_flows(stations, landfills)
        if instance.value(further) >= instance.value(flows):
            break
        flows = further
    return flows


def stations_for(
    instance: Instance,
    landfills: np.ndarray,
    start: np.ndarray | None,
    rng: np.random.Generator,
    budget: Budget,
) -> np.ndarray:
    problem = station_problem(instance, landfills, np.arange(len(instance.stations)))
    opened = first_plan(problem, rng, budget) if start is None else np.append(0, start + 1)
    return Uncapacitated(problem, opened, rng, budget).opened[1:] - 1


def station_problem(instance: Instance, landfills: np.ndarray, stations: np.ndarray) -> OneTier:
    """Its site 0 is always open, and stands for hauling directly."""
    tier, direct = instance.stations, instance.landfills.first[:, landfills].min(axis=1)
    costs = np.column_stack([direct, instance.by_station(stations, landfills)])
    fixed, required = np.append(0, tier.fixed[stations]), np.append(True, tier.required[stations])
    count = None if tier.count is None else tier.count + 1
    return OneTier(StoredHauls(costs), np.ones(len(costs)), fixed, required, count)


def _one_tier(costs: np.ndarray, tier: Tier) -> OneTier:
    return OneTier(StoredHauls(costs), np.ones(len(costs)), tier.fixed, tier.required, tier.count)
