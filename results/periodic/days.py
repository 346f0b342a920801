"""A schedule's plans as ordinary ones, each of one fraction on one day."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, islice

import numpy as np

from ...core.periodic.problem import Pattern, PeriodicPlan, gaps
from ...core.routing.problem import RoutingPlan
from ...study.periodic import Fraction, Schedule
from ...study.routing import Routing


@dataclass(frozen=True)
class Workday:
    day: int
    fraction: str
    routing: Routing  # with the stops that are due, and their loads of that day
    plans: Sequence[RoutingPlan]
    due: np.ndarray  # whether each of the run's stops is
    trucks: Sequence[int]  # of each route: its number, which it has on every day


@dataclass(frozen=True)
class Planned:
    days: Sequence[Workday]  # by day, then by fraction
    fleet: dict[str, int]  # the trucks that each fraction needs


def by_day(schedule: Schedule, plans: Sequence[PeriodicPlan]) -> Planned:
    waiting, days, fleet = iter(plans), [], Counter[str]()
    for fraction in schedule.fractions:
        own = list(islice(waiting, len(fraction.routing.groups)))
        shares = _shares(schedule, fraction, own)
        every = [_workday(fraction, own, day, shares[day]) for day in range(schedule.cycle.days)]
        numbered, fleet[fraction.name] = _with_trucks(every, sum(fleet.values()))
        days += numbered
    return Planned(sorted(days, key=lambda each: each.day), fleet)


def _shares(schedule: Schedule, fraction: Fraction, plans: Sequence[PeriodicPlan]) -> np.ndarray:
    """For each day and stop, how many times its load is due."""
    routing, days = fraction.routing, schedule.cycle.days
    taken: dict[int, Pattern] = {row: fraction.choices[row][0] for row in routing.hosts}
    for group, plan in zip(routing.groups, plans):
        taken.update(zip(group.places, plan.patterns))
    shares = np.zeros((days, len(routing.load)))
    for row, pattern in taken.items():
        shares[list(pattern), row] = gaps(pattern, days) if schedule.builds_up else 1
    return shares


def _workday(
    fraction: Fraction, plans: Sequence[PeriodicPlan], day: int, shares: np.ndarray
) -> Workday:
    whole, groups = fraction.routing, []
    for group, plan in zip(whole.groups, plans):
        own, others = plan.days[day], group.places[len(group.problem.stops) :]
        places = np.concatenate([group.places[own.stops], others])
        groups.append(replace(group, problem=own.problem, places=places))
    routing = replace(
        whole,
        groups=groups,
        load=whole.load * shares,
        volume=None if whole.volume is None else whole.volume * shares,
        hosts={row: depot for row, depot in whole.hosts.items() if shares[row]},
    )
    return Workday(day, fraction.name, routing, [p.days[day].plan for p in plans], shares > 0, ())


def _with_trucks(days: Sequence[Workday], before: int) -> tuple[list[Workday], int]:
    """Numbered on from `before`, and their count. A truck keeps to its depot and its type."""
    kinds = range(len(days[0].routing.fleet.vehicles))
    turns, used = zip(*map(_turns, days))
    firsts = list(accumulate((max(own[kind] for own in used) for kind in kinds), initial=before))
    numbered = [
        replace(day, trucks=[firsts[kind] + number + 1 for kind, number in own])
        for day, own in zip(days, turns)
    ]
    return numbered, firsts[-1] - before


def _turns(day: Workday) -> tuple[list[tuple[int, int]], Counter[int]]:
    """Each route's kind of truck and which of those drives it, and how many of each are out."""
    used, turns = Counter[int](), []
    for group, plan in zip(day.routing.groups, day.plans):
        numbers: dict[Hashable, int] = {}
        for alone, route in enumerate(plan.routes, 1):
            kind, key = group.kinds[route.vehicle], route.truck or -alone
            if key not in numbers:
                numbers[key] = used[kind]
                used[kind] += route.trucks
            turns.append((kind, numbers[key]))
    return turns, used
