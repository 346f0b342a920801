"""From a location-routing problem to a checked plan.

Siting first and routing second gives a start and a comparison. A race between sets of sites then
chooses both together. Prodhon and Prins (2014) survey the problem.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import nullcontext

import numpy as np

from .. import mip
from ..arrays import as_list
from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..keeper import Keeper
from ..language import tr
from ..routing.problem import Route
from . import diagnose, exact
from .check import checked_plan
from .instance import Instance, Layout, Visits, measure, visits_of
from .problem import Comparison, DepotPlan, DepotProblem
from .search import LARGE, Race
from .sequential import Sequential, rerouted
from .tied import solve_tied

# Shares of the time that is left. A large problem gains more from the routing engines than from the
# race, so the race gets less.
_SEQUENTIAL_SHARE, _LARGE_SEQUENTIAL_SHARE = 0.08, 0.35
_SEQUENTIAL_SECONDS, _SEQUENTIAL_VISITS_A_SECOND = 1, 20  # and no longer than this
_RACE_SHARE, _LARGE_RACE_SHARE = 0.95, 0.6
_PROVEN_RACE_SHARE = 0.99  # no time need be kept for siting again
_RESITING_SHARE, _LARGE_RESITING_SHARE = 0.9, 0.4
_WIDEST = 4  # times the sites that hold everything, so that packing them is easy


def plan_depots(
    problems: Sequence[DepotProblem], costs: Sequence[CostSource], budget: Budget
) -> list[Comparison]:
    """One plan for each group."""
    if problems[0].siting.tied:
        return solve_tied(problems, costs[0], solve_depots, budget)
    groups = [(each.siting.group, len(each.load)) for each in problems]
    return solve_groups(solve_depots, problems, costs, groups, budget)


def solve_depots(problem: DepotProblem, costs: CostSource, budget: Budget) -> Comparison:
    diagnose.require_sensible(problem)
    visits = visits_of(problem)
    diagnose.require_room(problem, visits)
    mip.load_pulp(tr("Location-routing"))
    with budget.unhurried():
        instance = measure(problem, visits, costs, budget)
    diagnose.require_reach(problem, visits, instance, costs)
    usable, large = diagnose.usable_sites(problem, instance), len(instance) >= LARGE

    sequential = Sequential(problem, costs, instance, visits.stop)
    seconds = _SEQUENTIAL_SECONDS + len(instance) / _SEQUENTIAL_VISITS_A_SECOND
    with budget.unhurried():
        sequential.solve(
            budget.share(_LARGE_SEQUENTIAL_SHARE if large else _SEQUENTIAL_SHARE, seconds)
        )
    rng = np.random.default_rng(problem.siting.seed)
    share = _PROVEN_RACE_SHARE if sequential.proven else _RACE_SHARE
    race = Race(
        instance,
        rng,
        budget.share(_LARGE_RACE_SHARE if large else share),
        Keeper(budget, "layout", problem),
    )
    if sequential.layout:
        race.offer(sequential.layout)
    enumerated = exact.affordable(instance)
    if enumerated:
        with budget.unhurried():
            layout = exact.best_layout(instance)
        if layout:
            race.offer(layout)
    first = sequential.layout.opened if sequential.layout else _roomy(instance, usable, 1)
    with budget.unhurried() if race.value == math.inf else nullcontext():
        race.run(first, _roomy(instance, usable, _WIDEST))
    if race.value == math.inf:
        raise diagnose.no_plan(problem, costs, proven=enumerated)
    if not sequential.proven and race.best.opened != first and not budget.expired():
        # A siting run that was cut short would flatter the saving.
        share = _LARGE_RESITING_SHARE if large else _RESITING_SHARE
        sequential.solve(budget.share(share), race.best.opened)
        race.offer(sequential.layout or race.best)
    if (large or not race.compiled) and not budget.expired():  # routing draws better routes then
        depot = np.full(len(instance), -1)
        for site, nodes in race.best.routes:
            depot[list(nodes)] = site
        race.offer(rerouted(problem, instance, race.best.opened, depot, budget) or race.best)

    with budget.unhurried():
        plan = _checked(problem, costs, visits, instance, race.best)
        other = sequential.layout and _checked(problem, costs, visits, instance, sequential.layout)
    if other and other.objective < plan.objective:  # by turning round more often as a last resort
        plan = other
    return Comparison(plan, other.objective if other else None)


def _roomy(instance: Instance, usable: np.ndarray, times: int) -> tuple[int, ...]:
    """The largest sites, `times` as many as hold everything, and some for the stops they miss."""
    order = usable[np.argsort(-instance.capacity[usable], kind="stable")]
    enough = np.searchsorted(np.cumsum(instance.capacity[order]), instance.weight.sum()) + 1
    sites = np.union1d(order[: enough * times], np.flatnonzero(instance.required))
    trips = instance.round_trips.copy()
    trips[tuple(instance.hosts.T)] = 0
    for visit in np.flatnonzero(trips[:, sites].min(axis=1) >= instance.forbidden):
        if trips[visit, sites].min() > trips[visit, usable].min() + instance.forbidden / 2:
            sites = np.union1d(sites, usable[trips[visit, usable].argmin()])
    return tuple(as_list(sites))


def _checked(
    problem: DepotProblem, costs: CostSource, visits: Visits, instance: Instance, layout: Layout
) -> DepotPlan:
    home = instance.home(layout.opened)[: len(problem.load)]
    number = np.cumsum(home < 0) - 1  # of each stop, among those that are routed
    routes = [
        Route(
            layout.opened.index(site),
            tuple(number[visits.stop[list(nodes)]].tolist()),
            tuple(as_list(visits.load[list(nodes)])),
            int(visits.trucks[list(nodes)].max()),
            turned=tuple(instance.turns((site, nodes))) * instance.headed,
        )
        for site, nodes in layout.routes
    ]
    routes.sort(key=lambda route: (route.vehicle, min(route.visits), -sum(route.loads)))
    return checked_plan(problem, costs, np.array(layout.opened), home, routes)
