"""A road layer as arrays, and the segments that it connects."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import first_of_each, pair_key
from ..distances.geodesic import earth_centred, geodesic_km
from ..errors import TooLargeError
from ..language import tr
from ..optional import require
from ..wording import figures

SAME_VERTEX = 1e-6  # km; what rounding in a file or a change of CRS can do
NO_LINE = -1
_MOST_NEAR_PAIRS = 30_000_000  # about 500 MB
_SAMPLED_VERTICES = 2000  # enough for a rough count of those
_LEAST_LOOP = 3  # tolerances along a line; nearer vertices are its neighbours, and close no loop


@dataclass(frozen=True)
class Roads:
    lonlat: np.ndarray  # of the vertices, line after line
    start: np.ndarray  # line k has the vertices start[k] to start[k + 1]
    drawn: np.ndarray  # false for a vertex put into a long segment, which connects nothing
    forward: np.ndarray  # whether each line may be driven as drawn
    backward: np.ndarray
    speed: np.ndarray  # km/h
    default_speed: float  # off the lines: over gaps, and from a place to its road
    tolerance: float = 0.0  # km


@dataclass(frozen=True)
class Segments:
    """Straight pieces between nodes."""

    lonlat: np.ndarray  # of each node
    drawn: np.ndarray
    tail: np.ndarray  # of each segment
    head: np.ndarray
    km: np.ndarray
    speed: np.ndarray
    forward: np.ndarray
    backward: np.ndarray
    line: np.ndarray  # NO_LINE across a gap

    def arcs(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The tail, head and segment of each way that a segment may be driven."""
        ahead, back = np.flatnonzero(self.forward), np.flatnonzero(self.backward)
        tail = np.concatenate([self.tail[ahead], self.head[back]])
        head = np.concatenate([self.head[ahead], self.tail[back]])
        return tail, head, np.concatenate([ahead, back])


def scipy_module(name: str) -> Any:
    return require(f"scipy.{name}", tr("Routing on a road layer"))


def point_tree(xyz: np.ndarray) -> Any:
    return scipy_module("spatial").cKDTree(xyz.T, balanced_tree=False, compact_nodes=False)


def adjacency(tail: np.ndarray, head: np.ndarray, nodes: int) -> Any:
    return scipy_module("sparse").csr_matrix((np.ones(len(tail)), (tail, head)), (nodes, nodes))


def components(tail: np.ndarray, head: np.ndarray, nodes: int, strong: bool = False) -> np.ndarray:
    label = scipy_module("sparse.csgraph").connected_components
    return label(adjacency(tail, head, nodes), strong, "strong" if strong else "weak")[1]


def connect(roads: Roads) -> Segments:
    xyz = earth_centred(roads.lonlat)
    line = np.repeat(np.arange(len(roads.speed)), np.diff(roads.start))
    step = geodesic_km(xyz[:, :-1], xyz[:, 1:])
    first, second = _near_pairs(roads, xyz)
    gap = geodesic_km(xyz[:, first], xyz[:, second])
    same = gap <= SAME_VERTEX
    node = components(first[same], second[same], len(line))
    bridged = _gaps_to_close(roads, line, step, first, second, gap)

    along = np.flatnonzero(line[1:] == line[:-1])
    tail = node[np.concatenate([along, first[bridged]])]
    head = node[np.concatenate([along + 1, second[bridged]])]
    kept = tail != head
    owner = np.concatenate([line[along], np.full(len(bridged), NO_LINE)])[kept]
    vertex = np.empty(node.max() + 1, dtype=int)
    vertex[node] = np.arange(len(node))
    return Segments(
        roads.lonlat[vertex],
        roads.drawn[vertex],
        tail[kept],
        head[kept],
        np.concatenate([step[along], gap[bridged]])[kept],
        np.append(roads.speed, roads.default_speed)[owner],
        np.append(roads.forward, True)[owner],
        np.append(roads.backward, True)[owner],
        owner,
    )


def _near_pairs(roads: Roads, xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    drawn = np.flatnonzero(roads.drawn)
    tree, radius = point_tree(xyz[:, drawn]), roads.tolerance + SAME_VERTEX
    sample = tree.data[:: len(drawn) // _SAMPLED_VERTICES + 1]
    neighbours = tree.query_ball_point(sample, radius, return_length=True).mean() - 1
    if neighbours * len(drawn) / 2 > _MOST_NEAR_PAIRS:
        raise TooLargeError(
            tr(
                "With a tolerance of {} m each road vertex would join about {} others. Lower the "
                "tolerance: it is meant for small gaps.",
                figures(roads.tolerance * 1000, "g"),
                figures(neighbours, ",.0f"),
            )
        )
    first, second = drawn[tree.query_pairs(radius, output_type="ndarray").T]
    return first, second


def _gaps_to_close(
    roads: Roads,
    line: np.ndarray,
    step: np.ndarray,
    first: np.ndarray,
    second: np.ndarray,
    gap: np.ndarray,
) -> np.ndarray:
    """The pairs in which each vertex is its line's nearest to the other.

    A gap becomes a short two-way link. Merging the vertices instead would shrink a finely drawn
    road to a point, and linking every pair would cut corners and undo one-way streets.
    """
    if not (gap > SAME_VERTEX).any():
        return np.empty(0, dtype=int)
    run = np.concatenate([[0], np.cumsum(step)])
    is_end = np.zeros(len(line), dtype=bool)
    is_end[roads.start[:-1]] = is_end[roads.start[1:] - 1] = True
    loops = (is_end[first] | is_end[second]) & (
        abs(run[first] - run[second]) > _LEAST_LOOP * roads.tolerance
    )
    pairs = np.flatnonzero((line[first] != line[second]) | loops)
    vertex = np.concatenate([first[pairs], second[pairs]])
    other = line[np.concatenate([second[pairs], first[pairs]])]
    nearest = first_of_each(pair_key(vertex, other), np.tile(gap[pairs], 2))
    mutual = pairs[np.bincount(nearest % max(len(pairs), 1), minlength=len(pairs)) == 2]
    return mutual[gap[mutual] > SAME_VERTEX]
