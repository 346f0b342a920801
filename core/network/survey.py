"""What to mend in a road layer, and what its rules close."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..budget import Budget
from .ends import near_misses
from .fit import Fit, fit_places, lay_out, open_part
from .parts import Link, find_parts, links
from .roads import Roads, Segments, components
from .snap import Joining
from .traits import Resort, Shut

# The widest gaps that are taken for slips, in km: within one network, and between two.
_NEAR_MISS, _NEAR_MISS_APART = 0.005, 0.01


@dataclass(frozen=True)
class Pieces:
    """Groups of segments, each drawn as runs of vertices."""

    km: np.ndarray  # of each piece
    piece: np.ndarray  # of each run
    start: np.ndarray  # run k has the vertices start[k] to start[k + 1]
    lonlat: np.ndarray


@dataclass(frozen=True)
class Gaps:
    """Where a road ends just short of another."""

    lonlat: np.ndarray
    km: np.ndarray
    apart: np.ndarray  # nothing else joins the two


@dataclass(frozen=True)
class Survey:
    fit: Fit | None
    parts: Pieces  # the main network, then by length each stretch that is not fully joined to it
    link: np.ndarray  # of each part
    ruled: Pieces  # the stretches that are closed, or a last resort
    shut: np.ndarray  # of each of those
    resort: np.ndarray
    gaps: Gaps


def survey(roads: Roads, lonlat: np.ndarray, joining: Joining, budget: Budget) -> Survey:
    every = lay_out(roads, budget)
    segments = open_part(every)
    parts = find_parts(segments)
    in_main = parts.strong[segments.tail] == parts.length.argmax()
    home = segments.tail[in_main.argmax()]
    fit = fit_places(roads, every, lonlat, joining, home)[0].fit if len(lonlat) else None
    pieces, link = _parts(roads, segments, home)
    return Survey(fit, pieces, link, *_ruled(roads, every), _gaps(roads, every))


def _parts(roads: Roads, segments: Segments, home: int) -> tuple[Pieces, np.ndarray]:
    of_node = links(*segments.arcs()[:2], len(segments.drawn), home, home)
    # A trip over a segment must get to where it starts, and home from where it ends.
    entry = np.where(segments.forward, segments.tail, segments.head)
    leaving = segments.tail + segments.head - entry
    link = of_node[entry] & Link.NO_WAY_IN | of_node[leaving] & Link.NO_WAY_OUT
    alike = of_node[segments.tail] == of_node[segments.head]
    label = components(segments.tail[alike], segments.head[alike], len(of_node))
    piece = label[np.where(of_node[segments.tail] == link, segments.tail, segments.head)]
    _, first, piece = np.unique(piece * len(Link) + link, return_index=True, return_inverse=True)
    order = np.lexsort((-np.bincount(piece, segments.km), link[first] != Link.CONNECTED))
    return _pieces(roads, segments, np.argsort(order)[piece]), link[first][order]


def _ruled(roads: Roads, every: Segments) -> tuple[Pieces, np.ndarray, np.ndarray]:
    """A piece for each line and reason."""
    rows = np.flatnonzero((every.shut != Shut.OPEN) | every.resort.any(axis=1))
    segments = every.take(rows[np.argsort(every.span[rows, 0])])
    resort = segments.resort.max(axis=1) * (segments.shut == Shut.OPEN)
    kind = (segments.line.astype(np.int64) * len(Shut) + segments.shut) * len(Resort) + resort
    _, first, piece = np.unique(kind, return_index=True, return_inverse=True)
    return _pieces(roads, segments, piece), segments.shut[first], resort[first]


def _pieces(roads: Roads, segments: Segments, piece: np.ndarray) -> Pieces:
    opens = np.ones(len(piece), dtype=bool)
    opens[1:] = (segments.tail[1:] != segments.head[:-1]) | (piece[1:] != piece[:-1])
    runs = np.flatnonzero(opens)
    vertex = np.insert(segments.head, runs, segments.tail[runs])
    start = np.append(runs + np.arange(len(runs)), len(vertex))
    km = np.bincount(piece, segments.km * segments.of_line(roads.traits.stretch, 1))
    return Pieces(km, piece[runs], start, segments.lonlat[vertex])


def _gaps(roads: Roads, every: Segments) -> Gaps:
    found = near_misses(roads, every, _NEAR_MISS_APART)
    island = components(every.tail, every.head, len(every.drawn))
    apart = island[found.node] != island[every.tail[found.segment]]
    in_use = open_part(every).degree[found.node] > 0
    kept = (apart | (found.km <= _NEAR_MISS)) & in_use & (every.shut[found.segment] == Shut.OPEN)
    # Two ends that face each other are one gap.
    other = np.where(found.along < 0.5, every.tail[found.segment], every.head[found.segment])
    kept &= ~(
        np.isin(found.along, (0, 1)) & np.isin(other, found.node[kept]) & (other < found.node)
    )
    return Gaps(every.lonlat[found.node[kept]], found.km[kept], apart[kept])
