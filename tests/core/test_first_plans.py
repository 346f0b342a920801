"""With no time at all, every siting solver still gives a sound plan."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage

from waste_planner.core.budget import Budget
from waste_planner.core.clustering import Linkage, grow
from waste_planner.core.distances.metric import Coordinates, Metric, MetricCosts
from waste_planner.core.location.problem import Sites, SitingProblem, Towns
from waste_planner.core.location.solve import plan_sites, solve_siting
from waste_planner.core.tiers.problem import TierProblem
from waste_planner.core.tiers.solve import solve_tiers


def scattered(seed, count, p):
    rng, places = np.random.default_rng(seed), np.arange(count)
    names, where = tuple(map(str, places)), Coordinates(rng.uniform(0, 100, (count, 2)), False)
    sites = Sites(places, names, np.zeros(count, dtype=bool), places)
    problem = SitingProblem(Towns(places, names, rng.lognormal(0, 1, count)), sites, p)
    return problem, MetricCosts(where, Metric.EUCLIDEAN)


def holding(problem, share):
    return problem.with_sites(
        capacity=np.full(len(problem.sites), share * problem.towns.demand.sum())
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_first_sites_are_near_the_best(seed):
    problem, costs = scattered(seed, 120, 2 + seed)
    first, best = (solve_siting(problem, costs, Budget(seconds)) for seconds in (0, 60))
    assert first.objective <= 1.08 * best.objective


def test_many_sites_are_not_drawn_blindly():
    problem, costs = scattered(0, 1500, 400)
    hauls = costs.matrix(problem.towns.places, np.arange(400), Budget(0))
    blind = problem.weight @ hauls.min(axis=1)
    assert solve_siting(problem, costs, Budget(0)).objective < 0.65 * blind


@pytest.mark.parametrize("seed", range(4))
def test_the_first_plan_keeps_to_the_capacities(seed):
    problem, costs = scattered(seed, 80, 4)
    plan = solve_siting(holding(problem, 0.27), costs, Budget(0))
    assert np.bincount(plan.assignment, problem.towns.demand).max() <= (
        0.27 * problem.towns.demand.sum()
    )
    stations = holding(replace(problem, p=5), 0.05)
    tiers = TierProblem(stations, replace(problem, transport_cost=0.3), costs.places, True)
    assert solve_tiers(tiers, costs, Budget(0)).plan.objective < 1.2 * plan.objective


@pytest.mark.parametrize("seed", range(4))
def test_tied_groups_get_a_first_plan(seed):
    whole, costs = scattered(seed, 90, 3)
    towns, sites = whole.towns, holding(whole, 0.2).sites.take(np.arange(8))
    sites = replace(sites, own_town=np.full(8, -1))
    groups = [
        SitingProblem(Towns(own, towns.names[:30], towns.demand[own]), sites, 3, tied=True)
        for own in np.split(towns.places, 3)
    ]
    assignment = np.concatenate([p.assignment for p in plan_sites(groups, [costs] * 3, Budget(0))])
    assert np.bincount(assignment, towns.demand).max() <= sites.capacity[0]


def test_ward_in_rounds_is_still_ward():
    xy = np.random.default_rng(0).normal(size=(3000, 2)) ** 3
    tree = grow(xy, Linkage.WARD)
    assert tree.heights == pytest.approx(linkage(xy, "ward")[:, 2])
    assert len(set(grow(np.repeat(xy[:100], 30, axis=0), Linkage.WARD).cut(100))) == 100
