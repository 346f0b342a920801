"""Proves a front by bounding the exposure and minimising the cost (the ε-constraint method).

Unlike a weighted sum, that also finds the plans inside the convex hull. The widest gap goes first,
so that a front cut short is still spread over its whole range.
"""

from __future__ import annotations

import math
from typing import Callable

from ..budget import Budget
from ..location.problem import PROOF_TOLERANCE
from .instance import Archive, Instance
from .model import cheapest_within

_WIDE = 1 / 12  # of the highest exposure; a wider gap is tried in its middle first


class Levels:
    def __init__(self, instance: Instance, archive: Archive, least_cost: float) -> None:
        self._instance, self._archive = instance, archive
        self._proofs = [(math.inf, least_cost)]

    def bound(self, exposed: float) -> float:
        """No plan that exposes no more than this costs less."""
        return max(bound for level, bound in self._proofs if level >= exposed)

    def prove(self, keep: Callable[[], None], budget: Budget) -> bool:
        """False if the time ran out."""
        while (level := self._next()) is not None:
            if budget.expired():
                return False
            below = float(self._archive.cheapest(level))
            choice, bound, finished = cheapest_within(self._instance, level, below, budget)
            self._proofs.append((level, bound))
            if choice:
                self._archive.offer(choice)
                keep()
            if not finished:
                return False
        return True

    def _next(self) -> float | None:
        if self._is_open(math.inf):
            return math.inf
        tops = [choice.exposed for choice in self._archive.choices]
        gaps = [
            (high - low, high)
            for low, high in zip([0.0, *tops], tops)
            if self._is_open(self._instance.below(high))
        ]
        if not gaps:
            return None
        width, high = max(gaps)
        middle = high - width / 2
        is_wide = width > _WIDE * tops[-1] and not self._instance.plain
        return middle if is_wide and self._is_open(middle) else self._instance.below(high)

    def _is_open(self, level: float) -> bool:
        known = self._archive.cheapest(level) * (1 - PROOF_TOLERANCE)
        return bool(level >= 0 and self.bound(level) < known)
