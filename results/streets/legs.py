"""Adds the streets themselves to the trips between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import as_list, offsets
from ...core.routing.problem import RoutingPlan
from ...study.routing import Group, Routing
from ...study.streets import CONTAINER, Kerbside


class Visit(NamedTuple):
    number: int  # of its pass, or CONTAINER
    forward: bool
    leg: int  # that leaves it


def visits_of(kerbside: Kerbside, group: Group, plan: RoutingPlan) -> Iterator[list[Visit]]:
    """For each route."""
    leg = 0
    for route in plan.routes:
        own = []
        for step, place in enumerate(as_list(group.places[list(route.visits)])):
            number, turned = kerbside.pass_of(place), bool(route.turned and route.turned[step])
            forward = number == CONTAINER or kerbside.is_forward(number, turned)
            own.append(Visit(number, forward, leg + step + 1))
        yield own
        leg += len(own) + 1


def with_streets(
    kerbside: Kerbside, routing: Routing, plans: Sequence[RoutingPlan]
) -> list[RoutingPlan]:
    """The trip that leaves a street then begins where the street does, so the trips add up."""
    return [_lengthened(kerbside, group, plan) for group, plan in zip(routing.groups, plans)]


def _lengthened(kerbside: Kerbside, group: Group, plan: RoutingPlan) -> RoutingPlan:
    every = (visit for route in visits_of(kerbside, group, plan) for visit in route)
    legs, streets = plan.legs, [visit for visit in every if visit.number != CONTAINER]
    if not streets or legs.paths is None:
        return plan
    number, at = [own.number for own in streets], np.array([own.leg for own in streets])
    sections = kerbside.laid.sections

    def added(values: np.ndarray | None, of_passes: np.ndarray) -> np.ndarray | None:
        return (
            values if values is None else values + np.bincount(at, of_passes[number], len(values))
        )

    vertices = [kerbside.vertices(own.number, own.forward) for own in streets]
    sizes = np.zeros(len(legs.cost), dtype=int)
    sizes[at] = [len(own) for own in vertices]
    start, drawn = legs.paths.start, sections.lonlat[np.concatenate(vertices)]
    lonlat = np.insert(legs.paths.lonlat, np.repeat(start[:-1], sizes), drawn, axis=0)
    longer = replace(
        legs,
        cost=legs.cost + np.bincount(at, kerbside.cost[number], len(legs.cost)),
        km=added(legs.km, kerbside.km),
        minutes=added(legs.minutes, kerbside.minutes),
        resort_km=added(legs.resort_km, sections.resort_km[kerbside.laid.passes.section]),
        paths=replace(legs.paths, start=start + offsets(sizes), lonlat=lonlat),
    )
    return replace(plan, legs=longer)
