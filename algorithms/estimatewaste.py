"""Estimate waste from population."""

from __future__ import annotations

import math
from typing import Any

from ..core.language import tr
from ..core.wording import amount
from ..inputs.places.demand import read_demand
from ..results.files.destination import Destinations
from ..results.files.writing import write
from ..results.layers.output import extended_copy
from ..study.run import Run
from .base import Algorithm
from .parameters import define, demand
from .parameters.values import Values


class EstimateWaste(Algorithm):
    ID = "estimatewaste"
    TITLE = "Estimate waste"
    GROUP = "data"
    TAGS = "population,tonnes,demand,waste"
    HELP = (
        "Copies the municipalities and adds their waste: <i>waste_t</i> in tonnes a year, and "
        "<i>collect_t</i> in tonnes for one collection.",
        "Each inhabitant makes 521 kg a year (Spain's average in 2008) unless you change that "
        "under Advanced. With a group field, the log gives each group's total.",
        "The siting and routing algorithms make the same conversion themselves. Use this one to "
        "see the figures, or to correct some by hand.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(required=True),
            demand.collections_parameter(),
            define.sink("OUTPUT", "Waste", define.TABLE, optional=False),
            define.figure("TOTAL", "Total waste (tonnes a year)"),
        ]

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        settings = demand.read(values)
        waste = read_demand(run, settings, placed=False)
        for group, rows in waste.groups().items():
            run.info(
                tr(
                    "{}: {} a year.",
                    group or tr("Total"),
                    amount(waste.amount[rows].sum(), waste.unit),
                )
            )
        collections = demand.read_collections(values, settings)
        added = {"waste_t": waste.amount, "collect_t": waste.amount / collections}
        output = extended_copy(run, "OUTPUT", waste.table, added)
        return {**write(run, to, output), "TOTAL": math.fsum(waste.amount)}
