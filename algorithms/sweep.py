"""Compare numbers of sites."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..core.errors import PlanError
from ..core.language import marked, tr
from ..core.location.sweep import Step, sweep_sites
from ..core.wording import amount, counted, listing
from ..ui import charts
from .shared import candidates, costs, define, demand, siting, siting_output
from .shared.outcome import Outcome
from .shared.output import NO_GEOMETRY, Columns, Output, make_fields
from .shared.planner import Planner
from .shared.run import Run
from .shared.siting import Siting, in_group

MOST_STEPS = 1000
_CHART_FILES = marked("PNG files (*.png);;SVG files (*.svg);;PDF files (*.pdf)")
_COLUMNS: Columns = [
    ("group_id", str),
    ("p", int),
    ("cost", float),
    ("bound", float),
    ("gap", float),
    ("status", str),
    ("saving", float),
    ("mean_dist", float),
    ("max_dist", float),
    ("site_ids", str),
    ("sites", str),
    ("reason", str),
]


class Sweep(Planner):
    ID = "sweep"
    TITLE = "Compare numbers of sites (sweep)"
    GROUP = "siting"
    TAGS = "sensitivity,trade-off,curve,chart,p-median,landfill"
    HELP = (
        "Finds the best plan for each number of sites in a range, to show what one more site "
        "would save. The distances are worked out once, and the time limit is shared. Capacities "
        "are optional, under Advanced.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        "<b>Results.</b> The table and the chart give the cost, the mean haul and the longest "
        "haul. Each row has its own proof or gap. A number of sites that has no plan gets a row "
        "with the reason.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            define.integer("P_MIN", "Fewest sites", 1, 1),
            define.integer("P_MAX", "Most sites", 10, 1),
            *define.advanced(define.integer("P_STEP", "Step", 1, 1)),
            *siting.parameters(),
            *define.advanced(*candidates.capacity_parameters()),
            *candidates.serve_own_parameters(),
            *siting.haul_parameters(),
            *costs.parameters(),
            *define.search(),
            define.sink("OUTPUT", "Costs by number of sites", define.TABLE, optional=False),
            define.file("CHART", "Chart", _CHART_FILES),
            define.status(),
        ]

    def plan(self, run: Run) -> Outcome:
        counts, kind = _counts(run), run.file_kind("CHART", "png", "svg", "pdf")
        inputs = siting.read_siting(run)
        results = run.solve(sweep_sites, inputs.problems, inputs.sources, counts)
        numbers = {"STATUS": _describe(run, inputs, results), **inputs.removed}
        curves = {group.problem.group: steps for group, steps in zip(inputs.groups, results)}
        chart = charts.sweep(curves, siting_output.cost_unit(inputs), inputs.costs.unit)
        outcome = Outcome([_table(inputs, results)], numbers, [chart])
        if kind and charts.available():
            outcome.files["CHART"] = chart.image(kind)
        elif kind:
            run.warn(tr(charts.MISSING))
        return outcome


def _counts(run: Run) -> list[int]:
    counts = range(run.integer("P_MIN"), run.integer("P_MAX") + 1, run.integer("P_STEP"))
    if not counts:
        raise PlanError(tr("{} is above {}.", run.label("P_MIN"), run.label("P_MAX")))
    if len(counts) > MOST_STEPS:
        raise PlanError(
            tr("A sweep takes at most {} steps. Raise {}.", amount(MOST_STEPS), run.label("P_STEP"))
        )
    return list(counts)


def _table(inputs: Siting, results: Sequence[Sequence[Step]]) -> Output:
    places = inputs.places
    table = Output("OUTPUT", make_fields(_COLUMNS), NO_GEOMETRY, places.crs)
    for group, steps in zip(inputs.groups, results):
        for before, step in zip([None, *steps], steps):
            gap = 100 * (step.cost - step.bound) / (step.cost or 1)
            costs = [step.cost, step.bound, gap, step.status, before and before.cost - step.cost]
            sites = [
                ", ".join(texts[place] for place in group.sites[step.opened]) or None
                for texts in (places.ids, places.names)
            ]
            who = [group.problem.group or None, step.p]
            table.add(None, [*who, *costs, step.mean, step.longest, *sites, step.remark or None])
    return table


def _describe(run: Run, inputs: Siting, results: Sequence[Sequence[Step]]) -> str:
    unit, every = siting_output.cost_unit(inputs), [step for steps in results for step in steps]
    for group, steps in zip(inputs.groups, results):
        name, solved = group.problem.group, [step for step in steps if len(step.opened)]
        if not any(len(step.opened) for step in every):
            raise PlanError(in_group(name, steps[-1].remark))
        if lacking := listing(str(step.p) for step in steps if step.remark):
            text = tr("There is no plan with {} sites. The field “reason” says why.", lacking)
            run.warn(in_group(name, text))
        for step in {each.p: each for each in solved[:1] + solved[-1:]}.values():
            text = tr("With {}, the cost is {}.", counted(step.p, "site"), amount(step.cost, unit))
            run.finding(in_group(name, text))
    if unproven := sum(step.status in ("feasible", "not found") for step in every):
        text = tr(
            "Rows without a proof: {} of {}. A longer time limit may give one.",
            unproven,
            len(every),
        )
        run.quality(text, doubt=True)
        return "feasible"
    run.quality(tr("Every cost in the table is proven to be the lowest possible."))
    return "optimal"
