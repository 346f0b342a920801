import sys
from dataclasses import replace

import numpy as np
import pytest
from cases import best_routing, random_costs, random_routing, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.errors import CheckFailedError, InfeasibleError, NoPlanFoundError
from waste_planner.core.routing import cooling, search
from waste_planner.core.routing.check import checked_routes
from waste_planner.core.routing.problem import (
    Disposal,
    Engine,
    Hours,
    Oversize,
    Route,
    Shift,
    Vehicle,
)
from waste_planner.core.routing.solve import plan_routes, solve_routing

RULES = [
    "tips",
    "shift",
    "windows",
    "types depots",
    "tips shift depots",
    "tips windows",
    "tips shift few",
    "tips shift windows types depots few",
]


def optimum(problem, matrix):
    return best_routing(problem, matrix).get(frozenset(range(len(problem.stops))))


def cases(rules, solvable, count):
    rng, found = np.random.default_rng(len(rules)), []
    while len(found) < count:
        problem, matrix = random_routing(rng, 5, rules)
        if ((best := optimum(problem, matrix)) is not None) == solvable:
            found.append((replace(problem, iterations=1500), matrix, best))
    return found


def solved(apart, found, **changes):
    if changes.get("engine") == Engine.PYVRP and sys.version_info < (3, 11):
        pytest.skip("PyVRP needs Python 3.11")
    problems = [replace(problem, **changes) for problem, _, _ in found]
    return apart(plan_routes, problems, [table(matrix) for _, matrix, _ in found])


@pytest.mark.parametrize("seed", range(40))
def test_few_stops_get_the_enumerated_optimum_on_any_costs(seed):
    rng = np.random.default_rng(seed)
    problem, matrix = random_routing(rng, 6, "depots" * (seed % 2))
    matrix = random_costs(rng, len(matrix), gaps=False)
    assert solve_routing(problem, table(matrix), Budget(60)).objective == approx(
        optimum(problem, matrix)
    )


@pytest.mark.parametrize("rules", RULES)
def test_the_own_engine_finds_the_enumerated_optimum_with_one_seed(rules):
    for problem, matrix, best in cases(rules, True, 8):
        plan = solve_routing(replace(problem, iterations=0), table(matrix), Budget(60))
        assert plan.objective == approx(best)


@pytest.mark.parametrize("engine", [Engine.PYVRP, Engine.ORTOOLS])
@pytest.mark.parametrize("rules", RULES)
def test_each_engine_finds_the_enumerated_optimum(rules, engine, apart):
    found = cases(rules, True, 3)
    # The engines prove nothing, so each has three seeds, and the weaker may miss by 1%.
    runs = [(replace(problem, seed=seed), *rest) for problem, *rest in found for seed in range(3)]
    costs = np.reshape([plan.objective for plan in solved(apart, runs, engine=engine)], (-1, 3))
    assert costs.min(axis=1) == approx(
        [best for _, _, best in found], rel=0.01 * (engine == Engine.ORTOOLS) + 1e-9
    )
    assert ([best - 1e-6 for _, _, best in found] <= costs.T).all()


@pytest.mark.parametrize("engine", [Engine.OWN, Engine.PYVRP, Engine.ORTOOLS])
@pytest.mark.parametrize("rules", ["few", "shift windows few", "tips shift windows few"])
def test_what_is_served_is_as_much_as_fits(rules, engine, apart):
    found = cases(rules, False, 3)
    for plan, (problem, matrix, _) in zip(
        solved(apart, found, engine=engine, leave_out=True), found
    ):
        worth = 1 + problem.stops.load / problem.stops.load.mean()
        lost = sum(worth[each.stop] for each in plan.left_out)
        most = max(worth[list(served)].sum() for served in best_routing(problem, matrix))
        assert worth.sum() - lost == approx(most, abs=0.5)
        with pytest.raises((InfeasibleError, NoPlanFoundError)):
            solve_routing(problem, table(matrix), Budget(60))


@pytest.mark.parametrize("rules", ["", "tips shift depots", "shift windows types few"])
@pytest.mark.parametrize(("engine", "module"), [(Engine.OWN, cooling), (Engine.PYVRP, search)])
def test_the_search_by_regions_betters_the_first_routes(rules, engine, module, monkeypatch):
    if engine == Engine.PYVRP:
        pytest.importorskip("pyvrp")
    for name, value in (("_SMALL", 0), ("_WHOLE", 0), ("_REGION", 15)):
        monkeypatch.setattr(module, name, value)
    problem, matrix = random_routing(np.random.default_rng(1), 60, rules)
    problem = replace(problem, engine=engine)
    first, later = (
        solve_routing(replace(problem, iterations=steps, leave_out=True), table(matrix), Budget(60))
        for steps in (1, 1500)
    )
    assert (len(later.left_out), later.objective) < (len(first.left_out), first.objective)


@pytest.mark.parametrize(
    ("stops", "engine"), [(42, Engine.PYVRP), (220, Engine.PYVRP), (42, Engine.ORTOOLS)]
)
def test_a_count_of_iterations_gives_the_same_routes(stops, engine, apart):
    problem, matrix = random_routing(np.random.default_rng(0), stops, "")
    runs = [(replace(problem, seed=seed), matrix, None) for seed in (1, 1, 2)]
    first, again, other = solved(apart, runs, engine=engine, iterations=600)
    assert first.routes == again.routes
    assert stops < 100 or first.routes != other.routes


def hours(*closes):
    return Hours(
        np.full(len(closes), 5.0), np.full(len(closes), 0.0), np.array(closes, dtype=float)
    )


@pytest.mark.parametrize(
    ("visits", "changes", "fault"),
    [
        ([(0, 1)], {}, "overloaded"),
        ([(0,)], {}, "no route"),
        ([(0,), (1,), (1,)], {}, "counted twice"),
        ([(0,), (1,)], {"fleet": (Vehicle(0, 10, 1),)}, "too few trucks"),
        ([(0,), (1,)], {"shift": Shift(0, 6.9, 60)}, "longer than the shift"),
        ([(0,), (1,)], {"shift": Shift(99.5, 60, 60)}, "closing time"),
        ([(0, 2, 1)], {"disposal": Disposal(np.array([3]), ("t",), hours(99))}, "without tipping"),
        ([(0, 1, 2)], {"disposal": Disposal(np.array([3]), ("t",), hours(99))}, "overloaded"),
        ([(0, 2, 1, 2)], {"disposal": Disposal(np.array([3]), ("t",), hours(18))}, "closing time"),
    ],
)
def test_the_check_refuses_broken_routes(visits, changes, fault):
    problem, _ = random_routing(np.random.default_rng(0), 2, "")
    stops = replace(problem.stops, load=np.array([6.0, 6.0]), hours=hours(100, 100))
    problem = replace(replace(problem, stops=stops, shift=Shift(speed=60)), **changes)
    routes = [Route(0, each, tuple(6 * (visit < 2) for visit in each)) for each in visits]
    with pytest.raises(CheckFailedError, match=fault):
        checked_routes(problem, table(np.ones((4, 4))), routes)


def test_a_stop_of_more_truckloads_than_32_bits_hold_is_too_large():
    problem, matrix = random_routing(np.random.default_rng(0), 2, "depots")
    stops = replace(problem.stops, depot=np.zeros(2, dtype=int))
    fleet = (Vehicle(0, 1e-10), Vehicle(1, 10))
    problem = replace(problem, stops=stops, fleet=fleet, oversize=Oversize.REFUSE)
    with pytest.raises(InfeasibleError, match="less than one collection"):
        solve_routing(problem, table(matrix), Budget(60))
