"""Stops larger than a truck, and what the fleet can carry."""

from __future__ import annotations

import numpy as np

from ..demand import FIT_TOLERANCE, fits
from ..errors import InfeasibleError, TooLargeError
from ..wording import amount, contrast, counted, listing
from .problem import Oversize, RoutingProblem

MOST_TRUCKLOADS = 50_000


def truckloads(load: np.ndarray, capacity: float) -> np.ndarray:
    """How many trucks each load takes; one even for an empty stop."""
    return np.maximum(np.ceil(load / capacity - FIT_TOLERANCE / 2), 1).astype(int)


def require_loadable(problem: RoutingProblem) -> None:
    stops, capacity, unit = problem.stops, problem.capacity, problem.units.demand
    if stops.load.sum() > MOST_TRUCKLOADS * capacity:
        raise TooLargeError(
            f"One collection is {amount(stops.load.sum(), unit)}, which is more than "
            f"{MOST_TRUCKLOADS:,} loads of {amount(capacity, unit)}. Check the demand's unit, the "
            "truck capacity and the collections a year."
        )
    large = np.flatnonzero(truckloads(stops.load, capacity) > 1)
    if problem.oversize == Oversize.REFUSE and len(large):
        large = large[np.argsort(-stops.load[large])]
        described = (
            f"{stops.names[s]} ({contrast(stops.load[s], capacity, unit)[0]})" for s in large
        )
        raise InfeasibleError(
            f"A truck holds {amount(capacity, unit)}, less than one collection at "
            f"{listing(described)}. Use a larger truck, collect more often, or set “Stops larger "
            "than a truck” to full loads or convoy."
        )


def require_fleet(
    problem: RoutingProblem, stops: np.ndarray, depots: np.ndarray, convoy: int
) -> None:
    """Refuse a fleet that is too small by counting alone."""
    if not problem.vehicles:
        return
    load, unit = problem.stops.load[stops], problem.units.demand
    size = problem.capacity * convoy
    full = truckloads(load, size) - 1
    rest = load - full * size
    # No two loads of over half a truck travel together.
    least = max(int(truckloads(rest.sum(), size)), int((~fits(rest, size / 2)).sum()))
    needed = -(-(full.sum() + least) // len(depots)) * convoy
    if needed > problem.vehicles:
        raise InfeasibleError(
            f"{fleet_name(problem, depots)} cannot collect {amount(load.sum(), unit)} from "
            f"{counted(len(stops), 'stop')}: that takes at least {needed} trucks"
            f"{' at each depot' * (len(depots) > 1)}{f', in convoys of {convoy}' * (convoy > 1)}. "
            "Raise the trucks per depot (0 is as many as needed) or their capacity, or collect "
            "more often."
        )


def fleet_name(problem: RoutingProblem, depots: np.ndarray) -> str:
    names = listing(problem.depots.names[depot] for depot in depots)
    size = amount(problem.capacity, problem.units.demand)
    where = names if len(depots) == 1 else f"each of {names}"
    return f"{counted(problem.vehicles, 'truck')} of {size} at {where}"
