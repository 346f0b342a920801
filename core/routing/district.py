"""Routes the stops of one depot, or those that any depot may serve."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, product

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..errors import InfeasibleError, NoPlanFoundError, PlanError
from ..language import tr
from . import diagnose
from .engines import search_routes
from .instance import DraftRoute, Instance, unturned
from .locks import allowed_kinds, held_routes, starting_routes
from .problem import ANY_DEPOT, LeftOut, Reason, Route, RoutingProblem
from .scaling import scaled
from .travel import Atlas, Travel
from .visits import Visits, ways_to_visit

Served = tuple[list[Route], list[LeftOut]]

_FIRST_TRY = 0.7  # of the time, if there is something else to try


class District:
    def __init__(
        self, problem: RoutingProblem, atlas: Atlas, stops: np.ndarray, depot: int
    ) -> None:
        self._problem, self._atlas, self._stops, self._depot = problem, atlas, stops, depot
        self._kinds = kinds_at(problem, depot)
        self._fleet = [problem.fleet[kind] for kind in self._kinds]
        self._held = held_routes(problem, stops, self._kinds)
        self._kinds += [problem.start[number].vehicle for number in self._held]

    def route(self, budget: Budget) -> Served:
        problem = self._problem
        ways = ways_to_visit(problem, self._fleet, self._stops)
        if not len(ways[0]):
            return [], list(ways[0].left_out)
        travel = self._atlas.travel(problem, self._stops, self._fleet, budget)
        results: list[Served] = []
        failures: list[PlanError] = []
        for visits in ways:
            share = budget if visits is ways[-1] else budget.share(_FIRST_TRY)
            try:
                results.append(self._serve(travel, visits, share))
            except (InfeasibleError, NoPlanFoundError) as error:
                failures.append(error)
            if results and all(each.reason != Reason.FLEET for each in results[-1][1]):
                break
        if not results:
            raise failures[-1]
        return min(results, key=lambda served: math.fsum(each.load for each in served[1]))

    def _serve(self, travel: Travel, visits: Visits, budget: Budget) -> Served:
        problem, remedy = self._problem, tr(self._atlas.costs.unreachable_remedy)
        with budget.unhurried():
            instance = self._instance(travel, visits)
            found = diagnose.obstacles(problem, instance, remedy)
        if not problem.leave_out:
            if found:
                raise diagnose.impossible(
                    problem, {visits.stop[n]: why for n, why in found.items()}
                )
            diagnose.require_fleet(problem, self._fleet, visits.load, visits.convoy)
        left_out = [*visits.left_out]
        left_out += [LeftOut(visits.stop[n], visits.load[n], why[0]) for n, why in found.items()]
        searched = ~np.isin(np.arange(len(visits)), list(found))
        if found and visits.convoy > 1:  # the convoy may have been for a stop that is out of reach
            return self._the_rest([], left_out, visits.stop[searched], budget)
        routes = []
        for draft in _full_loads(instance, visits, searched):
            routes.append(as_route(problem, self._kinds, draft, visits))
            searched[unturned(np.array(draft[1]))] = False
        if not len(visits := visits.take(searched)):
            return routes, left_out

        instance = self._instance(travel, visits, len(routes))
        some_idle = problem.leave_out and any((t.count or 0) % visits.convoy for t in self._fleet)
        some_idle = some_idle and instance.rules is None
        start = starting_routes(problem, visits, self._kinds, self._held)
        share = budget.share(_FIRST_TRY) if some_idle else budget
        drafts = search_routes(problem, instance, start, share)
        routes += [as_route(problem, self._kinds, draft, visits) for draft in drafts]
        lacking = instance.left_out(drafts)
        missing = [LeftOut(visits.stop[n], visits.load[n], Reason.FLEET) for n in lacking]
        if missing and not problem.leave_out:
            raise diagnose.not_found(
                problem, self._fleet, missing, remedy if travel.has_gaps else None
            )
        if missing and routes and some_idle:
            more, unserved = self._the_rest(routes, [], visits.stop[lacking], budget)
            return more, left_out + [replace(each, reason=Reason.FLEET) for each in unserved]
        return routes, left_out + missing

    def _the_rest(
        self, routes: list[Route], left_out: list[LeftOut], stops: np.ndarray, budget: Budget
    ) -> Served:
        """Adds `stops`, served by the trucks that `routes` leave idle."""
        if not len(stops):
            return routes, left_out
        fleet = list(self._problem.fleet)
        for route in routes:
            if (count := fleet[route.vehicle].count) is not None:
                fleet[route.vehicle] = replace(fleet[route.vehicle], count=count - route.trucks)
        rest = replace(self._problem, fleet=tuple(fleet))
        more, unserved = District(rest, self._atlas, stops, self._depot).route(budget)
        return routes + more, left_out + unserved

    def _instance(self, travel: Travel, visits: Visits, gone: int = 0) -> Instance:
        """`gone` trucks are away with full loads."""
        problem, free, convoy = self._problem, len(self._fleet), visits.convoy
        counts = [None if t.count is None else t.count // convoy - gone for t in self._fleet]
        for kind in map(self._kinds.index, self._kinds[free:]):
            left = counts[kind]
            counts.append(int(left != 0))
            counts[kind] = left and left - 1
        fleet = [
            replace(truck, capacity=truck.capacity * convoy, count=count)
            for truck, count in zip((problem.fleet[kind] for kind in self._kinds), counts)
        ]
        allowed = allowed_kinds(problem, visits, self._kinds, self._held)
        return scaled(problem, travel, visits.stop, visits.load, fleet, convoy, allowed)


def kinds_at(problem: RoutingProblem, depot: int) -> list[int]:
    own = enumerate(problem.fleet)
    return [n for n, each in own if depot in (ANY_DEPOT, each.depot) and each.count != 0]


def as_route(
    problem: RoutingProblem, kinds: Sequence[int], draft: DraftRoute, visits: Visits
) -> Route:
    """Two loads of one stop in a row are one visit."""
    first_tip, nodes = len(problem.stops) - len(visits), np.array(draft[1])
    calls = [
        ((int(visits.stop[n]), turned), float(visits.load[n]))
        if n < len(visits)
        else ((first_tip + n, False), 0.0)
        for n, turned in zip(as_list(unturned(nodes)), as_list(nodes < 0))
    ]
    runs = groupby(calls, key=lambda call: call[0])
    stops, turned, loads = zip(*((*way, math.fsum(load for _, load in own)) for way, own in runs))
    return Route(kinds[draft[0]], stops, loads, visits.convoy, turned=turned * any(turned))


def _full_loads(instance: Instance, visits: Visits, searched: np.ndarray) -> list[DraftRoute]:
    """With trucks to spare and nowhere to tip, a full load is a route of its own."""
    scarce = any(truck.count < len(instance) for truck in instance.trucks)
    if len(instance.tips) or scarce or instance.rules is not None:
        return []
    drafts, best, stop = [], {}, visits.stop
    for visit in as_list(np.flatnonzero(searched & visits.full)):
        if stop[visit] not in best:
            kinds = range(len(instance.trucks))
            ways = product(kinds, range(1 + int(instance.turnable[visit])))
            best[stop[visit]] = min(
                (instance.cost((kind, [~visit if turned else visit])), kind, turned)
                for kind, turned in ways
            )
        cost, kind, turned = best[stop[visit]]
        if cost < np.inf:
            drafts.append((kind, [~visit if turned else visit]))
    return drafts
