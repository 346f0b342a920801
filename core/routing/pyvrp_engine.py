"""Routes by PyVRP's iterated local search."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from ..budget import Budget
from ..optional import require
from .instance import Instance, Tour, packed
from .stopping import Stall


def search(instance: Instance, seed: int, budget: Budget) -> list[Tour] | None:
    pyvrp = require("pyvrp", "The PyVRP engine (Python 3.11 or later)")
    operators = require("pyvrp.search", "The PyVRP engine")
    depots = [depot for depot, count in enumerate(instance.vehicles) if count]
    data = _problem_data(pyvrp, instance, depots)
    rng = pyvrp.RandomNumberGenerator(seed=seed)
    nearby = operators.compute_neighbours(data, operators.NeighbourhoodParams(num_neighbours=20))
    local = operators.LocalSearch(data, rng, nearby)
    for operator in operators.OPERATORS:
        if operator.supports(data):
            local.add_operator(operator(data))
    penalties = _penalties(pyvrp, instance)
    strict = penalties.max_cost_evaluator()
    start = local(pyvrp.Solution.make_random(data, rng), strict, exhaustive=True)
    if not start.is_feasible() and (tours := packed(instance)):
        routes = [pyvrp.Route(data, clients, depots.index(depot)) for depot, clients in tours]
        start = pyvrp.Solution(data, routes)

    clients = len(instance.load)
    stall = Stall(max(15 * clients, clients**2 // 7, 300), budget)

    def stop(cost: float) -> bool:
        # Until there is a plan at all, only the clock ends the search.
        return stall(cost) if cost < np.iinfo(np.int64).max else budget.expired()

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        settings = pyvrp.IteratedLocalSearchParams(history_length=50)
        result = pyvrp.IteratedLocalSearch(data, penalties, local, start, settings).run(stop, False)
    if not result.is_feasible():
        return None
    return [
        (route.start_depot(), [visit.idx for visit in route if visit.is_client()])
        for route in result.best.routes()
    ]


def _problem_data(pyvrp: Any, instance: Instance, depots: list[int]) -> Any:
    fleet = [
        pyvrp.VehicleType(instance.vehicles[depot], [instance.capacity], depot, depot)
        for depot in depots
    ]
    return pyvrp.ProblemData(
        [pyvrp.Location(0, 0)] * len(instance.cost),
        [
            pyvrp.Client(instance.depots + client, delivery=[load])
            for client, load in enumerate(instance.load.tolist())
        ],
        [pyvrp.Depot(depot) for depot in range(instance.depots)],
        fleet,
        [instance.cost],
        [np.zeros_like(instance.cost)],
    )


def _penalties(pyvrp: Any, instance: Instance) -> Any:
    """PyVRP's defaults suit small integers, and take a hundred thousand steps to settle."""
    from_depot = instance.cost[: instance.depots, instance.depots :].min(axis=0)
    usual = 10 * max(float(np.median(from_depot)), 1.0) / instance.capacity
    most = 1e18 / max(float(instance.load.sum()), instance.capacity)  # 64 bits hold the product
    settings = pyvrp.PenaltyParams(
        solutions_between_updates=50, min_penalty=min(usual, most) / 1e3, max_penalty=most
    )
    return pyvrp.PenaltyManager(([usual], usual, usual), settings)
