"""Packs routes into shifts, so that one truck drives several in turn.

This is bin packing with time windows. The longest routes are placed first, each with the fullest
truck that has room. A short search through the other ways then looks for a truck fewer.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..distances.source import CostSource
from .check import checked_routes
from .problem import Crew, Route, RoutingPlan, RoutingProblem, Sheet

_MOST_SEARCHED = 40  # routes of one depot; with more, the first packing is close enough
_MOST_STEPS = 3000  # of that search
_SLACK = 1e-6  # minutes, so that an exact fit fits


class Turn(NamedTuple):
    """A route, in minutes from the start of the shift."""

    work: float  # without its waits
    done: float  # at the earliest
    latest: float = math.inf  # for setting out


def may_take_turns(problem: RoutingProblem, shift: float) -> bool:
    """Not if a truck is priced by the shift, or its crew has rules."""
    return math.isfinite(shift) and not problem.priced and problem.crew == Crew()


def with_turns(
    problem: RoutingProblem,
    costs: CostSource,
    plan: RoutingPlan,
    shift: float,
    known: Sequence[Sequence[int]] = (),
) -> RoutingPlan:
    """Only trucks that are not counted take several turns. `known` is one way to pack them."""
    if not may_take_turns(problem, shift):
        return plan
    turns = [_turn(problem, route, sheet) for route, sheet in zip(plan.routes, plan.sheets)]
    alike: dict[tuple[int, int], list[int]] = {}
    for number, route in enumerate(plan.routes):
        alike.setdefault((route.vehicle, route.trucks), []).append(number)
    trucks: list[list[int]] = []
    for (vehicle, _), own in alike.items():
        free = problem.fleet[vehicle].count is None
        shifts = packed([turns[n] for n in own], shift) if free else [[n] for n in range(len(own))]
        trucks += [[own[n] for n in each] for each in shifts]
    if 0 < len(known) < len(trucks):
        trucks = list(map(list, known))
    if len(trucks) == len(plan.routes):
        return plan
    routes = [
        replace(plan.routes[number], truck=truck, delay=delay)
        for truck, own in enumerate(sorted(trucks, key=min), 1)
        for number, delay in zip(own, _starts([turns[n] for n in own]))
    ]
    return checked_routes(problem, costs, routes, plan.left_out)


def packed(turns: Sequence[Turn], shift: float) -> list[list[int]]:
    """Each truck's turns in order. One that is longer than the shift has a truck to itself."""
    order = sorted(range(len(turns)), key=lambda number: -turns[number].work)
    trucks: list[list[int]] = []
    busy = np.zeros(len(turns))
    for number in order:
        roomy = np.flatnonzero(busy[: len(trucks)] + turns[number].work <= shift + _SLACK)
        for truck in roomy[np.argsort(-busy[roomy], kind="stable")]:
            if longer := _with(trucks[truck], number, turns, shift):
                trucks[truck] = longer
                break
        else:
            truck = len(trucks)
            trucks.append([number])
        busy[truck] += turns[number].work
    least = math.ceil(math.fsum(min(turn.work, shift) for turn in turns) / shift - _SLACK)
    steps = iter(range(_MOST_STEPS))
    while len(turns) <= _MOST_SEARCHED and len(trucks) > max(least, 1):
        if not (fewer := _within(len(trucks) - 1, [], order, turns, shift, steps)):
            break
        trucks = fewer
    return trucks


def _within(
    most: int,
    trucks: list[list[int]],
    waiting: list[int],
    turns: Sequence[Turn],
    shift: float,
    steps: Iterator[int],
) -> list[list[int]]:
    """Depth first, for as long as `steps` last. Empty if no way is found."""
    if not waiting or next(steps, None) is None:
        return [] if waiting else trucks
    options = [
        [*trucks[:n], longer, *trucks[n + 1 :]]
        for n, own in enumerate(trucks)
        if (longer := _with(own, waiting[0], turns, shift))
    ]
    options += [[*trucks, waiting[:1]]] * (len(trucks) < most)
    found = (_within(most, option, waiting[1:], turns, shift, steps) for option in options)
    return next(filter(None, found), [])


def _with(own: list[int], number: int, turns: Sequence[Turn], shift: float) -> list[int]:
    """A truck's turns with one more, where it ends soonest. Empty if it fits nowhere."""
    hurried = any(
        turns[n].latest < math.inf or turns[n].done > turns[n].work for n in (*own, number)
    )
    best, soonest = [], shift + _SLACK
    for position in range(len(own), -1 if hurried else len(own) - 1, -1):
        order = [*own[:position], number, *own[position:]]
        starts = _starts([turns[n] for n in order])
        if starts[-1] < soonest and all(s <= turns[n].latest for n, s in zip(order, starts)):
            best, soonest = order, starts[-1]
    return best


def _starts(turns: Sequence[Turn]) -> list[float]:
    """Of each, and then the end of the last."""
    return list(accumulate(turns, lambda at, turn: max(at + turn.work, turn.done), initial=0.0))


def _turn(problem: RoutingProblem, route: Route, sheet: Sheet) -> Turn:
    waited = np.cumsum(sheet.begin - sheet.arrival)
    closes = np.array([problem.hours(visit)[2] for visit in route.visits])
    return Turn(sheet.duration - waited[-1], sheet.duration, (closes - sheet.begin + waited).min())
