"""Make a waste plan: sites, stations and routes in one run."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingFeatureSource

from ..core.demand import DemandUnit
from ..core.language import marked, tr
from ..core.routing.solve import require_engine
from ..inputs.places.features import KeyedLayer
from ..inputs.routing.fleet import FleetSettings
from ..inputs.routing.problems import DepotSettings, RoutingSettings
from ..inputs.siting.candidates import Count, SiteSettings
from ..inputs.siting.problems import SitingSettings
from ..results.files.destination import Destinations
from ..results.layers.output import Output
from ..results.outcome import Outcome
from ..results.routing.plan import plan_outcome
from ..study.run import Run
from ..study.settings import Labelled
from ..study.table import Source
from . import steps
from .parameters import (
    candidates,
    costs,
    define,
    demand,
    fleet,
    outputs,
    routing,
    search,
    siting,
    stations,
    times,
)
from .parameters.values import Values
from .planner import Planner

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
            *stations.rate_parameters(),
            *siting.parameters(stations=True),
            *candidates.capacity_parameters(),
            *siting.haul_parameters(weighted=False),
            *costs.parameters(timed=True),
            times.shift_length_parameter(),
            *search.parameters(),
        ]
        for each in (own for own in inputs if hasattr(own, "setFlags")):
            if each.name() in _USUAL_FIELDS:
                each.setDefaultValue(_USUAL_FIELDS[each.name()])
            if each.name() not in _IN_SIGHT:
                define.advanced(each)
        return [
            *inputs,
            define.sink("SITES", "Sites", define.POINTS, optional=False),
            *outputs.route_layers(),
            *outputs.site_layers()[1:],
            define.figure("OBJECTIVE", "Cost of the plan"),
            *outputs.proof(),
            *outputs.route_counts(),
        ]

    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        run.prepare(require_engine)  # before the siting, which would be in vain
        settings = _read(values)
        sited = _site(run.part((5, 40)), values, settings)
        routed = steps.route(run.part((40, 95)), _routing(run, values, settings, sited))
        outcome = plan_outcome(sited, routed, stations=values.integer("K") > 0)
        outcome.numbers = {k: v for k, v in outcome.numbers.items() if self.outputDefinition(k)}
        return outcome


def _read(values: Values) -> SitingSettings:
    settings = siting.read(values, timed=True).with_sites(
        count=siting.read_count(values, "P"), capacity=candidates.read_capacity(values)
    )
    waste, layer = settings.demand, settings.demand.layer
    if not layer.source.has(waste.field):
        names = ", ".join(layer.source.fields.names())
        raise layer.source.error(
            tr("choose {} among its fields: {}.", values.label("DEMAND_FIELD"), names)
        )
    if layer.name_field == _USUAL_FIELDS["NAME_FIELD"]:
        layer = replace(layer, name_field=layer.source.first_of(layer.name_field))
    hauls = siting.read_hauls(values, weighted=False)
    return replace(settings, demand=replace(waste, layer=layer), hauls=hauls)


def _site(run: Run, values: Values, settings: SitingSettings) -> Outcome:
    half = replace(settings.search, seconds=settings.search.seconds / 2)
    settings = replace(settings, search=half)
    if not (count := values.integer("K")):
        return steps.site(run, settings)
    return steps.site_in_tiers(
        run, stations.add_tier(values, settings, SiteSettings(count=Count(count))), None
    )


def _routing(run: Run, values: Values, settings: SitingSettings, sited: Outcome) -> RoutingSettings:
    """The stops are the siting's assignments, and the depots its sites."""
    waste, towns, stops = settings.demand, settings.demand.layer.source, sited.layer("ASSIGNMENTS")

    def source(output: Output, name: str) -> Source:
        features = QgsProcessingFeatureSource(output.as_layer(run.context, name), run.context)
        return Source(run, features, waste.numbers)

    def kept(field: str) -> str:
        """A field of the input keeps its place in the assignments, but not always its name."""
        return field and stops.fields.at(towns.column(field)).name()

    limit = settings.search.seconds
    return RoutingSettings(
        replace(
            waste,
            layer=KeyedLayer(source(stops, towns.name), "point_id", kept(waste.layer.name_field)),
            field="demand",
            unit=DemandUnit.TONNES_A_YEAR if waste.in_tonnes else DemandUnit.AS_GIVEN,
            group_field=kept(waste.group_field),
            minimum=Labelled(None),
        ),
        demand.read_collections(values, waste),
        DepotSettings(source(sited.layer("SITES"), tr("Sites")), Labelled(""), "site_id"),
        FleetSettings(fleet.CO2_PER_KM, fleet.read_capacity(values)),
        times.read_length_alone(values),
        settings.costs,
        replace(settings.search, seconds=max(limit - (time.time() - run.started), limit / 10)),
    )
