"""Site landfills (p-median)."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.language import marked
from ..inputs.siting.problems import SitingSettings
from ..results.files.destination import Destinations
from ..results.outcome import Outcome
from ..study.run import Run
from . import steps
from .editing.model import Sited
from .parameters import costs, demand, outputs, search, siting
from .parameters.values import Values
from .planner import Planner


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
        outputs.SITING_HELP,
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            *self.count_parameters(),
            *siting.parameters(),
            *siting.haul_parameters(),
            *self.site_parameters(),
            *costs.parameters(),
            *search.parameters(),
            *outputs.siting(),
            *outputs.model_file(),
        ]

    def count_parameters(self) -> list[Any]:
        return siting.count_parameters("P", marked("Number of sites"), 2)

    def site_parameters(self) -> list[Any]:
        return []

    def read_sites(self, values: Values, settings: SitingSettings) -> SitingSettings:
        """Adds what `count_parameters` and `site_parameters` declare."""
        return settings.with_sites(count=siting.read_count(values, "P"))

    def editable(self, values: Values) -> Sited:
        settings = replace(siting.read(values), hauls=siting.read_hauls(values))
        return Sited(self.read_sites(values, settings))

    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        return steps.site(run, self.editable(values).settings, to["MODEL_FILE"])
