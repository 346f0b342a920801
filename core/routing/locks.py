"""Today's routes as the search takes them, and the trucks that are held for locked stops."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute
from .problem import RoutingProblem
from .visits import Visits


def held_routes(problem: RoutingProblem, stops: np.ndarray, kinds: Sequence[int]) -> list[int]:
    """Those of `start` that have a locked stop here. Each is a kind of truck of its own."""
    lock = problem.stops.lock
    numbers = [] if lock is None else as_list(np.unique(lock[stops]))
    return [number for number in numbers if number >= 0 and problem.start[number].vehicle in kinds]


def allowed_kinds(
    problem: RoutingProblem, visits: Visits, kinds: Sequence[int], held: Sequence[int]
) -> np.ndarray | None:
    """`kinds` ends with the vehicles of the `held` routes. A stop's further loads are free."""
    lock = problem.stops.lock
    if lock is None and not any(problem.stops.types):
        return None
    trucks = [problem.fleet[kind] for kind in kinds]
    allowed = np.array(
        [[problem.may_serve(stop, truck) for truck in trucks] for stop in as_list(visits.stop)]
    )
    if lock is not None:
        route = np.array([-1] * (len(kinds) - len(held)) + list(held))
        first = np.unique(visits.stop, return_index=True)[1]
        locked = first[lock[visits.stop[first]] >= 0]
        allowed[locked] &= lock[visits.stop[locked], None] == route
    return allowed


def starting_routes(
    problem: RoutingProblem, visits: Visits, kinds: Sequence[int], held: Sequence[int]
) -> list[DraftRoute]:
    """Without the stops that are not among the `visits`, and the trips that this leaves empty."""
    waiting: dict[int, list[int]] = {}
    for visit, stop in enumerate(as_list(visits.stop)):
        waiting.setdefault(stop, []).append(visit)
    drafts, first_tip = [], len(problem.stops)
    for number, route in enumerate(problem.start):
        if route.vehicle not in kinds:
            continue
        nodes: list[int] = []
        for stop, load, turned in zip_longest(route.visits, route.loads, route.turned):
            if own := waiting.get(stop):
                visit = own.pop(int(np.abs(visits.load[own] - load).argmin()))
                nodes.append(~visit if turned else visit)
            elif stop >= first_tip and nodes and nodes[-1] < len(visits):
                nodes.append(len(visits) + stop - first_tip)
        kind = held.index(number) - len(held) if number in held else kinds.index(route.vehicle)
        drafts += [(kind % len(kinds), nodes)] * bool(nodes)
    return drafts
