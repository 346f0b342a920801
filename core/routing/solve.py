"""From a routing problem to checked routes.

Stops become visits, a stop larger than a truck making several. What no truck could serve is found
first and explained. A handful of visits is solved exactly, and more go to the search.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import grouped
from ..budget import Budget, solve_groups
from ..demand import fits
from ..distances.metric import MetricCosts
from ..distances.source import CostSource
from ..errors import NoPlanFoundError, TooLargeError
from ..language import tr
from ..wording import amount, per_cent
from . import diagnose
from .check import checked_routes, is_balanced, shifts
from .district import District, kinds_at
from .engines import require_rules
from .problem import ANY_DEPOT, LeftOut, Oversize, Route, RoutingPlan, RoutingProblem
from .travel import Atlas
from .turns import with_turns

MOST_STOPS = 20_000  # in one search, with straight lines
MOST_STORED_STOPS = 10_000  # with roads or a cost table
_WITHOUT_BALANCE, _WITHOUT_COMPACTNESS = 0.35, 0.5  # of the time


def plan_routes(
    problems: Sequence[RoutingProblem], costs: Sequence[CostSource], budget: Budget
) -> list[RoutingPlan]:
    """One plan for each group."""
    groups = [(each.group, len(each.stops)) for each in problems]
    return solve_groups(solve_routing, problems, costs, groups, budget)


def plan_with_shared_trucks(
    problems: Sequence[RoutingProblem],
    costs: Sequence[CostSource],
    kinds: Sequence[Sequence[int]],
    whole: RoutingProblem,
    whole_costs: CostSource,
    budget: Budget,
) -> list[RoutingPlan]:
    """One plan for each group if the trucks suffice for those, and else one for the `whole`.

    `kinds` holds each group's vehicles as they are numbered in the whole.
    """
    plans, used = plan_routes(problems, costs, budget.share(0.5)), np.zeros(len(whole.fleet))
    for own, plan in zip(kinds, plans):
        for route in plan.routes:
            used[own[route.vehicle]] += route.trucks
    if all(truck.count is None or count <= truck.count for truck, count in zip(whole.fleet, used)):
        return plans
    budget.info(tr("The groups compete for the same trucks, so they are routed together."))
    return [solve_routing(whole, whole_costs, budget)]


def solve_routing(problem: RoutingProblem, costs: CostSource, budget: Budget) -> RoutingPlan:
    diagnose.require_plausible(problem)
    require_rules(problem)
    atlas = Atlas(costs, keeps=problem.crew.balance < 1 or problem.compactness > 0)
    if atlas.keeps:  # so that the first of two searches does not lose its share to this
        with budget.unhurried():
            depot_of = depots_of_stops(problem, costs, budget)
        for stops in grouped(depot_of):
            fleet = [problem.fleet[kind] for kind in kinds_at(problem, depot_of[stops[0]])]
            if fleet and len(stops) <= MOST_STORED_STOPS:
                atlas.travel(problem, stops, fleet, budget)
    plan = (_compact if problem.compactness else _balanced)(problem, atlas, budget)
    with budget.unhurried():
        packed = with_turns(problem, costs, plan, problem.shift.length)
    return replace(packed, sprawling=plan.sprawling)


def _compact(problem: RoutingProblem, atlas: Atlas, budget: Budget) -> RoutingPlan:
    """The shortest routes come first: they are the start, and tell what compactness costs."""
    free = _balanced(replace(problem, compactness=0.0), atlas, budget.share(_WITHOUT_COMPACTNESS))
    locked = problem.stops.lock is not None and (problem.stops.lock >= 0).any()
    plan = _routed(problem if locked else replace(problem, start=free.routes), atlas, budget)
    plan = plan if _collects_as_much(plan, free) else free
    return replace(plan, unbalanced=None, sprawling=min(free.objective, plan.objective))


def _collects_as_much(plan: RoutingPlan, other: RoutingPlan) -> bool:
    return bool(fits(*(math.fsum(each.load for each in own.left_out) for own in (plan, other))))


def _balanced(problem: RoutingProblem, atlas: Atlas, budget: Budget) -> RoutingPlan:
    """A plan without the balance comes first: it may do, and else it tells what balance costs."""
    if problem.crew.balance >= 1:
        return _routed(problem, atlas, budget)
    with budget.unhurried():
        stops = replace(problem.stops, depot=depots_of_stops(problem, atlas.costs, budget))
    problem = replace(problem, stops=stops)
    loose = replace(problem, crew=replace(problem.crew, balance=1.0))
    free = _routed(loose, atlas, budget.share(_WITHOUT_BALANCE))
    if is_balanced(problem, free.routes, free.sheets):
        return replace(free, unbalanced=free.objective)
    try:
        plan = _routed(problem, atlas, budget)
    except NoPlanFoundError:
        plan = None
    if plan and plan.routes and _collects_as_much(plan, free):
        return replace(plan, unbalanced=min(free.objective, plan.objective))
    spread = max(
        1 - min(own) / (max(own) or 1) for own in shifts(problem, free.routes, free.sheets)
    )
    fault = tr(
        "No routes were found that collect as much and whose shifts differ by at most {}, though "
        "they may exist. Without that rule they differ by {}. Allow a greater difference, or raise "
        "the time limit.",
        per_cent(100 * problem.crew.balance),
        per_cent(100 * spread),
    )
    if not plan or not plan.routes:
        raise NoPlanFoundError(fault)
    budget.warn(fault)
    return plan


def _routed(problem: RoutingProblem, atlas: Atlas, budget: Budget) -> RoutingPlan:
    costs = atlas.costs
    with budget.unhurried():
        depot_of = depots_of_stops(problem, costs, budget)
    parts = grouped(depot_of)
    most = MOST_STOPS if isinstance(costs, MetricCosts) else MOST_STORED_STOPS
    if (largest := max(map(len, parts), default=0)) > most:
        raise TooLargeError(
            tr(
                "At most {} stops are routed together, and there are {}. {}",
                amount(most),
                amount(largest),
                tr("Open more sites, or give a group field.")
                if problem.sited
                else tr("Assign the stops to depots first, or give a group field."),
            )
        )
    routes: list[Route] = []
    left_out: list[LeftOut] = []
    for part, share in budget.split([len(stops) for stops in parts]):
        district = District(problem, atlas, parts[part], depot_of[parts[part][0]])
        own, unserved = district.route(share)
        routes += own
        left_out += unserved
    routes.sort(key=lambda r: (problem.fleet[r.vehicle].depot, min(r.visits), -sum(r.loads)))
    with budget.unhurried():
        return checked_routes(problem, costs, routes, left_out)


def depots_of_stops(problem: RoutingProblem, costs: CostSource, budget: Budget) -> np.ndarray:
    """A convoy's size depends on the stops of its depot, so those are settled first."""
    stops, depots = problem.stops, problem.depots
    capacity = max((truck.capacity for truck in problem.fleet), default=np.inf)
    oversize = diagnose.truckloads(stops.load, capacity).max(initial=1) > 1
    if problem.oversize != Oversize.CONVOY or not oversize or (stops.depot != ANY_DEPOT).all():
        return stops.depot
    manned = np.unique([truck.depot for truck in problem.fleet])
    if len(manned) > 1:
        budget.info(tr("Convoys are needed, so each stop is served from its nearest depot."))
    out = costs.matrix(depots.places[manned], stops.places, budget)
    return manned[
        (out + costs.matrix(stops.places, depots.places[manned], budget).T).argmin(axis=0)
    ]
