"""Check a road network."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.language import marked
from ..core.network.join import survey
from ..inputs.places.demand import read_keyed
from ..inputs.places.points import on_globe, read_places
from ..inputs.roads.lines import read_roads
from ..results.data.network import survey_outcome
from ..results.files.destination import Destinations
from ..results.files.writing import write
from ..study.run import Run
from .base import Algorithm
from .parameters import define, demand, roads
from .parameters.values import Values


class CheckNetwork(Algorithm):
    ID = "checknetwork"
    TITLE = "Check a road network"
    GROUP = "data"
    TAGS = "network,roads,topology,disconnected,islands,components,snap"
    HELP = (
        "Shows what to mend in a road layer, as the other algorithms read it.",
        "<b>Parts</b> holds the main network and every stretch that is not fully joined to it: "
        "<i>isolated</i>, or with <i>no way in</i> or <i>no way out</i> because of one-way roads. "
        "Roads connect only where they share a vertex, so the usual cure is to add a vertex at a "
        "junction or to raise the tolerance.",
        "<b>Problem places</b> holds the places that stand on such a stretch, those <i>too far</i> "
        "from any road, and those <i>moved</i> past a scrap of road to a larger network.",
    )

    def definitions(self) -> list[Any]:
        return [
            roads.layer_parameter(marked("Roads"), optional=False),
            define.source("INPUT", "Places", define.PLACES, optional=True),
            *demand.key_parameters(),
            *roads.rule_parameters(),
            define.sink("PARTS", "Parts", define.LINES, optional=False),
            define.sink("POINTS", "Problem places", define.POINTS),
            define.figure("PART_COUNT", "Number of parts"),
            define.figure("PROBLEM_COUNT", "Number of problem places"),
        ]

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        settings, places, lonlat = roads.read(values), None, np.empty((0, 2))
        if values.given("INPUT"):
            table = read_keyed(demand.read_keys(values))
            places = read_places(run, table, table)
            lonlat = on_globe(run, table.source, places.xy).xy
        found = run.solve(survey, read_roads(run, settings), lonlat, settings.reach.value)
        outcome = survey_outcome(run, found, settings.source.crs, places)
        return {**write(run, to, *outcome.layers), **outcome.numbers}
