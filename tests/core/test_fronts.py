"""The front of cost against exposure, against enumeration of every plan."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import random_siting, table

from waste_planner.core.budget import Budget
from waste_planner.core.distances.metric import Coordinates, Metric, MetricCosts
from waste_planner.core.errors import CheckFailedError, InfeasibleError
from waste_planner.core.tradeoff import check, corridor, solve
from waste_planner.core.tradeoff.problem import (
    Choice,
    Corridor,
    Passing,
    Settlements,
    TradeoffProblem,
)


def random_tradeoff(seed, towns, sites, capacitated=False):
    rng = np.random.default_rng(seed)
    siting, matrix = random_siting(rng, towns, sites, capacitated)
    costs = table(matrix)
    people = rng.integers(0, 30, towns + 2) * rng.choice([1, 1, 0.521e-6, 1.1e9 + 1])
    xy = rng.uniform(0, 100, (len(people) + sites, 2))
    apart = MetricCosts(Coordinates(xy, False), Metric.EUCLIDEAN)
    settlements = Settlements(tuple(map(str, range(len(people)))), people * 1.0, apart)
    ground = len(people) + np.arange(sites)
    return TradeoffProblem(siting, settlements, np.arange(towns), ground, 30.0), costs


def with_corridor(problem, seed, monkeypatch):
    """Any settlement may lie along any haul. The geometry is tested on roads, in QGIS."""
    rng, siting, count = (
        np.random.default_rng(seed),
        problem.siting,
        len(problem.settlements.people),
    )
    beside = rng.random((len(siting.towns), len(siting.sites), count)) < 0.2
    hosts = np.flatnonzero(siting.sites.own_town >= 0)
    beside[siting.sites.own_town[hosts], hosts] = False
    monkeypatch.setattr(
        check, "_beside", lambda _, towns, sites, legs: np.nonzero(beside[towns, sites])
    )
    ceiling = np.where(rng.random(count) < 0.3, rng.integers(0, 4, count), np.inf)
    own = Corridor(1.0, np.empty((0, 2)), 3.0, ceiling)
    return replace(problem, corridor=own, passing=Passing(*np.nonzero(beside))), beside


def enumerated(problem, costs, beside=None):
    siting, people, xy = (
        problem.siting,
        problem.settlements.people,
        problem.settlements.apart.places.xy,
    )
    towns, sites, plans = np.arange(len(siting.towns)), siting.sites, []
    km = costs.between(siting.towns.places[:, None], sites.places[None, :])
    near = np.linalg.norm(xy[problem.ground, None] - xy[: len(people)], axis=2) <= problem.radius
    for opened in map(np.array, itertools.combinations(range(len(sites)), siting.p)):
        if sites.required[opened].sum() < sites.required.sum():
            continue
        ways = itertools.product(opened, repeat=len(towns))
        if beside is None and sites.capacity is None:
            ways = [opened[km[:, opened].argmin(axis=1)]]
        for way in map(np.array, ways):
            hosts, exposed = (
                opened[sites.own_town[opened] >= 0],
                people[near[opened].any(axis=0)].sum(),
            )
            free = beside is None and sites.capacity is None
            if siting.serve_own and not free and (way[sites.own_town[hosts]] != hosts).any():
                continue
            if beside is not None:
                loads = beside[towns, way] * siting.towns.demand[:, None] / problem.corridor.payload
                exposed += loads.sum(axis=0) @ people
                loads[towns, problem.home] = 0
                if (loads.sum(axis=0) > problem.corridor.ceiling + 1e-9).any():
                    continue
            load, longest = np.bincount(way, siting.towns.demand, len(sites)), km[towns, way].max()
            if (load <= siting.room + 1e-9).all() and math.inf > longest <= siting.max_distance:
                plans.append(
                    (float(f"{siting.weight @ km[towns, way]:.11g}"), float(f"{exposed:.11g}"))
                )
    front = []
    for cost, exposed in sorted(plans):
        if not front or exposed < front[-1][1]:
            front.append((cost, exposed))
    return front


def agrees(problem, costs, expected):
    if not expected:
        with pytest.raises(InfeasibleError):
            solve.solve_front(problem, costs, Budget(60))
        return
    front = solve.solve_front(problem, costs, Budget(60))
    found = [(plan.cost, plan.exposed) for plan in front.plans]
    assert np.array(found) == pytest.approx(np.array(expected), rel=1e-9, abs=0)
    assert front.complete
    assert all(plan.bound == plan.cost for plan in front.plans)


@pytest.mark.parametrize("seed", range(12))
def test_both_proofs_give_the_whole_front_without_the_swaps(seed, monkeypatch):
    problem, costs = random_tradeoff(seed, 10, 9)
    expected = enumerated(problem, costs)
    agrees(problem, costs, expected)
    monkeypatch.setattr(solve, "swap_sites", lambda *_: None)
    agrees(problem, costs, expected)
    monkeypatch.setattr(solve, "can_enumerate", lambda *_: False)
    agrees(problem, costs, expected)


@pytest.mark.parametrize("seed", range(15))
def test_capacities_corridors_and_ceilings_agree_with_enumeration(seed, monkeypatch):
    (problem, costs), beside = random_tradeoff(seed, 5, 4, capacitated=seed % 3 > 0), None
    if seed % 3 < 2:
        problem, beside = with_corridor(problem, seed, monkeypatch)
    agrees(problem, costs, enumerated(problem, costs, beside))


def test_a_front_cut_short_is_not_complete_and_its_bounds_hold():
    problem, costs = random_tradeoff(1, 10, 9)
    front, whole = solve.solve_front(problem, costs, Budget(0)), enumerated(problem, costs)
    assert not front.complete
    assert len(front.plans) > 1
    for plan in front.plans:
        least = min(cost for cost, exposed in whole if exposed <= plan.exposed * (1 + 1e-9))
        assert plan.bound <= least * (1 + 1e-9)


def test_the_check_counts_the_people_itself():
    problem, costs = random_tradeoff(1, 10, 9)
    plan = solve.solve_front(problem, costs, Budget(60)).plans[0]
    claim = Choice(plan.opened, plan.assignment, plan.cost, plan.exposed)
    with pytest.raises(CheckFailedError, match="other people"):
        check.checked_front(
            problem, costs, [replace(claim, exposed=0.99 * plan.exposed)], [0], True
        )
    with pytest.raises(CheckFailedError, match="beats another"):
        check.checked_front(problem, costs, [claim, claim], [0, 0], True)


def test_an_old_shapely_finds_the_same_people(monkeypatch):
    geometry, rng = pytest.importorskip("shapely.geometry"), np.random.default_rng(0)
    lines = [geometry.LineString(xy) for xy in rng.uniform(0, 9, (5, 4, 2))]
    points = [geometry.Point(xy) for xy in rng.uniform(0, 9, (40, 2))]
    found = set(zip(*corridor._within(lines, points, 0.5)))
    monkeypatch.setattr("shapely.geos_version", (), raising=False)
    assert set(zip(*corridor._within(lines, points, 0.5))) == found != set()


def test_vertices_that_share_a_slot_are_not_taken_for_one_another(monkeypatch):
    lonlat = np.random.default_rng(0).integers(0, 6, (500, 2)) / 7
    assert len(np.unique(corridor._twins(lonlat))) == 36
    monkeypatch.setattr(corridor, "_SLOT_BITS", 2)
    assert (lonlat[corridor._twins(lonlat)] == lonlat).all()
