import math
from dataclasses import replace

import numpy as np
import pytest
from cases import best_siting, random_siting, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.errors import CheckFailedError, InfeasibleError, NoPlanFoundError
from waste_planner.core.location.check import checked_plan
from waste_planner.core.location.problem import Sites, SitingProblem, Solution, Towns
from waste_planner.core.location.solve import solve_siting


class Polls(Budget):
    """Runs out after a number of polls, so that a search is cut at the same point every time."""

    def __init__(self, count):
        super().__init__(60)
        self._left = count

    def expired(self):
        self._left -= 1
        return self._left < 0

    def share(self, *_):
        return self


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


@pytest.mark.parametrize("seed", range(80))
def test_a_search_cut_short_brackets_the_optimum(seed):
    rng = np.random.default_rng(seed)
    problem, matrix = random_siting(rng, *((8, 6, True) if seed % 2 else (24, 13)))
    optimum = best_siting(problem, matrix)
    for polls in (0, 30, 200):
        try:
            plan = solve_siting(problem, table(matrix), Polls(polls))
        except InfeasibleError:
            assert math.isinf(optimum)
        except NoPlanFoundError:
            continue
        else:
            assert plan.bound <= optimum * (1 + 1e-8)
            assert optimum <= plan.objective * (1 + 1e-8)


@pytest.mark.parametrize(
    ("opened", "assignment", "changes", "fault"),
    [
        ([0], [0, 0, 0], {}, "instead of 2"),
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
