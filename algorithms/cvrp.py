"""Plan collection routes (CVRP)."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..core.language import marked
from ..core.routing.solve import plan_routes, plan_with_shared_trucks
from ..core.routing.today import score_today
from ..inputs.routing.problems import read_routing
from ..inputs.routing.start import starting_from
from ..results.files.destination import Destinations
from ..results.outcome import Outcome
from ..results.routing.summary import routing_outcome
from ..results.routing.today import NO_COMPARISON, compare_with_today, name_faults
from ..results.routing.work import measure_work
from ..study.run import Run
from .parameters import costs, crews, demand, outputs, prices, routing, search
from .parameters.values import Values
from .planner import Planner


class VehicleRouting(Planner):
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
        "<b>Disposal sites.</b> With these, trucks only start and end at the depots. A truck "
        "fills, tips, collects again as often as its shift allows, tips a last time and goes home "
        "empty. Give a shift length, or one truck may do everything.",
        "<b>Times and fleet.</b> With a shift length, and as many trucks as needed, a truck drives "
        "several routes in turn. Under Advanced are the times to stop, load and tip, time windows, "
        "and a fleet table with several types of truck. If that table has costs, the cheapest "
        "routes are sought and not the shortest. If the fleet cannot serve every stop, the error "
        "says why; you can instead have it serve what fits.",
        *crews.HELP,
        prices.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Routes</i> holds each route's tonnes, kilometres, minutes and CO2 "
        "for one collection. <i>Stops</i> is the driver's sheet: order, trip, arrival and load on "
        "board, with the tips. The search ends when it stops finding better "
        "routes; they are checked, but not proven to be the best.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(marked("Stops")),
            *routing.depot_parameters(),
            *routing.truck_parameters(),
            *costs.parameters(timed=True),
            *prices.parameters(),
            *search.parameters(),
            *outputs.routing(),
            *prices.outputs(),
            *crews.today_outputs(),
        ]

    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        settings, priced = routing.read(values), prices.read(values)
        routed, limit = read_routing(run, settings), settings.search.seconds
        if current := routed.current:
            every = current.everything
            today = run.prepare(score_today, every.problem, every.costs, current.rounds)
            name_faults(run, today)
            routed = starting_from(routed, current, today)
        if whole := routed.whole:
            kinds = [[whole.kinds.index(kind) for kind in own.kinds] for own in routed.groups]
            job = routed.problems, routed.sources, kinds, whole.problem, whole.costs
            plans = run.solve(plan_with_shared_trucks, *job, limit=limit)
            routed = replace(routed, groups=[whole]) if len(plans) == 1 else routed
        else:
            plans = run.solve(plan_routes, routed.problems, routed.sources, limit=limit)
        outcome = routing_outcome(run, routed, plans, measure_work(routed, plans), priced)
        outcome.numbers.update(NO_COMPARISON)
        if current:
            compare_with_today(run, outcome, routed, plans, current, today)
        return outcome
