"""The public periodic instances, and a check of plans against their raw files."""

from __future__ import annotations

import csv
import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

Tour = tuple[int, Sequence[int]]  # a day from 1, and the nodes between leaving and coming home

_SLACK = 1e-6


@dataclass(frozen=True)
class Instance:
    """Node 0 is the depot."""

    name: str
    best: float
    proven: bool
    days: int
    trucks: int  # of a day
    capacity: float
    longest: float  # route, with its service
    xy: np.ndarray
    travel: np.ndarray
    service: np.ndarray
    demand: np.ndarray
    patterns: dict[int, set[tuple[int, ...]]]  # of each stop
    tips: Sequence[int]
    published: Sequence[Tour]

    def cost(self, tours: Sequence[Tour]) -> float:
        """Fails if they break a rule."""
        total, days = 0.0, defaultdict(list)
        for day, nodes in tours:
            driven, load = float(self.travel[[0, *nodes], [*nodes, 0]].sum()), 0.0
            for node in nodes:
                load = 0.0 if node in self.tips else load + self.demand[node]
                self._require(load <= self.capacity + _SLACK, "a truck is overloaded")
                days[node].append(day)
            taken = driven + self.service[list(nodes)].sum()
            self._require(taken <= self.longest + _SLACK, "a route takes too long")
            self._require(not self.tips or nodes[-1] in self.tips, "a route does not tip last")
            total += driven
        out = Counter(day for day, _ in tours)
        self._require(max(out.values()) <= self.trucks, "a day has too many routes")
        kept = all(tuple(sorted(days[stop])) in own for stop, own in self.patterns.items())
        self._require(kept, "a stop is visited on the wrong days")
        return total

    def _require(self, holds: object, fault: str) -> None:
        if not holds:
            raise ValueError(f"{self.name}: {fault}")


def pvrp(data: Path) -> Iterator[Instance]:
    for name, best, proven, text, solution in _listed(data / "benchmarks/pvrp"):
        lines = [line.split() for line in text.splitlines() if line.strip()]
        trucks, _, days = map(int, lines[0][1:])
        longest, capacity = map(float, lines[1])
        nodes = lines[1 + days :]
        numbers = np.array([node[1:5] for node in nodes], dtype=float)
        xy = numbers[:, :2]
        patterns = {
            stop: {
                tuple(day for day in range(1, days + 1) if int(mask) >> (days - day) & 1)
                for mask in nodes[stop][7:]
            }
            for stop in range(1, len(nodes))
        }
        routes = [line.split() for line in solution.splitlines()[1:] if line.strip()]
        tours = [(int(route[0]), list(map(int, route[5:-1]))) for route in routes]
        yield Instance(
            *(name, best, proven, days, trucks, capacity, longest or math.inf, xy),
            np.linalg.norm(xy[:, None] - xy, axis=2),
            *(numbers[:, 2], numbers[:, 3], patterns, ()),
            [tour for tour in tours if tour[1]],
        )


def pvrpif(data: Path) -> Iterator[Instance]:
    for name, best, proven, text, solution in _listed(data / "benchmarks/pvrpif"):
        content = json.loads(text)
        info, nodes = content["info"], [each["properties"] for each in content["features"]]
        days = info["planningHorizon"]
        steps = {n["id"]: days // int(n["frequency"]) for n in nodes if n["type"] == "customer"}
        paths = re.findall(r"(?s)Day: (\d+):.*?\npath +([^\n]+)", solution)
        tours = [(int(day) + 1, [int(float(n)) for n in p.split()[1:-1]]) for day, p in paths]
        yield Instance(
            *(name, best, proven, days, info["numVehicles"], info["maxCapacity"]),
            info["maxDuration"],
            np.array([each["geometry"]["coordinates"] for each in content["features"]]),
            np.array(content["duration"], dtype=float),
            np.array([node["service"] for node in nodes]),
            np.array([node["demand"] for node in nodes]),
            {
                stop: {tuple(range(first, days + 1, step)) for first in range(1, step + 1)}
                for stop, step in steps.items()
            },
            [node["id"] for node in nodes if node["type"] == "intermediateFacility"],
            [tour for tour in tours if tour[1]],
        )


def _listed(folder: Path) -> Iterator[tuple[str, float, bool, str, str]]:
    """Each one's name, value, whether that is proven, its file and its solution's."""
    for row in csv.DictReader((folder / "best_known.csv").read_text().splitlines()):
        name = row["instance"]
        texts = (folder / row["file"]).read_text(), (folder / f"solutions/{name}.txt").read_text()
        yield name, float(row["value"]), row["proven"] == "yes", *texts
