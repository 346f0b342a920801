"""Site transfer stations and landfills together."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.distances.metric import Coordinates
from ..core.errors import PlanError
from ..core.language import marked, tr
from ..core.tiers.problem import TierProblem
from ..core.tiers.solve import plan_tiers
from .shared import candidates, costs, define, demand, rules, siting, siting_output
from .shared.geometry import on_map
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run
from .shared.tier_output import tier_outcome

_LAYER = "STATION_CANDIDATES"
_LANDFILLS = replace(candidates.CANDIDATES, rate="TRAILER_COST")
_STATIONS = candidates.Role(_LAYER, "STATION_", "STATION_", "K", "TRANSPORT_COST")


class TwoTier(Planner):
    ID = "twotier"
    TITLE = "Site stations and landfills together (two tiers)"
    GROUP = "siting"
    TAGS = "location,landfill,waste,transfer,two-level,echelon,hub"
    HELP = (
        "Chooses transfer stations and landfills together. Collection trucks take each "
        "municipality's waste to a landfill or a station, and cheaper trailers carry it on from "
        "the station to one landfill. This needs the solvers: run <i>Install solvers</i> once.",
        "<b>How many.</b> For each tier give a number, or a fixed cost a year so that the number "
        "is chosen too. The stations come on top of the landfills. Capacities are optional, under "
        "Advanced. Use one currency for the fixed costs and the two rates.",
        demand.HELP,
        "<b>Candidates.</b> Any municipality may get a station or a landfill, unless you give a "
        "layer of candidates for that tier.",
        rules.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Sites</i> holds the landfills (squares) and stations (triangles). The "
        "log gives the cost, its proof or gap, and the saving over Ward's rule of thumb with as "
        "many stations and landfills at the same costs.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            *siting.count_parameters("P", marked("Number of landfills"), None),
            define.number("FIXED_COST", "Or a fixed cost for each landfill (a year)", None),
            *siting.count_parameters("K", marked("Number of stations"), None, least=0),
            define.number("STATION_FIXED_COST", "Or a fixed cost for each station (a year)", None),
            *rate_parameters(),
            *siting.parameters(stations=True),
            *_landfill_parameters(),
            *_station_parameters(),
            *siting.haul_parameters(weighted=False),
            *define.advanced(
                define.number(
                    "MAX_TRANSFER",
                    "Maximum distance for trailers",
                    None,
                    "The maximum distance otherwise.",
                )
            ),
            *costs.parameters(),
            *define.search(),
            *siting_output.definitions(),
            define.figure("SITE_COUNT", "Number of landfills"),
            define.figure("STATION_COUNT", "Number of stations"),
            define.figure("OPENING_COST", "Fixed costs of the open sites"),
            define.figure("COLLECTION_COST", "Cost of the collection trucks' hauls"),
            define.figure("TRANSFER_COST", "Cost of the trailers' hauls"),
            define.figure("WARD_COST", "Cost of the Ward plan"),
            *siting_output.saving_definitions(),
        ]

    def plan(self, run: Run) -> Outcome:
        for count, cost in (("P", "FIXED_COST"), ("K", "STATION_FIXED_COST")):
            if not any(run.given(name + end) for name in (count, cost) for end in ("", "_FIELD")):
                raise PlanError(tr("Give {} or {}.", run.label(count), run.label(cost)))
        stations = replace(_STATIONS, ruled=run.flag("RULES_FOR_STATIONS"))
        # A station is both an end and a start, so a cost table must tell it from every other place.
        inputs = siting.read_siting(run, _LANDFILLS, stations, both_ways=run.given(_LAYER))
        results = run.solve(plan_tiers, _problems(run, inputs), inputs.sources)
        return tier_outcome(run, inputs, results)


def rate_parameters() -> list[Any]:
    tip = marked("The defaults give the cost in a truck's tonne-kilometres.")
    return [
        define.number("TRANSPORT_COST", "Collection truck cost (per tonne-km)", 1, tip),
        define.number("TRAILER_COST", "Transfer trailer cost (per tonne-km)", 0.3, tip),
    ]


def _landfill_parameters() -> list[Any]:
    own = marked("Of the sites.")
    return define.advanced(
        define.site_field("FIXED_COST_FIELD", "Landfills: fixed cost field (a year)", own),
        define.site_field("CAPACITY_FIELD", "Landfills: capacity field (tonnes a year)", own),
        define.number("CAPACITY", "Landfills: one capacity for all (tonnes a year)", None),
    )


def _station_parameters() -> list[Any]:
    own = marked("Of the stations' candidates.")
    return define.advanced(
        define.source(
            _LAYER, "Stations: candidates", define.PLACES, True, "The municipalities otherwise."
        ),
        define.field("STATION_ID_FIELD", "Stations: id field", _LAYER),
        define.site_field(
            "STATION_STATUS_FIELD",
            "Stations: status field",
            "required, excluded, or empty.",
            _LAYER,
        ),
        define.site_field(
            "STATION_FIXED_COST_FIELD", "Stations: fixed cost field (a year)", own, _LAYER
        ),
        define.site_field(
            "STATION_CAPACITY_FIELD", "Stations: capacity field (tonnes a year)", own, _LAYER
        ),
        define.number("STATION_CAPACITY", "Stations: one capacity for all (tonnes a year)", None),
    )


def _problems(run: Run, inputs: siting.Siting) -> list[TierProblem]:
    places = inputs.places
    where = Coordinates(places.xy, geographic=False)  # a cost table needs no CRS
    if places.crs.isValid():
        where = on_map(run, places.towns.source, places.xy)
    limit = run.optional_number("MAX_TRANSFER")
    return [
        TierProblem(
            stations.problem,
            group.problem if limit is None else replace(group.problem, max_distance=limit),
            Coordinates(where.xy[group.towns], where.geographic),
            among_towns=not places.separate and places.third is None,
        )
        for group, stations in zip(inputs.groups, inputs.second)
    ]
