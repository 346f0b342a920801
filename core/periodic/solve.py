"""From a periodic problem to a checked calendar and routes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import grouped
from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError
from ..language import tr
from ..routing.diagnose import require_plausible
from ..routing.district import kinds_at
from ..routing.engines import require_own, require_rules
from ..routing.problem import ANY_DEPOT, Disposal, Hours, LeftOut, Route, RoutingProblem
from ..routing.solve import depots_of_stops
from ..routing.travel import Atlas
from ..routing.turns import may_take_turns
from .calls import calls_of
from .check import Shift, checked_days
from .district import District
from .problem import Pattern, PeriodicPlan, PeriodicProblem
from .rotation import evened

_SETTLING = 0.35  # of the time


def plan_days(
    problems: Sequence[PeriodicProblem], costs: Sequence[CostSource], budget: Budget
) -> list[PeriodicPlan]:
    """One plan for each group."""
    groups = [(each.routing.group, len(each.routing.stops)) for each in problems]
    return solve_groups(solve_days, problems, costs, groups, budget)


def solve_days(problem: PeriodicProblem, costs: CostSource, budget: Budget) -> PeriodicPlan:
    require_plausible(problem.routing)
    require_rules(problem.routing)
    require_own(tr("Planning the days of collection"), budget)
    routing = problem.routing
    undecided = (routing.stops.depot == ANY_DEPOT).any() and len(_homes(routing, ANY_DEPOT)) > 1
    if not undecided or not _take_turns(routing, ANY_DEPOT):
        return _planned(problem, costs, budget)
    # The search can count the trucks of one depot only, so a first plan settles the depots.
    first = _planned(problem, costs, budget.share(_SETTLING))
    depot = _depots_in(first, routing)[problem.ties]
    settled = replace(routing, stops=replace(routing.stops, depot=depot))
    try:
        second = _planned(replace(problem, routing=settled), costs, budget)
    except (InfeasibleError, NoPlanFoundError):
        return first
    return min(second, first, key=_drawbacks)


def _depots_in(plan: PeriodicPlan, routing: RoutingProblem) -> np.ndarray:
    """The one that calls most often at each stop."""
    calls = np.zeros((len(routing.stops), len(routing.depots)))
    calls[:, _homes(routing, ANY_DEPOT)] = 0.5
    for day in plan.days:
        for route in day.plan.routes:
            calls[day.stops[list(route.visits)], routing.fleet[route.vehicle].depot] += 1
    return np.where(routing.stops.depot == ANY_DEPOT, calls.argmax(axis=1), routing.stops.depot)


def _drawbacks(plan: PeriodicPlan) -> tuple[float, int, float]:
    """The waste left out, the fleet, and the cost."""
    fleet: Counter[int] = Counter()
    for day in plan.days:
        trucks = {route.truck or -n: route for n, route in enumerate(day.plan.routes, 1)}
        fleet |= Counter(each.vehicle for each in trucks.values() for _ in range(each.trucks))
    lost = math.fsum(each.load for day in plan.days for each in day.plan.left_out)
    return lost, sum(fleet.values()), plan.objective


def _planned(problem: PeriodicProblem, costs: CostSource, budget: Budget) -> PeriodicPlan:
    with budget.unhurried():
        calls = calls_of(problem)
        depot_of = depots_of_stops(calls.problem, costs, budget)
        depot_of = depot_of[np.searchsorted(calls.stop, calls.ties[calls.stop])]
    patterns: dict[int, Pattern] = {}
    shifts: list[list[Shift]] = [[] for _ in range(problem.days)]
    left_out: list[list[LeftOut]] = [[] for _ in range(problem.days)]
    parts = grouped(depot_of)
    for part, share in budget.split([len(own) for own in parts]):
        depot = depot_of[parts[part][0]]
        reloading = _reloading(calls.problem, depot)
        own = replace(calls, problem=reloading or calls.problem)
        served = District(own, Atlas(costs), parts[part], depot).plan(share)
        if not served.left_out:
            with budget.unhurried():
                served.patterns, served.routes = evened(problem, served.patterns, served.routes)
        patterns.update(served.patterns)
        for each in served.routes:
            route = each.route
            shifts[each.day].append(_turns(route, len(problem.patterns)) if reloading else [route])
        for day, lost in served.left_out:
            left_out[day].append(lost)
    for day_shifts in shifts:
        day_shifts.sort(
            key=lambda own: (problem.routing.fleet[own[0].vehicle].depot, min(own[0].visits))
        )
    with budget.unhurried():
        chosen = [patterns[stop] for stop in range(len(problem.patterns))]
        return checked_days(problem, costs, chosen, shifts, left_out)


def _homes(problem: RoutingProblem, depot: int) -> np.ndarray:
    return np.unique([problem.fleet[kind].depot for kind in kinds_at(problem, depot)])


def _take_turns(problem: RoutingProblem, depot: int) -> bool:
    free = all(problem.fleet[kind].count is None for kind in kinds_at(problem, depot))
    return free and not len(problem.disposal) and may_take_turns(problem, problem.shift.length)


def _reloading(problem: RoutingProblem, depot: int) -> RoutingProblem | None:
    """Where trucks drive several routes in turn, the search must count trucks and not routes.

    So it takes their one depot for a tip.
    """
    if len(homes := _homes(problem, depot)) != 1 or not _take_turns(problem, depot):
        return None
    hours = replace(Hours.always(1), service=np.array([problem.unloading]))
    names = (problem.depots.names[homes[0]],)
    return replace(problem, disposal=Disposal(problem.depots.places[homes], names, hours))


def _turns(route: Route, tip: int) -> list[Route]:
    """Its trips, as routes."""
    ends = [position for position, visit in enumerate(route.visits) if visit == tip]
    trips = [slice(start + 1, end) for start, end in zip([-1, *ends], ends) if end > start + 1]
    return [
        replace(route, visits=route.visits[own], loads=route.loads[own], turned=route.turned[own])
        for own in trips
    ]
