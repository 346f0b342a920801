"""Scores a route that may break rules: its cost as a plan counts it, and its faults in words."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..demand import fits
from ..distances.source import CostSource, Legs
from ..language import tr
from ..wording import clock, contrast, listing, roughly
from .problem import ANY_DEPOT, Route, RoutingProblem
from .timetable import LATE

Leg = Sequence[float]  # its cost, km and minutes


@dataclass(frozen=True)
class Score:
    cost: float  # infinite where there is no way
    length: float  # in the unit of the costs
    duration: float  # NaN if it is not known
    faults: tuple[str, ...]
    overload: float = 0.0  # of the fullest trip, as a share of the truck


class _Day(NamedTuple):
    """A truck's progress. Of two, the lesser is the better."""

    lateness: float
    clock: float
    late: tuple[tuple[int, float], ...] = ()  # each visit that begins after closing, and when


def score_routes(
    problem: RoutingProblem, costs: CostSource, routes: Sequence[Route]
) -> list[Score]:
    """From trips that are worked out afresh, as those of a plan are."""
    paths = [problem.path(route) for route in routes]
    if not paths:
        return []
    ends = (np.concatenate([path[part] for path in paths]) for part in (np.s_[:-1], np.s_[1:]))
    legs = iter(measures(problem, costs.legs(*ends)).tolist())
    return [score(problem, r, [next(legs) for _ in path[1:]]) for r, path in zip(routes, paths)]


def measures(problem: RoutingProblem, legs: Legs) -> np.ndarray:
    """With each trip's cost, km and minutes along the last axis."""
    unknown = np.full(legs.cost.shape, np.nan)
    every = legs.cost, legs.km, problem.minutes(legs)
    return np.stack([unknown if own is None else own for own in every], axis=-1)


def place_of(problem: RoutingProblem, visit: int) -> int:
    count = len(problem.stops)
    return int(
        problem.stops.places[visit] if visit < count else problem.disposal.places[visit - count]
    )


def score(problem: RoutingProblem, route: Route, legs: Sequence[Leg]) -> Score:
    truck = problem.fleet[route.vehicle]
    lengths, kms, minutes = zip(*legs)
    faults, overload = _load_faults(problem, route)
    faults += _crew_faults(problem, route)
    if gaps := [step for step, length in enumerate(lengths) if math.isinf(length)]:
        home = problem.depots.names[truck.depot]
        names = [home, *(_name(problem, visit) for visit in route.visits), home]
        trips = listing(tr("from {} to {}", *names[step : step + 2]) for step in gaps)
        return Score(math.inf, math.inf, math.nan, (*faults, tr("there is no way {}", trips)))
    street_cost, street_km = problem.serving(route)
    duration, cost = math.nan, (length := math.fsum(lengths) + street_cost)
    if all(map(math.isfinite, minutes)):
        duration, late = _time(problem, route, minutes)
        faults += late
    if problem.priced:
        rates = (truck.per_km, math.fsum(kms) + street_km), (truck.per_hour, duration / 60)
        cost = route.trucks * (truck.fixed_cost + sum(rate * used for rate, used in rates if rate))
    return Score(cost, length, duration, tuple(faults), overload)


def _name(problem: RoutingProblem, visit: int) -> str:
    count = len(problem.stops)
    return problem.stops.names[visit] if visit < count else problem.disposal.names[visit - count]


def _load_faults(problem: RoutingProblem, route: Route) -> tuple[list[str], float]:
    truck, trips = problem.fleet[route.vehicle], [[0.0, 0.0]]
    for visit, load in zip(route.visits, route.loads):
        if visit < len(problem.stops):
            trips[-1][0] += load / route.trucks
            trips[-1][1] += problem.volume_of(visit, load) / route.trucks
        else:
            trips.append([0.0, 0.0])
    (weight, volume), faults = map(max, zip(*trips)), []
    if not fits(weight, truck.capacity):
        both = contrast(weight, truck.capacity, problem.units.demand)
        faults.append(tr("it carries {}, and the truck's capacity is {}", *both))
    if not fits(volume, truck.volume):
        both = contrast(volume, truck.volume)
        faults.append(tr("it carries a volume of {}, and the truck holds {}", *both))
    return faults, max(weight / truck.capacity - 1, volume / truck.volume - 1, 0)


def _crew_faults(problem: RoutingProblem, route: Route) -> list[str]:
    stops, truck, crew = problem.stops, problem.fleet[route.vehicle], problem.crew
    calls, faults = [visit for visit in route.visits if visit < len(stops)], []
    if len(calls) > crew.most_stops:
        both = contrast(len(calls), crew.most_stops)
        faults.append(tr("it has {} stops, and a shift may have {}", *both))
    if not fits(load := math.fsum(route.loads) / route.trucks, crew.most_load):
        both = contrast(load, crew.most_load, problem.units.demand)
        faults.append(tr("its load is {}, and a shift may collect {}", *both))
    served = dict.fromkeys(calls)
    if barred := listing(stops.names[s] for s in served if not problem.may_serve(s, truck)):
        faults.append(tr("a truck of type “{}” may not serve {}", truck.name, barred))
    foreign = (s for s in served if stops.depot[s] not in (ANY_DEPOT, truck.depot))
    if names := listing(stops.names[stop] for stop in foreign):
        faults.append(tr("another depot should serve {}", names))
    return faults


def _time(
    problem: RoutingProblem, route: Route, minutes: Sequence[float]
) -> tuple[float, list[str]]:
    """Windows and the shift are judged without the break, so that each fault has its own cause."""
    shift, crew, faults = problem.shift, problem.crew, []
    plain, rested = _drive(problem, route, minutes)
    if plain.late:
        faults.append(tr("it misses the time window of {}", _late(problem, plain.late)))
    day = plain if rested is None or plain.clock <= crew.rest_to + LATE else rested
    bare, duration = (each.clock + problem.at_depot - shift.start for each in (plain, day))
    taken, allowed = contrast(duration, shift.length, "min")
    if bare > shift.length + LATE:
        faults.append(tr("it takes {}, and the shift has {}", taken, allowed))
    elif duration > shift.length + LATE:
        faults.append(tr("with the break it takes {}, and the shift has {}", taken, allowed))
    missed = {visit for visit, _ in plain.late}
    if more := [each for each in day.late if each[0] not in missed]:
        faults.append(tr("with the break it misses the time window of {}", _late(problem, more)))
    return duration, faults


def _late(problem: RoutingProblem, late: Sequence[tuple[int, float]]) -> str:
    return listing(
        tr(
            "{} (at {}, {} late)",
            _name(problem, visit),
            clock(begin),
            roughly(begin - problem.hours(visit)[2], "min"),
        )
        for visit, begin in late
    )


def _drive(
    problem: RoutingProblem, route: Route, minutes: Sequence[float]
) -> tuple[_Day, _Day | None]:
    """The truck's return without a break, and with one at the best place."""
    crew, plain = problem.crew, _Day(0.0, problem.shift.start)
    rested: _Day | None = None

    def served(day: _Day, arrival: float, step: int) -> _Day:
        if step == len(route.visits):
            return day._replace(clock=arrival)
        visit, load = route.visits[step], route.loads[step]
        service, opens, closes = problem.hours(visit)
        begin = max(arrival, opens)
        done = begin + service + problem.loading * load / route.trucks
        if begin > closes + LATE:
            return _Day(day.lateness + begin - closes, done, (*day.late, (visit, begin)))
        return _Day(day.lateness, done, day.late)

    for step, driving in enumerate(minutes):
        options = [served(rested, rested.clock + driving, step)] if rested else []
        for ready, still in ((plain.clock, driving), (plain.clock + driving, 0.0)):
            if crew.rest and ready <= crew.rest_to + LATE:
                options.append(served(plain, max(ready, crew.rest_from) + crew.rest + still, step))
        plain, rested = served(plain, plain.clock + driving, step), min(options, default=None)
    return plain, rested
