"""Site for coverage: fewest sites, most covered, p-center."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..core.coverage.problem import CoverPlan, CoverProblem, Goal
from ..core.coverage.solve import plan_coverage
from ..core.errors import PlanError
from ..core.language import marked, tr
from ..core.wording import amount, counted, listing, per_cent
from .shared import costs, define, demand, site_layers, siting, siting_output
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run
from .shared.siting import Siting


class Coverage(Planner):
    ID = "coverage"
    TITLE = "Site for coverage (radius, p-center)"
    GROUP = "siting"
    TAGS = "location,covering,lscp,mclp,p-center,container,walking,radius"
    HELP = (
        "Sites containers, drop-off points or stations so that nobody is far from one. This needs "
        "the solvers: run <i>Install solvers</i> once.",
        "<b>Fewest sites</b> brings every place within the radius. <b>Most waste covered</b> opens "
        "a given number of sites, with as much of the waste within the radius as can be. "
        "<b>Shortest longest trip</b> (p-center) opens a given number, and needs no radius. The "
        "radius is in kilometres, so 300 m is 0.3, or in the unit of the costs.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        "<b>Results.</b> Each place goes to its nearest site. In <i>Assignments</i>, one beyond "
        "the radius has no site. The status is <i>optimal</i> only with a proof; otherwise the "
        "best possible value lies between the two bounds.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            define.choice(
                "MODEL",
                "Aim",
                ["Fewest sites", "Most waste covered", "Shortest longest trip (p-center)"],
            ),
            define.number("RADIUS", "Radius (km, or the unit of the costs)", None),
            *siting.count_parameters("P", marked("Number of sites"), 2),
            *siting.parameters(),
            *costs.parameters(),
            *define.search(),
            *site_layers.definitions(),
            define.figure("OBJECTIVE", "Number of sites, waste covered, or longest trip"),
            define.figure("LOWER_BOUND", "The best possible value is at least"),
            define.figure("UPPER_BOUND", "The best possible value is at most"),
            define.figure("GAP", "Gap (per cent)"),
            define.status(),
            define.figure("COVERED_PCT", "Waste covered (per cent)"),
        ]

    def plan(self, run: Run) -> Outcome:
        goal, radius = Goal(run.choice("MODEL")), _radius(run)
        inputs = siting.read_siting(run)
        problems = [
            CoverProblem(replace(each, p=None) if goal == Goal.FEWEST_SITES else each, goal, radius)
            for each in inputs.problems
        ]
        plans = run.solve(plan_coverage, problems, inputs.sources)
        layers = site_layers.SitingLayers(run, inputs, towns=[("covered", int)])
        siting_output.check_shared(run, inputs, map(siting_output.usage, inputs.groups, plans))
        for group, plan in zip(inputs.groups, plans):
            layers.add_plan(group, plan, plan.covered)
        numbers = {**_describe(run, inputs, plans, radius), **_proof(run, inputs, plans, goal)}
        return Outcome(layers.outputs(), {**numbers, **inputs.removed})


def _radius(run: Run) -> float:
    if run.choice("MODEL") == Goal.P_CENTER:
        if run.given("RADIUS"):
            run.info(
                tr("The p-center finds its own radius, so {} is not used.", run.label("RADIUS"))
            )
        return math.inf
    if not run.given("RADIUS"):
        raise PlanError(tr("This aim needs {}.", run.label("RADIUS")))
    return run.finite("RADIUS")


def _describe(
    run: Run, inputs: Siting, plans: Sequence[CoverPlan], radius: float
) -> dict[str, float]:
    unit, missed = inputs.costs.unit, []
    for group, plan in zip(inputs.groups, plans):
        text = tr(
            "{} serve {} of {}, within {}.",
            siting_output.describe_sites(run, inputs, group, plan.opened),
            amount(plan.covered.sum()),
            counted(len(group.towns), "place"),
            amount(plan.legs.cost[plan.covered].max(initial=0), unit),
        )
        run.finding(siting.in_group(group.problem.group, text))
        missed += group.towns[~plan.covered].tolist()
    waste = inputs.demand.amount
    share = 100 * (1 - math.fsum(waste[missed]) / math.fsum(waste)) if waste.any() else 100.0
    if missed:
        names = listing(inputs.places.labels(np.array(missed)[np.argsort(-waste[missed])]))
        text = tr(
            "{} of the waste is within {}. Not covered: {}.",
            per_cent(share),
            amount(radius, unit),
            names,
        )
        run.finding(text)
    return {"COVERED_PCT": share}


def _proof(run: Run, inputs: Siting, plans: Sequence[CoverPlan], goal: Goal) -> dict[str, Any]:
    combine = max if goal == Goal.P_CENTER else math.fsum
    objective = combine([plan.objective for plan in plans])
    low, high = sorted((objective, combine([plan.bound for plan in plans])))
    optimal = all(plan.optimal for plan in plans)
    subject, unit = {
        Goal.FEWEST_SITES: (tr("The number of sites"), ""),
        Goal.MOST_COVERED: (tr("The waste covered"), inputs.demand.unit),
        Goal.P_CENTER: (tr("The longest trip"), inputs.costs.unit),
    }[goal]
    found = amount(objective, unit)
    if optimal:
        run.quality(tr("{}, {}, is proven to be the best possible.", subject, found))
    else:
        text = tr(
            "{}, {}, is not proven optimal. The best possible lies between {} and {}. A longer "
            "time limit may narrow that.",
            subject,
            found,
            amount(low),
            amount(high, unit),
        )
        run.quality(text, doubt=True)
    return {
        "OBJECTIVE": objective,
        "LOWER_BOUND": low,
        "UPPER_BOUND": high,
        "GAP": 100 * (high - low) / high if high else 0.0,
        "STATUS": "optimal" if optimal else "feasible",
    }
