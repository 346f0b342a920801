"""The trailers that carry one collection from the stations to the landfills."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..distances.source import CostSource, Legs
from ..routing.diagnose import truckloads
from ..routing.problem import RoutingPlan, RoutingProblem, Shift
from ..routing.solve import plan_routes


@dataclass(frozen=True)
class Hauls:
    """One for each station that has waste to send."""

    stations: np.ndarray  # places in the cost source
    landfills: np.ndarray
    load: np.ndarray  # of one collection
    capacity: float  # of a trailer
    shift: Shift
    unloading: float  # minutes


@dataclass(frozen=True)
class Trailers:
    """For each haul. A trip goes there and back; its km and minutes are NaN if unknown."""

    trips: np.ndarray
    cost: np.ndarray  # of one trip
    km: np.ndarray
    minutes: np.ndarray
    vehicles: np.ndarray  # based at the station
    no_way_back: np.ndarray  # is known, so it counts as the way there


def route_with_trailers(
    problems: Sequence[RoutingProblem],
    costs: Sequence[CostSource],
    hauls: Hauls,
    haul_costs: CostSource,
    budget: Budget,
) -> tuple[list[RoutingPlan], Trailers]:
    with budget.unhurried():
        trailers = count_trailers(hauls, haul_costs)
    return plan_routes(problems, costs, budget), trailers


def count_trailers(hauls: Hauls, costs: CostSource) -> Trailers:
    """A station is emptied at every collection, so the last trailer may leave part full."""
    trips = truckloads(hauls.load, hauls.capacity) * (hauls.load > 0)
    if not len(trips):
        return Trailers(trips, hauls.load, hauls.load, hauls.load, trips, trips > 0)
    there = _measures(costs.legs(hauls.stations, hauls.landfills), hauls.shift)
    back = _measures(costs.legs(hauls.landfills, hauls.stations), hauls.shift)
    no_way_back = np.isinf(back[0])
    cost, km, minutes = there + np.where(no_way_back, there, back)
    minutes += hauls.unloading
    vehicles = trips
    if math.isfinite(hauls.shift.length):
        in_a_shift = np.floor(hauls.shift.length / np.maximum(minutes, 1) * (1 + FIT_TOLERANCE))
        vehicles = np.ceil(trips / np.fmax(in_a_shift, 1)).astype(np.int64)
    return Trailers(trips, cost, km, minutes, vehicles, no_way_back)


def _measures(legs: Legs, shift: Shift) -> np.ndarray:
    km = np.full(len(legs.cost), np.nan) if legs.km is None else legs.km
    return np.array(
        [legs.cost, km, km * 60 / shift.speed if legs.minutes is None else legs.minutes]
    )
