import math
from dataclasses import replace
from pathlib import Path

import highspy
import numpy as np
import pytest
from cases import best_siting, random_siting, table
from pytest import approx

from waste_planner.core import mip
from waste_planner.core.budget import Budget
from waste_planner.core.distances.metric import Coordinates, Metric, MetricCosts
from waste_planner.core.errors import CheckFailedError, InfeasibleError, NoPlanFoundError
from waste_planner.core.location import hauls, lagrange, shortlists, thinning, uncapacitated
from waste_planner.core.location.check import checked_plan
from waste_planner.core.location.export import export_model
from waste_planner.core.location.problem import Sites, SitingProblem, Solution, Towns
from waste_planner.core.location.solve import solve_siting


class Polls(Budget):
    """Each poll counts as a millisecond, so that a search is cut at the same point every time."""

    def __init__(self, count, clock=None):
        super().__init__(count / 1000)
        self._clock = clock or [0]
        self._first = self._clock[0]

    def elapsed(self):
        return (self._clock[0] - self._first) / 1000

    def expired(self):
        self._clock[0] += 1
        return not self.remaining()

    def share(self, fraction, most=math.inf):
        return Polls(1000 * min(self.remaining() * fraction, most), self._clock)


def assert_solved(problem, matrix):
    optimum = best_siting(problem, matrix)
    if math.isinf(optimum):
        with pytest.raises(InfeasibleError):
            solve_siting(problem, table(matrix), Budget(60))
        return
    plan = solve_siting(problem, table(matrix), Budget(60))
    assert plan.objective == approx(optimum, rel=1e-8, abs=1e-12)
    assert plan.optimal


@pytest.mark.parametrize("seed", range(150))
def test_p_median_is_the_enumerated_optimum(seed):
    assert_solved(*random_siting(np.random.default_rng(seed), 24, 13))


@pytest.mark.parametrize("seed", range(120))
def test_cpmp_is_the_enumerated_optimum(seed):
    assert_solved(*random_siting(np.random.default_rng(seed), 8, 6, capacitated=True))


@pytest.mark.parametrize("seed", range(100))
def test_fixed_charge_is_the_enumerated_optimum(seed):
    assert_solved(*random_siting(np.random.default_rng(seed), 20, 9, priced=True))


@pytest.mark.parametrize("seed", range(100))
def test_capacitated_fixed_charge_is_the_enumerated_optimum(seed):
    assert_solved(*random_siting(np.random.default_rng(seed), 7, 5, True, True))


@pytest.fixture
def as_if_large(monkeypatch):
    """Brings the methods for large problems down to sizes that can be enumerated."""
    monkeypatch.setattr(shortlists, "_LISTED_WHOLE", 0)
    monkeypatch.setattr(shortlists, "_LOT", 50)
    monkeypatch.setattr(lagrange, "_BATCH", 20)
    monkeypatch.setattr(uncapacitated, "_MANY_SITES", 2)
    monkeypatch.setattr(uncapacitated, "_REGION_TOWNS", (2, 5))
    monkeypatch.setattr(hauls, "_WORTH_STORING", 0)
    monkeypatch.setattr(hauls, "_PATCH", 4)
    return monkeypatch


@pytest.mark.parametrize("seed", range(120))
def test_the_methods_for_large_problems_bracket_the_optimum(seed, as_if_large):
    rng = np.random.default_rng(seed)
    limited, priced, straight, thinned = (bool(seed >> bit & 1) for bit in range(4))
    problem, matrix = random_siting(rng, *((7, 5) if limited else (24, 10)), limited, priced)
    costs = table(matrix)
    if straight:
        places = Coordinates(rng.uniform(0, 1, (len(matrix), 2)), geographic=True)
        costs, every = MetricCosts(places, Metric(seed // 16 % 4)), np.arange(len(matrix))
        matrix = costs.matrix(every, every, Budget(60))
        problem = replace(problem, max_distance=rng.choice([60, math.inf]))
    if thinned:
        as_if_large.setattr(thinning, "MOST_ENTRIES", 5)
        as_if_large.setattr(thinning, "_SAMPLED_ENTRIES", 5)
    assert_brackets(problem, costs, best_siting(problem, matrix), Polls(1200))


def hauls_of(problem, costs):
    return hauls.measure_hauls(problem, costs, Budget(60)).block(
        np.arange(len(problem.towns)), np.arange(len(problem.sites))
    )


def assert_brackets(problem, costs, optimum, budget):
    try:
        plan = solve_siting(problem, costs, budget)
    except InfeasibleError:
        assert math.isinf(optimum)
    except NoPlanFoundError:
        assert problem.sites.capacity is not None or not np.isfinite(hauls_of(problem, costs)).all()
    else:
        assert plan.bound <= optimum * (1 + 1e-8)
        assert optimum <= plan.objective * (1 + 1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_the_model_file_has_the_same_optimum(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng, file = np.random.default_rng(seed), str(tmp_path / f"out.{('lp', 'mps')[seed % 2]}")
    optimum = math.inf
    while math.isinf(optimum):
        problem, matrix = random_siting(rng, 7, 5, bool(seed & 2), bool(seed & 4))
        optimum = best_siting(problem, matrix)
    names = [(problem.towns.names, problem.sites.names)] * 2
    export_model([problem] * 2, [table(matrix)] * 2, names, file, Budget(60))
    highs = highspy.Highs()
    highs.readModel(Path(file).name)  # on Windows it cannot open a path with accents
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("threads", 1)  # HiGHS keeps the first count for later runs in a thread
    highs.run()
    assert highs.getInfo().objective_function_value == approx(2 * optimum)


@pytest.mark.parametrize("seed", range(80))
def test_a_search_cut_short_brackets_the_optimum(seed):
    rng = np.random.default_rng(seed)
    problem, matrix = random_siting(
        rng, *((8, 6, True) if seed % 2 else (24, 13)), priced=seed % 8 == 2
    )
    optimum = best_siting(problem, matrix)
    for polls in (0, 30, 200):
        assert_brackets(problem, table(matrix), optimum, Polls(polls))


@pytest.mark.parametrize(
    ("opened", "assignment", "changes", "fault"),
    [
        ([0], [0, 0, 0], {}, "wrong number of sites"),
        ([0, 1], [0, 1, 2], {}, "closed site"),
        ([1, 2], [1, 1, 2], {}, "required site"),
        ([0, 1], [1, 0, 1], {}, "own town"),
        ([0, 1], [0, 1, 0], {}, "capacity"),
        ([0, 1], [0, 1, 1], {"max_distance": 0.5}, "maximum distance"),
        ([0, 1], [0, 1, 1], {}, "bound"),
    ],
)
def test_the_check_refuses_a_broken_plan(opened, assignment, changes, fault):
    every, names = np.arange(3), ("a", "b", "c")
    sites = Sites(every, names, every == 0, every, np.array([1.0, 2.0, 2.0]))
    problem = replace(SitingProblem(Towns(every, names, np.ones(3)), sites, 2), **changes)
    with pytest.raises(CheckFailedError, match=fault):
        checked_plan(
            problem, table(1 - np.eye(3)), Solution(np.array(opened), np.array(assignment), 5)
        )


def test_highs_proves_nothing_once_its_time_is_up(monkeypatch):
    problem = mip.load_pulp().LpProblem("small")
    choices = [mip.variable(problem, name) for name in "ab"]
    problem += mip.total(list(zip(choices, (2, 3))))
    problem += mip.total([(choice, 1) for choice in choices]) == 1
    assert mip.minimise(problem, choices, Budget(60)).bound == approx(2)
    monkeypatch.setattr(highspy.Highs, "getRunTime", lambda self: 60.0)
    late = mip.minimise(problem, choices, Budget(60))
    assert (late.values.tolist(), late.bound, late.finished) == ([1, 0], -math.inf, False)
