"""Keeps a search's best plan where it outlives the solver process."""

from __future__ import annotations

from typing import Any

from .budget import Budget

_EVERY = 0.5  # seconds; keeping a plan writes a file


class Keeper:
    """A job that is cut off for overrunning is asked again, and then finds its plan `kept`."""

    def __init__(self, budget: Budget, *key: Any) -> None:
        self._budget, self._key, self._due = budget, key, budget.elapsed() + _EVERY
        self.kept = budget.memory.recall(key)

    def __call__(self, plan: Any) -> None:
        if self._budget.elapsed() >= self._due:
            self._budget.memory.keep(self._key, plan)
            self._due = self._budget.elapsed() + _EVERY


def forget(plan: Any) -> None:
    """In place of a keeper, for a search whose plans are only a step."""
