"""Evaluate existing sites."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.location.appraise import appraise_sites
from ..inputs.siting.candidates import SiteSettings
from ..inputs.siting.existing import read_existing
from ..results.files.destination import Destinations
from ..results.outcome import Outcome
from ..results.siting.appraisal import appraisal_outcome
from ..study.run import Run
from .parameters import candidates, costs, define, demand, outputs, search, siting
from .parameters.values import Values
from .planner import Planner


class Evaluate(Planner):
    ID = "evaluate"
    TITLE = "Evaluate existing sites"
    GROUP = "siting"
    TAGS = "score,compare,baseline,landfill,saving,allocation"
    HELP = (
        "Scores a given set of sites, such as today's landfills, with the same layers and cost as "
        "an optimised plan. It then finds the best plan with as many sites, among the candidates "
        "and the existing sites, and gives what that would save in hauling.",
        "Each municipality goes to its nearest site. With capacities, under Advanced, the waste is "
        "shared out at the least cost instead. A maximum distance binds only the best plan; the "
        "log names the hauls that exceed it today.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Sites</i>, <i>Assignments</i> and <i>Lines</i> show the existing "
        "sites, and <i>Best sites</i> the alternative. The status is <i>optimal</i> only if it is "
        "proven that no other sites would cost less.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            define.source("EXISTING", "Existing sites", define.PLACES),
            define.field("EXISTING_NAME_FIELD", "Existing sites: name field", "EXISTING"),
            *define.advanced(
                define.field("EXISTING_ID_FIELD", "Existing sites: id field", "EXISTING"),
                define.field(
                    "EXISTING_GROUP_FIELD",
                    "Existing sites: group field",
                    "EXISTING",
                    tip="Otherwise one called like the municipalities' group field.",
                ),
                define.field(
                    "EXISTING_CAPACITY_FIELD",
                    "Existing sites: capacity field (tonnes a year)",
                    "EXISTING",
                ),
                define.number(
                    "EXISTING_CAPACITY",
                    "Existing sites: one capacity for all (tonnes a year)",
                    None,
                ),
            ),
            *siting.parameters(),
            *define.advanced(*candidates.capacity_parameters()),
            *candidates.serve_own_parameters(),
            *siting.haul_parameters(),
            *costs.parameters(),
            *search.parameters(),
            *outputs.siting(),
            define.sink("BEST_SITES", "Best sites", define.POINTS),
            define.figure("BEST_OBJECTIVE", "Cost of the best plan found"),
            *outputs.saving(),
        ]

    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        settings = siting.read_with_capacities(values)
        existing = SiteSettings(
            values.source("EXISTING", settings.demand.numbers),
            values.text("EXISTING_ID_FIELD"),
            values.text("EXISTING_NAME_FIELD"),
            group_field=values.text("EXISTING_GROUP_FIELD"),
            capacity=values.figure("EXISTING_CAPACITY"),
            ruled=False,
        )
        sites, problems = read_existing(run, replace(settings, second=existing))
        results = run.solve(appraise_sites, problems, sites.sources, limit=settings.search.seconds)
        return appraisal_outcome(run, sites, results)
