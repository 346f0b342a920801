import numpy as np
import pytest
from cases import best_routing, random_costs, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.errors import CheckFailedError
from waste_planner.core.routing import ortools_engine, pyvrp_engine
from waste_planner.core.routing.check import checked_routes
from waste_planner.core.routing.instance import scaled
from waste_planner.core.routing.problem import Depots, Route, RoutingProblem, Stops
from waste_planner.core.routing.solve import solve_routing
from waste_planner.core.routing.stopping import Stall


def problem(load, depots, assigned=-1, **options):
    count = len(load)
    stops = Stops(np.arange(count), tuple(map(str, range(count))), load, np.full(count, assigned))
    return RoutingProblem(stops, Depots(count + np.arange(depots), ("d",) * depots), 10, **options)


@pytest.mark.parametrize("seed", range(40))
def test_few_stops_get_the_enumerated_optimum(seed):
    rng = np.random.default_rng(seed)
    load, depots = rng.uniform(0, 7, 6), 1 + seed % 2
    matrix = random_costs(rng, 6 + depots, gaps=False)
    plan = solve_routing(problem(load, depots), table(matrix), Budget(60))
    assert plan.objective == approx(best_routing(matrix, load, 10, range(6, 6 + depots)))


@pytest.mark.parametrize("engine", [pyvrp_engine, ortools_engine])
@pytest.mark.parametrize("seed", range(6))
def test_each_engine_finds_the_optimum_on_a_plane(seed, engine, apart):
    rng = np.random.default_rng(seed)
    load, xy = rng.uniform(0, 7, 6), rng.uniform(0, 100, (7, 2))
    matrix = np.linalg.norm(xy[:, None] - xy, axis=2)
    tours = apart(engine.search, scaled(matrix, load, 10, [None]), seed)
    paths = [[0, *np.add(clients, 1), 0] for _, clients in tours]
    optimum = best_routing(np.roll(matrix, -1, axis=(0, 1)), load, 10, [6])
    assert sum(matrix[path[:-1], path[1:]].sum() for path in paths) == approx(optimum)


@pytest.mark.parametrize(
    ("routes", "fault"),
    [
        ([Route(0, (0, 1), (6, 6))], "overloaded"),
        ([Route(0, (0, 1), (6, 6), trucks=2)], "convoy"),
        ([Route(0, (0,), (6,))], "no route"),
        ([Route(0, (0,), (6,)), Route(0, (1,), (5,))], "lost"),
        ([Route(0, (0, 1), (6, 3)), Route(0, (1,), (3,))], "two routes"),
        ([Route(0, (0,), (6,)), Route(1, (1,), (6,))], "wrong depot"),
        ([Route(0, (0,), (6,)), Route(0, (1,), (6,))], "too few trucks"),
    ],
)
def test_the_check_refuses_broken_routes(routes, fault):
    stated = problem(np.array([6.0, 6.0]), 2, assigned=0, vehicles=1)
    with pytest.raises(CheckFailedError, match=fault):
        checked_routes(stated, table(np.ones((4, 4))), routes)


def test_the_search_waits_longer_after_a_late_improvement():
    for improving, steps in ((1, 12), (40, 81)):
        stall = Stall(10, Budget(60))
        assert next(n for n in range(1, 999) if stall(-min(n, improving))) == steps
