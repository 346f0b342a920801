"""When a route search ends."""

from __future__ import annotations

from ..budget import Budget


class Stall:
    """Stops at the time limit, or once improvements have dried up.

    The wait for the next improvement is at least as long as the search took to find the last, so
    a hard problem that still improves late is given longer.
    """

    def __init__(self, patience: int, budget: Budget) -> None:
        self._patience, self._budget = patience, budget
        self._best = float("inf")
        self._steps = self._improved_at = 0

    def __call__(self, best_cost: float) -> bool:
        self._steps += 1
        if best_cost < self._best:
            self._best, self._improved_at = best_cost, self._steps
        waited = self._steps - self._improved_at
        return waited > max(self._patience, self._improved_at) or self._budget.expired()
