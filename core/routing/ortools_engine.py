"""Routes by OR-Tools' guided local search."""

from __future__ import annotations

import math
from typing import Any

from ..budget import Budget
from ..optional import require
from .instance import Instance, Tour, packed


def search(instance: Instance, seed: int, budget: Budget) -> list[Tour] | None:
    solver = require("ortools.constraint_solver.pywrapcp", "Vehicle routing")
    homes = [depot for depot, count in enumerate(instance.vehicles) for _ in range(count)]
    manager = solver.RoutingIndexManager(len(instance.cost), len(homes), homes, homes)
    model = solver.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(instance.cost.tolist()))
    loads = model.RegisterUnaryTransitVector([0] * instance.depots + instance.load.tolist())
    model.AddDimension(loads, 0, instance.capacity, True, "load")
    for depot in set(range(instance.depots)) - set(homes):
        index = manager.NodeToIndex(depot)
        model.AddDisjunction([index], 0)
        model.ActiveVar(index).SetValue(0)
    model.solver().ReSeed(seed)
    watch = _Watch(model, len(instance.load), budget)
    model.AddAtSolutionCallback(watch.on_solution)
    model.AddSearchMonitor(model.solver().CustomLimit(watch.should_stop))

    settings = _settings(solver)
    solution = model.SolveWithParameters(settings)
    if solution is None:
        return packed(instance)
    tours = []
    for vehicle, depot in enumerate(homes):
        clients, index = [], solution.Value(model.NextVar(model.Start(vehicle)))
        while not model.IsEnd(index):
            clients.append(manager.IndexToNode(index) - instance.depots)
            index = solution.Value(model.NextVar(index))
        if clients:
            tours.append((depot, clients))
    return tours


def _settings(solver: Any) -> Any:
    enums = require("ortools.constraint_solver.routing_enums_pb2", "Vehicle routing")
    settings = solver.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = enums.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    settings.local_search_metaheuristic = enums.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    return settings


class _Watch:
    """Guided local search never ends by itself, and its steps vary too much in length to count."""

    def __init__(self, model: Any, clients: int, budget: Budget) -> None:
        self._model, self._budget = model, budget
        self._patience = 0.1 + clients / 100 + clients**2 / 50_000  # seconds
        self._best = math.inf
        self._improved_at = math.inf

    def on_solution(self) -> None:
        if (cost := self._model.CostVar().Min()) < self._best:
            self._best, self._improved_at = cost, self._budget.elapsed()

    def should_stop(self) -> bool:
        waited = self._budget.elapsed() - self._improved_at
        return waited > max(self._patience, self._improved_at / 2) or self._budget.expired()
