import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import random_siting, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.coverage.problem import CoverProblem, Goal
from waste_planner.core.coverage.solve import checked_plan, solve_coverage
from waste_planner.core.errors import CheckFailedError, InfeasibleError


def random_cover(seed, goal):
    rng = np.random.default_rng(seed)
    siting, matrix = random_siting(rng, 20, 10)
    siting = replace(siting, max_distance=math.inf)
    if goal == Goal.FEWEST_SITES:
        siting = replace(siting, p=None)
    # The radius is one of the distances, so that some town lies exactly on it.
    lengths = np.sort(matrix[np.isfinite(matrix)])
    radius = lengths[int(len(lengths) * rng.uniform(0.1, 0.5))]
    return CoverProblem(siting, goal, math.inf if goal == Goal.P_CENTER else radius), matrix


def best_cover(problem, matrix):
    """None if there is no plan."""
    siting, values = problem.siting, []
    distance = matrix[: len(siting.towns), siting.sites.places]
    for count in [siting.p] if siting.p else range(1, len(siting.sites) + 1):
        for opened in map(list, itertools.combinations(range(len(siting.sites)), count)):
            if siting.sites.required[opened].sum() < siting.sites.required.sum():
                continue
            nearest = distance[:, opened].min(axis=1)
            covered = np.isfinite(nearest) & (nearest <= problem.radius)
            if problem.goal == Goal.MOST_COVERED:
                values.append(siting.towns.demand[covered].sum())
            elif covered.all():
                values.append(count if problem.goal == Goal.FEWEST_SITES else nearest.max())
    return (max if problem.goal == Goal.MOST_COVERED else min)(values, default=None)


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("seed", range(60))
def test_coverage_is_the_enumerated_optimum(goal, seed):
    problem, matrix = random_cover(seed, goal)
    optimum = best_cover(problem, matrix)
    if optimum is None:
        with pytest.raises(InfeasibleError):
            solve_coverage(problem, table(matrix), Budget(60))
        return
    plan = solve_coverage(problem, table(matrix), Budget(60))
    assert plan.objective == approx(optimum)
    assert plan.optimal


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("seed", range(20))
def test_without_time_the_bound_still_holds(goal, seed):
    problem, matrix = random_cover(seed, goal)
    matrix = np.where(np.isfinite(matrix), matrix, matrix[np.isfinite(matrix)].max())
    if (optimum := best_cover(problem, matrix)) is None:
        with pytest.raises(InfeasibleError):
            solve_coverage(problem, table(matrix), Budget(0))
        return
    plan = solve_coverage(problem, table(matrix), Budget(0))
    low, high = sorted((plan.objective, plan.bound))
    assert low - 1e-9 <= optimum <= high + 1e-9


def test_the_check_refuses_a_town_beyond_the_radius():
    problem, matrix = random_cover(0, Goal.FEWEST_SITES)
    sites = replace(problem.siting.sites, required=np.zeros(10, dtype=bool))
    problem = replace(problem, siting=replace(problem.siting, sites=sites), radius=0)
    with pytest.raises(CheckFailedError, match="cannot reach"):
        checked_plan(problem, table(matrix), np.array([0]), np.zeros(20, dtype=int), 1)
