"""Places that have a heading: a stop as it is passed one way, or a stretch as it is driven."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets, ranges
from .cutting import in_line_order
from .roads import Segments
from .streets import NO_STREET, Streets
from .traits import Side
from .turns import east_and_north

NO_FORM = -1
_ON_THE_LINE = 0.5 / 111_000  # degrees; a stop within half a metre of the centre line has no side


@dataclass(frozen=True)
class Forms:
    start: np.ndarray  # form k has the streets start[k] to start[k + 1]
    street: np.ndarray
    whole: np.ndarray  # a stretch, whose streets no trip holds; a stop has the one that leads to it
    side: np.ndarray  # of the truck, on which a stop must be
    lonlat: np.ndarray  # of a stop

    def __len__(self) -> int:
        return len(self.whole)

    def first(self, form: np.ndarray) -> np.ndarray:
        """The street that follows on arrival, or NO_STREET. Both take NO_FORM too."""
        return np.append(np.where(self.whole, self.street[self.start[:-1]], NO_STREET), NO_STREET)[
            form
        ]

    def last(self, form: np.ndarray) -> np.ndarray:
        """The street that has just been driven on leaving, or NO_STREET."""
        return np.append(self.street[self.start[1:] - 1], NO_STREET)[form]

    def streets(self, form: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Those of these forms in turn, and how many each has."""
        sizes = np.diff(self.start)[form]
        return self.street[ranges(self.start[form], sizes)], sizes

    def __add__(self, other: Forms) -> Forms:
        start = np.append(self.start, self.start[-1] + other.start[1:])
        both = zip(*((own.street, own.whole, own.side, own.lonlat) for own in (self, other)))
        return Forms(start, *map(np.concatenate, both))


def stop_forms(
    segments: Segments, streets: Streets, node: np.ndarray, lonlat: np.ndarray, side: Side
) -> tuple[Forms, np.ndarray]:
    """For stops at nodes of two segments at most. Also rows of each stop's forms, or NO_FORM."""
    order, into = np.argsort(streets.head, kind="stable"), np.bincount(streets.head)
    into = np.append(into, np.zeros(len(segments.drawn) - len(into), dtype=int))
    slots = offsets(into)[node, None] + np.arange(2)
    street = order[np.minimum(slots, len(order) - 1)]
    kept = np.arange(2) < into[node, None]
    bound = np.zeros(len(node), dtype=bool)
    if side != Side.EITHER:
        left = np.column_stack([_to_the_left(segments, streets, own, lonlat) for own in street.T])
        right_way = (left if side == Side.LEFT else -left) > 0
        two_way = (segments.forward & segments.backward)[streets.segment[street]]
        bound = (kept & two_way & (abs(left) > _ON_THE_LINE)).all(axis=1)
        bound &= right_way.sum(axis=1) == 1
        kept &= right_way | ~bound[:, None]
    stop, count = np.nonzero(kept)[0], int(kept.sum())
    number = np.full((len(node), 2), NO_FORM)
    number[stop, (np.cumsum(kept, axis=1) - 1)[kept]] = np.arange(count)
    sides = np.where(bound, side, Side.EITHER)[stop]
    forms = Forms(np.arange(count + 1), street[kept], np.zeros(count, bool), sides, lonlat[stop])
    return forms, number


def _to_the_left(
    segments: Segments, streets: Streets, street: np.ndarray, lonlat: np.ndarray
) -> np.ndarray:
    """How far each position is from its street's line, in degrees of latitude."""
    end = segments.lonlat[streets.head[street]]
    back, aside = (
        east_and_north(end, to) for to in (segments.lonlat[streets.tail[street]], lonlat)
    )
    return (back[1] * aside[0] - back[0] * aside[1]) / np.maximum(
        np.hypot(*back), np.finfo(float).tiny
    )


def stretch_forms(
    segments: Segments, streets: Streets, spans: np.ndarray
) -> tuple[Forms, np.ndarray]:
    """Also rows of each stretch's forms, forward and backward; NO_FORM where it is not driven."""
    order, middle = in_line_order(segments)
    first, last = np.searchsorted(middle, spans.T)
    of_segment = np.full((len(segments.km), 2), NO_STREET)
    of_segment[streets.segment, streets.backward.astype(int)] = np.arange(len(streets))
    sizes = np.repeat(last - first, 2)
    run, step = np.repeat(np.arange(len(sizes)), sizes), ranges(np.zeros_like(sizes), sizes)
    backward = run % 2
    row = np.where(backward, last[run // 2] - 1 - step, first[run // 2] + step)
    street = of_segment[order[row], backward]
    broken = (step > 0) & (streets.tail[street] != np.roll(streets.head[street], 1))
    kept = (sizes > 0) & (np.bincount(run, broken | (street == NO_STREET), len(sizes)) == 0)
    count = int(kept.sum())
    plain = np.ones(count, dtype=bool), np.zeros(count, dtype=int), np.zeros((count, 2))
    number = np.where(kept, np.cumsum(kept) - 1, NO_FORM).reshape(-1, 2)
    return Forms(offsets(sizes[kept]), street[kept[run]], *plain), number
