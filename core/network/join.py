"""From a road layer and places to their costs, with what the analyst should know of the fit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..budget import Budget
from ..distances.geodesic import earth_centred
from ..errors import PlanError
from ..language import tr
from .contract import contract
from .costs import Network, RoadCosts, Strategy
from .parts import Link, find_parts, links
from .roads import NO_LINE, Roads, Segments, components, connect, point_tree
from .snap import OFF_ROAD, Snaps, snap, split

_TRACE = 1e-11  # enough to break a tie, and too little to show in a cost
_SAME_SPOT = 1e-4  # km; more than the distance at which a site counts as standing in a town


@dataclass(frozen=True)
class Fit:
    """How the places meet the roads."""

    snaps: Snaps
    link: np.ndarray  # of each place, to the part of the network that holds the most places


@dataclass(frozen=True)
class Survey:
    """The network in pieces: the main network, and each stretch that is not fully joined to it."""

    fit: Fit | None
    link: np.ndarray  # of each piece; the main one is first, and the others by length
    km: np.ndarray
    piece: np.ndarray  # of each run of segments
    start: np.ndarray  # run k has the vertices start[k] to start[k + 1]
    lonlat: np.ndarray


def join(
    roads: Roads, lonlat: np.ndarray, reach: float, strategy: Strategy, budget: Budget
) -> tuple[RoadCosts, Fit]:
    segments, node, fit = _fit(_segments(roads), lonlat, reach)
    tail, head, segment = segments.arcs()
    km = segments.km[segment]
    minutes = km * 60 / segments.speed[segment]
    keep = np.zeros(len(segments.drawn), dtype=bool)
    keep[np.maximum(node, 0)] = True
    # A trace of the other measure breaks ties, so that every search takes the same path.
    weight = minutes + _TRACE * km if strategy == Strategy.FASTEST else km + _TRACE * minutes
    graph, arc, shortcuts, vertex = contract(tail, head, weight, keep)
    streets = (head, km, minutes, segments.lonlat, segments.drawn, vertex)
    network = Network(graph, arc, shortcuts, *streets, strategy, roads.default_speed)
    node = np.where(node == OFF_ROAD, OFF_ROAD, np.searchsorted(vertex, node))
    return RoadCosts(network, node, fit.snaps.km, _spots(lonlat)), fit


def survey(roads: Roads, lonlat: np.ndarray, reach: float, budget: Budget) -> Survey:
    segments = _segments(roads)
    parts = find_parts(segments)
    in_main = parts.strong[segments.tail] == parts.length.argmax()
    home = segments.tail[in_main.argmax()]
    of_node = links(segments, home)
    # A trip over a segment must get to where it starts, and home from where it ends.
    entry = np.where(segments.forward, segments.tail, segments.head)
    leaving = segments.tail + segments.head - entry
    link = of_node[entry] & Link.NO_WAY_IN | of_node[leaving] & Link.NO_WAY_OUT
    alike = of_node[segments.tail] == of_node[segments.head]
    label = components(segments.tail[alike], segments.head[alike], len(of_node))
    piece = label[np.where(of_node[segments.tail] == link, segments.tail, segments.head)]
    _, first, piece = np.unique(piece * len(Link) + link, return_index=True, return_inverse=True)
    km = np.bincount(piece, segments.km)
    order = np.lexsort((-km, link[first] != Link.CONNECTED))
    piece = np.argsort(order)[piece]

    opens = np.ones(len(piece), dtype=bool)
    opens[1:] = (segments.tail[1:] != segments.head[:-1]) | (piece[1:] != piece[:-1])
    runs = np.flatnonzero(opens)
    vertex = np.insert(segments.head, runs, segments.tail[runs])
    start = np.append(runs + np.arange(len(runs)), len(vertex))
    fit = _fit(segments, lonlat, reach, home)[2] if len(lonlat) else None
    return Survey(fit, link[first][order], km[order], piece[runs], start, segments.lonlat[vertex])


def _segments(roads: Roads) -> Segments:
    segments = connect(roads)
    if (segments.line == NO_LINE).all():
        raise PlanError(tr("No line of the road layer has a length. Check the layer and its CRS."))
    return segments


def _fit(
    segments: Segments, lonlat: np.ndarray, reach: float, home: int | None = None
) -> tuple[Segments, np.ndarray, Fit]:
    parts = find_parts(segments)
    snaps = snap(segments, parts, lonlat, reach)
    pieces, node = split(segments, snaps)
    link = np.full(len(node), int(Link.ISOLATED))
    if len(joined := np.flatnonzero(node != OFF_ROAD)):
        if home is None:
            segment = snaps.segment[joined]
            part = parts.strong[segments.tail[segment]]
            inside = part == parts.strong[segments.head[segment]]
            company = np.bincount(part, inside)[part] * inside
            home = node[joined[np.lexsort((parts.standing[segment], company))[-1]]]
        link[joined] = links(pieces, home)[node[joined]]
    return pieces, node, Fit(snaps, link)


def _spots(lonlat: np.ndarray) -> np.ndarray:
    distinct, spot = np.unique(lonlat[:, 0] + 1j * lonlat[:, 1], return_inverse=True)
    tree = point_tree(earth_centred(np.column_stack([distinct.real, distinct.imag])))
    first, second = tree.query_pairs(_SAME_SPOT, output_type="ndarray").T
    return components(first, second, len(distinct))[spot]
