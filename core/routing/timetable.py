"""A route's times in minutes, with the crew's break where it costs least."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .problem import Rest, Route, RoutingProblem

LATE = 1e-4  # minutes; less is rounding


@dataclass(frozen=True)
class Timetable:
    arrival: list[float]  # at each visit, and then at the depot
    begin: list[float]
    leaving: list[float]  # the depot, and then each visit
    in_time: bool  # for every window
    rest: Rest | None = None

    @property
    def home(self) -> float:
        return self.arrival[-1]


def timetable(problem: RoutingProblem, route: Route, driving: Sequence[float]) -> Timetable:
    """It has no break if none is due, or if none fits."""
    plain = _driven(problem, route, driving, None)
    if not is_due(problem, plain):
        return plain
    rested = (_driven(problem, route, driving, rest) for rest in _breaks(problem, plain))
    return min((each for each in rested if each.in_time), key=lambda t: t.home, default=plain)


def is_due(problem: RoutingProblem, times: Timetable) -> bool:
    """Whether the crew still lacks its break."""
    return problem.crew.rest > 0 and not times.rest and times.home > problem.crew.rest_to + LATE


def _breaks(problem: RoutingProblem, plain: Timetable) -> Iterator[Rest]:
    """Of the chances before the break may begin, the last is as good as any."""
    crew = problem.crew
    chances = [
        (at, before, on_arrival)
        for before, times in enumerate(zip(plain.leaving, plain.arrival))
        for on_arrival, at in zip((False, True), times)
    ][:-1]
    for (at, before, on_arrival), following in zip(chances, [*chances[1:], (math.inf,)]):
        if following[0] > crew.rest_from and max(at, crew.rest_from) <= crew.rest_to + LATE:
            yield Rest(before, on_arrival, max(at, crew.rest_from))


def _driven(
    problem: RoutingProblem, route: Route, driving: Sequence[float], rest: Rest | None
) -> Timetable:
    clock, in_time = problem.shift.start + route.delay, True
    arrival, begin, leaving = [], [], []
    for position, minutes in enumerate(driving):
        over = rest.begin + problem.crew.rest if rest and rest.before == position else None
        if rest and over is not None and not rest.on_arrival:
            clock, over = over, None
        leaving.append(clock)
        arrival.append(clock := clock + minutes)
        if position < len(route.visits):
            service, opens, closes = problem.hours(route.visits[position])
            clock = clock if over is None else over
            begin.append(clock := opens if opens > clock else clock)  # a NaN stays
            in_time &= not clock > closes + LATE
            clock += service + problem.loading * route.loads[position] / route.trucks
    return Timetable(arrival, begin, leaving, in_time, rest)
