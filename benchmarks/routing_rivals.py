"""An engine on its own, with its usual settings: CASE.npz SEED SECONDS ENGINE. Prints the cost."""

import importlib
import sys

import numpy as np


def pyvrp(costs: np.ndarray, demand: list[int], capacity: int, seed: int, seconds: int) -> int:
    engine = importlib.import_module("pyvrp")
    data = engine.ProblemData(
        [engine.Location(0, 0)] * len(costs),
        [engine.Client(node, delivery=[demand[node]]) for node in range(1, len(costs))],
        [engine.Depot(0)],
        [engine.VehicleType(len(costs) - 1, [capacity])],
        [costs],
        [np.zeros_like(costs)],
    )
    stop = importlib.import_module("pyvrp.stop").MaxRuntime(seconds)
    return engine.solve(data, stop, seed, collect_stats=False).cost()


def ortools(costs: np.ndarray, demand: list[int], capacity: int, seed: int, seconds: int) -> int:
    engine = importlib.import_module("ortools.constraint_solver.pywrapcp")
    enums = importlib.import_module("ortools.constraint_solver.routing_enums_pb2")
    manager = engine.RoutingIndexManager(len(costs), int(1.2 * sum(demand) / capacity) + 3, 0)
    model = engine.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs.tolist()))
    model.AddDimension(model.RegisterUnaryTransitVector(demand), 0, capacity, True, "load")
    model.solver().ReSeed(seed)
    settings = engine.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = enums.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    settings.local_search_metaheuristic = enums.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.seconds = seconds
    return model.SolveWithParameters(settings).ObjectiveValue()


if __name__ == "__main__":
    case = np.load(sys.argv[1])
    given = (
        case["costs"].astype(np.int64),
        case["demand"].astype(int).tolist(),
        int(case["capacity"]),
    )
    rival = {"pyvrp": pyvrp, "ortools": ortools}[sys.argv[4]]
    print(rival(*given, int(sys.argv[2]), int(sys.argv[3])))
