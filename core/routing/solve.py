"""From a routing problem to checked routes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..arrays import grouped
from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError, TooLargeError
from ..optional import installed
from ..wording import listing
from . import exact, loads, ortools_engine, pyvrp_engine
from .check import checked_routes
from .instance import Instance, Tour, scaled
from .problem import ANY_DEPOT, Engine, Oversize, Route, RoutingPlan, RoutingProblem

MOST_STOPS = 5_000  # in one search


def plan_routes(
    problems: Sequence[RoutingProblem], costs: Sequence[CostSource], budget: Budget
) -> list[RoutingPlan]:
    """One plan for each group."""
    return solve_groups(
        list(zip(problems, costs)),
        [problem.group for problem in problems],
        [len(problem.stops) + 1 for problem in problems],
        lambda part, share: solve_routing(*part, share),
        budget,
    )


def solve_routing(problem: RoutingProblem, costs: CostSource, budget: Budget) -> RoutingPlan:
    loads.require_loadable(problem)
    depot_of = _depots_of_stops(problem, costs, budget)
    parts = grouped(depot_of)
    routes: list[Route] = []
    for part, share in budget.split([len(stops) for stops in parts]):
        depot = depot_of[parts[part][0]]
        depots = np.arange(len(problem.depots)) if depot == ANY_DEPOT else np.array([depot])
        routes += _route(problem, costs, parts[part], depots, share)
    routes.sort(key=lambda route: (route.depot, min(route.stops), -sum(route.loads)))
    return checked_routes(problem, costs, routes)


def _depots_of_stops(problem: RoutingProblem, costs: CostSource, budget: Budget) -> np.ndarray:
    """A convoy's size depends on the stops of its depot, so those are settled first."""
    stops, depots = problem.stops, problem.depots
    convoys = problem.oversize == Oversize.CONVOY and (
        loads.truckloads(stops.load, problem.capacity).max(initial=1) > 1
    )
    if not convoys or len(depots) == 1 or (stops.depot != ANY_DEPOT).all():
        return stops.depot
    budget.info("Convoys are needed, so each stop is served from its nearest depot.")
    out = costs.matrix(depots.places, stops.places, budget)
    return (out + costs.matrix(stops.places, depots.places, budget).T).argmin(axis=0)


def _route(
    problem: RoutingProblem,
    costs: CostSource,
    stops: np.ndarray,
    depots: np.ndarray,
    budget: Budget,
) -> list[Route]:
    if len(stops) > MOST_STOPS:
        raise TooLargeError(
            f"At most {MOST_STOPS:,} stops are routed together, and there are {len(stops):,}. "
            "Assign the stops to depots first, or give a group field."
        )
    load = problem.stops.load[stops]
    convoy = 1
    if problem.oversize == Oversize.CONVOY:
        convoy = int(loads.truckloads(load, problem.capacity).max())
    loads.require_fleet(problem, stops, depots, convoy)
    places = np.concatenate([problem.depots.places[depots], problem.stops.places[stops]])
    cost = costs.matrix(places, places, budget)
    _require_reachable(problem, costs, stops, cost)

    size = problem.capacity * convoy
    full = loads.truckloads(load, size) - 1
    visits, amounts = np.arange(len(stops)), load - full * size
    homes = len(depots)
    round_trip = cost[:homes, homes:] + cost[homes:, :homes].T
    # A full load goes straight to its nearest depot, unless the depots' fleets must be shared out.
    direct = np.isfinite(round_trip.min(axis=0)) & (homes == 1 or not problem.vehicles)
    routes = [
        Route(int(depots[round_trip[:, stop].argmin()]), (int(stops[stop]),), (size,), convoy)
        for stop in np.repeat(visits, full * direct)
    ]
    searched = np.repeat(visits, full * ~direct)
    visits = np.concatenate([visits, searched])
    amounts = np.concatenate([amounts, np.full(len(searched), size)])
    nodes = np.concatenate([np.arange(homes), homes + visits])
    limit = problem.vehicles // convoy - len(routes) if problem.vehicles else None
    instance = scaled(cost[np.ix_(nodes, nodes)], amounts, size, [limit] * homes)

    tours = _engine(problem.engine)(instance, problem.seed, budget)
    if len(amounts) <= exact.MOST_CLIENTS:
        # The engines' moves can miss the best of even six stops if the costs are far from planar.
        shortest = exact.shortest_tours(instance)
        used = np.bincount([depot for depot, _ in shortest])
        tours = shortest if limit is None or used.max() <= limit else tours
    if tours is None:
        fleet = f" for {loads.fleet_name(problem, depots)}" if problem.vehicles else ""
        raise NoPlanFoundError(
            f"No routes{fleet} were found in the time allowed, though they may exist. Raise the "
            "trucks per depot, their capacity or the time limit."
        )
    if not instance.usable(tours):
        raise NoPlanFoundError(
            f"No routes from {listing(problem.depots.names[depot] for depot in depots)} were "
            f"found that use only connections that exist. {costs.unreachable_remedy}"
        )
    for depot, clients in tours:
        visited, collected = stops[visits[clients]].tolist(), amounts[clients].tolist()
        routes.append(Route(int(depots[depot]), tuple(visited), tuple(collected), convoy))
    return routes


def _engine(engine: Engine) -> Callable[[Instance, int, Budget], list[Tour] | None]:
    if engine == Engine.PYVRP or (engine == Engine.AUTOMATIC and installed("pyvrp")):
        return pyvrp_engine.search
    return ortools_engine.search


def _require_reachable(
    problem: RoutingProblem, costs: CostSource, stops: np.ndarray, cost: np.ndarray
) -> None:
    homes = len(cost) - len(stops)
    for links, fault in (
        (np.isfinite(cost), "No truck can get from its depot to {}."),
        (np.isfinite(cost.T), "No truck can get from {} back to its depot."),
    ):
        reached = frontier = np.arange(len(cost)) < homes
        while frontier.any():
            frontier = links[frontier].any(axis=0) & ~reached
            reached = reached | frontier
        if not reached.all():
            names = listing(problem.stops.names[stop] for stop in stops[~reached[homes:]])
            raise InfeasibleError(f"{fault.format(names)} {costs.unreachable_remedy}")
