"""Checks a location-routing plan against the problem as stated, in its own units."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import as_list
from ..demand import fits
from ..distances.source import CostSource
from ..errors import verify
from ..language import tr
from ..location.check import check_sites
from ..routing.check import checked_routes
from ..routing.problem import ANY_DEPOT, Depots, Hours, Route, RoutingProblem, Shift, Stops, Vehicle
from .problem import DepotPlan, DepotProblem


def routing_problem(problem: DepotProblem, opened: np.ndarray, home: np.ndarray) -> RoutingProblem:
    """For the stops that are not at `home` on an open site. Each depot has one kind of truck."""
    towns, sites = problem.siting.towns, problem.siting.sites.take(opened)
    stops = np.flatnonzero(home < 0)
    names, anywhere = tuple(towns.names[stop] for stop in stops), np.full(len(stops), ANY_DEPOT)
    return RoutingProblem(
        Stops(towns.places[stops], names, problem.load[stops], anywhere, Hours.always(len(stops))),
        Depots(sites.places, sites.names),
        tuple(Vehicle(depot, problem.truck) for depot in range(len(opened))),
        shift=Shift(start=360),  # for the drivers' sheets alone
        oversize=problem.oversize,
        group=problem.siting.group,
        units=problem.siting.units,
    )


def checked_plan(
    problem: DepotProblem,
    costs: CostSource,
    opened: np.ndarray,
    home: np.ndarray,
    routes: Sequence[Route],
) -> DepotPlan:
    """`routes` are those of `routing_problem`."""
    siting, sites = problem.siting, problem.siting.sites
    check_sites(siting, opened)
    hosts = {(stop, site) for stop, site in problem.hosts.tolist() if site in opened}
    hosted = set(enumerate(home.tolist())) & hosts
    unrouted = set(as_list(np.flatnonzero(home >= 0)))
    agreed = unrouted == {stop for stop, _ in hosted} == {stop for stop, _ in hosts}
    verify(agreed, tr("an open site does not serve its own town"))

    routed, costs = routing_problem(problem, opened, home), costs.for_routes()
    places, other = costs.passing(routed.stops.places)
    routed = replace(routed, stops=replace(routed.stops, places=places, other=other))
    plan = checked_routes(routed, costs, routes)
    received = np.bincount(home + 1, siting.towns.demand, len(sites) + 1)[opened + 1]
    sheets = []
    for route, sheet in zip(plan.routes, plan.sheets):
        received[route.vehicle] += math.fsum(route.loads) * problem.collections
        cost = route.trucks * (problem.route_cost + problem.distance_cost * sheet.cost)
        sheets.append(replace(sheet, cost=cost))
    if sites.capacity is not None:
        verify(fits(received, sites.capacity[opened]).all(), tr("a site is over its capacity"))
    plan = replace(plan, sheets=tuple(sheets), objective=math.fsum(sheet.cost for sheet in sheets))
    opening, driving = math.fsum(siting.fixed[opened]), plan.objective * problem.collections
    return DepotPlan(opened, home, routed, plan, received, opening, driving)
