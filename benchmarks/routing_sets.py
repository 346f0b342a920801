"""The public vehicle routing instances."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from ..core.clrp.problem import DepotProblem
from ..core.distances.table import SquareCosts
from ..core.location.problem import Sites, SitingProblem, Towns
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


def clrp(data: Path) -> Iterator[tuple[str, DepotProblem, SquareCosts, float]]:
    for name, best in best_known(data, "clrp").items():
        numbers = np.array((data / f"benchmarks/clrp/{name}.dat").read_text().split(), dtype=float)
        n, m = numbers[:2].astype(int)
        xy, truck, capacity, demand, fixed, rest = np.split(
            numbers[2:], np.cumsum([2 * (m + n), 1, m, n, m])
        )
        towns = Towns(m + np.arange(n), ("",) * n, demand)
        sites = Sites(np.arange(m), ("",) * m, np.zeros(m, bool), np.full(m, -1), capacity, fixed)
        no_hosts = np.empty((0, 2), dtype=int)
        problem = DepotProblem(SitingProblem(towns, sites, None), 1, truck[0], rest[0], 1, no_hosts)
        xy = xy.reshape(-1, 2)
        yield name, problem, SquareCosts(np.ceil(100 * cdist(xy, xy))), best
