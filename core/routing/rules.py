"""The rules that only the compiled search knows, in its whole numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..demand import FIT_TOLERANCE
from ..language import tr
from .calendar import Calendar
from .problem import RoutingProblem

UNLIMITED = 2**60  # as in the kernel, which only the solvers can import


@dataclass(frozen=True)
class Rules:
    load: np.ndarray  # of each visit: weight, volume and the stops that it stands for
    capacity: np.ndarray  # of each kind of truck, like a load: for a trip
    limit: np.ndarray  # and for a shift
    allowed: np.ndarray | None = None  # by visit and kind
    rest: tuple[int, int, int] = (0, 0, 0)  # the break's length, earliest and latest beginning
    balance: float = 1.0
    position: np.ndarray | None = None  # of each visit, for compact routes
    calendar: Calendar | None = None

    def take(self, visits: np.ndarray) -> Rules:
        allowed, position = (
            None if own is None else own[visits] for own in (self.allowed, self.position)
        )
        return replace(self, load=self.load[visits], allowed=allowed, position=position)


def plain_rules(weight: np.ndarray, capacity: Sequence[int]) -> Rules:
    load = np.column_stack([weight, 0 * weight, 0 * weight + 1]).astype(np.int64)
    limit = np.full((len(capacity), load.shape[1]), UNLIMITED, dtype=np.int64)
    return Rules(load, np.column_stack([capacity, limit[:, 1:]]).astype(np.int64), limit)


def as_limit(value: float | np.ndarray) -> np.ndarray:
    """So that an exact fit still fits, though loads are rounded up."""
    return np.minimum(np.asarray(value) * (1 + FIT_TOLERANCE / 2), UNLIMITED).astype(np.int64)


def rule_names(problem: RoutingProblem) -> list[str]:
    """Of those that the problem has."""
    crew, stops = problem.crew, problem.stops
    named = (
        (crew.rest > 0, tr("a break")),
        (np.isfinite(crew.most_stops), tr("a limit on a shift's stops")),
        (np.isfinite(crew.most_load), tr("a limit on a shift's load")),
        (crew.balance < 1, tr("balanced shifts")),
        (problem.compactness > 0, tr("compact routes")),
        (stops.volume is not None, tr("volumes")),
        (any(stops.types), tr("truck types for the stops")),
        (stops.lock is not None and (stops.lock >= 0).any(), tr("locked stops")),
    )
    return [name for present, name in named if present]
