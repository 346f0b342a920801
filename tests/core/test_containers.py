"""Container sites against enumeration."""

import itertools
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from cases import random_siting, table

from waste_planner.core import compiling
from waste_planner.core.budget import Budget
from waste_planner.core.containers import anneal, bounds, exact
from waste_planner.core.containers.check import checked_plan
from waste_planner.core.containers.greedy import thinned
from waste_planner.core.containers.menu import make_menu
from waste_planner.core.containers.problem import BinProblem, BinTypes
from waste_planner.core.containers.solve import solve_containers
from waste_planner.core.containers.walks import measure_walks
from waste_planner.core.errors import CheckFailedError, InfeasibleError, TooLargeError
from waste_planner.core.location.problem import Sites, SitingProblem, Solution, Towns


def pricing(types):
    """The cheapest bins for a load, by trying every count of every type."""

    @cache
    def price(load):
        ranges = [range(math.ceil(load / size) + 1) for size in types.capacity]
        counts = np.array(list(itertools.product(*ranges)))
        enough = counts @ types.capacity * (1 + 1e-10) >= load
        allowed = enough & (counts.sum(axis=1) <= (types.most or math.inf))
        return (counts[allowed] @ types.cost).min(initial=math.inf)

    return price


def enumerated(problem, costs):
    siting, price, best = problem.siting, pricing(problem.types), math.inf
    walks = costs.between(siting.towns.places[:, None], siting.sites.places)
    for flags in itertools.product((False, True), repeat=len(siting.sites)):
        opened = np.flatnonzero(flags)
        if not len(opened) or (siting.sites.required & ~np.array(flags)).any():
            continue
        longest = walks[:, opened].min(axis=1).max()
        load = np.bincount(walks[:, opened].argmin(axis=1), siting.towns.demand, len(opened))
        fitting = (load <= siting.room[opened] * (1 + 1e-10)).all()
        if fitting and longest < math.inf and longest <= siting.max_distance:
            best = min(best, siting.fixed[opened].sum() + sum(map(price, load)))
    return best


def random_types(rng, tonne=1.0, money=1.0):
    sizes = rng.choice([3, 4.5, 7, 11, 20], rng.integers(1, 4), replace=False)
    costs = np.round(sizes ** rng.choice([0.6, 1]) * rng.uniform(0.8, 1.2, len(sizes)), 1)
    costs *= rng.random(len(sizes)) > 0.05
    most = int(rng.integers(1, 4)) if rng.random() < 0.3 else None
    return BinTypes(tuple(map(str, sizes)), sizes * tonne, costs * money, most)


def random_case(seed):
    """In units from milligrams to megatonnes, since HiGHS's tolerances are absolute."""
    rng = np.random.default_rng(seed)
    siting, matrix = random_siting(rng, 10, 7)
    costs = table(matrix)
    tonne, money = rng.choice([1, 1, 1e-9, 1.37e8]), rng.choice([10, 10, 1e-7, 1.1e9])
    walks = costs.between(siting.towns.places[:, None], siting.sites.places)
    radius = max(np.quantile(walks[walks < np.inf], rng.uniform(0.2, 0.7)), walks.min(axis=1).max())
    fixed = np.broadcast_to(rng.integers(0, 6, rng.choice([1, 7])), 7) * money
    room = rng.integers(8, 30, 7) * tonne if rng.random() < 0.3 else None
    towns = replace(siting.towns, demand=siting.towns.demand * tonne)
    siting = replace(siting, towns=towns, p=None, max_distance=radius)
    siting = siting.with_sites(fixed_cost=fixed, capacity=room)
    return BinProblem(siting, random_types(rng, tonne, money)), costs


@pytest.mark.parametrize("seed", range(60))
def test_the_plan_is_the_cheapest_of_all_and_no_bound_is_above_it(seed):
    problem, costs = random_case(seed)
    best = enumerated(problem, costs)
    if best == math.inf:
        with pytest.raises(InfeasibleError):
            solve_containers(problem, costs, Budget(60))
        return
    plan = solve_containers(problem, costs, Budget(60))
    assert plan.objective == pytest.approx(best, rel=1e-9, abs=0)
    assert plan.optimal
    for sites, part in measure_walks(problem, costs, Budget(60)).parts():
        least, first = part.cost(np.isin(sites, plan.opened)), thinned(part)
        found = [bounds.plain_bound(part), bounds.cover_bound(part, first, Budget(60))[0]]
        found.append(bounds.priced_bound(part, part.cost(first), Budget(0.03)))
        assert max(found) <= least * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_the_menu_has_the_cheapest_bins_for_every_load(seed):
    types = random_types(np.random.default_rng(seed))
    loads = np.arange(0, 45.5, 1.5)
    assert make_menu(types, 45).price(loads) == pytest.approx(list(map(pricing(types), loads)))


def test_bins_that_cost_the_same_are_as_few_as_can_be():
    for costs in ([0, 0], [1, 2]):
        menu = make_menu(BinTypes(("a", "b"), np.array([1.1, 2.2]), np.array(costs, float)), 20)
        assert menu.bins[menu.choice(np.array([0, 4.4]))].tolist() == [[0, 0], [0, 2]]


def test_bins_in_the_wrong_unit_are_refused():
    with pytest.raises(TooLargeError, match="units"):
        make_menu(BinTypes(("a",), np.ones(1), np.ones(1)), 1e9)


def village(count, seed, candidates=None, radius=0.3, most=None):
    rng = np.random.default_rng(seed)
    xy, sites = rng.random((count, 2)), np.arange(candidates or count)
    names = tuple(f"a{own}" for own in range(count))
    siting = SitingProblem(
        Towns(np.arange(count), names, rng.uniform(0.5, 3, count)),
        Sites(sites, names[: len(sites)], sites < 0, sites, None, np.full(len(sites), 3.0)),
        None,
        radius,
    )
    types = BinTypes(("small", "large"), np.array([4.0, 11.0]), np.array([2.0, 4.0]), most)
    return BinProblem(siting, types), table(np.linalg.norm(xy[:, None] - xy, axis=2))


@pytest.mark.parametrize("seed, most", [(1, 2), (2, None)])
def test_annealing_alone_finds_the_proven_optimum(seed, most):
    problem, costs = village(30, seed, 12, 0.55, most)
    ((_, part),) = measure_walks(problem, costs, Budget(60)).parts()
    assert compiling.ready(Budget(60), anneal.MODULE)
    annealer = anneal.Annealer(part, np.random.default_rng(0))
    opened = annealer.cool(np.ones(12, dtype=bool), anneal.AFRESH, 100, lambda: 0)
    cost = part.cost(opened)
    assert exact.cheaper(part, cost, Budget(60))[0] == pytest.approx(cost)
    tidy = annealer.tidy(opened)
    effort = [part.walk[part.chosen(own)] @ part.waste for own in (tidy, opened)]
    assert part.cost(tidy) == cost
    assert effort[0] <= effort[1]


@pytest.mark.parametrize("compiled", [True, False])
def test_a_larger_case_gets_a_plan_and_a_bound_with_or_without_numba(compiled, monkeypatch):
    if not compiled:
        monkeypatch.setattr(compiling, "ready", lambda *_: False)
    problem, costs = village(200, 0, radius=0.2)
    hurried, plan = (solve_containers(problem, costs, Budget(own)) for own in (0, 1))
    assert 0 < hurried.bound <= plan.bound <= plan.objective <= hurried.objective
    assert not hurried.optimal


def test_addresses_without_waste_get_sites_and_no_bins():
    problem, costs = village(12, 3, radius=0.4)
    towns = replace(problem.siting.towns, demand=np.zeros(12))
    empty = replace(problem, siting=replace(problem.siting, towns=towns))
    plan = solve_containers(empty, costs, Budget(60))
    assert (plan.objective, plan.bins.sum(), plan.optimal) == (3 * len(plan.opened), 0, True)


def test_the_check_refuses_each_broken_rule():
    problem, costs = village(12, 3, radius=0.4, most=3)
    plan = solve_containers(problem, costs, Budget(60))
    assert len(plan.opened) > 1
    sound = Solution(plan.opened, plan.assignment, 0.0)
    farther = plan.assignment.copy()
    farther[plan.opened[0]] = plan.opened[1]
    anywhere = replace(problem, siting=replace(problem.siting, max_distance=9))
    near = replace(problem, siting=replace(problem.siting, max_distance=0.01))
    for fault, *call in (
        ("nearest", anywhere, replace(sound, assignment=farther), plan.bins),
        ("maximum distance", near, sound, plan.bins),
        ("do not hold", problem, sound, plan.bins * 0),
        ("not allowed", problem, sound, plan.bins + 2),
        ("bound", problem, replace(sound, bound=plan.objective + 1), plan.bins),
    ):
        with pytest.raises(CheckFailedError, match=fault):
            checked_plan(call[0], costs, *call[1:])
