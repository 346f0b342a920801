"""Turns stops into visits, of which a stop that is larger than a truck needs several."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import repeat

import numpy as np

from ..arrays import as_list
from ..demand import fits
from ..errors import PlanError
from ..language import tr
from . import diagnose
from .problem import LeftOut, Oversize, Reason, RoutingProblem, Vehicle
from .rules import rule_names


@dataclass(frozen=True)
class Visits:
    stop: np.ndarray  # of each
    load: np.ndarray
    full: np.ndarray  # it fills the largest truck
    convoy: int = 1  # the trucks that drive together
    left_out: tuple[LeftOut, ...] = ()

    def __len__(self) -> int:
        return len(self.stop)

    def take(self, kept: np.ndarray) -> Visits:
        return replace(self, stop=self.stop[kept], load=self.load[kept], full=self.full[kept])


def ways_to_visit(
    problem: RoutingProblem, fleet: Sequence[Vehicle], stops: np.ndarray
) -> list[Visits]:
    """The likeliest first. A later one is for when the earlier leaves waste behind."""
    load, sizes = problem.stops.load[stops], sorted({truck.capacity for truck in fleet})
    if not fleet:
        if not problem.leave_out:
            raise diagnose.no_trucks(problem, stops)
        return [_whole(stops, load, np.ones(len(stops), dtype=bool), Reason.NO_TRUCK)]
    smallest, largest = _rooms(problem, fleet, stops, sizes)
    trucks = diagnose.truckloads(load, largest)
    if problem.oversize == Oversize.SPLIT and (largest < sizes[-1]).any():
        rooms = [largest] + [smallest] * (not fits(load, smallest).all() and len(fleet) > 1)
        return [_split_each(stops, load, room) for room in rooms]
    if problem.oversize == Oversize.SPLIT:
        ways = [_split(stops, load, sizes[-1], _loads_on_offer(problem, fleet))]
        if len(sizes) > 1 and not fits(load, sizes[0]).all():
            ways.append(_split(stops, load, sizes[0], iter(())))
        return [replace(way, full=way.full & (way.load == sizes[-1])) for way in ways]
    if problem.oversize == Oversize.REFUSE or trucks.max() == 1:
        if trucks.max() > 1 and not problem.leave_out:
            raise diagnose.too_large(problem, stops[trucks > 1], largest[trucks > 1].min())
        return [_whole(stops, load, trucks > 1, Reason.TOO_LARGE)]
    if len(sizes) > 1:
        raise PlanError(tr("Convoys need trucks of one size. Split off full loads instead."))
    most = max(math.inf if truck.count is None else truck.count for truck in fleet)
    beyond = (trucks > most) & problem.leave_out
    visits = _whole(stops, load, beyond, Reason.TOO_LARGE)
    return [replace(visits, convoy=int(trucks[~beyond].max(initial=1)))]


def _rooms(
    problem: RoutingProblem, fleet: Sequence[Vehicle], stops: np.ndarray, sizes: list[float]
) -> np.ndarray:
    """For each stop, the least and the most that a truck which may serve it takes from there."""
    if not rule_names(problem):
        return np.repeat([[sizes[0]], [sizes[-1]]], len(stops), axis=1)
    rooms, lock = [], problem.stops.lock
    for stop in as_list(stops):
        held = -1 if lock is None else lock[stop]
        trucks = fleet if held < 0 else [problem.fleet[problem.start[held].vehicle]]
        own = [problem.room_for(stop, each) for each in trucks if problem.may_serve(stop, each)]
        rooms.append((min(own or sizes), max(own or sizes)))
    return np.array(rooms).reshape(-1, 2).T


def _split_each(stops: np.ndarray, load: np.ndarray, room: np.ndarray) -> Visits:
    """Cuts off loads of each stop's own `room`."""
    full = diagnose.truckloads(load, room) - 1
    stop = np.append(stops, np.repeat(stops, full))
    pieces = np.append(load - full * room, np.repeat(room, full))
    return Visits(stop, pieces, np.zeros(len(stop), dtype=bool))


def _whole(stops: np.ndarray, load: np.ndarray, refused: np.ndarray, reason: Reason) -> Visits:
    left_out = tuple(LeftOut(*each, reason) for each in zip(stops[refused], load[refused]))
    return Visits(stops, load, np.zeros(len(stops), dtype=bool), 1, left_out).take(~refused)


def _loads_on_offer(problem: RoutingProblem, fleet: Sequence[Vehicle]) -> Iterator[float]:
    """Each truck's capacity, the largest first. A truck that can tip comes again and again."""
    for truck in sorted(fleet, key=lambda each: -each.capacity):
        endless = truck.count is None or len(problem.disposal)
        yield from repeat(truck.capacity) if endless else [truck.capacity] * (truck.count or 0)


def _split(stops: np.ndarray, load: np.ndarray, size: float, on_offer: Iterator[float]) -> Visits:
    """Cuts full loads off the stops above `size`, for the trucks `on_offer` while they last."""
    rest, cut = load.astype(float), []
    large, room = np.flatnonzero(diagnose.truckloads(load, size) > 1), next(on_offer, size)
    for stop in large[np.argsort(-load[large], kind="stable")]:
        taken: list[float] = []
        while diagnose.truckloads(rest[stop], room) > 1:
            taken.append(room)
            rest[stop], room = rest[stop] - room, next(on_offer, room)
        rest[stop] = load[stop] - math.fsum(taken)
        cut += [(stop, each) for each in taken]
    cut.sort(key=lambda each: each[0])
    stop = np.append(stops, stops[np.array([each for each, _ in cut], dtype=int)])
    return Visits(
        stop, np.append(rest, [each for _, each in cut]), np.arange(len(stop)) >= len(stops)
    )
