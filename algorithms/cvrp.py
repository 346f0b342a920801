"""Plan collection routes (CVRP)."""

from __future__ import annotations

from typing import Any

from ..core.routing.solve import plan_routes
from .shared import costs, define, demand, routing, routing_output
from .shared.base import Algorithm
from .shared.run import Run


class VehicleRouting(Algorithm):
    ID = "cvrp"
    TITLE = "Plan collection routes (CVRP)"
    GROUP = "routing"
    TAGS = "vehicle,routing,vrp,truck,collection,waste"
    HELP = (
        "Finds short routes that start and end at a depot, visit every stop and overload no "
        "truck. This needs the solvers: run <i>Install solvers</i> once.",
        "<b>After a siting run</b>, take its <i>Assignments</i> as the stops, its <i>Sites</i> as "
        "the depots, and <i>site_id</i> as the field with each stop's depot. Without that field, "
        "the depots are chosen along with the routes.",
        demand.HELP,
        "<b>Loads.</b> A collection takes the year's tonnes divided by the collections a year. If "
        "that is more than a truck holds, full trucks drive there and back and the rest joins a "
        "route. Under Advanced you can send a convoy instead, or refuse. A stop at a depot's own "
        "point gets no route, and is marked <i>host</i>.",
        costs.HELP,
        "<b>Results.</b> <i>Routes</i> holds each route's tonnes and kilometres for one "
        "collection, and <i>Stops</i> the driving order. The search ends when it stops finding "
        "shorter routes; they are checked, but not proven to be the shortest.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters("Stops"),
            *routing.depot_parameters(),
            *routing.fleet_parameters(),
            *costs.parameters(),
            *define.search(),
            *routing_output.definitions(),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        inputs = routing.read_routing(run)
        plans = run.solve(plan_routes, inputs.problems, inputs.sources)
        return routing_output.write_routing(run, inputs, plans)
