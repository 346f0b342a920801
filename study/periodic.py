"""The cycle of days of a run, and the problems that are planned over it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import as_list
from ..core.distances.source import CostSource
from ..core.language import marked, tr
from ..core.periodic.problem import Pattern, PeriodicProblem
from .routing import Group, Routing

WEEK = 7
_WEEKDAYS = (
    marked("Mon"),
    marked("Tue"),
    marked("Wed"),
    marked("Thu"),
    marked("Fri"),
    marked("Sat"),
    marked("Sun"),
)

Choices = tuple[Pattern, ...]  # the patterns that a stop may take; none if it is not collected


@dataclass(frozen=True)
class Cycle:
    """Days count from 0, which is a Monday."""

    days: int  # after which the plan repeats
    off: frozenset[int] = frozenset()  # without collection

    @property
    def open(self) -> Pattern:
        return tuple(day for day in range(self.days) if day not in self.off)

    @property
    def weekly(self) -> bool:
        """Whether each of its days always falls on the same weekday."""
        return not self.days % WEEK

    def weekday(self, day: int) -> str | None:
        """With its week, if there are several."""
        if not self.weekly:
            return None
        return tr(_WEEKDAYS[day % WEEK]) + f" {day // WEEK + 1}" * (self.days > WEEK)

    def name(self, day: int) -> str:
        return self.weekday(day) or tr("Day {}", day + 1)

    def names(self, days: Iterable[int]) -> str:
        """Without the weeks if they are all alike."""
        days = sorted(days)
        if self.weekly and set(days) == {(day + WEEK) % self.days for day in days}:
            return ", ".join(tr(_WEEKDAYS[day]) for day in days if day < WEEK)
        return ", ".join(self.weekday(day) or str(day + 1) for day in days)


@dataclass(frozen=True)
class Fraction:
    """One kind of waste, with trucks and tips of its own."""

    name: str  # empty if the run has no fractions
    routing: Routing  # with a day's loads if they build up, and else a visit's
    choices: Sequence[Choices]  # of each of the run's stops


@dataclass(frozen=True)
class Schedule:
    cycle: Cycle
    fractions: Sequence[Fraction]
    builds_up: bool
    together: np.ndarray | None = None  # equal for the run's stops that must have the same days

    @property
    def problems(self) -> list[PeriodicProblem]:
        """Of each fraction's groups in turn."""
        return [self._problem(own, group) for own in self.fractions for group in own.routing.groups]

    def _problem(self, fraction: Fraction, group: Group) -> PeriodicProblem:
        rows = group.places[: len(group.problem.stops)]
        choices = tuple(fraction.choices[row] for row in as_list(rows))
        together = None if self.together is None else self.together[rows]
        return PeriodicProblem(group.problem, self.cycle.days, choices, self.builds_up, together)

    @property
    def sources(self) -> list[CostSource]:
        return [source for own in self.fractions for source in own.routing.sources]
