import itertools
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from cases import random_costs, table
from pytest import approx

from waste_planner.core import compiling
from waste_planner.core.budget import Budget
from waste_planner.core.clrp import exact
from waste_planner.core.clrp.check import checked_plan
from waste_planner.core.clrp.problem import DepotProblem
from waste_planner.core.clrp.solve import solve_depots
from waste_planner.core.errors import CheckFailedError, InfeasibleError, NoPlanFoundError
from waste_planner.core.location.problem import Sites, SitingProblem, Towns
from waste_planner.core.routing.problem import Route

STOPS, SITES = 6, 3


def random_depots(rng, planar=False):
    separate, collections = rng.random() < 0.6, rng.choice([1.0, 52.0])
    matrix = random_costs(rng, STOPS + SITES)
    if planar:
        xy = rng.uniform(0, 100, (len(matrix), 2))
        matrix = np.linalg.norm(xy[:, None] - xy, axis=2)
    scale = matrix[np.isfinite(matrix)].mean()
    places, demand = np.arange(SITES) + STOPS * separate, rng.integers(1, 8, STOPS) * collections
    sites = Sites(
        places,
        tuple(map(str, places)),
        rng.random(SITES) < 0.1,
        np.full(SITES, -1) if separate else places,
        np.ceil(demand.sum() * rng.uniform(0.35, 0.9, SITES)) if rng.random() < 0.7 else None,
        rng.integers(0, 4, SITES) * scale * collections,
    )
    towns = Towns(np.arange(STOPS), tuple(map(str, range(STOPS))), demand)
    hosts = np.column_stack([places, places])[: 0 if separate else SITES]
    costs = rng.choice([0, scale]), rng.choice([1, 2.5])
    return DepotProblem(SitingProblem(towns, sites, None), collections, 12, *costs, hosts), matrix


def best_depots(problem, matrix):
    sites, demand = problem.siting.sites, problem.siting.towns.demand

    @cache
    def routes(site, stops):
        """The cheapest way to collect these: a route with the first, and then the others."""
        best, home = math.inf if stops else 0, sites.places[site]
        for count in range(len(stops)):
            for more in itertools.combinations(stops[1:], count):
                if problem.load[[stops[0], *more]].sum() > problem.truck:
                    continue
                orders = itertools.permutations((stops[0], *more))
                length = min(matrix[[home, *order], [*order, home]].sum() for order in orders)
                rest = routes(site, tuple(stop for stop in stops[1:] if stop not in more))
                best = min(best, problem.route_cost + problem.distance_cost * length + rest)
        return best

    best, hosts = math.inf, set(map(tuple, problem.hosts.tolist()))
    for depot in map(np.array, itertools.product(range(SITES), repeat=STOPS)):
        opened = np.union1d(depot, np.flatnonzero(sites.required))
        if any(site in opened and depot[stop] != site for stop, site in hosts):
            continue
        if (
            sites.capacity is not None
            and (np.bincount(depot, demand, SITES) > sites.capacity).any()
        ):
            continue
        driving = sum(
            routes(site, tuple(s for s in np.flatnonzero(depot == site) if (s, site) not in hosts))
            for site in opened
        )
        best = min(best, sites.fixed_cost[opened].sum() + driving * problem.collections)
    return best


def assert_solved(problem, matrix):
    optimum = best_depots(problem, matrix)
    if math.isinf(optimum):
        with pytest.raises((InfeasibleError, NoPlanFoundError)):
            solve_depots(problem, table(matrix), Budget(2))
        return
    result = solve_depots(problem, table(matrix), Budget(60))
    assert result.plan.objective == approx(optimum, rel=1e-6)
    assert result.sequential is None or result.sequential >= result.plan.objective * (1 - 1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_sites_and_routes_are_the_enumerated_optimum(seed):
    assert_solved(*random_depots(np.random.default_rng(seed)))


@pytest.mark.parametrize("seed", range(25))
def test_on_a_plane_the_search_for_large_problems_finds_it_too(seed, monkeypatch):
    monkeypatch.setattr(exact, "MOST_WORK", 0)
    assert_solved(*random_depots(np.random.default_rng(seed), planar=True))


def test_the_check_refuses_an_overfull_site():
    problem, matrix = random_depots(np.random.default_rng(0))
    sites = replace(problem.siting.sites, required=np.zeros(SITES, bool), capacity=np.ones(SITES))
    problem = replace(problem, siting=replace(problem.siting, sites=sites), hosts=problem.hosts[:0])
    routes = [Route(0, (stop,), (load,), 1) for stop, load in enumerate(problem.load)]
    costs = table(np.ones_like(matrix))
    with pytest.raises(CheckFailedError, match="over its capacity"):
        checked_plan(problem, costs, np.array([0]), np.full(STOPS, -1), routes)


@pytest.mark.parametrize("seed", range(5))
def test_without_numba_the_other_engines_give_a_plan(seed, monkeypatch):
    pytest.importorskip("pyvrp")
    monkeypatch.setattr(compiling, "ready", lambda *_: False)
    monkeypatch.setattr(exact, "affordable", lambda _: False)
    problem, matrix = random_depots(np.random.default_rng(seed), planar=True)
    if (best := best_depots(problem, matrix)) < math.inf:
        found = solve_depots(problem, table(matrix), Budget(60)).plan.objective
        assert best - 1e-6 <= found <= 1.1 * best
