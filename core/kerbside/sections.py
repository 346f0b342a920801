"""Cuts lines into sections, each of which a truck serves in one go."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets
from ..network.roads import NO_LINE, Roads, Segments
from ..network.traits import Resort, Shut

NO_NAME = -1
_SLIVER = 0.001  # km; a barrier, or the way from a junction to a container on it, has no waste


@dataclass(frozen=True)
class Sections:
    """Parts of one line each, from a junction to the next, and all open or all closed."""

    line: np.ndarray
    span: np.ndarray  # rows of the positions of the two ends on the lines
    ends: np.ndarray  # rows of two nodes
    km: np.ndarray
    minutes: np.ndarray  # to drive through without collecting
    resort_km: np.ndarray
    ways: np.ndarray  # rows of whether it may be driven as drawn, and against that
    shut: np.ndarray
    crossing: np.ndarray  # rows of the name of another street at each end, or NO_NAME
    start: np.ndarray  # section k has the vertices start[k] to start[k + 1]
    lonlat: np.ndarray

    def __len__(self) -> int:
        return len(self.line)


def cut(
    roads: Roads,
    every: Segments,
    wanted: np.ndarray,
    streets: np.ndarray,
    name: np.ndarray,
    joins: np.ndarray,
) -> tuple[Sections, Segments, np.ndarray]:
    """The sections of the `wanted` lines, their segments in order, and the section of each.

    Only those and the `streets` make junctions. `joins` are the nodes of containers, depots and
    tips: a cut there lets a truck call in passing.
    """
    real = every.line != NO_LINE
    rows = np.flatnonzero(real & wanted[every.line])
    own = every.take(rows[np.argsort(every.span[rows, 0], kind="stable")])
    is_end = _junctions(every, real & wanted[every.line], ~real | streets[every.line])
    is_end[joins] = True
    opens = np.ones(len(own.km), dtype=bool)
    opens[1:] = (np.diff(own.line) != 0) | (np.diff(own.shut) != 0) | is_end[own.tail[1:]]
    opens[1:] |= own.tail[1:] != own.head[:-1]
    number = np.cumsum(opens) - 1
    odd = (own.shut != Shut.OPEN) | np.isin(own.tail, joins) | np.isin(own.head, joins)
    sliver = (np.bincount(number, own.km) < _SLIVER) & (np.bincount(number, odd) > 0)
    kept = ~sliver[number] | (np.bincount(own.line, own.km)[own.line] < 2 * _SLIVER)
    own, opens = own.take(kept), opens[kept]

    number, first = np.cumsum(opens) - 1, np.flatnonzero(opens)
    last = np.append(first, len(opens))[1:] - 1
    line, ends = own.line[first], np.column_stack([own.tail[first], own.head[last]])
    km = own.km * roads.traits.stretch[own.line]
    length = np.bincount(number, km, len(first))
    speed = np.where(own.forward[first], roads.speed[line], roads.traits.back_speed[line])
    shown = own.drawn[own.head]
    shown[last] = True
    sizes = np.bincount(number[shown], minlength=len(first))
    sections = Sections(
        line,
        np.column_stack([own.span[first, 0], own.span[last, 1]]),
        ends,
        length,
        60 * length / speed,
        np.bincount(number, km * (own.resort.min(axis=1) != Resort.ORDINARY), len(first)),
        np.column_stack([own.forward[first], own.backward[first]]),
        own.shut[first],
        _crossing(every.take(real), name, ends, name[line]),
        offsets(sizes + 1),
        own.lonlat[np.insert(own.head[shown], offsets(sizes)[:-1], ends[:, 0])],
    )
    return sections, own, number


def _junctions(every: Segments, wanted: np.ndarray, streets: np.ndarray) -> np.ndarray:
    """For each node, whether another street meets there. The mouth of a driveway is no junction."""
    ordinary = (every.shut == Shut.OPEN) & (every.resort.min(axis=1) == Resort.ORDINARY)
    return every.take(ordinary & streets | wanted).degree > 2


def _crossing(every: Segments, name: np.ndarray, ends: np.ndarray, own: np.ndarray) -> np.ndarray:
    """Of the least and the greatest name at a node, one is another's if any is."""
    named = every.take(name[every.line] != NO_NAME)
    node, names = np.append(named.tail, named.head), np.tile(name[named.line], 2)
    most = np.full(len(every.drawn), NO_NAME)
    np.maximum.at(most, node, names)
    least = most.copy()
    np.minimum.at(least, node, names)
    other = np.where(least[ends] != own[:, None], least[ends], most[ends])
    return np.where(other != own[:, None], other, NO_NAME)
