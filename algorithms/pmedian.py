"""Site landfills (p-median)."""

from __future__ import annotations

from typing import Any

from ..core.language import marked
from ..core.location.solve import plan_sites
from .shared import costs, define, demand, model_file, siting, siting_output
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run


class PMedian(Planner):
    ID = "pmedian"
    TITLE = "Site landfills (p-median)"
    GROUP = "siting"
    TAGS = "location,allocation,facility,landfill,waste"
    HELP: tuple[str, ...] = (
        "Opens a given number of landfills so that the waste travels least: the sum of each "
        "municipality's tonnes times the distance to its landfill is as small as possible. Every "
        "municipality goes to its nearest open site, and sites have no capacity.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        siting_output.HELP,
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            *self.count_parameters(),
            *siting.parameters(),
            *siting.haul_parameters(),
            *self.site_parameters(),
            *costs.parameters(),
            *define.search(),
            *siting_output.definitions(),
            *model_file.parameters(),
        ]

    def count_parameters(self) -> list[Any]:
        return siting.count_parameters("P", marked("Number of sites"), 2)

    def site_parameters(self) -> list[Any]:
        return []

    def plan(self, run: Run) -> Outcome:
        inputs = siting.read_siting(run)
        exported = model_file.write_model(run, inputs)
        plans = run.solve(plan_sites, inputs.problems, inputs.sources)
        outcome = siting_output.siting_outcome(run, inputs, plans)
        outcome.numbers.update(exported)
        return outcome
