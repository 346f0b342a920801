"""Stops that can be passed either way, and streets, against enumeration."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from cases import best_routing, random_routing, table
from pytest import approx

from waste_planner.core.budget import Budget
from waste_planner.core.errors import CheckFailedError
from waste_planner.core.routing import cooling
from waste_planner.core.routing.check import checked_routes
from waste_planner.core.routing.driving import Round
from waste_planner.core.routing.problem import Crew, Engine, Route, Vehicle
from waste_planner.core.routing.solve import solve_routing
from waste_planner.core.routing.today import score_today


def streets(seed, stops, rules=()):
    """Each stop runs to a second point, and one in four is one-way. A km takes a minute."""
    rng = np.random.default_rng(seed)
    problem, _ = random_routing(rng, stops, rules)
    count = stops + len(problem.disposal) + len(problem.depots)
    starts = rng.integers(0, 40, (count, 2))
    ends = starts + rng.integers(-6, 7, (count, 2)) * (np.arange(count) < stops)[:, None]
    leave, arrive = np.vstack([ends, starts[:stops]]), np.vstack([starts, ends[:stops]])
    matrix = np.abs(leave[:, None] - arrive).sum(axis=2) * 1.0
    other = np.where(rng.random(stops) < 0.25, -1, count + np.arange(stops))
    km = np.abs(ends - starts).sum(axis=1)[:stops] * 1.0
    own = replace(problem.stops, other=other, km=km, cost=km, xy=(starts + ends)[:stops] / 2)
    return replace(problem, stops=own, iterations=300), matrix


def least(problem, matrix):
    stops, best = problem.stops, math.inf
    forms = [{place, max(other, place)} for place, other in zip(stops.places, stops.other)]
    for places in itertools.product(*forms):
        held = replace(problem, stops=replace(stops, places=np.array(places)))
        best = min(best, best_routing(held, matrix).get(frozenset(range(len(stops))), math.inf))
    return best + stops.km.sum()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("rules", ["", "depots", "shift", "tips shift", "windows"])
def test_routes_take_the_best_headings(rules, seed):
    problem, matrix = streets(seed, 4, rules.split())
    problem = replace(problem, leave_out=True)
    plan, best = solve_routing(problem, table(matrix), Budget(60)), least(problem, matrix)
    assert plan.left_out if math.isinf(best) else plan.objective == approx(best)


def test_another_engine_heads_its_routes_too():
    problem, matrix = streets(2, 5, ["shift"])
    pytest.importorskip("pyvrp")
    plan = solve_routing(replace(problem, engine=Engine.PYVRP), table(matrix), Budget(60))
    assert any(route.turned for route in plan.routes)
    assert plan.objective <= 1.1 * least(problem, matrix)


def test_a_one_way_street_cannot_be_turned():
    problem, matrix = streets(0, 2)
    problem = replace(problem, stops=replace(problem.stops, other=np.array([-1, 4])))
    loads = problem.stops.load
    routes = [Route(0, (stop,), (loads[stop],), turned=(True,)) for stop in range(2)]
    with pytest.raises(CheckFailedError, match="passed the wrong way"):
        checked_routes(problem, table(matrix), routes)


@pytest.mark.parametrize("seed", range(3))
def test_todays_route_is_driven_with_its_best_headings(seed):
    problem, matrix = streets(seed, 5)
    stops, problem = problem.stops, replace(problem, fleet=(Vehicle(0, 100),))
    own = Round("A", tuple(range(5)), tuple(stops.load), (), (0,), (), 0)
    (driven,) = score_today(problem, table(matrix), [own], Budget(60)).routes
    forms = [{place, max(other, place)} for place, other in zip(stops.places, stops.other)]
    best = min(matrix[[5, *path], [*path, 5]].sum() for path in itertools.product(*forms))
    assert driven.score.cost == approx(best + stops.km.sum())


@pytest.mark.parametrize("crew", [Crew(), Crew(most_stops=3)])
def test_many_streets_are_searched_by_regions(crew, monkeypatch):
    problem, matrix = streets(0, 60)
    problem = replace(problem, crew=crew, iterations=100)
    whole = solve_routing(problem, table(matrix), Budget(60))
    for name in ("_SMALL", "_WHOLE", "_REGION"):
        monkeypatch.setattr(cooling, name, 20)
    assert solve_routing(problem, table(matrix), Budget(60)).objective < 1.05 * whole.objective


def test_compact_routes_are_less_scattered_and_tell_their_price():
    problem, matrix = streets(2, 80)
    problem = replace(problem, fleet=(Vehicle(0, 70),))

    def scatter(plan):
        served = (problem.stops.xy[list(route.visits)] for route in plan.routes)
        return sum(((own - own.mean(axis=0)) ** 2).sum() for own in served)

    free = solve_routing(problem, table(matrix), Budget(60))
    compact = solve_routing(replace(problem, compactness=1.0), table(matrix), Budget(60))
    assert scatter(compact) < 0.9 * scatter(free)
    assert len(compact.routes) <= len(free.routes)
    assert compact.sprawling == approx(free.objective)
    assert compact.objective > compact.sprawling
