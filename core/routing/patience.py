"""When to stop searching a small instance: once searches agree, or none does better for long."""

from __future__ import annotations

from collections.abc import Sequence

from .instance import Instance

_AGREEING, _SAME = 4, 1e-7  # searches that end at the best plan, to within this share
# Seconds without a better plan: more miss the best plan less often, and keep the user waiting. The
# difficulty lies in the visits of one depot, and rises steeply.
_LEAST = 0.4
_HARD_VISITS, _STEEPNESS = 48, 5  # a depot with so many has a difficulty of 1
_DIFFICULTY_A_SECOND = 1.5
# With days to choose, several routes must change at once, so searches often agree on a poor plan.
_HARD_WITH_DAYS, _VISITS_A_VOTE = 22, 5


class Patience:
    def __init__(self, instance: Instance) -> None:
        self._count, depots = instance.size, {truck.depot for truck in instance.trucks}
        hard, self._votes = _HARD_VISITS, _AGREEING
        if instance.every_rule.calendar:
            hard, self._votes = _HARD_WITH_DAYS, max(_AGREEING, self._count // _VISITS_A_VOTE)
        difficulty = (self._count / len(depots) / hard) ** _STEEPNESS
        self._seconds = _LEAST + difficulty / _DIFFICULTY_A_SECOND
        self.agreeing, self._found_at = 0, 0.0
        self.agreed = self.exhausted = False

    def note(
        self, before: float, best: float, reached: Sequence[float], now: float, lacking: bool
    ) -> None:
        """A round took the best cost from `before` to `best`. Fresh searches `reached` these."""
        if best < before:
            self.agreeing, self._found_at = 0, now
        self.agreeing += sum(value <= best * (1 + _SAME) for value in reached)
        seconds = self._seconds
        if lacking:
            self.agreeing, seconds = 0, 3 * seconds + self._count / 10
        self.agreed = self.agreeing >= self._votes
        self.exhausted = now > 1.5 * self._found_at + seconds
