"""What the crews' rules mean for a plan, in words."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...core.language import tr
from ...core.routing.problem import Crew, RoutingPlan
from ...core.wording import amount, clock, counted, per_cent, roughly
from ...study.routing import Routing
from ...study.run import Run


def describe_crews(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    problem = routing.problems[0]
    crew, sheets = problem.crew, [sheet for plan in plans for sheet in plan.sheets]
    if crew != Crew() and not any(route.truck for plan in plans for route in plan.routes):
        run.assume(
            tr("The crews' rules hold for a truck's whole shift, which is one route.")
            if len(problem.disposal)
            else tr(
                "The crews' rules hold for a truck's whole shift, which is one trip. To let a "
                "truck make several, give its depot as a disposal site too."
            )
        )
    if crew.rest:
        run.assume(
            tr(
                "A crew takes one break of {}, which begins between {} and {}, unless it is home "
                "by then. The break counts as part of the shift, and is taken on {} of the {}.",
                amount(crew.rest, "min"),
                clock(crew.rest_from),
                clock(crew.rest_to),
                amount(sum(sheet.rest is not None for sheet in sheets)),
                counted(len(sheets), "route"),
            )
        )
    if problem.stops.volume is not None:
        run.assume(
            tr(
                "A stop's volume is that of one collection, as it lies in the truck. A truck is "
                "full when it reaches its weight or its volume."
            )
        )
    if crew.balance < 1:
        _describe_balance(run, routing, plans)


def _describe_balance(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    problem = routing.problems[0]
    minutes = [sheet.duration for plan in plans for sheet in plan.sheets]
    run.assume(
        tr(
            "Shifts that are planned together differ by at most {} of the longest. Those are one "
            "depot's if the stops are assigned, and otherwise one group's or all.",
            per_cent(100 * problem.crew.balance),
        )
    )
    run.finding(
        tr("Shifts take from {} to {}.", roughly(min(minutes), "min"), roughly(max(minutes), "min"))
    )
    known = [(plan.objective, plan.unbalanced) for plan in plans if plan.unbalanced is not None]
    if not known:
        return
    cost, free = map(math.fsum, zip(*known))
    unit = "" if problem.priced else routing.costs.unit
    if any(plan.left_out for plan in plans):
        run.finding(tr("What the balance costs is not known, because stops are left out."))
    elif cost <= free or math.isclose(cost, free):
        run.finding(tr("The balance costs nothing: no better plan was found without it."))
    else:
        run.finding(
            tr(
                "The balance costs {} ({}), against {} for the best plan found without it.",
                amount(cost - free, unit),
                per_cent(100 * (cost - free) / (free or cost)),
                amount(free, unit),
            )
        )
