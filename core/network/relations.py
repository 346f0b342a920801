"""Follows OpenStreetMap's turn restrictions along their ways."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from ..arrays import offsets
from .traits import Restrictions

Member = tuple[str, str, int]  # role, type and id
Run = tuple[int, int]  # the vertices at which a stretch of one line begins and ends


def read_relations(
    relations: Sequence[tuple[int, int, Sequence[Member]]],
    node_id: np.ndarray,
    start: np.ndarray,
    way_id: np.ndarray,
) -> tuple[Restrictions, np.ndarray, np.ndarray, np.ndarray]:
    """From each relation's id, tags and members, the last four fields of an `Extract`."""
    named = [own for _, _, members in relations for _, kind, own in members if kind == "w"]
    ways: dict[int, list[Run]] = defaultdict(list)  # each line, in both directions
    for line in np.flatnonzero(np.isin(way_id, np.array(named, dtype=np.int64))):
        first, last = int(start[line]), int(start[line + 1]) - 1
        ways[int(way_id[line])] += [(first, last), (last, first)]
    found, broken = [], []
    for own, tags, members in relations:
        paths = list(_paths(members, ways, node_id))
        found += [(own, tags, path) for path in paths]
        # One with a way beyond the extract's edge is not at fault.
        if not paths and all(ways[ref] for _, kind, ref in members if kind == "w"):
            broken.append((own, tags))
    restrictions = Restrictions(
        offsets(np.array([len(path) for *_, path in found], dtype=int)),
        np.array([run for *_, path in found for run in path], dtype=int).reshape(-1, 2),
        np.zeros(len(found), dtype=bool),
    )
    ids, tag_sets = np.array([each[:2] for each in found], dtype=np.int64).reshape(-1, 2).T
    return restrictions, tag_sets, ids, np.array(broken, dtype=np.int64).reshape(-1, 2)


def _paths(
    members: Sequence[Member], ways: dict[int, list[Run]], node_id: np.ndarray
) -> Iterator[list[Run]]:
    def of(role: str, kind: str) -> list[int]:
        return [own for *what, own in members if what == [role, kind]]

    def onward(path: list[Run], via: list[int], to: int) -> Iterator[list[Run]]:
        """The via ways may be listed in any order."""
        for way in via or [to]:
            for run in ways[way]:
                if node_id[run[0]] == node_id[path[-1][1]]:
                    rest = [other for other in via if other != way]
                    yield from onward([*path, run], rest, to) if via else [[*path, run]]

    via_nodes, via_ways = of("via", "n"), of("via", "w")
    for origin, to in product(of("from", "w"), of("to", "w")):
        for run in ways[origin]:
            if via_ways or node_id[run[1]] in via_nodes or (not via_nodes and origin != to):
                yield from onward([run], via_ways, to)
