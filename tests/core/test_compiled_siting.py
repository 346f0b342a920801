"""The compiled parts of siting with capacities, against enumeration."""

import itertools
import math

import numpy as np
import pytest
from cases import best_siting, random_siting, table
from pytest import approx
from test_location import Polls, assert_brackets, assert_solved
from test_tiers import best_tiers, random_tiers

from waste_planner.core import compiling
from waste_planner.core.budget import Budget
from waste_planner.core.errors import InfeasibleError
from waste_planner.core.location import capacity_search, filling, relocate, wide
from waste_planner.core.location.cover import Cover
from waste_planner.core.location.filling import Knapsacks
from waste_planner.core.location.solve import solve_siting
from waste_planner.core.tiers import search
from waste_planner.core.tiers.solve import solve_tiers


def subsets(count):
    return np.array(list(itertools.product([False, True], repeat=count)))


@pytest.mark.parametrize("seed", range(60))
def test_a_knapsack_is_the_enumerated_one_and_its_estimate_is_no_higher(seed):
    rng, site = np.random.default_rng(seed), np.zeros(1, dtype=int)
    demand, cost = rng.integers(0, 20, 9) * 1.0, rng.integers(0, 9, 9) * 1.0
    room = rng.integers(1, 60, 1) * 1.0
    own = Knapsacks(np.array([0, 9]), np.arange(9), cost, demand, room, site - 1, site)
    for prices in rng.integers(0, 20, (3, 9)) * 1.0:
        least = (subsets(9) @ (cost - prices))[subsets(9) @ demand <= room].min()
        own.estimate(site, prices)
        assert own.earned[0] <= least + 1e-9
        own.fill(site, prices)
        assert own.earned[0] == approx(least)
        assert (1 - own.unserved(site)) @ (cost - prices) == approx(least)


@pytest.mark.parametrize("seed", range(80))
def test_the_cover_and_its_flips_are_the_enumerated_ones(seed):
    rng, every = np.random.default_rng(seed), subsets(8)
    capacity, reduced = rng.integers(0, 9, 8) * 1.0, rng.normal(1, 2, 8)
    state, count = rng.choice([-1, 0, 1], 8, p=[0.1, 0.8, 0.1]), (None, 3)[seed % 2]
    allowed = (every @ capacity >= 14) & ((every.sum(axis=1) == count) | (count is None))
    allowed &= every[:, state == 1].all(axis=1) & ~every[:, state == -1].any(axis=1)
    value, cover = np.where(allowed, every @ reduced, np.inf), Cover(capacity, 14, count, state)
    chosen = cover.choose(reduced)
    assert (chosen is None) == (not allowed.any())
    if chosen is not None:
        assert reduced[chosen].sum() == approx(value.min())
        flipped = [value[every[:, site] != chosen[site]].min() for site in range(8)]
        assert cover.flip_costs(reduced, chosen) == approx(flipped - value.min())


@pytest.mark.parametrize("seed", range(60))
def test_the_greedy_choice_within_nested_quotas_is_the_enumerated_one(seed):
    rng, every, sites = np.random.default_rng(seed), subsets(8), np.arange(8, dtype=np.int64)
    inside = np.array([sites < 2, sites < 5, sites > 5, sites < 8])
    quota = np.sort(rng.integers(0, inside.sum(axis=1, keepdims=True) + 1, (4, 2)))
    reduced, state = rng.normal(0, 1, 8), (rng.random(8) < 0.1).astype(np.int8)
    counts = every @ inside.T.astype(int)
    allowed = ((counts >= quota[:, 0]) & (counts <= quota[:, 1])).all(axis=1)
    allowed &= every[:, state == 1].all(axis=1)
    order = np.argsort(reduced).astype(np.int64)
    missed = compiling.kernel("siting_bound").keep_quotas(order, sites, inside, quota, state)
    assert bool(missed) == (not allowed.any())
    if not missed:
        chosen = (state == 1) | (state == 0) & (reduced < 0)
        assert reduced[chosen].sum() == approx((every @ reduced)[allowed].min())


@pytest.mark.parametrize("seed", range(60))
def test_the_transportation_problem_is_the_enumerated_sharing_of_single_tonnes(seed):
    rng = np.random.default_rng(seed)
    demand, capacity = rng.integers(1, 3, 4), rng.integers(1, 5, 3) * 1.0
    rate = np.where(rng.random((3, 4)) < 0.15, np.inf, rng.integers(0, 9, (3, 4)))
    rate[capacity[:, None] < demand] = np.inf
    tonnes = np.repeat(np.arange(4), demand)
    plans = np.array(list(itertools.product(range(3), repeat=len(tonnes))))
    fitting = ((plans[:, :, None] == np.arange(3)).sum(axis=1) <= capacity).all(axis=1)
    least = rate[plans, tonnes].sum(axis=1)[fitting].min(initial=np.inf)
    split, whole = compiling.kernel("siting_flow").transport(
        *(rate * demand, np.arange(3, dtype=np.int64), demand * 1.0, capacity, rng.random(3) * 9),
        *(np.full(4, -1, dtype=np.int64), 0.0, np.inf, np.empty((2, 5, 3))),
    )
    assert split == approx(least)
    assert whole >= split - 1e-9


@pytest.mark.parametrize("seed", range(60))
def test_the_compiled_search_proves_the_enumerated_optimum(seed, monkeypatch):
    monkeypatch.setattr(capacity_search, "_SOON_SOLVED", 0)
    monkeypatch.setattr(filling, "_FILLED_AT_ONCE", 100 * (seed % 4 // 2))
    assert_solved(*random_siting(np.random.default_rng(seed), 7, 5, True, bool(seed % 2)))


@pytest.mark.parametrize("seed", range(60))
def test_the_search_among_many_candidates_brackets_the_optimum(seed, monkeypatch):
    monkeypatch.setattr(wide, "_MANY_SITES", 0)
    monkeypatch.setattr(wide, "_MANY_TOWNS", 1)
    monkeypatch.setattr(relocate, "_WORTH_LOADING", -1)
    problem, matrix = random_siting(np.random.default_rng(seed), 7, 5, True, bool(seed % 2))
    assert_brackets(problem, table(matrix), best_siting(problem, matrix), Polls(150))


@pytest.mark.parametrize("seed", range(48))
def test_compiled_two_tiers_are_the_enumerated_optimum(seed, monkeypatch):
    monkeypatch.setattr(search, "_SOON_SOLVED", -1)
    bounds, exhaust = [0.0], search.exhaust
    monkeypatch.setattr(search, "exhaust", lambda *own: bounds.append(exhaust(*own)) or 0.0)
    problem, matrix = random_tiers(np.random.default_rng(seed), 5, 3, True, seed % 4 == 0)
    optimum = best_tiers(problem, matrix)
    if math.isinf(optimum):
        with pytest.raises(InfeasibleError):
            solve_tiers(problem, table(matrix), Budget(60))
        return
    plan = solve_tiers(problem, table(matrix), Budget(60)).plan
    assert plan.objective == approx(optimum, rel=1e-8, abs=1e-12)
    assert plan.optimal
    assert max(bounds) <= optimum * (1 + 1e-8)


@pytest.mark.parametrize("seed", range(10))
def test_siting_needs_no_numba(seed, monkeypatch):
    monkeypatch.setattr(capacity_search, "_SOON_SOLVED", 0)
    monkeypatch.setattr(wide, "_MANY_SITES", 0)
    monkeypatch.setattr(wide, "_MANY_TOWNS", 1)
    monkeypatch.setattr(compiling, "installed", lambda name: False)
    monkeypatch.setattr(capacity_search, "Relocation", None)
    assert_solved(*random_siting(np.random.default_rng(seed), 7, 5, True))


def test_a_small_problem_does_not_load_numba(monkeypatch):
    monkeypatch.setattr(relocate, "ready", None)
    for seed in range(5):
        problem, matrix = random_siting(np.random.default_rng(seed), 7, 5, True)
        if math.isfinite(best_siting(problem, matrix)):
            assert solve_siting(problem, table(matrix), Budget(60)).optimal
