"""The public vehicle routing instances."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from ..core.distances.table import SquareCosts
from ..core.routing.problem import ANY_DEPOT, Depots, Hours, RoutingProblem, Stops, Vehicle
from .location_sets import best_known


@dataclass(frozen=True)
class Case:
    name: str
    demand: np.ndarray  # the depot comes first
    capacity: int
    costs: SquareCosts
    best: float

    def problem(self, seed: int) -> RoutingProblem:
        count = len(self.demand) - 1
        anywhere, hours = np.full(count, ANY_DEPOT), Hours.always(count)
        stops = Stops(1 + np.arange(count), ("",) * count, self.demand[1:], anywhere, hours)
        depots = Depots(np.zeros(1, dtype=int), ("",))
        return RoutingProblem(stops, depots, (Vehicle(0, self.capacity),), seed=seed)


def cvrp(data: Path, families: str) -> Iterator[Case]:
    for name, best in best_known(data, "cvrp").items():
        if name[0] in families:
            head, *parts = re.split(
                r"\w+_SECTION", (data / f"benchmarks/cvrp/{name}.vrp").read_text()
            )
            xy = np.array(parts[0].split(), dtype=float).reshape(-1, 3)[:, 1:]
            demand = np.array(parts[1].split(), dtype=float)[1::2]
            capacity = int(re.findall(r"CAPACITY\s*:\s*(\d+)", head)[0])
            yield Case(name, demand, capacity, SquareCosts(np.floor(cdist(xy, xy) + 0.5)), best)
