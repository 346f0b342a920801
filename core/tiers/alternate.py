"""Plans from the one-tier search, a tier at a time. Capacities play no part here.

With the landfills held, choosing stations is a one-tier problem, and so is the reverse. The result
is a local optimum, as in Cooper's (1964) alternation of location and allocation.
"""

from __future__ import annotations

import numpy as np

from ..budget import Budget
from ..location.hauls import StoredHauls
from ..location.instance import Instance as OneTier
from ..location.swap import first_plan
from ..location.uncapacitated import Uncapacitated
from .instance import Instance, Tier
from .problem import Flows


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
        costs = one_tier(instance.by_landfill(stations), instance.landfills)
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


def one_tier(costs: np.ndarray, tier: Tier) -> OneTier:
    return OneTier(StoredHauls(costs), np.ones(len(costs)), tier.fixed, tier.required, tier.count)
