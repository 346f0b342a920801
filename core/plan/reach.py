"""Chooses sites that a truck can serve its towns from within one shift."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np

from ..budget import Budget
from ..distances.metric import MetricCosts
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError
from ..location.hauls import MOST_STORED_PAIRS
from ..location.problem import SitingPlan, SitingProblem, Towns
from ..location.solve import plan_sites
from ..routing.engines import require_engine
from ..routing.problem import Shift
from ..tiers.problem import Comparison, TierProblem
from ..tiers.solve import plan_tiers

_WITHIN_REACH = 0.8  # of the time; the rest is for a plan that shows which towns are too far


@dataclass(frozen=True)
class Round:
    """What a truck's trip to one town and back is made of."""

    shift: Shift
    collections: float  # in the period of the demand
    capacity: float
    service: float  # minutes at a stop
    loading: float  # minutes a tonne
    unloading: float
    skip_hosts: bool


def site_within_reach(
    problems: Sequence[SitingProblem], costs: Sequence[CostSource], trips: Round, budget: Budget
) -> list[SitingPlan]:
    with budget.unhurried():
        require_engine()  # before the siting, which would be in vain
        barred = [
            _within_reach(each, each.sites.places, own, trips, budget)
            for each, own in zip(problems, costs)
        ]
    bound = any(each.barred is not None for each in barred)
    return _either(plan_sites, barred if bound else None, problems, costs, budget)


def site_tiers_within_reach(
    problems: Sequence[TierProblem], costs: Sequence[CostSource], trips: Round, budget: Budget
) -> list[Comparison]:
    barred = []
    with budget.unhurried():
        require_engine()
        for each, own in zip(problems, costs):
            sites = np.union1d(each.stations.sites.places, each.landfills.sites.places)
            stations = _within_reach(each.stations, sites, own, trips, budget)
            barred.append(replace(each, stations=stations))
    bound = any(each.stations.barred is not None for each in barred)
    return _either(plan_tiers, barred if bound else None, problems, costs, budget)


def _either(
    solve: Callable[..., list[Any]],
    barred: Any,
    free: Any,
    costs: Sequence[CostSource],
    budget: Budget,
) -> list[Any]:
    """Without a plan within reach, the routing names the towns that are too far from the best."""
    if barred is not None:
        with suppress(InfeasibleError, NoPlanFoundError):
            return solve(barred, costs, budget.share(_WITHIN_REACH))
    return solve(free, costs, budget)


def _within_reach(
    problem: SitingProblem, sites: np.ndarray, costs: CostSource, trips: Round, budget: Budget
) -> SitingProblem:
    if (barred := _barred(problem.towns, sites, costs.for_routes(), trips, budget)) is None:
        return problem
    return replace(problem, barred=barred if problem.barred is None else barred | problem.barred)


def _barred(
    towns: Towns, sites: np.ndarray, costs: CostSource, trips: Round, budget: Budget
) -> np.ndarray | None:
    """By town's and site's place, the trips that take longer than the shift. None if none does."""
    places = np.arange(max(towns.places.max(), sites.max(initial=0)) + 1)
    if math.isinf(trips.shift.length) or len(places) ** 2 > MOST_STORED_PAIRS:
        return None
    pace = 60 / trips.shift.speed
    if isinstance(costs, MetricCosts):
        driving = 2 * pace * costs.matrix(towns.places, sites, budget)
    elif (driving := _there_and_back(towns.places, sites, costs, pace, budget)) is None:
        return None
    load = np.minimum(towns.demand / trips.collections, trips.capacity)
    left = trips.shift.length - (trips.service + trips.loading * load + trips.unloading)
    too_far = (driving > left[:, None]) & ~((driving == 0) & trips.skip_hosts)
    barred = np.zeros((len(places), len(places)), dtype=bool)
    barred[np.ix_(towns.places, sites)] = too_far
    return barred if too_far.any() else None


def _there_and_back(
    towns: np.ndarray, sites: np.ndarray, costs: CostSource, pace: float, budget: Budget
) -> np.ndarray | None:
    """Minutes, with the heading at the town that a route would take. None if they are not known."""
    first, other = costs.passing(towns)
    best: np.ndarray = np.full((len(towns), len(sites)), np.inf)
    driving = best
    for way in [first] if other is None else [first, np.where(other < 0, first, other)]:
        there, back = costs.table(sites, way, budget), costs.table(way, sites, budget)
        if there.minutes is not None and back.minutes is not None:
            minutes = there.minutes.T + back.minutes
        elif there.km is not None and back.km is not None:
            minutes = (there.km.T + back.km) * pace
        else:
            return None
        cost = there.cost.T + back.cost
        driving, best = np.where(cost < best, minutes, driving), np.minimum(cost, best)
    return driving
