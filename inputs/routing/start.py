"""Has each group's search start from its part of today's routes, and keep the locked stops."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...core.arrays import as_list
from ...core.demand import fits
from ...core.errors import PlanError
from ...core.language import tr
from ...core.routing.problem import ANY_DEPOT, Oversize, Route, RoutingProblem
from ...core.routing.today import Today
from ...core.wording import contrast, counted, listing
from ...study.routing import Current, Group, Routing
from .today import tips_of


def starting_from(routing: Routing, current: Current, today: Today) -> Routing:
    starts = [list(_parts(routing, current, today, group)) for group in routing.groups]
    groups = [started(*each, current.locked) for each in zip(routing.groups, starts)]
    whole = routing.whole
    if whole:  # which has the groups' stops in turn, and then their tips
        every, stop, tip = [], 0, len(whole.problem.stops)
        for group, routes in zip(routing.groups, starts):
            count = len(group.problem.stops)
            for route in routes:
                visits = tuple(v + stop if v < count else v - count + tip for v in route.visits)
                vehicle = whole.kinds.index(group.kinds[route.vehicle])
                every.append(replace(route, vehicle=vehicle, visits=visits))
            stop, tip = stop + count, tip + len(group.problem.disposal)
        whole = started(whole, every, current.locked)
    return replace(routing, groups=groups, whole=whole)


def _parts(routing: Routing, current: Current, today: Today, group: Group) -> Iterator[Route]:
    """A route that crosses into another group, or to another depot's stops, is cut in parts."""
    stops, fleet = group.problem.stops, group.problem.fleet
    number = {row: stop for stop, row in enumerate(as_list(group.places[: len(stops)]))}
    tips = {tip: len(stops) + n for n, tip in enumerate(tips_of(current.everything, group))}
    for route in (each.route for each in today.routes):
        parts: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for visit, load in zip(route.visits, route.loads):
            if visit in number:
                parts[stops.depot[number[visit]]].append((number[visit], load))
            elif visit >= len(routing.load) and tips:
                for calls in (own for own in parts.values() if own[-1][0] < len(stops)):
                    calls.append((tips.get(visit, len(stops)), 0.0))
        name = routing.fleet.vehicles[route.vehicle].name
        for depot, calls in parts.items():
            likeness = {
                vehicle: (group.kinds[vehicle] == route.vehicle, truck.name == name, truck.capacity)
                for vehicle, truck in enumerate(fleet)
                if depot in (ANY_DEPOT, truck.depot)
            }
            if likeness:
                visits, loads = zip(*calls)
                yield Route(max(likeness, key=likeness.__getitem__), visits, loads, route.trucks)


def started(group: Group, routes: Sequence[Route], locked: np.ndarray) -> Group:
    """A split stop is locked to the route that takes its remainder."""
    stops = group.problem.stops
    held, lock = np.isin(group.places[: len(stops)], locked), np.full(len(stops), -1)
    calls = [(load, n, v) for n, r in enumerate(routes) for v, load in zip(r.visits, r.loads)]
    for _, number, visit in sorted(calls, reverse=True):
        if visit < len(stops) and held[visit]:
            lock[visit] = number
    stops = replace(stops, lock=lock if (lock >= 0).any() else None)
    problem = replace(group.problem, stops=stops, start=tuple(routes))
    if not problem.leave_out:
        _require_room(problem, lock)
    return replace(group, problem=problem)


def _require_room(problem: RoutingProblem, lock: np.ndarray) -> None:
    """Refuses the locks that no search could keep."""
    crew, held = problem.crew, Counter[int]()
    for number in as_list(np.unique(lock[lock >= 0])):
        route, stops = problem.start[number], as_list(np.flatnonzero(lock == number))
        truck, names = problem.fleet[route.vehicle], [problem.stops.names[stop] for stop in stops]
        share = problem.stops.load / route.trucks
        # A stop that the plan may split anew could leave any remainder.
        whole = [s for s in stops if fits(problem.stops.load[s], problem.room_for(s, truck))]
        load = math.fsum(share[stop] for stop in whole)
        volume = math.fsum(problem.volume_of(stop, share[stop]) for stop in whole)
        limits = [(tr("the stops"), float(len(stops)), crew.most_stops)]
        limits += [(tr("the load"), load, crew.most_load)]
        if not len(problem.disposal) and problem.oversize != Oversize.CONVOY:
            limits += [(tr("the load"), load, truck.capacity)]
            limits += [(tr("the volume"), volume, truck.volume)]
        for what, needed, most in limits:
            if not fits(needed, most):
                text = tr(
                    "{} are locked to one route, on which {} would come to {} where {} is the "
                    "most. Unlock some, or raise that limit.",
                    listing(names),
                    what,
                    *contrast(needed, most),
                )
                raise PlanError(text)
        held[route.vehicle] += 1
    for vehicle, count in held.items():
        truck = problem.fleet[vehicle]
        if truck.count is not None and count > truck.count:
            text = tr(
                "{} have locked stops and each needs a truck of its own, but {} has {} for them. "
                "Unlock a route's stops, or add trucks.",
                counted(count, "route"),
                problem.depots.names[truck.depot],
                counted(truck.count, "truck"),
            )
            raise PlanError(text)
