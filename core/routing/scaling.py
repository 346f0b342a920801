"""Turns a routing problem into an instance in whole numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import as_list
from ..demand import FIT_TOLERANCE
from .instance import AMPLE, LONGEST, NEVER, TICK_NOISE, TICKS, Instance, Truck, ticks
from .problem import RoutingProblem, Vehicle
from .rules import as_limit, plain_rules, rule_names
from .travel import Travel

_TRUCKLOAD = 10**12  # the largest truck's, so that rounding loads up stays within FIT_TOLERANCE
_RATE = 10**4  # the highest price of a unit of length or time
_DEAREST_TRUCK = 100  # longest trips at that price; a higher fixed cost lowers all the rates
_LEAST_FIXED = 10, 1000  # without and with tips: enough to break a tie, and little beside a trip


def scaled(
    problem: RoutingProblem,
    travel: Travel,
    stop: np.ndarray,
    load: np.ndarray,
    fleet: Sequence[Vehicle],
    convoy: int = 1,
    allowed: np.ndarray | None = None,
) -> Instance:
    """For visits that collect `load` at `stop`. The `fleet`'s capacities are a convoy's.

    Loads and times round up, so that no rule is really broken, yet an exact fit still fits.
    """
    shift, unit = problem.shift, _TRUCKLOAD / max(truck.capacity for truck in fleet)
    own, tips = problem.stops.hours.take(stop), problem.disposal.hours
    homes, home_of = np.unique([truck.depot for truck in fleet], return_inverse=True)
    depots, stops = np.zeros(len(homes)), problem.stops
    others = np.append(problem.disposal.places, problem.depots.places[homes])
    place = travel.numbers(np.append(stops.places[stop], others))
    street = stops.km if problem.priced else stops.cost
    half = None if street is None else np.append(street[stop] / 2, 0 * others)
    service, back_by = own.service + problem.loading * load / convoy, shift.end - problem.at_depot
    opens = np.concatenate([own.opens, tips.opens, depots + shift.start]) - shift.start
    closes = np.concatenate([own.closes, tips.closes, depots + back_by]) - shift.start
    scale = LONGEST / (travel.longest + (0 if half is None else 2 * half.max()) or 1.0)
    rates = np.array([[t.fixed_cost, t.per_km / scale, t.per_hour / 60 / TICKS] for t in fleet])
    rates[:, 0] += rates[:, 2] * problem.at_depot * TICKS
    if problem.priced:
        rates *= _RATE / max(rates[:, 1:].max(), rates[:, 0].max() / LONGEST / _DEAREST_TRUCK)
    # Among equal costs the shorter wins, and then the plan with fewer trucks.
    rates = np.maximum(np.rint(rates), [_LEAST_FIXED[len(problem.disposal) > 0], 1, 0])
    trucks = tuple(
        Truck(
            len(stop) + len(problem.disposal) + depot,
            int(truck.capacity * unit * (1 + FIT_TOLERANCE / 2)),
            len(stop) if truck.count is None else min(truck.count, len(stop)),
            *map(int, rate),
        )
        for depot, truck, rate in zip(as_list(home_of), fleet, rates)
    )
    instance = Instance(
        travel,
        place,
        np.ceil(np.minimum(load * unit, _TRUCKLOAD)).astype(np.int64),
        ticks(np.concatenate([service, tips.service, depots])),
        ticks(np.maximum(opens, 0)) * problem.timed,
        np.floor(np.clip(closes * TICKS + TICK_NOISE, -1, NEVER)).astype(np.int64),
        len(stop) + np.arange(len(problem.disposal)),
        trucks,
        problem.timed,
        scale,
        half=half,
    )
    if stops.other is not None and (stops.other[stop] >= 0).any():
        other = np.where(stops.other < 0, stops.places, stops.other)[stop]
        instance = replace(instance, other=travel.numbers(np.append(other, others)))
    every, home = np.arange(len(place)), np.array([trucks[0].depot])
    driving = instance.time(home, every) + instance.time(every, home)
    day = min(int(instance.opens.max() + 2 * driving[driving < NEVER].max()), instance.closes[-1])
    dearest = max(t.fixed + AMPLE * LONGEST * t.per_distance + day * t.per_time for t in trucks)
    instance = replace(instance, prize=(dearest * (1 + load / (load.mean() or 1))).astype(np.int64))
    if not rule_names(problem):
        return instance
    rules = replace(plain_rules(instance.load, [t.capacity for t in trucks]), allowed=allowed)
    rules.limit[:, 0] = as_limit(problem.crew.most_load * convoy * unit)
    rules.limit[:, 2] = as_limit(problem.crew.most_stops)
    room = np.array([truck.volume * convoy for truck in fleet])
    if problem.stops.volume is not None and np.isfinite(room).any():
        volume = np.array(list(map(problem.volume_of, stop, load)))
        unit = _TRUCKLOAD / max(room[np.isfinite(room)].max(), volume.max())
        rules.load[:, 1], rules.capacity[:, 1] = np.ceil(volume * unit), as_limit(room * unit)
    position = stops.xy[stop] if problem.compactness and stops.xy is not None else None
    rules = replace(rules, rest=_rest(problem), balance=problem.crew.balance, position=position)
    return replace(instance, rules=rules)


def _rest(problem: RoutingProblem) -> tuple[int, int, int]:
    crew, start = problem.crew, problem.shift.start
    length, first = ticks(np.array([crew.rest, max(crew.rest_from - start, 0)])).tolist()
    return length, first, math.floor(min((crew.rest_to - start) * TICKS + TICK_NOISE, NEVER))
