"""Evens out the days at no cost, by moving whole routes to other days.

Routes that share a stop must move together, all by the same number of days.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list, grouped
from ..routing.problem import Route
from .problem import Pattern, PeriodicProblem

_DIGITS = 9  # so that rounding errors move nothing


@dataclass(frozen=True)
class Dated:
    day: int
    route: Route


def evened(
    problem: PeriodicProblem, patterns: dict[int, Pattern], routes: Sequence[Dated]
) -> tuple[dict[int, Pattern], list[Dated]]:
    """First the days' trucks, and then their tonnes. The fleet never grows."""
    days, blocks = problem.days, _blocks(problem.ties, routes)
    work = np.zeros((len(blocks), len(problem.routing.fleet) + 1, days))
    for own, (numbers, _) in zip(work, blocks):
        for each in (routes[number] for number in numbers):
            own[[each.route.vehicle, -1], each.day] += each.route.trucks, sum(each.route.loads)
    shifts = [
        [
            n
            for n in range(days)
            if all(_later(patterns[s], n, days) in problem.patterns[s] for s in stops)
        ]
        for _, stops in blocks
    ]
    total, moved, better = work.sum(axis=0), [0] * len(blocks), True
    most = total[:-1].max(axis=1, keepdims=True)

    def unevenness(table: np.ndarray) -> tuple[bool, float, float]:
        tonnes = round(float((table[-1] ** 2).sum() / (table[-1].sum() ** 2 or 1)), _DIGITS)
        return bool((table[:-1] > most).any()), float((table[:-1] ** 2).sum()), tonnes

    while better:
        better = False
        for block, own in enumerate(work):
            others = total - np.roll(own, moved[block], axis=1)
            for shift in shifts[block]:
                if unevenness(trial := others + np.roll(own, shift, axis=1)) < unevenness(total):
                    total, moved[block], better = trial, shift, True
    patterns, dated = dict(patterns), []
    for (numbers, stops), shift in zip(blocks, moved):
        patterns.update({stop: _later(patterns[stop], shift, days) for stop in stops})
        dated += [Dated((routes[n].day + shift) % days, routes[n].route) for n in numbers]
    return patterns, dated


def _later(pattern: Pattern, shift: int, days: int) -> Pattern:
    return tuple(sorted((day + shift) % days for day in pattern))


def _blocks(ties: np.ndarray, routes: Sequence[Dated]) -> list[tuple[list[int], set[int]]]:
    """The routes that are linked by stops or their ties, and those stops."""
    stops = len(ties)
    served = [[visit for visit in each.route.visits if visit < stops] for each in routes]
    block, first = np.arange(len(routes)), np.full(stops, -1)
    for number, own in enumerate(served):
        met = first[ties[own]]
        block[np.isin(block, block[met[met >= 0]])] = number
        first[ties[own]] = number
    return [(as_list(own), {s for n in own for s in served[n]}) for own in grouped(block)]
