"""Which segments hang together."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .roads import Segments, adjacency, components, scipy_module

# One-way streets that lead nowhere are slips, or cut by the map's edge, if they are this rare.
_RARE = 0.1


class Link(IntEnum):
    """How something stands to the main network."""

    CONNECTED = 0
    NO_WAY_OUT = 1
    NO_WAY_IN = 2
    ISOLATED = 3


@dataclass(frozen=True)
class Parts:
    """Segments grouped by where a truck can drive both to and from."""

    strong: np.ndarray  # the part of each node
    length: np.ndarray  # km of each part
    standing: np.ndarray  # for each segment, km of the network that it is a full member of
    sound: np.ndarray  # for each segment, whether it is in the largest part of its island


def find_parts(segments: Segments) -> Parts:
    tail, head, _ = segments.arcs()
    nodes = len(segments.drawn)
    strong, weak = components(tail, head, nodes, strong=True), components(tail, head, nodes)
    part, island = strong[segments.tail], weak[segments.tail]
    inside = part == strong[segments.head]
    length = np.bincount(part, segments.km * inside, strong.max() + 1)
    own = np.where(inside, length[part], 0.0)
    whole = np.bincount(island, segments.km)
    core = np.zeros(len(whole))
    np.maximum.at(core, weak[segments.tail[inside]], own[inside])
    has_slips = (core >= (1 - _RARE) * whole)[island]
    sound = inside & (own == core[island])
    return Parts(strong, length, np.where(has_slips, own, whole[island]), sound)


def links(tail: np.ndarray, head: np.ndarray, nodes: int, leave: int, end: int) -> np.ndarray:
    """The `Link` of each node to a home that is left at one node and reached at another."""
    graph = adjacency(tail, head, nodes)
    search = scipy_module("sparse.csgraph").breadth_first_order
    link = np.full(nodes, int(Link.ISOLATED))
    link[search(graph, leave, return_predecessors=False)] -= Link.NO_WAY_IN
    link[search(graph.T.tocsr(), end, return_predecessors=False)] -= Link.NO_WAY_OUT
    return link
