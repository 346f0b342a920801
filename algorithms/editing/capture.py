"""From a solver's plans to a layout, and from a layout to what a solver would claim."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import as_list
from ...core.location.problem import Solution
from ...core.routing.problem import LeftOut, Reason, Route, RoutingPlan
from ...core.tiers.problem import DIRECT, Comparison, Flows
from ...study import routing as routed
from ...study.layout import Layout, Missed, Opened, Site, Tour
from ...study.routing import Routing
from ...study.siting import Group, Siting


def of_sites(siting: Siting, plans: Sequence[Any], layout: Layout | None = None) -> Layout:
    """From plans of one tier or of two, with the pins and routes of `layout`."""
    opened: list[Opened] = []
    site_of: dict[int, Site] = {}
    for number, (group, plan) in enumerate(zip(siting.groups, plans)):
        flows = plan.plan.flows if isinstance(plan, Comparison) else None
        places = as_list(group.sites[flows.landfills if flows else plan.opened])
        opened += [Opened(number, Site(place), place) for place in places]
        ends = as_list(group.sites[flows.landfill if flows else plan.assignment])
        site_of.update(zip(as_list(group.towns), map(Site, ends)))
        if flows:
            stations = [Site(place, True) for place in as_list(siting.second[number].sites)]
            onward = zip(flows.stations, as_list(group.sites[flows.onward]))
            opened += [Opened(number, stations[own], place) for own, place in onward]
            via = zip(as_list(group.towns), flows.station)
            site_of.update((town, stations[own]) for town, own in via if own != DIRECT)
    towns = tuple(site_of[row] for row in range(len(site_of)))
    return replace(layout or Layout(), opened=tuple(opened), site_of=towns)


def solution(group: Group, number: int, layout: Layout) -> Solution:
    index = indexes(group)
    opened = [index[own.site.place] for own in layout.opened if own.group == number]
    assignment = [index[layout.site_of[town].place] for town in group.towns]
    return Solution(np.array(opened, dtype=int), np.array(assignment, dtype=int), 0.0)


def flows(landfills: Group, stations: Group, number: int, layout: Layout) -> Flows:
    landfill, station = indexes(landfills), indexes(stations)
    onward = {own.site: landfill[own.landfill] for own in layout.opened if own.group == number}
    passed = sorted((station[site.place], end) for site, end in onward.items() if site.station)
    sites = [layout.site_of[town] for town in landfills.towns]
    parts = (
        [own for own, _ in passed],
        [end for site, end in onward.items() if not site.station],
        [end for _, end in passed],
        [station[site.place] if site.station else DIRECT for site in sites],
        [onward[site] for site in sites],
    )
    return Flows(*(np.array(own, dtype=int) for own in parts))


def indexes(group: Group) -> dict[int, int]:
    """Among its candidates, by their places."""
    return {place: index for index, place in enumerate(as_list(group.sites))}


def of_routes(
    routing: Routing, plans: Sequence[RoutingPlan], layout: Layout | None = None
) -> Layout:
    """Groups that share their trucks are edited as one, which has all their tips in turn."""
    tours, missed, first_tip = [], [], 0
    for group, plan in zip(routing.groups, plans):
        rows, count = as_list(group.places), len(group.problem.stops)
        for route in plan.routes:
            visits = (rows[v] if v < count else count - v - 1 - first_tip for v in route.visits)
            loads, turned = tuple(map(float, route.loads)), tuple(map(bool, route.turned))
            truck = int(route.trucks), int(route.truck), float(route.delay)
            tours.append(Tour(tuple(visits), loads, group.kinds[route.vehicle], *truck, turned))
        missed += [
            Missed(rows[own.stop], float(own.load), int(own.reason)) for own in plan.left_out
        ]
        first_tip += len(group.problem.disposal) * bool(routing.whole)
    return replace(layout or Layout(), tours=tuple(tours), missed=tuple(missed))


def stop_numbers(group: routed.Group) -> dict[int, int]:
    """In its problem, by their rows."""
    rows = as_list(group.places[: len(group.problem.stops)])
    return {row: stop for stop, row in enumerate(rows)}


def route(group: routed.Group, stops: dict[int, int], tour: Tour) -> Route:
    """All its stops are among the group's `stops`."""
    problem = group.problem
    visits = tuple(stops[own] if own >= 0 else len(stops) - own - 1 for own in tour.visits)
    vehicle = vehicle_at(group, visits[0]) if problem.sited else group.kinds.index(tour.kind)
    return Route(vehicle, visits, tour.loads, tour.trucks, tour.truck, tour.delay, tour.turned)


def vehicle_at(group: routed.Group, stop: int) -> int:
    """One that may serve the stop, if any may."""
    problem = group.problem

    def drawbacks(vehicle: int) -> tuple[bool, bool]:
        truck = problem.fleet[vehicle]
        return problem.stops.depot[stop] != truck.depot, not problem.may_serve(stop, truck)

    return min(range(len(problem.fleet)), key=drawbacks)


def left_out(stops: dict[int, int], layout: Layout) -> list[LeftOut]:
    own = (each for each in layout.missed if each.stop in stops)
    return [LeftOut(stops[each.stop], each.load, Reason(each.reason)) for each in own]
