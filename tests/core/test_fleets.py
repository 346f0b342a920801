"""Large stops, short fleets, turns and stand-in costs."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.distances.metric import Coordinates, Metric, MetricCosts
from waste_planner.core.errors import CheckFailedError, InfeasibleError
from waste_planner.core.routing.check import checked_routes
from waste_planner.core.routing.problem import (
    ANY_DEPOT,
    Depots,
    Hours,
    Oversize,
    Route,
    RoutingProblem,
    Shift,
    Stops,
    Vehicle,
)
from waste_planner.core.routing.solve import plan_routes, solve_routing
from waste_planner.core.routing.turns import Turn, packed
from waste_planner.core.wording import adding_up, listing, per_cent


def posed(loads, *fleet, **rules):
    """The depot is the last place."""
    count = len(loads)
    names, anywhere = tuple(map(str, range(count))), np.full(count, ANY_DEPOT)
    stops = Stops(np.arange(count), names, np.array(loads, float), anywhere, Hours.always(count))
    trucks = tuple(Vehicle(0, *each) for each in fleet)
    return RoutingProblem(stops, Depots(np.array([count]), ("d",)), trucks, iterations=300, **rules)


def circle(count):
    angles = 2.4 * np.arange(count)
    xy = np.vstack([10 * np.column_stack([np.cos(angles), np.sin(angles)]), [0, 0]])
    return np.linalg.norm(xy[:, None] - xy, axis=2)


def solved(apart, *problems):
    return apart(plan_routes, problems, [table(circle(len(each.stops))) for each in problems])


def unserved(plan):
    return sum(each.load for each in plan.left_out)


def test_a_large_stop_is_split_among_the_trucks_that_exist(apart):
    fleets = [
        ([45], (20, 1), (10, 10)),
        ([45], (20, 1), (12, 2), (1, 1)),
        ([45, 38, 3], (20, 2), (10, 5)),
        ([15, 15], (20, 1), (8, 2)),
    ]
    plans = solved(apart, *(posed(*each, leave_out=True) for each in fleets))
    assert list(map(unserved, plans)) == [0, 0, 0, 0]
    assert len(plans[0].routes) == 4


def test_a_convoy_serves_what_fits(apart):
    rules = {"oversize": Oversize.CONVOY, "leave_out": True}
    plans = solved(apart, posed([25, 2], (10, 2), **rules), posed([19, 6, 3], (10, 3), **rules))
    assert list(map(unserved, plans)) == [25, 0]
    assert sorted(route.trucks for route in plans[1].routes) == [1, 2]


@pytest.mark.parametrize("huge", [999_999_999, 1e15])
@pytest.mark.parametrize("count", [10, 16])
def test_one_huge_cost_changes_no_answer(apart, count, huge):
    plain, problem = circle(count), posed([1] * count, (20,))
    marred = plain.copy()
    marred[0, 1] = huge
    plans = apart(plan_routes, [problem] * 2, [table(plain), table(marred)])
    assert plans[1].objective == approx(plans[0].objective)
    assert count != 10 or plans[1].objective == approx(72.615, abs=1e-3)


def test_demands_of_any_size_give_the_same_routes():
    loads = np.random.default_rng(0).uniform(1, 9, 8)
    problems = [posed(loads * scale, (16 * scale,)) for scale in (1, 1e10, 1e-7)]
    costs = {round(solve_routing(p, table(circle(8)), Budget(9)).objective, 6) for p in problems}
    assert len(costs) == 1


def test_a_gap_is_not_called_a_lack_of_trucks():
    costs = circle(3)
    costs[0, 1:] = costs[1:, 0] = np.inf
    with pytest.raises(InfeasibleError, match="No truck can get from its depot to 0"):
        solve_routing(posed([9, 5, 5], (10, 1)), table(costs), Budget(9))


def fits_one_truck(turns, shift):
    for order in itertools.permutations(turns):
        clock = 0
        for turn in order:
            clock = max(clock + turn.work, turn.done) if clock <= turn.latest else math.inf
        if clock <= shift:
            return True
    return False


def fewest_trucks(turns, shift):
    if not turns:
        return 0
    first, rest = turns[0], turns[1:]
    return 1 + min(
        fewest_trucks([turn for n, turn in enumerate(rest) if n not in own], shift)
        for size in range(min(len(rest), 4) + 1)
        for own in itertools.combinations(range(len(rest)), size)
        if fits_one_truck([first, *(rest[n] for n in own)], shift)
    )


@pytest.mark.parametrize("seed", range(30))
def test_turns_take_the_fewest_trucks(seed):
    rng = np.random.default_rng(seed)
    work = rng.integers(100, 260, 7)
    wait, latest = rng.integers(0, 200, (2, 7)) * (rng.random((2, 7)) < 0.3) * (seed % 2)
    turns = [Turn(w, w + a, a + b if b else math.inf) for w, a, b in zip(work, wait, latest)]
    trucks = packed(turns, 480)
    assert sorted(number for own in trucks for number in own) == list(range(7))
    assert all(fits_one_truck([turns[n] for n in own], 480) for own in trucks)
    assert len(trucks) == fewest_trucks(turns, 480)


def test_the_check_refuses_a_truck_on_two_routes_at_once():
    costs = MetricCosts(Coordinates(np.array([[10.0, 0], [0, 10], [0, 0]]), False), Metric(1))
    problem = posed([9, 9], (10,), shift=Shift(0, 480, 60), loading=2, unloading=5)
    first, second = Route(0, (0,), (9.0,), truck=1), Route(0, (1,), (9.0,), truck=1, delay=43)
    assert checked_routes(problem, costs, [first, second]).sheets[1].arrival == approx([53])
    with pytest.raises(CheckFailedError, match="two routes at once"):
        checked_routes(problem, costs, [first, replace(second, delay=42)])


def test_rounding_keeps_nearly_all_apart_from_all():
    shares = 99.97, 99.9999996, 100, 100 - 1e-13, 0.00004, 12.345
    assert list(map(per_cent, shares)) == [
        "99.97%",
        "99.9999996%",
        "100%",
        "100%",
        "0.00004%",
        "12.3%",
    ]
    assert adding_up([100 / 3] * 3) == ["33.3", "33.4", "33.3", "100.0"]
    assert adding_up([579.42, 1194.16, 0]) == ["579", "1,195", "0", "1,774"]
    assert adding_up([100_000, 0.3, 0]) == ["100,000.0", "0.3", "0.0", "100,000.3"]


def test_names_with_commas_stay_apart_in_a_list():
    assert listing(["Muela, La", "Épila"]) == "Muela, La; Épila"
    assert listing(["Muel (id 7, “x”)", "Épila"]) == "Muel (id 7, “x”), Épila"
