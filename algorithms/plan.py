"""Make a waste plan: sites, stations and routes in one run."""

from __future__ import annotations

import time
from typing import Any

from ..core.demand import DemandUnit
from ..core.language import marked, tr
from ..core.routing.solve import require_engine
from ..ui import styles
from .cpmp import CapacitatedPMedian
from .cvrp import VehicleRouting
from .pmedian import PMedian
from .shared import (
    candidates,
    costs,
    define,
    demand,
    routing,
    routing_output,
    site_layers,
    siting,
    siting_output,
    times,
)
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run
from .shared.table import Source
from .twotier import TwoTier, rate_parameters

_IN_SIGHT = (
    "INPUT",
    "DEMAND_FIELD",
    "DEMAND_UNIT",
    "NAME_FIELD",
    "P",
    "K",
    "VEHICLE_CAPACITY",
    "COLLECTIONS_PER_YEAR",
    "NETWORK",
)
_USUAL_FIELDS = {"DEMAND_FIELD": "population", "NAME_FIELD": "name"}


class Plan(Planner):
    ID = "plan"
    TITLE = "Make a waste plan"
    GROUP = "plan"
    TAGS = "landfill,transfer,routes,report,waste,start"
    HELP = (
        "From a layer of municipalities to landfills, transfer stations, truck routes and a "
        "report, in one run. To try it, choose <i>Plugins > Waste Planner > Load the Aragón "
        "sample</i>. It needs the solvers: run <i>Install solvers</i> once.",
        "<b>Landfills</b> go where the waste travels least. Each inhabitant makes 521 kg a year, "
        "unless you change that under Advanced.",
        "<b>Stations</b> are optional, and come on top of the landfills. Trailers carry their "
        "waste on at 0.3 times a collection truck's cost.",
        "<b>Routes</b> start and end at each municipality's landfill or station, and show one "
        "collection. Distances are straight lines unless you give roads.",
        "<b>Results</b> load as one group of layers. The report opens from the bar above the map, "
        "and from the Results Viewer.",
    )

    def definitions(self) -> list[Any]:
        inputs = [
            *demand.parameters(),
            *siting.count_parameters("P", marked("Number of landfills"), 5),
            define.integer("K", "Number of transfer stations (0 for none)", 0, 0),
            *routing.load_parameters(),
            *rate_parameters(),
            *siting.parameters(stations=True),
            *candidates.capacity_parameters(),
            *siting.haul_parameters(weighted=False),
            *costs.parameters(timed=True),
            times.shift_length_parameter(),
            *define.search(),
        ]
        for each in (own for own in inputs if hasattr(own, "setFlags")):
            if each.name() in _USUAL_FIELDS:
                each.setDefaultValue(_USUAL_FIELDS[each.name()])
            if each.name() not in _IN_SIGHT:
                define.advanced(each)
        return [
            *inputs,
            define.sink("SITES", "Sites", define.POINTS, optional=False),
            *routing_output.layer_definitions(),
            *site_layers.definitions()[1:],
            define.figure("OBJECTIVE", "Cost of the plan"),
            *siting_output.proof_definitions(),
            *routing_output.count_definitions(),
        ]

    def plan(self, run: Run) -> Outcome:
        run.prepare(require_engine)  # before the siting, which would be in vain
        source, name = Source(run, "INPUT"), run.text("NAME_FIELD")
        if not source.has(run.text("DEMAND_FIELD")):
            names = ", ".join(source.fields.names())
            raise source.error(
                tr("choose {} among its fields: {}.", run.label("DEMAND_FIELD"), names)
            )
        fields = {
            "DEMAND_FIELD": run.text("DEMAND_FIELD"),
            "NAME_FIELD": source.first_of(name) if name == _USUAL_FIELDS["NAME_FIELD"] else name,
            "GROUP_FIELD": run.text("GROUP_FIELD"),
        }
        sited = _site(run, fields)
        routed = _route(run, source, fields, sited)
        areas, (lines, towns, sites) = sited.layers[:-3], sited.layers[-3:]
        routing_output.shade_by_site(routed, sites)
        lines.shown, towns.shown = run.integer("K") > 0, False  # the routes tell the rest
        if lines.shown:
            lines.style = styles.style_transfers
        numbers = {**routed.numbers, **sited.numbers}
        declared = {name: value for name, value in numbers.items() if self.outputDefinition(name)}
        return Outcome(
            [*areas, towns, *routed.layers, lines, sites], declared, group=tr("Waste plan")
        )


def _site(run: Run, fields: dict[str, str]) -> Outcome:
    limited = run.given("CAPACITY") or run.given("CAPACITY_FIELD")
    model = TwoTier if run.integer("K") else CapacitatedPMedian if limited else PMedian
    own = {"P": run.integer("P"), "TIME_LIMIT": run.positive("TIME_LIMIT") / 2}
    step = run.step(model(), {**fields, **own}, (5, 40))
    return step.algorithm.plan(step)


def _route(run: Run, source: Source, fields: dict[str, str], sited: Outcome) -> Outcome:
    stops, limit = sited.layer("ASSIGNMENTS"), run.positive("TIME_LIMIT")
    # A field of the input keeps its place in the assignments, but not always its name.
    own: dict[str, Any] = {
        name: field and stops.fields.at(source.column(field)).name()
        for name, field in fields.items()
    }
    as_given = run.choice("DEMAND_UNIT") == DemandUnit.AS_GIVEN
    own.update(
        INPUT=stops.as_layer(run.context, source.name),
        DEPOTS=sited.layer("SITES").as_layer(run.context, tr("Sites")),
        ID_FIELD="point_id",
        ASSIGNED_FIELD="site_id",
        DEMAND_FIELD="demand",
        DEMAND_UNIT=int(DemandUnit.AS_GIVEN if as_given else DemandUnit.TONNES_A_YEAR),
        MIN_DEMAND=None,
        TIME_LIMIT=max(limit - (time.time() - run.started), limit / 10),
    )
    step = run.step(VehicleRouting(), own, (40, 95))
    return step.algorithm.plan(step)
