"""Site depots and plan routes together (location-routing)."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.clrp.problem import DepotProblem
from ..core.clrp.solve import plan_depots
from ..core.language import marked
from ..core.routing.problem import Engine, Oversize
from .shared import (
    candidates,
    costs,
    define,
    demand,
    fleet,
    routing,
    routing_output,
    site_layers,
    siting,
    siting_output,
)
from .shared.depot_output import depot_outcome
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run


class LocationRouting(Planner):
    ID = "clrp"
    TITLE = "Site depots and plan routes together (CLRP)"
    GROUP = "routing"
    TAGS = "location,routing,lrp,depot,landfill,truck,waste"
    HELP = (
        "Chooses which sites to open and the routes from them at once, so that the fixed costs "
        "and the cost of driving add up to the least. A truck makes one trip and returns to the "
        "site that it left. This needs the solvers: run <i>Install solvers</i> once.",
        "<b>Costs</b> are for a year: the fixed costs of the open sites, and for every collection "
        "a cost for each route and each kilometre. Capacities are optional, in tonnes a year. If "
        "the waste is taken as given, nothing is converted and there is one collection.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Sites</i> holds what each site receives in a year, and <i>Routes</i> "
        "and <i>Stops</i> one collection. The log gives the saving over siting first and routing "
        "second. The plan is checked, but not proven to be the best.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(marked("Stops")),
            *siting.parameters(),
            *candidates.fixed_cost_parameters(),
            *candidates.capacity_parameters(),
            *routing.load_parameters(),
            define.number("ROUTE_COST", "Cost of a route", 0, "For each truck that sets out."),
            define.number("DISTANCE_COST", "Cost per km, or per unit of the costs", 1),
            *routing.stop_parameters(),
            *define.advanced(fleet.co2_parameter()),
            *costs.parameters(),
            *define.search(),
            define.sink("SITES", "Sites", define.POINTS, optional=False),
            *routing_output.layer_definitions(),
            site_layers.catchments_definition(),
            define.figure("OBJECTIVE", "Cost of the plan"),
            define.status(),
            define.figure("SITE_COUNT", "Number of open sites"),
            *routing_output.count_definitions(),
            define.figure("OPENING_COST", "Fixed costs of the open sites"),
            define.figure("ROUTING_COST", "Cost of the routes"),
            define.figure("SEQUENTIAL_COST", "Cost of siting first and routing second"),
            *siting_output.saving_definitions(),
        ]

    def plan(self, run: Run) -> Outcome:
        candidates.require_values(run, "FIXED_COST")
        inputs = siting.read_siting(run, both_ways=True)
        problems = [_problem(run, inputs, group) for group in inputs.groups]
        return depot_outcome(run, inputs, run.solve(plan_depots, problems, inputs.sources))


def _problem(run: Run, inputs: siting.Siting, group: siting.Group) -> DepotProblem:
    position = {row: stop for stop, row in enumerate(group.towns.tolist())}
    hosts = [
        (position[row], site)
        for site, place in enumerate(group.sites.tolist() if run.flag("SKIP_HOSTS") else ())
        for row in inputs.places.towns_at(place, inputs.costs.by_id).tolist()
        if row in position
    ]
    return DepotProblem(
        group.problem,
        run.positive("COLLECTIONS_PER_YEAR") if inputs.demand.in_tonnes else 1.0,
        run.positive("VEHICLE_CAPACITY"),
        run.finite("ROUTE_COST"),
        run.finite("DISTANCE_COST"),
        np.array(hosts, dtype=int).reshape(-1, 2),
        Oversize(run.choice("OVERSIZE")),
        Engine(run.choice("ENGINE")),
    )
