"""From a periodic problem to a checked calendar and routes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import grouped
from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..language import tr
from ..routing.diagnose import require_plausible
from ..routing.district import kinds_at
from ..routing.engines import require_own, require_rules
from ..routing.problem import Disposal, Hours, LeftOut, Route, RoutingProblem
from ..routing.solve import depots_of_stops
from ..routing.travel import Atlas
from ..routing.turns import may_take_turns
from .calls import calls_of
from .check import Shift, checked_days
from .district import District
from .problem import Pattern, PeriodicPlan, PeriodicProblem
from .rotation import evened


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
    with budget.unhurried():
        calls = calls_of(problem)
        depot_of = depots_of_stops(calls.problem, costs, budget)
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


def _reloading(problem: RoutingProblem, depot: int) -> RoutingProblem | None:
    """Where trucks drive several routes in turn, the search must count trucks and not routes.

    So it takes their one depot for a tip.
    """
    fleet = [problem.fleet[kind] for kind in kinds_at(problem, depot)]
    homes = np.unique([truck.depot for truck in fleet])
    free = len(homes) == 1 and all(truck.count is None for truck in fleet)
    if len(problem.disposal) or not free or not may_take_turns(problem, problem.shift.length):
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
