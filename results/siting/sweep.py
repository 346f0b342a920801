"""The table, chart and words of a sweep over numbers of sites."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.errors import PlanError
from ...core.language import tr
from ...core.location.sweep import Step
from ...core.wording import amount, counted, listing
from ...study.run import Run
from ...study.siting import Siting, in_group
from ..layers.output import NO_GEOMETRY, Columns, Output, make_fields
from ..look import charts
from ..outcome import Outcome
from .layers import removed
from .summary import cost_unit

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


def sweep_outcome(
    run: Run, siting: Siting, results: Sequence[Sequence[Step]], kind: str
) -> Outcome:
    """`kind` is the ending of the chart's file, if one is wanted."""
    numbers = {"STATUS": _describe(run, siting, results), **removed(siting)}
    curves = {group.problem.group: steps for group, steps in zip(siting.groups, results)}
    chart = charts.sweep(curves, cost_unit(siting), siting.costs.unit)
    outcome = Outcome([_table(siting, results)], numbers, [chart])
    if kind:
        outcome.files["CHART"] = chart.image(kind)
    return outcome


def _table(siting: Siting, results: Sequence[Sequence[Step]]) -> Output:
    places = siting.places
    table = Output("OUTPUT", make_fields(_COLUMNS), NO_GEOMETRY, places.crs)
    for group, steps in zip(siting.groups, results):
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


def _describe(run: Run, siting: Siting, results: Sequence[Sequence[Step]]) -> str:
    unit, every = cost_unit(siting), [step for steps in results for step in steps]
    run.record.objective = unit
    for group, steps in zip(siting.groups, results):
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
