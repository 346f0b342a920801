"""The compiled search and the crews' rules, against enumeration and with one seed each."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import random_routing, table
from pytest import approx

from waste_planner.core import compiling
from waste_planner.core.budget import Budget
from waste_planner.core.errors import (
    CheckFailedError,
    InfeasibleError,
    MissingSolverError,
    NoPlanFoundError,
    PlanError,
)
from waste_planner.core.helpers import Helpers
from waste_planner.core.routing import annealer, cooling, rules, task
from waste_planner.core.routing.check import checked_routes
from waste_planner.core.routing.problem import (
    Crew,
    Engine,
    Hours,
    Oversize,
    Reason,
    Route,
    Shift,
    Vehicle,
)
from waste_planner.core.routing.solve import solve_routing

RULES = [
    "break shift",
    "break tips",
    "break tips windows shift",
    "break windows types depots",
    "volume",
    "volume tips shift",
    "stops",
    "stops load tips depots",
    "barred types depots",
    "barred types tips shift",
    "balance",
    "balance tips shift",
    "balance break windows",
    "lock depots",
    "lock types tips shift",
    "break volume stops load barred tips types windows shift depots",
]


def random_crews(rng, count, named):
    problem, matrix = random_routing(rng, count, named)
    stops, fleet, crew, start = problem.stops, problem.fleet, {}, ()
    if "break" in named:
        first = 360.0 + rng.integers(10, 90)
        crew.update(rest=25.0, rest_from=first, rest_to=first + rng.integers(5, 40))
    if "stops" in named:
        crew.update(most_stops=int(rng.integers(2, 4)))
    if "load" in named:
        crew.update(most_load=float(rng.integers(9, 16)))
    if "balance" in named:
        crew.update(balance=float(rng.choice([0.1, 0.2, 0.3])))
    if "volume" in named:
        stops = replace(stops, volume=rng.integers(1, 9, count) * 1.0)
        fleet = tuple(replace(truck, volume=11.0) for truck in fleet)
    if "barred" in named:
        types = [(), (), ("small",), ("big",)]
        stops = replace(stops, types=tuple(types[n] for n in rng.integers(4, size=count)))
    if "lock" in named:
        stops = replace(stops, lock=np.array([0, 0, 1] + [-1] * (count - 3)))
        start = tuple(
            Route(vehicle, own, tuple(stops.load[list(own)]))
            for vehicle, own in ((len(fleet) - 1, (0, 1)), (0, (2,)))
        )
    return replace(problem, stops=stops, fleet=fleet, crew=Crew(**crew), start=start), matrix


def every_route(problem, matrix, truck):
    """For each order of calls that keeps the rules, the least minutes and the km."""
    stops, tips, crew = problem.stops, problem.disposal, problem.crew
    home, found = problem.depots.places[truck.depot], {}
    volume = np.zeros(len(stops)) if stops.volume is None else stops.volume

    def with_break(clock, rested):
        yield clock, rested
        if crew.rest and not rested and clock <= crew.rest_to:
            yield max(clock, crew.rest_from) + crew.rest, True

    def drive(path, served, aboard, clock, rested, km):
        here = path[-1]
        for leaving, had in with_break(clock, rested):
            back = leaving + matrix[here, home]
            fed = had or not crew.rest or back <= crew.rest_to
            if served and fed and back <= problem.shift.end and not (len(tips) and aboard):
                own = back - problem.shift.start, km + matrix[here, home]
                found[served, path] = min(found.get((served, path), own), own)
            for kind in (stops, tips):
                for own, there in enumerate(kind.places):
                    more, carried = (
                        (served | {own}, [*aboard, own]) if kind is stops else (served, [])
                    )
                    if (kind is tips and not aboard) or (kind is stops and own in served):
                        continue
                    if kind is stops and not (
                        stops.load[carried].sum() <= truck.capacity
                        and volume[carried].sum() <= truck.volume
                        and len(more) <= crew.most_stops
                        and stops.load[list(more)].sum() <= crew.most_load
                        and (not stops.types or truck.name in (stops.types[own] or [truck.name]))
                    ):
                        continue
                    for ready, has in with_break(leaving + matrix[here, there], had):
                        begin = max(ready, kind.hours.opens[own])
                        if begin <= min(kind.hours.closes[own], problem.shift.end):
                            done, length = begin + kind.hours.service[own], km + matrix[here, there]
                            drive((*path, there), more, carried, done, has, length)

    drive((home,), frozenset(), [], problem.shift.start, False, 0)
    return found


def optimum(problem, matrix):
    lock, options = problem.stops.lock, {}
    for kind, truck in enumerate(problem.fleet):
        for (served, _), (minutes, km) in every_route(problem, matrix, truck).items():
            held = set() if lock is None else set(lock[list(served)]) - {-1}
            if len(held) > 1 or any(
                problem.start[n].vehicle != kind or not set(np.flatnonzero(lock == n)) <= served
                for n in held
            ):
                continue
            money = truck.fixed_cost + truck.per_km * km + truck.per_hour * minutes / 60
            key, cost = (served, kind, minutes * (problem.crew.balance < 1)), money or km
            options[key] = min(options.get(key, math.inf), cost)

    def best(left, kinds, shifts):
        if shifts and min(shifts) < (1 - problem.crew.balance) * max(shifts):
            return math.inf
        if not left:
            return 0.0
        costs = [
            cost + best(left - served, [*kinds, kind], [*shifts, minutes])
            for (served, kind, minutes), cost in options.items()
            if min(left) in served
            and served <= left
            and kinds.count(kind) != problem.fleet[kind].count
        ]
        return min(costs, default=math.inf)

    return best(frozenset(range(len(problem.stops))), [], [])


def solved(problem, matrix, **changes):
    return solve_routing(replace(problem, **changes), table(matrix), Budget(60))


@pytest.mark.parametrize("named", RULES)
def test_each_rule_gives_the_enumerated_optimum(named):
    rng, count, solvable = np.random.default_rng(len(named)), 5 - ("tips" in named), 0
    while solvable < 4:
        problem, matrix = random_crews(rng, count, named)
        if (best := optimum(problem, matrix)) < math.inf:
            assert solved(problem, matrix).objective == approx(best)
            solvable += 1
        elif "lock" not in named:  # a locked stop may be split for its own truck
            with pytest.raises((InfeasibleError, NoPlanFoundError)):
                solved(problem, matrix, iterations=50)


def test_the_kernel_and_its_callers_agree_on_their_limits():
    tables = compiling.kernel("tables")
    assert (task.FORBIDDEN, rules.UNLIMITED) == (tables.FORBIDDEN, tables.NEVER)
    own = task.MOST_CHOICES, task.MOST_DUE, task.MOST_KINDS, task.MOST_PATTERNS, task.MOST_CALLS
    assert own == (tables.VISITS, tables.DUE, tables.KINDS, tables.PATTERNS, tables.PATTERN_VISITS)


@pytest.mark.parametrize(
    ("count", "named"),
    [(40, "break tips shift stops"), (120, ""), (400, ""), (300, "volume tips shift")],
)
def test_a_seed_and_a_count_give_the_same_routes_on_any_number_of_cores(count, named):
    problem, matrix = random_crews(np.random.default_rng(0), count, named)

    def routes(spare, seed):
        helpers = Helpers()
        helpers.spare = spare
        own = replace(problem, iterations=100, seed=seed)
        return solve_routing(own, table(matrix), Budget(60, helpers=helpers)).routes

    assert routes(0, 1) == routes(5, 1) != routes(0, 2)


def test_the_rules_hold_in_regions(monkeypatch):
    for name, value in (("_SMALL", 0), ("_REGION", 15)):
        monkeypatch.setattr(cooling, name, value)
    problem, matrix = random_crews(
        np.random.default_rng(1), 80, "break volume stops lock tips depots"
    )
    first, later = (solved(problem, matrix, iterations=count) for count in (1, 200))
    assert later.objective < first.objective


def test_what_the_balance_costs():
    rng = np.random.default_rng(3)
    problem, matrix = random_crews(rng, 30, "balance")
    plan = solved(problem, matrix, iterations=300, seed=2)
    shifts = [sheet.duration for sheet in plan.sheets]
    assert min(shifts) >= (1 - problem.crew.balance) * max(shifts) - 0.05
    assert plan.unbalanced == approx(solved(problem, matrix, crew=Crew()).objective, rel=0.02)
    assert plan.unbalanced < plan.objective


@pytest.mark.parametrize("named", ["", "shift"])
@pytest.mark.parametrize("side", [3, 10])
def test_of_equally_short_plans_the_one_with_fewer_trucks_wins(side, named):
    """The depot lies between the stops, so a route on each side is as short as one for both."""
    problem, _ = random_routing(np.random.default_rng(0), 2 * side, named)
    x = np.array([*range(1, side + 1), *range(-side, 0), 0.0])
    stops = replace(problem.stops, load=np.full(2 * side, 0.1), hours=Hours.always(2 * side))
    plan = solved(problem, np.abs(x[:, None] - x), stops=stops)
    assert (len(plan.routes), plan.objective) == (1, 4 * side)


@pytest.mark.parametrize("named", ["", "tips shift"])
def test_bins_on_one_spot_do_as_well_as_if_merged(named):
    merged, matrix = random_routing(np.random.default_rng(2), 25, named)
    bins, stops = np.repeat(np.arange(25), 12), merged.stops
    hours = replace(stops.hours.take(bins), service=stops.hours.service[bins] / 12)
    apart = type(stops)(bins, ("",) * len(bins), stops.load[bins] / 12, stops.depot[bins], hours)
    whole = solved(merged, matrix, iterations=1000).objective
    assert solved(merged, matrix, stops=apart, iterations=1000).objective <= whole + 1e-6


def test_the_search_starts_from_todays_routes():
    problem, matrix = random_routing(np.random.default_rng(4), 150, "")
    today = solved(problem, matrix, iterations=500)
    assert solved(problem, matrix, iterations=1).objective > today.objective
    assert solved(problem, matrix, iterations=1, start=today.routes).objective <= today.objective


def two_stops(**changes):
    problem, _ = random_routing(np.random.default_rng(0), 2, "")
    own = {name: changes.pop(name) for name in ("volume", "types", "lock") if name in changes}
    stops = replace(problem.stops, load=np.array([4.0, 4.0]), hours=Hours.always(2), **own)
    return replace(problem, stops=stops, shift=Shift(speed=60), **changes), 10 - 10 * np.eye(3)


@pytest.mark.parametrize(
    "changes",
    [
        {"volume": np.array([25.0, 1]), "fleet": (Vehicle(0, 10, volume=10),)},
        {"crew": Crew(most_load=1.5)},
        {"types": (("s",), ()), "fleet": (Vehicle(0, 10), Vehicle(0, 1.5, name="s"))},
    ],
)
def test_a_stop_is_split_for_the_limit_that_binds(changes):
    plan = solved(*two_stops(**changes))
    assert sum(0 in route.visits for route in plan.routes) == 3


def test_a_stop_that_no_truck_may_serve_is_named():
    problem, matrix = two_stops(types=(("crane",), ()))
    with pytest.raises(InfeasibleError, match="No truck that may serve 0 is free"):
        solved(problem, matrix)
    (left,) = solved(problem, matrix, leave_out=True).left_out
    assert (left.stop, left.reason) == (0, Reason.NO_TRUCK)


def test_a_balance_that_is_not_found_gives_the_difference_without_it():
    problem, matrix = two_stops(crew=Crew(balance=0.1), fleet=(Vehicle(0, 5),))
    matrix[0, 2] = matrix[2, 0] = 5
    with pytest.raises(NoPlanFoundError, match=r"at most 10%.* differ by 50%"):
        solved(problem, matrix, iterations=50)


@pytest.mark.parametrize("engine", [Engine.PYVRP, Engine.ORTOOLS])
def test_an_engine_that_lacks_a_rule_says_so(engine):
    with pytest.raises(PlanError, match="engine cannot plan with a break"):
        solved(*two_stops(crew=Crew(30, 0, 10)), engine=engine)


def test_without_numba_the_rules_are_refused(monkeypatch):
    monkeypatch.setattr(compiling, "ready", lambda *_: False)
    with pytest.raises(MissingSolverError, match=r"Routing with a break needs .* numba"):
        solved(*two_stops(crew=Crew(30, 0, 10)))


@pytest.mark.parametrize(
    ("visits", "changes", "fault"),
    [
        ([(0, 1)], {"crew": Crew(5, 12, 18)}, None),
        ([(0, 1)], {"crew": Crew(5, -9, -1)}, "no break"),
        ([(0, 1)], {"crew": Crew(most_stops=1)}, "too many stops"),
        ([(0, 1)], {"crew": Crew(most_load=7)}, "collects too much"),
        ([(0, 1)], {"volume": np.ones(2), "fleet": (Vehicle(0, 10, volume=1.9),)}, "too full"),
        ([(0, 1)], {"types": ((), ("crane",))}, "wrong type"),
        ([(0,), (1,)], {"lock": np.zeros(2), "start": (Route(0, (0, 1), (4, 4)),)}, "locked"),
        ([(0,), (1,)], {"crew": Crew(balance=0.2)}, "not balanced"),
    ],
)
def test_the_check_knows_each_rule(visits, changes, fault):
    problem, matrix = two_stops(**changes)
    matrix[1, 2] = 20
    routes = [Route(0, own, (4,) * len(own)) for own in visits]
    if fault is None:
        (sheet,) = checked_routes(problem, table(matrix), routes).sheets
        assert (sheet.rest.begin, sheet.duration) == (12, 47)
        return
    with pytest.raises(CheckFailedError, match=fault):
        checked_routes(problem, table(matrix), routes)


@pytest.mark.parametrize("seed", range(5))
def test_a_visit_with_two_forms_takes_the_one_that_suits_its_route(seed):
    """Four streets, each served in either direction, by one truck from node 8."""
    length = np.random.default_rng(seed).integers(1, 100, (9, 9))
    forms, own = np.arange(8).reshape(2, 4).T, rules.plain_rules(np.ones(4, dtype=int), [9])
    streets = task.Task(
        length, own.load, np.full(4, 1e6), np.empty(0, dtype=int), np.array([8]), np.array([1]),
        own.capacity, own.limit, np.array([[0, 1.0, 0]]), forms=forms,
    )  # fmt: skip
    search = annealer.Annealer(streets, [], seed)
    search.cool(annealer.Schedule(3000, 2.5, 0.03, math.inf))
    paths = (path for order in itertools.permutations(forms) for path in itertools.product(*order))
    assert search.best_cost == min(length[[8, *path], [*path, 8]].sum() for path in paths)


@pytest.mark.parametrize("seed", [*range(40), 267])
def test_any_mixture_of_rules_passes_the_check_or_is_refused(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    if seed % 3 == 0:
        monkeypatch.setattr(cooling, "_SMALL", 0)
        monkeypatch.setattr(cooling, "_REGION", 10)
    words = [*RULES[-1].split(), "lock", "balance", "few"]
    named = " ".join(word for word in words if rng.random() < 0.3)
    problem, matrix = random_crews(rng, int(rng.integers(13, 50)), named)
    stops, count = problem.stops, len(problem.stops)
    matrix[rng.random(matrix.shape) < rng.choice([0, 0.2])] = np.inf
    np.fill_diagonal(matrix, 0)
    stops = replace(
        stops,
        places=stops.places // rng.choice([1, 3]),
        load=stops.load * rng.choice([0, 1, 4], count, p=[0.1, 0.85, 0.05]),
        depot=rng.integers(len(problem.depots), size=count) if seed % 4 == 0 else stops.depot,
    )
    changes = {"oversize": Oversize(rng.integers(3)), "loading": float(rng.integers(2))}
    try:
        plan = solved(problem, matrix, stops=stops, leave_out=True, iterations=20, **changes)
    except PlanError as error:
        assert not isinstance(error, CheckFailedError)
    else:
        assert plan.routes or plan.left_out
