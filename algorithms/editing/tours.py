"""Brings a layout's routes into line with its sites and its roads, and with the user's wish."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import as_list
from ...core.demand import FIT_TOLERANCE
from ...core.editing.routes import Ways, filled, full_loads, inserted, without
from ...core.routing.problem import ANY_DEPOT, LeftOut, Route, RoutingProblem
from ...study.layout import Layout, Tour
from ...study.routing import Group
from . import capture
from .ground import Ground


@dataclass(frozen=True)
class Mending:
    """What an edit means for the routes."""

    moved: Collection[int] = ()  # the towns that go to another site now
    stop: int | None = None  # that the user moves
    tour: int | None = None  # to which; a new one otherwise
    lengths: Sequence[float] = ()  # of the routes before the roads changed, if they have


def mended(
    ground: Ground, group: Group, layout: Layout, mending: Mending
) -> tuple[list[Route], list[LeftOut]]:
    """The routes keep their order. Those that are left empty go, and new ones come last."""
    problem, stops = group.problem, capture.stop_numbers(group)
    ways, left = Ways(problem, ground.costs(group.costs)), capture.left_out(stops, layout)
    tours = {n: _staying(problem, tour, stops, mending) for n, tour in enumerate(layout.tours)}
    routes = {n: capture.route(group, stops, tour) for n, tour in tours.items() if tour.visits}
    settled = {routes[n] for n in routes if tours[n] == layout.tours[n]}
    if mending.lengths:
        settled = {routes[n] for n in _as_long(problem, ways, routes, mending.lengths)}
    if mending.stop in stops:
        stop = stops[mending.stop]
        _move(group, ways, routes, stop, mending.tour, [own for own in left if own.stop == stop])
        left = [own for own in left if own.stop != stop]
    every = [route for route in routes.values() if route.visits]
    if problem.sited:
        every = _served(ground, group, every)
    headed = iter(ways.headed([route for route in every if route not in settled]))
    return [route if route in settled else next(headed) for route in every], left


def reassigned(group: Group, routes: Sequence[Route], pinned: Collection[int]) -> Group:
    """A stop that was moved to another depot's route belongs to that depot now."""
    problem = group.problem
    depot = problem.stops.depot.copy()
    for _, visit, route in sorted(calls_of(routes), key=lambda call: -call[0]):
        if visit < len(depot) and depot[visit] != ANY_DEPOT and group.places[visit] in pinned:
            depot[visit] = problem.fleet[route.vehicle].depot
    return replace(group, problem=replace(problem, stops=replace(problem.stops, depot=depot)))


def calls_of(routes: Sequence[Route]) -> list[tuple[float, int, Route]]:
    return [(load, v, route) for route in routes for v, load in zip(route.visits, route.loads)]


def _staying(problem: RoutingProblem, tour: Tour, stops: Collection[int], mending: Mending) -> Tour:
    """Without the towns that have gone to another site or become hosts. Empty in another group."""
    if not problem.sited:
        return tour if tour.visits[0] in stops else tour._replace(visits=())
    calls = [c for c in zip(tour.visits, tour.loads) if c[0] in stops and c[0] not in mending.moved]
    if len(calls) == len(tour.visits):
        return tour
    return Tour(tuple(call[0] for call in calls), tuple(call[1] for call in calls), tour.kind)


def _as_long(
    problem: RoutingProblem, ways: Ways, routes: dict[int, Route], lengths: Sequence[float]
) -> list[int]:
    """The routes that the change of roads has not touched."""
    other = problem.stops.other
    for number, route in routes.items():
        turned = [visit for visit, turn in zip(route.visits, route.turned) if turn]
        if turned and (other is None or (other[turned] < 0).any()):
            routes[number] = replace(route, turned=())
    paths = [as_list(problem.path(route)) for route in routes.values()]
    ways.learn(pair for path in paths for pair in zip(path, path[1:]))
    return [n for n, route in routes.items() if np.isclose(ways.score(route).length, lengths[n])]


def _move(
    group: Group,
    ways: Ways,
    routes: dict[int, Route],
    stop: int,
    target: int | None,
    missed: Sequence[LeftOut],
) -> None:
    """What is left out of a stop, or else its smallest load: its full loads keep their routes."""
    problem, vehicle = group.problem, capture.vehicle_at(group, stop)
    calls = [
        (load, number, position)
        for number, route in routes.items()
        for position, (visit, load) in enumerate(zip(route.visits, route.loads))
        if visit == stop
    ]
    if missed:
        load = sum(own.load for own in missed)
    elif calls:
        load, number, position = min(calls)
        routes[number], vehicle = (
            without(problem, routes[number], [position]),
            routes[number].vehicle,
        )
    else:  # it comes from another site
        load = full_loads(problem, vehicle, stop, problem.stops.load[stop])[-1]
    key = target if target in routes else -1
    routes[key] = inserted(problem, ways, routes.get(key, Route(vehicle, (), ())), (stop, load))


def _served(ground: Ground, group: Group, routes: list[Route]) -> list[Route]:
    """With all the waste that no route collects yet."""
    problem, calls = group.problem, calls_of(routes)
    stops, visits = problem.stops, np.array([call[1] for call in calls], dtype=int)
    lacking = stops.load - np.bincount(visits, [call[0] for call in calls], len(stops))
    waiting = (lacking > stops.load * FIT_TOLERANCE * 10) | ~np.isin(range(len(stops)), visits)
    for depot in np.unique(stops.depot[waiting]):
        own = np.flatnonzero(stops.depot == depot)
        vehicle = capture.vehicle_at(group, own[0])
        new = [
            (stop, load)
            for stop in as_list(own[waiting[own]])
            for load in full_loads(problem, vehicle, stop, float(lacking[stop]))
        ]
        travel = ground.estimates(group.places[np.append(own, problem.depots.places[depot])])
        rows = [row for row, route in enumerate(routes) if route.vehicle == vehicle]
        longer = filled(problem, vehicle, [routes[row] for row in rows], new, as_list(own), travel)
        for row, route in zip(rows, longer):
            routes[row] = route
        routes += longer[len(rows) :]
    return routes
