"""Spends a district's time: on a first plan, on a smaller fleet, on all days at once, on each."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..routing.cooling import STEPS_AN_ITERATION, Cooling
from ..routing.engines import search_routes, warn_if_cut_short
from ..routing.instance import DraftRoute, Instance
from ..routing.parts import renamed
from ..routing.problem import Engine, RoutingProblem
from .choices import Choices
from .fleet import Squeeze

_FIRST, _SQUEEZE = 0.12, 0.35  # of the time that is left
_LARGE = 1000  # visits; with more, a day's routes gain from a search of their own
_DAY_BY_DAY = 0.35  # of the time
# Days whose work differs from the mean by a fifth are worth evening out for 1% more driving.
_EVENNESS = 0.25


def search_days(
    problem: RoutingProblem, plain: Instance, choices: Choices, free: np.ndarray, budget: Budget
) -> tuple[np.ndarray, dict[int, list[DraftRoute]]]:
    """The patterns chosen, and each day's routes in `plain`. The `free` trucks are not counted."""
    instance, steps, seed = choices.instance, problem.iterations * STEPS_AN_ITERATION, problem.seed
    routes: list[DraftRoute] = []

    def share(fraction: float) -> Budget:
        return budget if steps else budget.share(fraction)

    if free.any():
        routes = Cooling(instance, math.ceil(steps * _FIRST), seed, share(_FIRST)).run([])
        if not instance.lacks_visits(routes):
            with budget.unhurried():
                squeeze = Squeeze(choices, math.ceil(steps * _SQUEEZE), seed, share(_SQUEEZE))
            routes, counts = squeeze.run(routes, free)
            instance, plain = _with_trucks(instance, counts), _with_trucks(plain, counts)
        even = replace(choices.calendar, evenness=_EVENNESS)
        instance = replace(instance, rules=replace(instance.every_rule, calendar=even))
    other_engine = problem.engine in (Engine.PYVRP, Engine.ORTOOLS)
    apart = other_engine or problem.compactness > 0 or instance.size > _LARGE
    routes = Cooling(instance, steps, seed, share(1 - _DAY_BY_DAY * apart)).run([routes])
    warn_if_cut_short(problem, budget)
    chosen, calendar = choices.chosen(routes), choices.calendar
    due = calendar.due(chosen)
    days = {day: choices.of_day(routes, day) for day in as_list(np.unique(calendar.day[due]))}
    if apart:
        visits = [choices.source[due[calendar.day[due] == day]] for day in days]
        for number, own in budget.split(list(map(len, visits))):
            day = list(days)[number]
            days[day] = _polished(
                problem, plain, visits[number], days[day], budget if steps else own
            )
    return chosen, days


def _with_trucks(instance: Instance, counts: np.ndarray) -> Instance:
    trucks = zip(instance.trucks, as_list(np.resize(counts, len(instance.trucks))))
    return replace(instance, trucks=tuple(replace(truck, count=count) for truck, count in trucks))


def _polished(
    problem: RoutingProblem,
    plain: Instance,
    visits: np.ndarray,
    routes: list[DraftRoute],
    budget: Budget,
) -> list[DraftRoute]:
    nodes = as_list(np.append(visits, plain.tips))
    number = {node: own for own, node in enumerate(nodes)}
    start = [(kind, renamed(own, number)) for kind, own in routes]
    found = search_routes(problem, plain.take(visits), start, budget)
    return [(kind, renamed(own, nodes)) for kind, own in found]
