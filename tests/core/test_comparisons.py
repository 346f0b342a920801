import math
from dataclasses import replace

import numpy as np
import pytest
from cases import best_siting, random_siting, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.errors import InfeasibleError
from waste_planner.core.location.appraise import GivenSites, appraise
from waste_planner.core.location.sweep import sweep


def random_case(seed):
    capacitated = seed % 2
    sizes = (7, 5) if capacitated else (16, 8)
    return random_siting(np.random.default_rng(seed), *sizes, capacitated)


@pytest.mark.parametrize("seed", range(40))
def test_each_step_of_a_sweep_is_the_enumerated_optimum(seed):
    problem, matrix = random_case(seed)
    for step in sweep(problem, table(matrix), [1, 2, 3, 4], Budget(60)):
        optimum = best_siting(replace(problem, p=step.p), matrix)
        if math.isinf(optimum):
            assert (step.status, bool(step.remark)) == ("impossible", True)
        else:
            assert (step.status, step.cost) == ("optimal", approx(optimum))


@pytest.mark.parametrize("seed", range(60))
def test_given_sites_and_their_alternative_are_the_enumerated_optima(seed):
    problem, matrix = random_case(seed)
    given = GivenSites(problem, problem.p)
    own = replace(problem, sites=problem.sites.take(np.arange(problem.p)), max_distance=math.inf)
    today, optimum = best_siting(own, matrix), best_siting(problem, matrix)
    if math.isinf(today):
        with pytest.raises(InfeasibleError):
            appraise(given, table(matrix), Budget(60))
        return
    result = appraise(given, table(matrix), Budget(60))
    assert result.given.objective == approx(today)
    assert (result.best.objective if result.best else math.inf) == approx(optimum)
