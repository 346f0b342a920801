"""Checks routes against the problem as stated, in its own units."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..arrays import as_list
from ..demand import fits
from ..distances.source import CostSource
from ..errors import verify
from ..language import tr
from .problem import ANY_DEPOT, Crew, LeftOut, Oversize, Route, RoutingPlan, RoutingProblem, Sheet
from .timetable import LATE, is_due, timetable

_UNEVEN = 0.05  # minutes; the search rounds up the time of every trip


def checked_routes(
    problem: RoutingProblem,
    costs: CostSource,
    routes: Sequence[Route],
    left_out: Sequence[LeftOut] = (),
) -> RoutingPlan:
    _check_service(problem, routes, left_out)
    origins: list[int] = []
    destinations: list[int] = []
    trucks: Counter[int] = Counter()
    for route in routes:
        _check_loads(problem, route)
        trucks[route.vehicle] += route.trucks
        path = as_list(problem.path(route))
        verify(min(path) >= 0, tr("a stop is passed the wrong way"))
        origins += path[:-1]
        destinations += path[1:]
    for kind, used in trucks.items():
        count = problem.fleet[kind].count
        verify(count is None or used <= count, tr("a depot has too few trucks"))
    legs = costs.legs(np.array(origins, dtype=int), np.array(destinations, dtype=int))
    verify(np.isfinite(legs.cost).all(), tr("a route uses a connection that does not exist"))

    unknown = np.full(len(origins), np.nan)
    measures = [unknown if m is None else m for m in (legs.cost, legs.km, problem.minutes(legs))]
    ends = np.cumsum([len(route.visits) + 1 for route in routes], dtype=int)
    parts = np.split(np.array(measures), ends[:-1], axis=1)
    sheets = tuple(_sheet(problem, route, *part) for route, part in zip(routes, parts))
    _check_turns(routes, sheets)
    _check_locks(problem, routes, left_out)
    alone = problem.crew == Crew() or not any(route.truck for route in routes)
    verify(alone, tr("a truck is on two routes at once"))
    verify(is_balanced(problem, routes, sheets), tr("the shifts are not balanced"))
    objective = math.fsum(sheet.cost for sheet in sheets)
    verify(math.isfinite(objective), tr("a route has no cost"))
    return RoutingPlan(tuple(routes), sheets, tuple(left_out), legs, objective)


def _check_service(
    problem: RoutingProblem, routes: Sequence[Route], left_out: Sequence[LeftOut]
) -> None:
    stops = problem.stops
    verify(problem.leave_out or not left_out, tr("a stop is left out"))
    calls = [(each.stop, each.load) for each in left_out]
    calls += [call for r in routes for call in zip(r.visits, r.loads) if call[0] < len(stops)]
    stop, load = np.array([call[0] for call in calls], dtype=int), [call[1] for call in calls]
    visits = np.bincount(stop, minlength=len(stops))
    verify((visits > 0).all(), tr("a stop is on no route"))
    collected = np.bincount(stop, load, len(stops))
    verify(
        np.allclose(collected, stops.load, rtol=1e-8, atol=0), tr("waste is lost or counted twice")
    )
    for shared in np.flatnonzero(visits > 1):
        own = (truck for truck in problem.fleet if stops.depot[shared] in (ANY_DEPOT, truck.depot))
        too_large = stops.load[shared] > min((problem.room_for(shared, t) for t in own), default=0)
        verify(too_large and problem.oversize == Oversize.SPLIT, tr("a stop is on two routes"))


def _check_loads(problem: RoutingProblem, route: Route) -> None:
    stops, truck = problem.stops, problem.fleet[route.vehicle]
    served = [visit for visit in route.visits if visit < len(stops)]
    verify(served and min(route.loads) >= 0, tr("a route has no stops or a negative load"))
    verify(route.trucks == 1 or problem.oversize == Oversize.CONVOY, tr("a convoy is not allowed"))
    own = np.isin(stops.depot[served], (ANY_DEPOT, truck.depot))
    verify(own.all(), tr("a stop is served from the wrong depot"))
    allowed = all(problem.may_serve(stop, truck) for stop in served)
    verify(allowed, tr("a stop is served by the wrong type of truck"))
    verify(len(served) <= problem.crew.most_stops, tr("a shift has too many stops"))
    most = problem.crew.most_load * route.trucks
    verify(fits(math.fsum(route.loads), most), tr("a shift collects too much"))
    on_board = volume = 0.0
    for visit, load in zip(route.visits, route.loads):
        on_board = on_board + load if visit < len(stops) else 0.0
        verify(fits(on_board, truck.capacity * route.trucks), tr("a truck is overloaded"))
        volume = volume + problem.volume_of(visit, load) if visit < len(stops) else 0.0
        verify(fits(volume, truck.volume * route.trucks), tr("a truck is too full"))
    tipped = not len(problem.disposal) or route.visits[-1] >= len(stops)
    verify(tipped, tr("a truck goes home without tipping"))


def _check_locks(
    problem: RoutingProblem, routes: Sequence[Route], left_out: Sequence[LeftOut]
) -> None:
    if (lock := problem.stops.lock) is None:
        return
    for number, today in enumerate(problem.start):
        locked = set(as_list(np.flatnonzero(lock == number))) - {each.stop for each in left_out}
        kept = any(locked <= set(r.visits) for r in routes if r.vehicle == today.vehicle)
        verify(kept or not locked, tr("a locked stop has left its route"))


def shifts(
    problem: RoutingProblem, routes: Sequence[Route], sheets: Sequence[Sheet]
) -> list[list[float]]:
    """The durations of the routes that are planned together."""
    together: dict[int, list[float]] = {}
    for route, sheet in zip(routes, sheets):
        together.setdefault(problem.stops.depot[min(route.visits)], []).append(sheet.duration)
    return list(together.values())


def is_balanced(problem: RoutingProblem, routes: Sequence[Route], sheets: Sequence[Sheet]) -> bool:
    least = 1 - problem.crew.balance
    return not least or all(
        min(own) + _UNEVEN >= least * max(own) for own in shifts(problem, routes, sheets)
    )


def _check_turns(routes: Sequence[Route], sheets: Sequence[Sheet]) -> None:
    free: dict[int, tuple[Route, float]] = {}
    for route, sheet in sorted(
        zip(routes, sheets), key=lambda each: (each[0].delay, each[1].duration)
    ):
        before, done = free.get(route.truck, (route, 0.0))
        same = (before.vehicle, before.trucks) == (route.vehicle, route.trucks)
        verify(same and route.delay >= done - LATE, tr("a truck is on two routes at once"))
        if route.truck:
            free[route.truck] = route, route.delay + sheet.duration


def _sheet(
    problem: RoutingProblem, route: Route, cost: np.ndarray, km: np.ndarray, minutes: np.ndarray
) -> Sheet:
    shift, truck = problem.shift, problem.fleet[route.vehicle]
    verify(not problem.timed or np.isfinite(minutes).all(), tr("a trip has no duration"))
    times = timetable(problem, route, as_list(minutes))
    verify(times.in_time, tr("a truck comes after closing time"))
    verify(not is_due(problem, times), tr("a crew has no break"))
    street_cost, street_km = problem.serving(route)
    done, length = times.home + problem.at_depot, math.fsum(km) + street_km
    verify(not done > shift.end + LATE, tr("a route is longer than the shift"))
    duration = done - shift.start - route.delay
    total = math.fsum(cost) + street_cost
    if problem.priced:
        rates = ((truck.fixed_cost, 1), (truck.per_km, length), (truck.per_hour, duration / 60))
        total = route.trucks * sum(rate * used for rate, used in rates if rate)
    return Sheet(
        np.array(times.arrival[:-1]), np.array(times.begin), duration, length, total, times.rest
    )
