"""Checks routes against the problem as stated, in its own units."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..demand import fits
from ..distances.source import CostSource
from ..errors import verify
from .problem import ANY_DEPOT, Oversize, Route, RoutingPlan, RoutingProblem


def checked_routes(
    problem: RoutingProblem, costs: CostSource, routes: Sequence[Route]
) -> RoutingPlan:
    stops, depots = problem.stops, problem.depots
    collected, visits = np.zeros(len(stops)), np.zeros(len(stops), dtype=int)
    trucks = np.zeros(len(depots), dtype=int)
    origins: list[int] = []
    destinations: list[int] = []
    for route in routes:
        on_route = list(route.stops)
        verify(on_route and min(route.loads) >= 0, "a route has no stops or a negative load")
        verify(route.trucks == 1 or problem.oversize == Oversize.CONVOY, "a convoy is not allowed")
        verify(fits(sum(route.loads), problem.capacity * route.trucks), "a truck is overloaded")
        verify(
            np.isin(stops.depot[on_route], (ANY_DEPOT, route.depot)).all(),
            "a stop is served from the wrong depot",
        )
        np.add.at(collected, on_route, route.loads)
        np.add.at(visits, on_route, 1)
        trucks[route.depot] += route.trucks
        home = depots.places[route.depot]
        origins += [home, *stops.places[on_route]]
        destinations += [*stops.places[on_route], home]
    verify((visits > 0).all(), "a stop is on no route")
    verify(np.allclose(collected, stops.load, rtol=1e-8, atol=0), "waste is lost or counted twice")
    divisible = (stops.load > problem.capacity) & (problem.oversize == Oversize.SPLIT)
    verify((divisible | (visits == 1)).all(), "a stop is on two routes")
    verify(not problem.vehicles or trucks.max() <= problem.vehicles, "a depot has too few trucks")
    legs = costs.legs(np.array(origins, dtype=int), np.array(destinations, dtype=int))
    verify(np.isfinite(legs.cost).all(), "a route uses a connection that does not exist")
    return RoutingPlan(tuple(routes), legs, math.fsum(legs.cost))
