"""The layers and numbers that every routing algorithm gives."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.routing.problem import Reason, Route, RoutingPlan, Sheet
from ...core.wording import amount, clock, counted, listing
from ...study.geometry import point
from ...study.routing import Group, Routing
from ...study.run import Run
from ..layers.output import LINE, POINT, Columns, Output, make_fields
from ..layers.trips import Trips, road_columns
from ..look import styles
from ..look.colours import shade
from ..outcome import Outcome

_ROUTE_COLUMNS: Columns = [
    ("route_id", int),
    ("depot_id", str),
    ("depot_name", str),
    ("group_id", str),
    ("n_stops", int),
    ("load", float),
    ("distance", float),
    ("trucks", int),
    ("used_pct", float),
    ("vehicle", str),
    ("trips", int),
    ("duration", float),
    ("finish", str),
    ("cost", float),
    ("co2_kg", float),
]
_STOP_COLUMNS: Columns = [
    ("point_id", str),
    ("name", str),
    ("group_id", str),
    ("depot_id", str),
    ("route_id", int),
    ("seq", int),
    ("load", float),
    ("on_board", float),
    ("cum_dist", float),
    ("status", str),
    ("trip", int),
    ("arrival", str),
    ("arrive_min", float),
    ("wait_min", float),
    ("tipped", float),
    ("reason", str),
]
_REASONS = {
    Reason.FLEET: marked("no room was found in the fleet"),
    Reason.UNREACHABLE: marked("unreachable"),
    Reason.TOO_LARGE: marked("larger than a truck"),
    Reason.WINDOW: marked("time window cannot be met"),
    Reason.SHIFT: marked("shift too short"),
    Reason.NO_TRUCK: marked("no truck at its depot"),
}


def routing_outcome(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> Outcome:
    _check_shared_depots(routing, plans)
    layers = _Layers(routing)
    for group, plan in zip(routing.groups, plans):
        first, trips = 0, Trips(run, routing.places, plan.legs)
        for route, sheet in zip(plan.routes, plan.sheets):
            run.stop_if_cancelled()
            layers.add_route(group, route, sheet, trips, first)
            first += len(route.visits) + 1
        for each in plan.left_out:
            why = _REASONS[each.reason]
            place = group.places[each.stop]
            layers.add_stop(
                place, group.problem.group, None, load=each.load, status="unserved", reason=why
            )
    for row, depot in routing.hosts.items():
        layers.add_stop(
            row, routing.demand.group[row], depot, load=routing.load[row], status="host"
        )
    numbers = _summarise(run, routing, plans, layers.driven)
    run.quality(
        tr(
            "The routes passed an independent check. They are the best found, and not proven to be "
            "the best possible."
        )
    )
    return Outcome([layers.routes, layers.stops], numbers)


def shade_by_site(routed: Outcome, sites: Output) -> None:
    """Gives the routes and stops the colours of their sites."""
    order = list(dict.fromkeys(row["site_id"] for row in sites.rows()))
    routes = routed.layer("ROUTES").rows()
    colours = [shade(order.index(row["depot_id"]), turn) for turn, row in enumerate(routes)]
    for layer in routed.layers:
        layer.style = partial(layer.style, colours=colours)


class _Layers:
    def __init__(self, routing: Routing) -> None:
        self._routing, places = routing, routing.places
        self._legend: dict[int, str] = {}
        self.driven = 0.0
        route_fields = make_fields([*_ROUTE_COLUMNS, *road_columns(routing.costs)])
        self.routes = Output("ROUTES", route_fields, LINE, places.crs)
        self.stops = Output("STOPS", make_fields(_STOP_COLUMNS), POINT, places.crs)
        self.routes.style = partial(styles.style_routes, legend=self._legend)
        self.stops.style = partial(styles.style_stops, legend=self._legend)

    def add_route(self, group: Group, route: Route, sheet: Sheet, trips: Trips, first: int) -> None:
        """Its legs begin at `first` in `trips`."""
        routing, problem, number = self._routing, group.problem, len(self._legend) + 1
        kind = group.kinds[route.vehicle]
        truck, depots = routing.fleet.vehicles[kind], routing.places.sites
        self._legend[number] = f"{number} ({depots.names[truck.depot]})"
        legs, via = slice(first, first + len(route.visits) + 1), group.places[list(route.visits)]
        along, trip, on_board, tips = np.cumsum(trips.cost[legs]), 1, 0.0, 0
        for step, (visit, load) in enumerate(zip(route.visits, route.loads)):
            tipping, arrival = visit >= len(problem.stops), sheet.arrival[step]
            tipped, on_board = (on_board, 0.0) if tipping else (None, on_board + load)
            self.add_stop(
                via[step],
                problem.group,
                truck.depot,
                route_id=number,
                seq=step + 1,
                load=load,
                on_board=on_board,
                cum_dist=along[step],
                status="tip" if tipping else "served",
                trip=trip,
                arrival=_clock(arrival),
                arrive_min=arrival,
                wait_min=sheet.begin[step] - arrival,
                tipped=tipped,
            )
            trip, tips = trip + tipping, tips + tipping

        distance, load = math.fsum(trips.cost[legs]), math.fsum(route.loads)
        self.driven += distance * route.trucks
        used = 100 * load / (truck.capacity * route.trucks * max(tips, 1))
        who = [number, depots.ids[truck.depot], depots.names[truck.depot], problem.group or None]
        work = [
            len(via) - tips,
            load,
            distance,
            route.trucks,
            used,
            truck.name or None,
            max(tips, 1),
        ]
        times = [sheet.duration, _clock(problem.shift.start + sheet.duration)]
        totals = [sheet.cost, sheet.km * route.trucks * routing.fleet.co2[kind]]
        home = routing.places.of_sites(truck.depot)
        line = trips.line(first, [home, *via, home])
        self.routes.add(line, [*who, *work, *times, *totals, *trips.figures(legs)])

    def add_stop(self, place: int, group: str, depot: int | None, **values: Any) -> None:
        places = self._routing.places
        depot_id = None if depot is None else places.sites.ids[depot]
        who = [places.ids[place], places.names[place], group or None, depot_id]
        rest = [values.get(name) for name, _ in _STOP_COLUMNS[len(who) :]]
        self.stops.add(point(places.xy[place]), who + rest)


def _clock(minutes: float) -> str | None:
    return clock(minutes) if math.isfinite(minutes) else None


def _check_shared_depots(routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    """Groups are solved apart, so together they may ask too much of one depot."""
    used: Counter[int] = Counter()
    for group, plan in zip(routing.groups, plans):
        for route in plan.routes:
            used[group.kinds[route.vehicle]] += route.trucks
    for kind, count in used.items():
        truck = routing.fleet.vehicles[kind]
        if truck.count is not None and count > truck.count:
            raise PlanError(
                tr(
                    "Several groups use {}, and together they need more than {} there. Raise the "
                    "number of trucks, or plan without groups.",
                    routing.places.sites.label(truck.depot),
                    counted(truck.count, "truck"),
                )
            )


def _summarise(
    run: Run, routing: Routing, plans: Sequence[RoutingPlan], driven: float
) -> dict[str, Any]:
    unit, weight = routing.costs.unit, routing.demand.unit
    routes = [route for plan in plans for route in plan.routes]
    length = math.fsum(math.fsum(plan.legs.cost) for plan in plans)
    objective = math.fsum(plan.objective for plan in plans)
    priced = any(problem.priced for problem in routing.problems)
    run.finding(
        tr(
            "One collection takes {} of {} in all, for {}{}.",
            counted(len(routes), "route"),
            amount(length, unit),
            amount(math.fsum(sum(route.loads) for route in routes), weight),
            tr(", and costs {}", amount(objective)) * priced,
        )
    )
    if not math.isclose(driven, length):
        run.finding(tr("With each truck of a convoy counted, {} are driven.", amount(driven, unit)))
    if routing.hosts:
        names = listing(routing.places.towns.labels(routing.hosts))
        hosted = amount(math.fsum(routing.load[row] for row in routing.hosts), weight)
        run.finding(
            tr("Trucks unload in {}, so the {} collected there is on no route.", names, hosted)
        )
    missed = [
        (g.places[e.stop], e.load) for g, plan in zip(routing.groups, plans) for e in plan.left_out
    ]
    rows = dict.fromkeys(row for row, _ in missed)
    if missed:
        run.warn(
            tr(
                "A load of {} is not collected, at {}: {}. The field “reason” of Stops says why.",
                amount(sum((load for _, load in missed)), weight),
                counted(len(rows), "stop"),
                listing(routing.places.towns.labels(rows)),
            )
        )
    numbers = {"OBJECTIVE": objective, "ROUTE_COUNT": len(routes), "TRUCK_DISTANCE": driven}
    return {**numbers, "UNSERVED": len(rows)}
