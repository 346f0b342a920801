import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import random_costs, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.distances.metric import Coordinates
from waste_planner.core.errors import CheckFailedError, InfeasibleError
from waste_planner.core.location.problem import Sites, SitingProblem, Towns
from waste_planner.core.tiers.check import checked_plan
from waste_planner.core.tiers.problem import DIRECT, Flows, TierProblem
from waste_planner.core.tiers.solve import solve_tiers


def random_tiers(rng, towns, sites, capacitated, priced):
    separate = rng.random() < 0.5
    matrix = random_costs(rng, towns + 2 * sites)
    finite, demand = matrix[np.isfinite(matrix)], rng.integers(0, 9, towns) * 1.0
    own = Towns(np.arange(towns), tuple(map(str, range(towns))), demand)

    def tier(first, count, rate, room):
        places = np.arange(sites) + first * separate
        limited = capacitated and rng.random() < 0.8
        fixed = priced and rng.random() < 0.8
        candidates = Sites(
            places,
            tuple(map(str, places)),
            rng.random(sites) < 0.05,
            np.full(sites, -1) if separate else places,
            np.ceil(demand.sum() * room * rng.uniform(0.8, 1.5, sites)) if limited else None,
            rng.integers(0, 5, sites) * finite.mean() * room if fixed else None,
        )
        farthest = np.quantile(finite, 0.7) if rng.random() < 0.25 else math.inf
        return SitingProblem(
            own, candidates, None if fixed else count, farthest, transport_cost=rate
        )

    k, p = int(rng.integers(0, 3)), int(rng.integers(1, 3))
    stations = tier(towns, k, rng.choice([1, 2.5]), 0.3)
    landfills = tier(towns + sites, p, rng.choice([0, 0.3, 0.3, 1.2]), 1 / p)
    where = Coordinates(rng.uniform(0, 100, (towns, 2)), geographic=False)
    return TierProblem(stations, landfills, where, not separate and sites == towns), matrix


def choices(tier):
    sites = tier.sites
    for count in range(len(sites) + 1) if tier.p is None else [tier.p]:
        for opened in map(list, itertools.combinations(range(len(sites)), count)):
            if sites.required[opened].sum() == sites.required.sum():
                yield opened


def best_tiers(problem, matrix):
    stations, landfills, best = problem.stations, problem.landfills, math.inf
    demand = stations.towns.demand

    def hauls(tier, origins, ends):
        lengths = matrix[origins, ends]
        usable = np.isfinite(lengths) & (lengths <= tier.max_distance)
        cost = demand * tier.transport_cost * np.where(usable, lengths, 0)
        return np.where(usable, cost, np.inf)

    towns, via, to = stations.towns.places, stations.sites.places, landfills.sites.places
    for opened, ends in itertools.product(choices(stations), filter(None, choices(landfills))):
        fixed = stations.fixed[opened].sum() + landfills.fixed[ends].sum()
        for onward in itertools.product(ends, repeat=len(opened)):
            ways = np.array([*((DIRECT, end) for end in ends), *zip(opened, onward)])
            cost = np.array(
                [
                    hauls(stations, towns, to[end])
                    if station == DIRECT
                    else hauls(stations, towns, via[station])
                    + hauls(landfills, via[station], to[end])
                    for station, end in ways
                ]
            )
            if stations.sites.capacity is None and landfills.sites.capacity is None:
                best = min(best, fixed + cost.min(axis=0).sum())
                continue
            plans = np.indices([len(ways)] * len(towns)).reshape(len(towns), -1).T
            total = cost[plans, towns].sum(axis=1)
            for column, (tier, some) in enumerate(((stations, opened), (landfills, ends))):
                for site in some if tier.sites.capacity is not None else ():
                    total[(ways[plans, column] == site) @ demand > tier.sites.capacity[site]] = (
                        np.inf
                    )
            best = min(best, fixed + total.min())
    return best


@pytest.mark.parametrize("priced", [False, True])
@pytest.mark.parametrize("capacitated", [False, True])
@pytest.mark.parametrize("seed", range(50))
def test_two_tiers_are_the_enumerated_optimum(seed, capacitated, priced):
    sizes = (5, 3) if capacitated else (9, 4) if priced else (7, 7)
    problem, matrix = random_tiers(np.random.default_rng(seed), *sizes, capacitated, priced)
    optimum = best_tiers(problem, matrix)
    if math.isinf(optimum):
        with pytest.raises(InfeasibleError):
            solve_tiers(problem, table(matrix), Budget(60))
        return
    result = solve_tiers(problem, table(matrix), Budget(60))
    assert result.plan.objective == approx(optimum, rel=1e-8, abs=1e-12)
    assert result.plan.optimal
    assert result.remark or result.ward >= optimum * (1 - 1e-9)


@pytest.mark.parametrize(
    ("station", "landfill", "capacity", "fault"),
    [
        ([1, DIRECT], [0, 0], 9, "closed site"),
        ([0, 0], [0, 1], 9, "two landfills"),
        ([0, 0], [0, 0], 1, "over its capacity"),
    ],
)
def test_the_check_refuses_broken_flows(station, landfill, capacity, fault):
    both, names = np.arange(2), ("a", "b")
    sites = Sites(both, names, np.zeros(2, dtype=bool), both, np.full(2, capacity))
    stations = SitingProblem(Towns(both, names, np.ones(2)), sites, 1)
    problem = TierProblem(stations, replace(stations, p=2), Coordinates(np.eye(2), False), True)
    flows = Flows(*map(np.array, ([0], both, [0], station, landfill)))
    with pytest.raises(CheckFailedError, match=fault):
        checked_plan(problem, table(1 - np.eye(2)), flows, 0)
