"""A periodic routing problem and its answer."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..routing.problem import RoutingPlan, RoutingProblem

Pattern = tuple[int, ...]  # the days of a stop's visits, rising, from 0


def gaps(pattern: Pattern, days: int) -> list[int]:
    """The days since the visit before each, which for the first is the last of the cycle before."""
    return [day - last for day, last in zip(pattern, [pattern[-1] - days, *pattern])]


@dataclass(frozen=True)
class PeriodicProblem:
    routing: RoutingProblem  # its fleet is a day's, and its loads and volumes are a visit's
    days: int  # after which the plan repeats
    patterns: tuple[tuple[Pattern, ...], ...]  # that each stop may take: at least one
    builds_up: bool = False  # loads are instead a day's, and a visit takes what has built up
    together: np.ndarray | None = None  # a number for each stop; equal ones take the same pattern

    @property
    def ties(self) -> np.ndarray:
        """For each stop, the first of those that take their pattern together."""
        if self.together is None:
            return np.arange(len(self.patterns))
        _, first, own = np.unique(self.together, return_index=True, return_inverse=True)
        return first[own]

    def shares(self, pattern: Pattern) -> list[int]:
        """How many times a stop's load each of these visits collects."""
        return gaps(pattern, self.days) if self.builds_up else [1] * len(pattern)

    def scaled(self, stops: np.ndarray, shares: np.ndarray) -> RoutingProblem:
        """Of these stops, with so many times their loads."""
        own = self.routing.stops.take(stops)
        volume = None if own.volume is None else own.volume * shares
        return replace(self.routing, stops=replace(own, load=own.load * shares, volume=volume))


@dataclass(frozen=True)
class Day:
    stops: np.ndarray  # those that are due, as the whole problem numbers them
    problem: RoutingProblem  # of those alone, with the loads of that day
    plan: RoutingPlan


@dataclass(frozen=True)
class PeriodicPlan:
    """Days and routes that passed the check."""

    patterns: tuple[Pattern, ...]  # that each stop takes
    days: tuple[Day, ...]  # all of them, also those without work
    objective: float
