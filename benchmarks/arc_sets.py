"""The public arc routing instances: their files, and what a plan for one costs."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

Served = tuple[int, int, int]  # a link, and the vertices at which it is entered and left

_SHORTEST = 1e-9  # scipy takes a cost of 0 for no link
_AT_ONCE = 500  # searches


class Link(NamedTuple):
    tail: int
    head: int
    cost: int  # to drive
    service: int  # to drive and serve
    demand: int  # 0 if it is not required
    one_way: bool = False


@dataclass(frozen=True)
class Instance:
    name: str
    links: Sequence[Link]
    depot: int
    capacity: int
    dumping: int  # the cost of a route
    best: float
    solution: Path  # which may not exist
    first: int = 0  # the number by which the solution calls vertex 0

    @property
    def vertices(self) -> int:
        return 1 + max(max(link[:2]) for link in self.links)

    def cost(self, routes: Sequence[Sequence[Served]]) -> float:
        """Fails unless the routes serve every required link once, lawfully and within capacity."""
        required = [number for number, link in enumerate(self.links) if link.demand]
        if sorted(number for route in routes for number, _, _ in route) != required:
            raise ValueError(f"{self.name}: a link is not served exactly once")
        total, trips = self.dumping * len(routes), []
        for route in routes:
            if sum(self.links[number].demand for number, _, _ in route) > self.capacity:
                raise ValueError(f"{self.name}: a truck is overloaded")
            here = self.depot
            for number, tail, head in route:
                link = self.links[number]
                if link[:2] != (tail, head) and (link.one_way or link[:2] != (head, tail)):
                    raise ValueError(f"{self.name}: link {number} is served the wrong way")
                trips.append((here, tail))
                total, here = total + link.service, head
            trips.append((here, self.depot))
        return total + self._driven(np.array(trips))

    def published(self) -> list[list[Served]]:
        """The routes of the solution file, which counts the required links from 1."""
        order = [number for number, link in enumerate(self.links) if link.demand]
        routes = []
        for line in self.solution.read_text().splitlines()[4:]:
            steps = [map(int, step) for step in re.findall(r"\(S (\d+),(\d+),(\d+)\)", line)]
            routes.append([(order[n - 1], a - self.first, b - self.first) for n, a, b in steps])
        return [route for route in routes if route]

    def _driven(self, trips: np.ndarray) -> float:
        least: dict[tuple[int, int], float] = {}
        for link in self.links:
            for ends in [(link.tail, link.head), (link.head, link.tail)][: 2 - link.one_way]:
                least[ends] = min(least.get(ends, np.inf), link.cost or _SHORTEST)
        graph = csr_matrix((list(least.values()), np.array(list(least)).T), (self.vertices,) * 2)
        total, trips = 0.0, trips[trips[:, 0] != trips[:, 1]]
        for first in range(0, len(trips), _AT_ONCE):
            origins, ends = trips[first : first + _AT_ONCE].T
            total += dijkstra(graph, indices=origins)[np.arange(len(ends)), ends].sum()
        return round(total, 3)


def instances(data: Path, folder: str) -> Iterator[Instance]:
    home = data / "benchmarks" / folder
    with (home / "best_known.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        name, text = row["instance"], (home / row["file"]).read_text()
        known = float(row["value"]), home / "solutions" / f"{name}.txt"
        if folder == "carp":
            yield Instance(name, *_plain(text), *known, first=1)
        else:
            yield Instance(name, *_with_keywords(text), *known)


def _plain(text: str) -> tuple[list[Link], int, int, int]:
    numbers = list(map(int, text.split()))
    rows = np.reshape(numbers[2 : 2 + 4 * numbers[1]], (-1, 4)).tolist()
    return [Link(a, b, cost, cost, demand) for a, b, cost, demand in rows], 0, numbers[-3], 0


def _with_keywords(text: str) -> tuple[list[Link], int, int, int]:
    links, header, one_way = [], {}, False
    for line in filter(None, map(str.strip, text.splitlines())):
        if not line.startswith("("):
            key, _, value = map(str.strip, line.partition(":"))
            header[key], one_way = value, key.endswith("_ARCS")
            continue
        tail, head, *figures = map(int, re.findall(r"\d+", line))
        demand = figures.pop() if "demand" in line else 0
        links.append(Link(tail, head, figures[-1], figures[0], demand, one_way))
    depot = header.get("DEPOT") or header["DEPOSITO"]
    capacity = header.get("CAPACITY") or header["CAPACIDAD"]
    return links, int(depot), int(capacity), int(header.get("DUMPING_COST", 0))
