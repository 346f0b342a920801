"""Routes by OR-Tools' guided local search.

At each local optimum the search fines the dearest arcs in use, which drives it elsewhere (Voudouris
and Tsang, 1999). It starts from the job's routes, or else from cheapest insertion.
"""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..language import tr
from ..optional import require
from .instance import NEVER
from .job import Effort, Found, Job

_STEPS_A_SOLUTION = 20  # one of its solutions takes as long as so many of PyVRP's steps
_LEAST_SOLUTIONS = 40  # so that a very short search still gets some way downhill
_SPARE_TIPS = 2  # unused copies of each tip; more allow more trips, and slow each step


def search(job: Job, effort: Effort, budget: Budget) -> Found:
    solver = require("ortools.constraint_solver.pywrapcp", tr("Vehicle routing"))
    enums = require("ortools.constraint_solver.routing_enums_pb2", tr("Vehicle routing"))
    budget, problem = budget.share(1, effort.seconds), _Model(solver, job, effort.seed)
    model, settings = problem.model, solver.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = enums.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    settings.local_search_metaheuristic = enums.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    # Finding no plan for a small job, it would try CP-SAT, which ignores the limits below.
    settings.fallback_to_cp_sat_size_threshold = 0
    if effort.steps:
        settings.solution_limit = effort.steps // _STEPS_A_SOLUTION + _LEAST_SOLUTIONS
    model.AddSearchMonitor(model.solver().CustomLimit(budget.expired))
    model.CloseModelWithParameters(settings)
    start = None if effort.afresh else model.ReadAssignmentFromRoutes(problem.start(), True)
    if start is None:
        solution = model.SolveWithParameters(settings)
    else:
        solution = model.SolveFromAssignmentWithParameters(start, settings)
    return Found(None if solution is None else problem.routes(solution))


class _Model:
    """OR-Tools visits a node once, so each tip is there several times, and may be skipped."""

    def __init__(self, solver: Any, job: Job, seed: int) -> None:
        self._job, count = job, len(job)
        self._variants = [n for n, each in enumerate(job.fleet) for _ in range(each.truck.count)]
        used = Counter(node for _, nodes in job.start for node in nodes if node >= count)
        trips = int(job.load.sum() // min(each.truck.capacity for each in job.fleet))
        spare = _SPARE_TIPS + max(trips - sum(used.values()) - len(job.start), 0)
        tips = [tip for tip in range(count, count + job.tips) for _ in range(used[tip] + spare)]
        fleet = [job.fleet[variant] for variant in self._variants]
        termini = sorted({node for each in fleet for node in (each.truck.depot, each.end)})
        # The order of the visits is the only chance in its search.
        visits = as_list(np.random.default_rng(seed).permutation(count))
        node = self._node = np.array([*visits, *tips, *termini])
        self._slots = count + len(tips)
        starts = [self._slots + termini.index(each.truck.depot) for each in fleet]
        ends = [self._slots + termini.index(each.end) for each in fleet]
        self._manager = solver.RoutingIndexManager(len(node), len(fleet), starts, ends)
        model = self.model = solver.RoutingModel(self._manager)

        distance, lengths = job.distance[np.ix_(node, node)], {}
        for vehicle, each in enumerate(fleet):
            rate = each.truck.per_distance
            if rate not in lengths:
                lengths[rate] = model.RegisterTransitMatrix((distance * rate).tolist())
            model.SetArcCostEvaluatorOfVehicle(lengths[rate], vehicle)
            model.SetFixedCostOfVehicle(each.truck.fixed, vehicle)
        for slot in range(0 if job.prize is not None else count, self._slots):
            prize = int(job.prize[node[slot]]) if job.prize is not None and slot < count else 0
            model.AddDisjunction([self._manager.NodeToIndex(slot)], prize)
        self._limit_loads(fleet)
        if job.time is not None:
            self._limit_times(job.time, fleet)

    def start(self) -> list[list[int]]:
        index: dict[int, list[int]] = {}
        for slot, node in enumerate(as_list(self._node[: self._slots])):
            index.setdefault(node, []).append(self._manager.NodeToIndex(slot))
        waiting = sorted(self._job.start, key=lambda route: route[0], reverse=True)
        return [
            [index[node].pop() for node in waiting.pop()[1]]
            if waiting and waiting[-1][0] == own
            else []
            for own in self._variants
        ]

    def routes(self, solution: Any) -> tuple[Any, ...]:
        model, routes = self.model, []
        for vehicle, variant in enumerate(self._variants):
            nodes, index = [], solution.Value(model.NextVar(model.Start(vehicle)))
            while not model.IsEnd(index):
                nodes.append(self._node[self._manager.IndexToNode(index)])
                index = solution.Value(model.NextVar(index))
            if any(node < len(self._job) for node in nodes):
                routes.append(self._job.original((variant, nodes)))
        return tuple(routes)

    def _limit_loads(self, fleet: list[Any]) -> None:
        job, capacities = self._job, [each.truck.capacity for each in fleet]
        count, largest = len(job), max(capacities)
        # A tip takes off a whole truckload, and its slack makes up for a truck that had less.
        loads = job.load[self._node[:count]].tolist() + [-largest] * (self._slots - count)
        loads += [0] * (len(self._node) - self._slots)
        transit = self.model.RegisterUnaryTransitVector(loads)
        self.model.AddDimensionWithVehicleCapacity(
            transit, largest * bool(job.tips), capacities, True, "load"
        )
        for visit in range(count * bool(job.tips)):
            self.model.GetDimensionOrDie("load").SlackVar(
                self._manager.NodeToIndex(visit)
            ).SetValue(0)

    def _limit_times(self, time: np.ndarray, fleet: list[Any]) -> None:
        job, model, node = self._job, self.model, self._node
        transit = model.RegisterTransitMatrix(time[np.ix_(node, node)].tolist())
        model.AddDimension(transit, NEVER, NEVER, True, "time")
        clock = model.GetDimensionOrDie("time")
        windows = [(self._manager.NodeToIndex(slot), node[slot]) for slot in range(self._slots)]
        for vehicle, each in enumerate(fleet):
            windows.append((model.End(vehicle), each.end))
            clock.SetSpanCostCoefficientForVehicle(each.truck.per_time, vehicle)
        for index, own in windows:
            opens = int(job.opens[own])
            clock.CumulVar(index).SetRange(opens, max(int(job.closes[own]), opens))
