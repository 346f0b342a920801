"""Finds how few trucks a day will do, by taking trucks away until visits are left over."""

from __future__ import annotations

import math
import time
from functools import partial

import numpy as np

from ..budget import Budget
from ..routing.annealer import Annealer, Schedule
from ..routing.instance import DraftRoute
from ..routing.parts import part_of
from .choices import Choices

_LEAST_STEPS, _STEPS_A_VISIT = 30_000, 1500  # of one attempt
_HEATS = 1.0, 0.3  # in the usual cost between neighbouring visits
_LEAST_WORK = 0.9  # of a short plan's hours; one with fewer trucks hardly takes less
_ATTEMPT = 0.4  # of the time that is left


class Squeeze:
    def __init__(self, choices: Choices, steps: int, seed: int, budget: Budget) -> None:
        """With `steps` for each attempt, the work is counted and not timed."""
        self._choices, self._counted, self._budget = choices, steps > 0, budget
        self._steps = min(steps or math.inf, _LEAST_STEPS + _STEPS_A_VISIT * choices.instance.size)
        self._rng, instance = np.random.default_rng(seed), choices.instance
        self._counts = np.array([truck.count for truck in instance.trucks])
        self._part = part_of(instance, np.arange(len(instance)), self._counts)
        self._days = len(instance.trucks) // choices.kinds

    def run(
        self, routes: list[DraftRoute], free: np.ndarray
    ) -> tuple[list[DraftRoute], np.ndarray]:
        """Routes, and a day's trucks of each kind. Only the kinds that are `free` are reduced.

        One kind is brought as low as it will go. Several are each spread evenly over the days,
        because a lower count would hand their work to another depot or type.
        """
        counts = np.where(free, self._used(routes).max(axis=0), self._counts[: len(free)])
        for kind in np.flatnonzero(free & (counts > 1)):
            level = math.ceil(self._used(routes)[:, kind].mean())
            fails = self._too_few(routes) if len(free) == 1 else level - 1
            while counts[kind] - 1 > fails and not self._budget.expired():
                trial = counts.copy()
                trial[kind] = min(
                    level if level > fails else (fails + counts[kind]) // 2, counts[kind] - 1
                )
                if fewer := self._attempt(routes, trial):
                    routes, counts = fewer, np.where(free, self._used(fewer).max(axis=0), trial)
                else:
                    fails = trial[kind]
        return routes, counts

    def _used(self, routes: list[DraftRoute]) -> np.ndarray:
        """By day and kind."""
        return (self._counts - self._choices.instance.spare(routes)).reshape(self._days, -1)

    def _too_few(self, routes: list[DraftRoute]) -> int:
        """Of the only kind, by the hours and the weight alone."""
        instance, calendar = self._choices.instance, self._choices.calendar
        truck = instance.trucks[0]
        hours = sum(instance.busy([truck.depot, *nodes, truck.depot]) for _, nodes in routes)
        shifts = _LEAST_WORK * hours / max(instance.closes[-1], 1)
        loads = 0 if len(instance.tips) else calendar.least(instance.load) / truck.capacity
        return max(math.ceil(max(shifts, loads) / self._days) - 1, 0)

    def _attempt(self, routes: list[DraftRoute], counts: np.ndarray) -> list[DraftRoute]:
        """One search drops each day's shortest routes, and another starts from nothing."""
        part, budget = self._part, self._budget if self._counted else self._budget.share(_ATTEMPT)
        start = part.local(sorted(routes, key=lambda route: -len(route[1])))
        count = np.tile(counts, self._days)[part.kind]
        seeds = self._rng.integers(2**31, size=2)
        lanes = [
            Annealer(part.task, own, int(s), count=count) for own, s in zip((start, []), seeds)
        ]
        schedule = Schedule(
            self._steps, *_HEATS, time.monotonic() + budget.remaining(), False, True
        )
        budget.on_threads([partial(lane.cool, schedule) for lane in lanes])
        best = min(lanes, key=lambda lane: (not lane.is_whole, lane.best_cost))
        return part.original(best.best()) if best.is_whole else []
