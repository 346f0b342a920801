"""Every load that a stop might have on some day, as the stops of one routing problem."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..routing.problem import RoutingProblem
from .problem import Pattern, PeriodicProblem


@dataclass(frozen=True)
class Calls:
    """A call is a stop with one of its loads. A stop's calls are consecutive."""

    problem: RoutingProblem
    stop: np.ndarray  # of each
    made: list[dict[Pattern, list[int]]]  # by stop and pattern: the call on each of its days
    ties: np.ndarray  # of each stop


def calls_of(problem: PeriodicProblem) -> Calls:
    number: dict[tuple[int, int], int] = {}
    made = [
        {
            pattern: [number.setdefault((stop, n), len(number)) for n in problem.shares(pattern)]
            for pattern in patterns
        }
        for stop, patterns in enumerate(problem.patterns)
    ]
    stop, share = np.array(list(number), dtype=int).reshape(-1, 2).T
    return Calls(problem.scaled(stop, share), stop, made, problem.ties)
