"""Location-routing, with times and trucks for its routes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..clrp.problem import Comparison, DepotPlan, DepotProblem
from ..clrp.solve import plan_depots
from ..distances.source import CostSource
from ..routing.check import checked_routes
from ..routing.turns import with_turns
from .reach import Round


def plan_depots_and_turns(
    problems: Sequence[DepotProblem], costs: Sequence[CostSource], trips: Round, budget: Budget
) -> list[Comparison]:
    """The search knows no times, so the shift only says how many routes a truck can drive."""
    results = plan_depots(problems, costs, budget)
    with budget.unhurried():
        return [
            replace(result, plan=_timed(problem, own.for_routes(), result.plan, trips))
            for problem, own, result in zip(problems, costs, results)
        ]


def _timed(problem: DepotProblem, costs: CostSource, plan: DepotPlan, trips: Round) -> DepotPlan:
    stops = plan.routed.stops
    hours = replace(stops.hours, service=np.full(len(stops), trips.service))
    routed = replace(
        plan.routed,
        stops=replace(stops, hours=hours),
        shift=replace(trips.shift, length=math.inf),
        loading=trips.loading,
        unloading=trips.unloading,
    )
    routes = checked_routes(routed, costs, plan.routes.routes)
    if all(math.isfinite(sheet.duration) for sheet in routes.sheets):
        routes = with_turns(routed, costs, routes, trips.shift.length)
    sheets = tuple(
        replace(
            sheet, cost=route.trucks * (problem.route_cost + problem.distance_cost * sheet.cost)
        )
        for route, sheet in zip(routes.routes, routes.sheets)
    )
    routes = replace(routes, sheets=sheets, objective=plan.routes.objective)
    return replace(plan, routed=routed, routes=routes)
