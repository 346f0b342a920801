"""Site transfer stations (Ward)."""

from __future__ import annotations

from typing import Any

from ..core.clustering import Linkage
from ..core.distances.metric import Coordinates
from ..core.language import marked
from ..core.location.transfer import TransferProblem, plan_transfers
from .shared import costs, define, demand, rules, siting, siting_output
from .shared.candidates import CANDIDATES, Role
from .shared.geometry import on_globe, on_map
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run
from .shared.transfer_output import transfer_outcome


class TransferStations(Planner):
    ID = "transferstations"
    TITLE = "Site transfer stations (Ward)"
    GROUP = "siting"
    TAGS = "location,cluster,hierarchical,landfill,waste,transfer"
    HELP = (
        "Clusters the municipalities by position with Ward's method. The largest town of each "
        "cluster gets a transfer station, which gathers the cluster's waste. The landfills are "
        "then chosen among the stations so that the stations' waste travels least.",
        demand.HELP,
        "<b>Candidates.</b> With a layer of candidates, the landfills are chosen among those "
        "instead. Without one, an <i>excluded</i> town gets no station and a <i>required</i> town "
        "gets its cluster's station and a landfill. The maximum distance caps the hauls from "
        "station to landfill.",
        rules.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Sites</i> holds the landfills (squares) and stations (triangles), "
        "<i>Assignments</i> each municipality's station and landfill, and <i>Lines</i> both kinds "
        "of haul. The cost, in tonne-kilometres a year, is that from the stations to the "
        "landfills. <i>Optimal</i> means that no landfills suit these stations better; the "
        "stations themselves follow a rule of thumb.",
    )

    def definitions(self) -> list[Any]:
        linkages = [marked("Ward on projected metres"), marked("R's ward.D on raw degrees")]
        return [
            *demand.parameters(),
            *siting.count_parameters("K", marked("Number of stations"), 5),
            *siting.count_parameters("P", marked("Number of landfills"), 2),
            *define.advanced(
                define.choice(
                    "LINKAGE", "Linkage", linkages, "ward.D reproduces studies made in R."
                )
            ),
            *siting.parameters(stations=True),
            *siting.haul_parameters(),
            *costs.parameters(),
            *define.search(),
            *siting_output.definitions(),
            define.figure("COLLECTION_COST", "Cost from municipalities to stations"),
        ]

    def plan(self, run: Run) -> Outcome:
        # Among the towns, the one status field speaks for stations and landfills alike.
        status = "STATION_" * run.given("CANDIDATES")
        stations = Role("", "", status, "K", ruled=run.flag("RULES_FOR_STATIONS"))
        inputs = siting.read_siting(run, CANDIDATES, stations, every_pair=False)
        plans = run.solve(plan_transfers, _problems(run, inputs), inputs.sources)
        return transfer_outcome(run, inputs, plans)


def _problems(run: Run, inputs: siting.Siting) -> list[TransferProblem]:
    places, linkage = inputs.places, Linkage(run.choice("LINKAGE"))
    locate = on_globe if linkage == Linkage.WARD_D else on_map
    where = locate(run, places.towns.source, places.xy)
    return [
        TransferProblem(
            group.problem,
            stations.problem.p or 0,
            linkage,
            Coordinates(where.xy[group.towns], where.geographic),
            among_stations=not places.separate,
            hosts=stations.problem.sites.own_town,
        )
        for group, stations in zip(inputs.groups, inputs.second)
    ]
