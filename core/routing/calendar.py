"""Which visits are due, where each stop chooses among patterns of days."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import ranges


@dataclass(frozen=True)
class Calendar:
    """Each stop takes one of its patterns, and only that pattern's visits are due."""

    works_on: np.ndarray  # the day of each kind of truck
    day: np.ndarray  # of each visit
    stop: np.ndarray  # of each visit, rising
    first_pattern: np.ndarray  # of each stop, and then their number
    first_call: np.ndarray  # of each pattern, likewise
    calls: np.ndarray  # the visits of each pattern in turn, by day
    evenness: float = 0.0  # the share of the cost that is added for the days' relative variance

    def chosen(self, routed: np.ndarray) -> np.ndarray:
        """For each stop, a pattern that holds its visits among the `routed`, and fewest others."""
        is_routed = np.zeros(len(self.day), dtype=int)
        is_routed[routed] = 1
        held = np.add.reduceat(is_routed[self.calls], self.first_call[:-1])
        owner = self.stop[self.calls[self.first_call[:-1]]]
        return np.lexsort((np.diff(self.first_call), -held, owner))[self.first_pattern[:-1]]

    def due(self, patterns: np.ndarray) -> np.ndarray:
        return self.calls[ranges(self.first_call[patterns], np.diff(self.first_call)[patterns])]

    @property
    def size(self) -> int:
        """About how many visits are due."""
        return int(np.diff(self.first_call)[self.first_pattern[:-1]].sum())

    def least(self, values: np.ndarray) -> float:
        """The lowest sum that the due visits' `values` can have."""
        sums = np.add.reduceat(values[self.calls].astype(float), self.first_call[:-1])
        return float(np.minimum.reduceat(sums, self.first_pattern[:-1]).sum())
