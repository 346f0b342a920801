"""Shortest paths on a weighted graph, a few sources at a time.

scipy runs Dijkstra's (1959) algorithm, from whichever end of the trips has the fewer nodes. A large
table is left to the kernel, if numba loads.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from .. import compiling
from ..arrays import pair_key
from ..budget import Budget
from .roads import scipy_module

_CELLS = 2_000_000  # sources x nodes held at once
_WORTH_A_HELPER = 10_000_000  # sources x nodes: about a second's work
_WORTH_COMPILING = 20_000_000  # likewise; less does not repay loading numba
_COMPILED_GAIN = 4  # times as fast as scipy, but it searches only from the origins
_COMPILED_ROWS = 128  # in one call
_SECOND_TRY = 4  # times a trip's likely cost, before the whole graph is searched


@dataclass(frozen=True)
class Graph:
    start: np.ndarray  # node i has the arcs start[i] to start[i + 1], in order of head
    head: np.ndarray
    weight: np.ndarray

    def __len__(self) -> int:
        return len(self.start) - 1

    @cached_property
    def _ahead(self) -> Any:
        arrays = (self.weight, self.head, self.start)
        return scipy_module("sparse").csr_matrix(arrays, shape=(len(self), len(self)))

    @cached_property
    def _back(self) -> Any:
        return self._ahead.T.tocsr()

    @cached_property
    def _keys(self) -> np.ndarray:
        return pair_key(np.repeat(np.arange(len(self)), np.diff(self.start)), self.head)

    @property
    def batch(self) -> int:
        return max(1, _CELLS // len(self))

    def search(self, sources: np.ndarray, backwards: bool, **options: Any) -> Any:
        graph = self._back if backwards else self._ahead
        return scipy_module("sparse.csgraph").dijkstra(graph, indices=sources, **options)

    def arc(self, tail: np.ndarray, head: np.ndarray) -> np.ndarray:
        return np.searchsorted(self._keys, pair_key(tail, head))


def cost_table(
    graph: Graph,
    origins: np.ndarray,
    destinations: np.ndarray,
    budget: Budget,
    measures: np.ndarray | None = None,
    kind: Any = float,
    weights: bool = True,
) -> np.ndarray:
    """A stack of the least `weights`, then of each row of the arcs' `measures` on those paths."""
    work = len(graph) * min(len(origins), len(destinations))
    even = len(origins) < _COMPILED_GAIN * len(destinations)
    if work > _WORTH_COMPILING and even and compiling.ready(budget, "paths"):
        return _compiled_table(graph, origins, destinations, budget, measures, kind, weights)
    backwards = len(destinations) < len(origins)
    sources, targets = (destinations, origins) if backwards else (origins, destinations)
    helpers = budget.helpers.spare * (work > _WORTH_A_HELPER)
    calls = [
        (graph, some, targets, backwards, measures, np.dtype(kind).name, weights)
        for some in np.array_split(sources, 1 + helpers)
    ]
    parts = budget.together(cost_rows, calls)
    table = np.concatenate(parts, axis=1) if helpers else parts[0]
    return table.transpose(0, 2, 1) if backwards else table


def _compiled_table(
    graph: Graph,
    origins: np.ndarray,
    destinations: np.ndarray,
    budget: Budget,
    measures: np.ndarray | None,
    kind: Any,
    weights: bool,
) -> np.ndarray:
    by_arc = np.empty((len(graph.head), 0)) if measures is None else measures.T.copy()
    sources, targets = origins.astype(np.int64), destinations.astype(np.int64)
    table = np.empty((weights + by_arc.shape[1], len(sources), len(targets)), kind)
    search = partial(compiling.kernel("paths").fill_rows, graph.start, graph.head, graph.weight)

    def fill(first: int) -> None:
        some = sources[first : first + _COMPILED_ROWS]
        rows = np.empty((1 + by_arc.shape[1], len(some), len(targets)))
        search(by_arc, some, targets, rows)
        table[:, first : first + len(some)] = rows[not weights :]

    firsts = range(0, len(sources), _COMPILED_ROWS)
    for turn in range(0, len(firsts), budget.threads):
        budget.done(turn / len(firsts))
        budget.on_threads([partial(fill, first) for first in firsts[turn : turn + budget.threads]])
    return table


def cost_rows(
    graph: Graph,
    sources: np.ndarray,
    targets: np.ndarray,
    backwards: bool,
    measures: np.ndarray | None,
    kind: str,
    weights: bool,
    budget: Budget,
) -> np.ndarray:
    count = weights + (0 if measures is None else len(measures))
    rows = np.empty((count, len(sources), len(targets)), kind)
    for first in range(0, len(sources), graph.batch):
        budget.done(first / len(sources))
        some = slice(first, first + graph.batch)
        if measures is None:
            rows[0, some] = graph.search(sources[some], backwards)[:, targets]
            continue
        cost, before = graph.search(sources[some], backwards, return_predecessors=True)
        rows[: int(weights), some] = cost = cost[:, targets]
        summed = _to_the_root(graph, before, targets, backwards, measures)
        rows[int(weights) :, some] = np.where(cost < np.inf, summed, np.inf)
    return rows


def _to_the_root(
    graph: Graph, before: np.ndarray, targets: np.ndarray, backwards: bool, measures: np.ndarray
) -> np.ndarray:
    """The sums of the arcs' `measures` from the targets up each tree, by jumps of doubling length.

    Only the nodes on those paths are visited.
    """
    size, parent = len(graph), before.ravel()
    leaves = np.arange(len(before))[:, None] * size + targets
    needed, front = np.zeros(before.size, dtype=bool), leaves.ravel()
    number = np.empty(before.size, dtype=np.intp)
    while len(front):
        needed[front] = True
        front = front[parent[front] >= 0]
        front = front - front % size + parent[front]
        front = front[~needed[front]]
        number[front] = turn = np.arange(len(front))  # drops repeats without sorting
        front = front[number[front] == turn]
    cell = np.flatnonzero(needed)
    number[cell] = jump = np.arange(len(cell))
    inner = np.flatnonzero(parent[cell] >= 0)
    cell = cell[inner]
    ends = (parent[cell], cell % size)
    total: np.ndarray = np.zeros((len(measures), len(jump)))
    total[:, inner] = measures[:, graph.arc(*(ends[::-1] if backwards else ends))]
    jump[inner] = number[cell - ends[1] + ends[0]]
    while not np.array_equal(farther := jump[jump], jump):
        total, jump = total + total.take(jump, axis=1), farther
    return total[:, number[leaves]]


def paths(
    graph: Graph, origins: np.ndarray, destinations: np.ndarray, likely: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The arcs of all the trips in driving order, the trip of each, and the trips with no path.

    A search first goes no farther than its trips' `likely` cost, which keeps short trips cheap.
    """
    backwards = len(np.unique(destinations)) < len(np.unique(origins))
    roots, leaves = (destinations, origins) if backwards else (origins, destinations)
    steps = [np.empty((4, 0), dtype=int)]
    pending = np.flatnonzero(roots != leaves)
    for limit in (likely, _SECOND_TRY * likely, np.full(len(likely), np.inf)):
        farthest = np.zeros(len(graph))
        np.maximum.at(farthest, roots[pending], limit[pending])
        sources = np.unique(roots[pending])
        sources = sources[np.argsort(farthest[sources])]
        found = np.zeros(len(roots), dtype=bool)
        for first in range(0, len(sources), graph.batch):
            some = np.sort(sources[first : first + graph.batch])
            options = {"limit": farthest[some].max(), "return_predecessors": True}
            before = graph.search(some, backwards, **options)[1]
            trips = pending[np.isin(roots[pending], some)]
            row, node = np.searchsorted(some, roots[trips]), leaves[trips]
            found[trips] = before[row, node] >= 0
            steps += _walk(before, row, node, trips)
        pending = pending[~found[pending]]
    trip, depth, outer, inner = np.concatenate(steps, axis=1)
    order = np.lexsort((depth if backwards else -depth, trip))
    arcs = graph.arc(outer, inner) if backwards else graph.arc(inner, outer)
    return arcs[order], trip[order], pending


def _walk(
    before: np.ndarray, row: np.ndarray, node: np.ndarray, trip: np.ndarray
) -> list[np.ndarray]:
    """From the leaves to the roots: rows of trip, depth, node and the node nearer the root."""
    steps: list[np.ndarray] = []
    while len(trip):
        nearer = before[row, node]
        going = nearer >= 0
        row, trip, outer, node = row[going], trip[going], node[going], nearer[going]
        steps.append(np.array([trip, np.full(len(trip), len(steps)), outer, node]))
    return steps
