"""Turn restrictions, as sequences of streets that may not be driven one after the other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import as_list, offsets
from .cutting import in_line_order
from .roads import Segments, scipy_module
from .streets import Streets
from .traits import Restrictions

Manoeuvre = tuple[int, ...]  # streets, in driving order

_JUST_PAST = 0.03  # km from a junction; turning round within it amounts to a turn at the junction
_CLOSED = -1


class Bans:
    def __init__(self, restrictions: Restrictions, segments: Segments, streets: Streets) -> None:
        self._segments, self._streets = segments, streets
        self.banned: list[Manoeuvre] = []
        if not len(restrictions.only):
            return
        self._leaving = np.argsort(streets.tail, kind="stable")
        self._first = offsets(np.bincount(streets.tail, minlength=len(segments.drawn)))
        self._order, self._middle = in_line_order(segments)
        self._street = np.full((len(segments.km), 2), _CLOSED)
        self._street[streets.segment, streets.backward.astype(int)] = np.arange(len(streets))
        found: set[Manoeuvre] = set()
        for runs, only in zip(
            np.split(restrictions.runs, restrictions.start[1:-1]), restrictions.only
        ):
            path, whole = self._path(as_list(runs))
            found.update(self._deviations(path, whole) if only else [tuple(path)] * whole)
        self.banned = sorted(found)

    def exits(self, node: int) -> list[int]:
        return as_list(self._leaving[self._first[node] : self._first[node + 1]])

    def just_past(self) -> np.ndarray:
        """For each node, whether it is at or close to one where a manoeuvre is banned."""
        streets, nodes = self._streets, len(self._segments.drawn)
        if not self.banned:
            return np.zeros(nodes, dtype=bool)
        arcs = (self._segments.km, (self._segments.tail, self._segments.head))
        graph = scipy_module("sparse").csr_matrix(arcs, (nodes, nodes))
        at = np.unique(streets.head[[each for ban in self.banned for each in ban[:-1]]])
        search = scipy_module("sparse.csgraph").dijkstra
        return search(graph, False, at, limit=_JUST_PAST, min_only=True) < np.inf

    def dodges(self, stops: Sequence[int]) -> Iterator[tuple[int, Manoeuvre]]:
        """Ways to leave these nodes that would complete a banned manoeuvre begun before the stop.

        A cost does not know how the truck arrived, so the worst is assumed.
        """
        tail, head, banned = self._streets.tail, self._streets.head, set(self.banned)
        through = defaultdict(list)
        for ban in self.banned:
            for step in range(1, len(ban)):
                through[int(tail[ban[step]])].append((ban[step - 1], ban[step:]))
        for stop in stops:
            yield from ((stop, rest) for _, rest in through.get(stop, ()))
            for back in self._ways_back(stop, (), _JUST_PAST):
                side = tail[back[-1]]
                for before, rest in through.get(int(head[back[-1]]), ()):
                    aside = (before, self._reverse(back[-1]))
                    if side not in (tail[before], head[rest[0]]) and aside not in banned:
                        yield stop, back + rest

    def _ways_back(self, node: int, path: Manoeuvre, km: float) -> Iterator[Manoeuvre]:
        """Short paths from `node` that may be driven both ways."""
        streets = self._streets
        for street in self.exits(node):
            left, onward = km - self._segments.km[streets.segment[street]], streets.head[street]
            fresh = onward not in streets.tail[list(path)]
            if left >= 0 and fresh and self._reverse(street) != _CLOSED:
                yield (*path, street)
                yield from self._ways_back(onward, (*path, street), left)

    def _reverse(self, street: int) -> int:
        streets = self._streets
        return int(self._street[streets.segment[street], int(not streets.backward[street])])

    def _path(self, runs: list[list[int]]) -> tuple[list[int], bool]:
        """The streets of a restriction as far as they are open, and whether that is all."""
        streets, node = self._streets, self._segments.node
        path = self._run(*runs[0])[-1:]
        if path in ([], [_CLOSED]) or streets.head[path[0]] != node[runs[0][1]]:
            return [], False
        last = self._run(*runs[-1])[:1] or [_CLOSED]
        for street in [each for run in runs[1:-1] for each in self._run(*run) or [_CLOSED]] + last:
            if street == _CLOSED or streets.tail[street] != streets.head[path[-1]]:
                return path, False
            path.append(street)
        return path, True

    def _run(self, begin: int, end: int) -> list[int]:
        rows = self._order[slice(*np.searchsorted(self._middle, sorted((begin, end))))]
        return (self._street[rows, 0] if begin < end else self._street[rows[::-1], 1]).tolist()

    def _deviations(self, path: list[int], whole: bool) -> Iterator[Manoeuvre]:
        for step in range(1, len(path) + (not whole)):
            allowed = [*path[step : step + 1], self._reverse(path[step - 1])]
            for street in self.exits(self._streets.head[path[step - 1]]):
                if street not in allowed:
                    yield (*path[:step], street)
