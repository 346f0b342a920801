"""Siting first and routing second, with the models that do each alone."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from ..distances.table import SquareCosts
from ..errors import InfeasibleError, NoPlanFoundError
from ..location.solve import solve_siting
from ..routing.problem import Depots, Hours, RoutingProblem, Stops, Vehicle
from ..routing.solve import means_pyvrp, solve_routing
from .instance import TRUCK, Instance, Layout
from .problem import DepotProblem


def site_then_route(
    problem: DepotProblem, costs: CostSource, instance: Instance, stop: np.ndarray, budget: Budget
) -> Layout | None:
    """The fixed-charge model, with each tonne paying for its share of a truck's round trip."""
    siting = problem.siting
    siting = replace(
        siting,
        transport_cost=2 * problem.distance_cost / problem.truck,
        serve_own=len(problem.hosts) > 0,
    )
    try:
        sites = solve_siting(siting, costs, budget.share(0.4))
    except (InfeasibleError, NoPlanFoundError):
        return None
    opened = tuple(sites.opened.tolist())
    depot = np.where(instance.home(opened) < 0, sites.assignment[stop], -1)
    return rerouted(problem, instance, opened, depot, budget)


def rerouted(
    problem: DepotProblem,
    instance: Instance,
    opened: tuple[int, ...],
    depot: np.ndarray,
    budget: Budget,
) -> Layout | None:
    """By the routing engines, for clients that each have a `depot`, or -1 if they need none."""
    clients, count = np.flatnonzero(depot >= 0), len(instance)
    own, hours = np.searchsorted(opened, depot[clients]), Hours.always(len(clients))
    routing = RoutingProblem(
        Stops(clients, ("",) * len(clients), instance.size[clients], own, hours),
        Depots(count + np.array(opened), ("",) * len(opened)),
        tuple(Vehicle(number, float(TRUCK)) for number in range(len(opened))),
        engine=problem.engine,
        seed=problem.siting.seed,
    )
    costs = SquareCosts(np.where(instance.cost < instance.forbidden, instance.cost, np.inf))
    try:
        if means_pyvrp(problem.engine):
            plan = solve_routing(routing, costs, budget)
        else:  # OR-Tools cannot load beside HiGHS
            plan = budget.apart(solve_routing, routing, costs)
    except (InfeasibleError, NoPlanFoundError):
        return None
    tours = [(opened[r.vehicle], clients[list(r.visits)].tolist()) for r in plan.routes]
    return Layout(opened, tours)
