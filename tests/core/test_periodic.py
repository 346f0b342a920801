"""Days and routes against an enumeration that shares nothing with the search or its check."""

import itertools
import math
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from cases import random_routing, table

from waste_planner.core.budget import Budget
from waste_planner.core.errors import InfeasibleError, NoPlanFoundError
from waste_planner.core.periodic.problem import PeriodicProblem
from waste_planner.core.periodic.solve import plan_days
from waste_planner.core.routing import cooling
from waste_planner.core.routing.annealer import Annealer
from waste_planner.core.routing.problem import Oversize
from waste_planner.core.routing.recombine import as_columns
from waste_planner.core.routing.recombine_days import recombined_days

ITERATIONS = 400


def random_periodic(seed, rules):
    rng, stops = np.random.default_rng(seed), 4 if "tips" in rules else 5
    routing, matrix = random_routing(rng, stops, rules)
    days = int(rng.integers(2, 5))
    patterns = []
    for _ in range(stops):
        ways = list(itertools.combinations(range(days), int(rng.integers(1, 3))))
        patterns.append(tuple(ways[n] for n in sorted(rng.permutation(len(ways))[:3])))
    if "rate" in rules:  # no gap is so long that a stop fills more than a truck
        load = rng.integers(2, 9, stops) / days
        routing = replace(routing, stops=replace(routing.stops, load=load))
    routing = replace(routing, oversize=Oversize.REFUSE, iterations=ITERATIONS)
    together = None
    if "tied" in rules:
        together = np.arange(stops) // 2
        patterns = [patterns[tie] for tie in together]
    return PeriodicProblem(routing, days, tuple(patterns), "rate" in rules, together), matrix


def keeps_ties(problem, patterns):
    ties = range(len(patterns)) if problem.together is None else problem.together.tolist()
    return len(set(zip(ties, patterns))) == len(set(ties))


def due(problem, patterns, day):
    """The stops of a day, with their loads."""
    found = []
    for stop, own in enumerate(patterns):
        if day in own:
            waited = next(n for n in itertools.count(1) if (day - n) % problem.days in own)
            found.append(
                (stop, problem.routing.stops.load[stop] * (waited if problem.builds_up else 1))
            )
    return tuple(found)


def drive(routing, matrix, truck, visits, load):
    """What a route costs, or infinity if it breaks a rule. A km takes a minute."""
    here = home = routing.depots.places[truck.depot]
    now, km, aboard, stops = routing.shift.start, 0.0, 0.0, len(routing.stops)
    for visit in visits:
        kind, own = (routing.stops, visit) if visit < stops else (routing.disposal, visit - stops)
        there = kind.places[own]
        now = max(now + matrix[here, there], kind.hours.opens[own])
        aboard = aboard + load[visit] if visit < stops else 0.0
        if now > kind.hours.closes[own] or aboard > truck.capacity + 1e-9:
            return math.inf
        here, now, km = there, now + kind.hours.service[own], km + matrix[here, there]
    km, minutes = km + matrix[here, home], now + matrix[here, home] - routing.shift.start
    if minutes > routing.shift.length or (len(routing.disposal) and visits[-1] < stops):
        return math.inf
    money = truck.fixed_cost + truck.per_km * km + truck.per_hour * minutes / 60
    return money if routing.priced else km


def cheapest(problem, matrix, counts):
    """Over all patterns, all ways to share out each day's stops, and all orders and tippings."""
    routing = problem.routing
    tips = [(len(routing.stops) + tip,) for tip in range(len(routing.disposal))]
    trucks = [truck for truck, count in zip(routing.fleet, counts) for _ in range(count)]

    def orders(stops):
        for order in itertools.permutations(stops):
            for after in itertools.product(*[[(), *tips]] * (len(order) - 1), tips or [()]):
                yield [visit for stop, tip in zip(order, after) for visit in (stop, *tip)]

    @cache
    def route(truck, calls):
        load = dict(calls)
        return min(drive(routing, matrix, truck, own, load) for own in orders(load)) if calls else 0

    @cache
    def day(calls):
        return min(
            sum(
                route(truck, tuple(call for call, by in zip(calls, drivers) if by == number))
                for number, truck in enumerate(trucks)
            )
            for drivers in itertools.product(range(len(trucks)), repeat=len(calls))
        )

    return min(
        sum(day(due(problem, patterns, number)) for number in range(problem.days))
        for patterns in itertools.product(*problem.patterns)
        if keeps_ties(problem, patterns)
    )


def recomputed(problem, matrix, plan):
    """Its cost, and the most routes that each kind of truck has on a day."""
    routing, stops, cost, counts = problem.routing, len(problem.patterns), 0.0, []
    assert all(own in allowed for own, allowed in zip(plan.patterns, problem.patterns))
    assert keeps_ties(problem, plan.patterns)
    for number, day in enumerate(plan.days):
        load, called = dict(due(problem, plan.patterns, number)), []
        original = [*day.stops.tolist(), *range(stops, stops + len(routing.disposal))]
        for route in day.plan.routes:
            visits = [original[visit] for visit in route.visits]
            assert route.loads == pytest.approx([load.get(visit, 0) for visit in visits])
            cost += drive(routing, matrix, routing.fleet[route.vehicle], visits, load)
            called += [visit for visit in visits if visit < stops]
        assert sorted(called) == sorted(load)
        kinds = [route.vehicle for route in day.plan.routes]
        counts.append([kinds.count(kind) for kind in range(len(routing.fleet))])
    assert cost == pytest.approx(plan.objective)
    return cost, np.max(counts, axis=0)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "rules",
    [
        "few",
        "few rate",
        "few tips",
        "few tips shift",
        "few tips shift rate",
        "few shift depots",
        "few windows",
        "few tied rate",
        "few types rate",
    ],
)
def test_a_limited_fleet_gets_the_cheapest_days_and_routes(rules, seed):
    problem, matrix = random_periodic(seed + 10 * len(rules), rules.split())
    counts = [truck.count for truck in problem.routing.fleet]
    best = cheapest(problem, matrix, counts)
    if math.isinf(best):
        with pytest.raises((InfeasibleError, NoPlanFoundError)):
            plan_days([problem], [table(matrix)], Budget(2))
        return
    (plan,) = plan_days([problem], [table(matrix)], Budget(60))
    cost, used = recomputed(problem, matrix, plan)
    assert (used <= counts).all()
    assert cost == pytest.approx(best)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("rules", ["", "rate", "tips shift rate"])
def test_an_unlimited_fleet_is_the_smallest(rules, seed):
    problem, matrix = random_periodic(seed, rules.split())
    least = next(n for n in range(1, 6) if cheapest(problem, matrix, [n]) < math.inf)
    (plan,) = plan_days([problem], [table(matrix)], Budget(60))
    recomputed(problem, matrix, plan)
    trucks = ({r.truck or -n for n, r in enumerate(d.plan.routes, 1)} for d in plan.days)
    assert max(map(len, trucks)) == least


@pytest.mark.parametrize("rules", ["few rate", "few tips shift", "few types", "few tied rate"])
def test_routes_that_were_met_make_a_sound_schedule_from_a_poor_one(rules, monkeypatch):
    gains = []

    def from_a_first_plan(plan, pool, task, calendar, budget):
        poor = Annealer(task, [], len(gains))
        plan = as_columns(poor.current(), poor.costs()) if poor.is_whole else plan
        routes = recombined_days(plan, pool, task, calendar, budget)
        judged = Annealer(task, routes, 0)  # it would mend or drop a route that breaks a rule
        assert (judged.is_whole, judged.current()) == (True, routes)
        gains.append(plan.cost.sum() - sum(judged.costs()))
        return routes

    monkeypatch.setattr(cooling, "_WORTH_RECOMBINING", 0)
    monkeypatch.setattr(cooling, "recombined_days", from_a_first_plan)
    for seed in range(4):
        problem, matrix = random_periodic(seed, rules.split())
        with suppress(InfeasibleError, NoPlanFoundError):
            recomputed(problem, matrix, *plan_days([problem], [table(matrix)], Budget(60)))
    assert min(gains) >= 0 < max(gains)
