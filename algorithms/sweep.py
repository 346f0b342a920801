"""Compare numbers of sites."""

from __future__ import annotations

from typing import Any

from ..core.errors import PlanError
from ..core.language import tr
from ..core.location.sweep import sweep_sites
from ..core.wording import amount
from ..inputs.siting.problems import read_siting
from ..results.files.destination import Destinations
from ..results.outcome import Outcome
from ..results.siting.sweep import sweep_outcome
from ..study.run import Run
from .parameters import candidates, costs, define, demand, outputs, search, siting
from .parameters.values import Values
from .planner import Planner

MOST_STEPS = 1000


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
            *search.parameters(),
            define.sink("OUTPUT", "Costs by number of sites", define.TABLE, optional=False),
            outputs.chart(),
            define.status(),
        ]

    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        counts, kind = _counts(values), to["CHART"].kind("png", "svg", "pdf")
        settings = siting.read_with_capacities(values)
        sites, limit = read_siting(run, settings), settings.search.seconds
        results = run.solve(sweep_sites, sites.problems, sites.sources, counts, limit=limit)
        return sweep_outcome(run, sites, results, kind)


def _counts(values: Values) -> list[int]:
    counts = range(values.integer("P_MIN"), values.integer("P_MAX") + 1, values.integer("P_STEP"))
    if not counts:
        raise PlanError(tr("{} is above {}.", values.label("P_MIN"), values.label("P_MAX")))
    if len(counts) > MOST_STEPS:
        raise PlanError(
            tr(
                "A sweep takes at most {} steps. Raise {}.",
                amount(MOST_STEPS),
                values.label("P_STEP"),
            )
        )
    return list(counts)
