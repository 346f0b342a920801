"""Checks a calendar and each day's routes against the problem as stated."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..distances.source import CostSource
from ..errors import verify
from ..language import tr
from ..routing.check import checked_routes
from ..routing.problem import LeftOut, Route, RoutingProblem
from ..routing.turns import with_turns
from .problem import Day, Pattern, PeriodicPlan, PeriodicProblem

Shift = Sequence[Route]  # the routes that one truck drives in turn


def checked_days(
    problem: PeriodicProblem,
    costs: CostSource,
    patterns: Sequence[Pattern],
    shifts: Sequence[Sequence[Shift]],
    left_out: Sequence[Sequence[LeftOut]],
) -> PeriodicPlan:
    """`shifts` and `left_out` are by day, and number the stops as the whole problem does."""
    allowed = len(patterns) == len(problem.patterns) and all(
        pattern in own for pattern, own in zip(patterns, problem.patterns)
    )
    allowed = allowed and all(own == patterns[tie] for own, tie in zip(patterns, problem.ties))
    verify(allowed, tr("a stop is served on the wrong days"))
    days = tuple(
        _checked_day(*due_on(problem, patterns, day), problem, costs, shifts[day], left_out[day])
        for day in range(problem.days)
    )
    return PeriodicPlan(tuple(patterns), days, math.fsum(day.plan.objective for day in days))


def due_on(
    problem: PeriodicProblem, patterns: Sequence[Pattern], day: int
) -> tuple[np.ndarray, RoutingProblem]:
    """The stops of that day, and their problem."""
    due = np.array([stop for stop, own in enumerate(patterns) if day in own], dtype=int)
    share = np.array([problem.shares(patterns[stop])[patterns[stop].index(day)] for stop in due])
    return due, problem.scaled(due, share)


def _checked_day(
    due: np.ndarray,
    own: RoutingProblem,
    problem: PeriodicProblem,
    costs: CostSource,
    shifts: Sequence[Shift],
    left_out: Sequence[LeftOut],
) -> Day:
    tips = len(problem.patterns) + np.arange(len(own.disposal))
    number = {int(visit): n for n, visit in enumerate(np.append(due, tips))}
    routes = [route for shift in shifts for route in shift]
    named = [*(visit for route in routes for visit in route.visits), *(e.stop for e in left_out)]
    verify(number.keys() >= set(named), tr("a stop is served on the wrong days"))
    routes = [replace(r, visits=tuple(number[visit] for visit in r.visits)) for r in routes]
    plan = checked_routes(own, costs, routes, [replace(e, stop=number[e.stop]) for e in left_out])
    order = iter(range(len(routes)))
    known = [[next(order) for _ in shift] for shift in shifts]
    return Day(due, own, with_turns(own, costs, plan, own.shift.length, known))
