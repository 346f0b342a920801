"""The layers and numbers that every routing algorithm gives."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...core.errors import PlanError
from ...core.routing.problem import RoutingPlan
from ...core.wording import amount, counted, listing
from ...ui import styles
from . import define
from .output import LINE, POINT, Columns, Output, make_fields, point, write
from .routing import Routing
from .run import Run
from .trips import Trips, road_columns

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
]


def definitions() -> list[Any]:
    return [
        define.sink("ROUTES", "Routes", define.LINES, optional=False),
        define.sink("STOPS", "Stops", define.POINTS),
        QgsProcessingOutputNumber("OBJECTIVE", "Total length of the routes"),
        QgsProcessingOutputNumber("ROUTE_COUNT", "Number of routes"),
        QgsProcessingOutputNumber("TRUCK_DISTANCE", "Distance driven, counting each truck"),
    ]


def write_routing(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> dict[str, Any]:
    _check_shared_depots(routing, plans)
    places, towns, depots = routing.places, routing.places.towns, routing.places.sites
    legend: dict[int, str] = {}
    route_fields = make_fields([*_ROUTE_COLUMNS, *road_columns(routing.costs)])
    routes = Output("ROUTES", route_fields, LINE, places.crs)
    stops = Output("STOPS", make_fields(_STOP_COLUMNS), POINT, places.crs)
    routes.style = partial(styles.style_routes, legend=legend)
    stops.style = partial(styles.style_stops, legend=legend)

    def add_stop(row: int, depot: int, *values: Any) -> None:
        who = [towns.ids[row], towns.names[row], routing.demand.group[row] or None]
        stops.add(point(places.xy[row]), [*who, depots.ids[depot], *values])

    driven = 0.0
    for group, plan in zip(routing.groups, plans):
        first, trips = 0, Trips(run, places, plan.legs)
        for route in plan.routes:
            run.stop_if_cancelled()
            number, depot, rows = (
                len(legend) + 1,
                group.depots[route.depot],
                group.stops[list(route.stops)],
            )
            legend[number] = f"{number} ({depots.names[depot]})"
            legs = slice(first, first + len(rows) + 1)
            first = legs.stop
            distance, load = math.fsum(plan.legs.cost[legs]), math.fsum(route.loads)
            driven += distance * route.trucks
            home = places.of_sites(depot)
            used = 100 * load / (group.problem.capacity * route.trucks)
            who = [number, depots.ids[depot], depots.names[depot], group.problem.group or None]
            values = [*who, len(rows), load, distance, route.trucks, used, *trips.figures(legs)]
            routes.add(trips.line(legs.start, [home, *rows, home]), values)
            sheet = zip(rows, route.loads, np.cumsum(route.loads), np.cumsum(plan.legs.cost[legs]))
            for order, (row, *figures) in enumerate(sheet, 1):
                add_stop(row, depot, number, order, *figures, "served")
    for row, depot in routing.hosts.items():
        add_stop(row, depot, None, None, routing.load[row], None, None, "host")

    objective = math.fsum(plan.objective for plan in plans)
    _summarise(run, routing, len(legend), objective, driven)
    numbers = {"OBJECTIVE": objective, "ROUTE_COUNT": len(legend), "TRUCK_DISTANCE": driven}
    return {**write(run, routes, stops), **numbers}


def _check_shared_depots(routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    """Groups are solved apart, so together they may ask too much of one depot."""
    trucks: Counter[int] = Counter()
    for group, plan in zip(routing.groups, plans):
        for route in plan.routes:
            trucks[group.depots[route.depot]] += route.trucks
    limit = routing.problems[0].vehicles
    if over := [depot for depot, count in trucks.items() if 0 < limit < count]:
        raise PlanError(
            f"Several groups use {listing(routing.places.sites.labels(over))}, and together they "
            f"need more than {counted(limit, 'truck')} there. Raise the trucks per depot, or plan "
            "without groups."
        )


def _summarise(run: Run, routing: Routing, count: int, objective: float, driven: float) -> None:
    unit, weight = routing.costs.unit, routing.demand.unit
    hosted = math.fsum(routing.load[row] for row in routing.hosts)
    collected = math.fsum(math.fsum(problem.stops.load) for problem in routing.problems)
    run.info(
        f"One collection takes {counted(count, 'route')} of {amount(objective, unit)} in all, "
        f"for {amount(collected, weight)}."
    )
    if not math.isclose(driven, objective):
        run.info(f"With each truck of a convoy counted, {amount(driven, unit)} are driven.")
    if routing.hosts:
        names = listing(routing.places.towns.labels(routing.hosts))
        run.info(f"At a depot, and so on no route: {names}, with {amount(hosted, weight)}.")
