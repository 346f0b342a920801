"""Finds roundabouts by their shape, as many roads do not say that they are one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from .road import Road, along

_LONGEST = 450.0  # round
_MOST_LINES = 12
_ROUND = 0.84  # its area, over that of a circle as long; a square block has 0.79


def with_rings(roads: Sequence[Road]) -> list[Road]:
    """A roundabout is a small, round loop of one-way lines."""
    lines = {n: road.xy[:: road.oneway] for n, road in enumerate(roads) if road.oneway}
    lengths = {n: along(xy)[-1] for n, xy in lines.items()}
    leaving = defaultdict(list)
    for n in (n for n in lines if lengths[n] < _LONGEST and roads[n].kind != "service"):
        leaving[_node(lines[n][0])].append(n)

    def loops(path: list[int], length: float) -> Iterator[list[int]]:
        end = _node(lines[path[-1]][-1])
        if end == _node(lines[path[0]][0]):
            yield path
        elif len(path) < _MOST_LINES:
            for n in leaving.get(end, ()):
                if n > path[0] and n not in path and length + lengths[n] < _LONGEST:
                    yield from loops([*path, n], length + lengths[n])

    found = (loop for own in leaving.values() for n in own for loop in loops([n], lengths[n]))
    rings = {n for loop in found if _is_round(np.vstack([lines[n] for n in loop])) for n in loop}
    return [replace(road, roundabout=True) if n in rings else road for n, road in enumerate(roads)]


def _node(xy: np.ndarray) -> tuple[int, int]:
    return round(10 * xy[0]), round(10 * xy[1])


def _is_round(xy: np.ndarray) -> bool:
    x, y = (xy - xy[0]).T
    area = abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
    return bool(4 * math.pi * area > _ROUND * along(xy)[-1] ** 2)
