"""The public vehicle routing instances."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from ..core.clrp.problem import DepotProblem
from ..core.distances.metric import Coordinates, Metric, MetricCosts
from ..core.distances.table import SquareCosts
from ..core.location.problem import Sites, SitingProblem, Towns
from ..core.routing.problem import (
    ANY_DEPOT,
    Crew,
    Depots,
    Disposal,
    Hours,
    RoutingProblem,
    Shift,
    Stops,
    Vehicle,
)
from .location_sets import best_known

_FEET_A_MILE, _LUNCH_FROM, _LUNCH_TO = 5280, 11 * 60, 12 * 60


@dataclass(frozen=True)
class Case:
    name: str
    demand: np.ndarray  # the depot comes first
    capacity: int
    costs: SquareCosts
    best: float
    xy: np.ndarray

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
            yield Case(name, demand, capacity, SquareCosts(np.floor(cdist(xy, xy) + 0.5)), best, xy)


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


def kim(data: Path) -> Iterator[tuple[str, RoutingProblem, MetricCosts, dict[str, str]]]:
    """With the published row of each. Miles stand in for kilometres."""
    folder = data / "benchmarks/kim"
    for published in csv.DictReader((folder / "best_known.csv").read_text().splitlines()):
        lines = (folder / published["file"]).read_text().splitlines()
        truck, a_day, calls, lunch, speed = (float(line.split()[0]) for line in lines[:5])
        rows = np.array([line.split()[:8] for line in lines[6:] if line.strip()], dtype=float)
        depot, stops, tips = (np.flatnonzero(rows[:, 7] == kind) for kind in range(3))
        opens, closes = (rows[:, 3:5] // 100 * 60 + rows[:, 3:5] % 100).T
        hours, anywhere = Hours(rows[:, 5] / 60, opens, closes), np.full(len(stops), ANY_DEPOT)
        problem = RoutingProblem(
            Stops(stops, ("",) * len(stops), rows[stops, 6], anywhere, hours.take(stops)),
            Depots(depot, ("",)),
            (Vehicle(0, truck),),
            Disposal(tips, ("",) * len(tips), hours.take(tips)),
            Shift(opens[depot[0]], closes[depot[0]] - opens[depot[0]], speed),
            crew=Crew(lunch / 60, _LUNCH_FROM, _LUNCH_TO, calls, a_day),
        )
        costs = MetricCosts(Coordinates(rows[:, 1:3] / _FEET_A_MILE, False), Metric.MANHATTAN)
        yield published["instance"], problem, costs, published
