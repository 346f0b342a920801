"""Random small problems, and their answers by enumeration."""

import itertools
import math
from dataclasses import replace

import numpy as np

from waste_planner.core.arrays import pair_key
from waste_planner.core.distances.table import TableCosts
from waste_planner.core.location.problem import Sites, SitingProblem, Towns
from waste_planner.core.routing.problem import (
    ANY_DEPOT,
    Depots,
    Disposal,
    Hours,
    RoutingProblem,
    Shift,
    Stops,
    Vehicle,
)


def table(matrix):
    places = np.arange(len(matrix))
    return TableCosts(
        places, places, pair_key(places[:, None], places).ravel(), matrix.ravel(), 1.0
    )


def random_costs(rng, count, gaps=True):
    """Planar or arbitrary and asymmetric; real or full of ties; sometimes with missing pairs."""
    if rng.random() < 0.4:
        xy = rng.uniform(0, 100, (count, 2))
        matrix = np.linalg.norm(xy[:, None] - xy, axis=2)
    else:
        matrix = rng.uniform(0, 100, (count, count))
    if rng.random() < 0.4:
        matrix = np.floor(matrix / 20)
    if gaps and rng.random() < 0.3:
        matrix[rng.random(matrix.shape) < 0.35] = np.inf
    np.fill_diagonal(matrix, 0)
    return matrix * rng.choice([1, 1, 1e-3, 1e4])


def random_siting(rng, towns, sites, capacitated=False, priced=False):
    separate = rng.random() < 0.4
    matrix = random_costs(rng, towns + sites)
    places = np.arange(sites) + towns * separate
    demand = rng.integers(0, 9, towns) * rng.choice([1.0, 0.521])
    p = int(rng.integers(1, min(sites, 4) + 1))
    capacity = None
    if capacitated:
        capacity = np.ceil(demand.sum() / p * rng.uniform(0.8, 1.5, sites))
    finite = matrix[np.isfinite(matrix)]
    problem = SitingProblem(
        Towns(np.arange(towns), tuple(map(str, range(towns))), demand),
        Sites(
            places,
            tuple(map(str, places)),
            rng.random(sites) < 0.07,
            np.full(sites, -1) if separate else places,
            capacity,
            np.floor(rng.uniform(0, 9, sites)) * finite.mean() / 2 if priced else None,
        ),
        None if priced else p,
        max_distance=np.quantile(finite, 0.6) if rng.random() < 0.3 else math.inf,
        weight_by_demand=rng.random() < 0.7,
        serve_own=not capacitated or rng.random() < 0.5,
    )
    return problem, matrix


def best_siting(problem, matrix):
    sites, demand = problem.sites, problem.towns.demand
    distance = matrix[: len(demand), sites.places]
    usable = np.isfinite(distance) & (distance <= problem.max_distance)
    cost = np.where(usable, np.where(usable, distance, 0) * problem.weight[:, None], np.inf)
    best = math.inf
    counts = [problem.p] if problem.p else range(1, len(sites) + 1)
    choices = (itertools.combinations(range(len(sites)), count) for count in counts)
    for opened in map(np.array, itertools.chain(*choices)):
        fixed = problem.fixed[opened].sum()
        if sites.required[opened].sum() < sites.required.sum():
            continue
        if sites.capacity is None:
            best = min(best, fixed + cost[:, opened].min(axis=1).sum())
            continue
        plans = opened[np.indices([len(opened)] * len(demand)).reshape(len(demand), -1).T]
        valid = np.ones(len(plans), dtype=bool)
        for site in opened:
            valid &= (plans == site) @ demand <= sites.capacity[site] + 1e-9
            if problem.serve_own and sites.own_town[site] >= 0:
                valid &= plans[:, sites.own_town[site]] == site
        totals = cost[np.arange(len(demand)), plans[valid]].sum(axis=1)
        best = min(best, fixed + totals.min(initial=math.inf))
    return best


def random_routing(rng, stops, rules):
    """A problem on a plane with the named rules, and its kilometres, driven at one a minute."""
    depots, tips = 1 + ("depots" in rules), ("tips" in rules) * int(rng.integers(1, 3))
    xy = rng.integers(0, 40, (stops + tips + depots, 2))
    matrix = np.abs(xy[:, None] - xy).sum(axis=2) + rng.integers(0, 4, (len(xy),) * 2) * 1.0
    np.fill_diagonal(matrix, 0)

    def hours(count, width):
        opens = 360.0 + rng.integers(0, 150, count)
        if "windows" not in rules:
            return replace(Hours.always(count), service=rng.integers(0, 15, count) * 1.0)
        return Hours(rng.integers(0, 15, count) * 1.0, opens, opens + rng.integers(*width, count))

    count = int(rng.integers(1, 3)) if "few" in rules else None
    fleet = [Vehicle(depot, 10, count) for depot in range(depots)]
    if "types" in rules:
        fleet = [
            Vehicle(0, 8, count, "small", 30, 1, 20),
            Vehicle(depots - 1, 14, 1, "big", 60, 1.5, 30),
        ]
    places, names = np.arange(len(xy)), tuple(map(str, range(len(xy))))
    load, anywhere = rng.integers(1, 8, stops) * 1.0, np.full(stops, ANY_DEPOT)
    problem = RoutingProblem(
        Stops(places[:stops], names[:stops], load, anywhere, hours(stops, (30, 150))),
        Depots(places[stops + tips :], names[stops + tips :]),
        tuple(fleet),
        Disposal(
            places[stops : stops + tips], names[stops : stops + tips], hours(tips, (100, 300))
        ),
        Shift(360, float(rng.integers(170, 300)) if "shift" in rules else math.inf, speed=60),
    )
    return problem, matrix


def best_routing(problem, matrix):
    """The least cost of serving each set of stops that can be served."""
    best = {frozenset(): 0.0}
    for truck in problem.fleet:
        routes = _routes(problem, matrix, truck)
        for _ in range(truck.count or len(problem.stops)):
            for (served, cost), (more, extra) in itertools.product(
                list(best.items()), routes.items()
            ):
                if not served & more:
                    best[served | more] = min(best.get(served | more, math.inf), cost + extra)
    return best


def _routes(problem, matrix, truck):
    stops, tips, home = problem.stops, problem.disposal, problem.depots.places[truck.depot]
    best = {}

    def drive(here, served, load, clock, km, empty):
        if served and (empty or not len(tips)):
            minutes, length = (
                clock + matrix[here, home] - problem.shift.start,
                km + matrix[here, home],
            )
            cost = truck.fixed_cost + truck.per_km * length + truck.per_hour * minutes / 60
            if minutes <= problem.shift.length:
                best[served] = min(best.get(served, math.inf), cost if problem.priced else length)
        for kind in (stops, tips):
            for own, there in enumerate(kind.places):
                begin = max(clock + matrix[here, there], kind.hours.opens[own])
                after = begin + kind.hours.service[own], km + matrix[here, there]
                if begin > min(kind.hours.closes[own], problem.shift.end):
                    continue
                if kind is tips and not empty:
                    drive(there, served, 0, *after, True)
                elif (
                    kind is stops and own not in served and load + stops.load[own] <= truck.capacity
                ):
                    drive(there, served | {own}, load + stops.load[own], *after, False)

    drive(home, frozenset(), 0, problem.shift.start, 0, True)
    return best
