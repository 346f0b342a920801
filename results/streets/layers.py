"""The routes, the streets that they serve, and the drivers' sheets."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from qgis.core import QgsFields

from ...core.routing.problem import RoutingPlan
from ...study.geometry import point
from ...study.routing import Routing
from ...study.run import Run
from ...study.streets import CONTAINER, Kerbside
from ..layers.output import LINE, Columns, Output, make_fields
from ..look import streets as look
from ..routing.routes import route_layers
from .empty import empty_layer
from .legs import Visit, visits_of, with_streets
from .stretches import STREET_COLUMNS, Call, add_row, add_street, sheet_row, stretches


@dataclass(frozen=True)
class StreetLayers:
    routes: Output
    empty: Output
    streets: Output
    stops: Output
    calls: list[Call]  # of the passes, each with the `seq` of its row in the sheet

    @property
    def layers(self) -> list[Output]:
        return [self.routes, self.empty, self.streets, self.stops]

    @property
    def legend(self) -> dict[int, str]:
        rows = self.routes.rows()
        return {row["route_id"]: f"{row['route_id']} ({row['depot_name']})" for row in rows}


def street_layers(
    run: Run, kerbside: Kerbside, routing: Routing, plans: Sequence[RoutingPlan]
) -> StreetLayers:
    """Of the stops in the routing's groups. The plans are as the solver gave them."""
    routes, visits = route_layers(run, routing, with_streets(kerbside, routing, plans))
    calls = _calls(kerbside, routing, plans, visits)
    stops = _extended(visits, [("kind", str), ("side", str)])
    _write_sheets(kerbside, calls, [own.geometry() for own in visits.features], stops)
    passes = [call for call in calls if call.number != CONTAINER]
    streets = Output("STREETS", make_fields(STREET_COLUMNS), LINE, routes.crs)
    for stretch in stretches(kerbside, passes):
        add_street(kerbside, streets, stretch)
    routes = replace(_with_km(routes, streets, stops), shown=False)
    drawn = StreetLayers(routes, empty_layer(run, routing, plans, calls), streets, stops, passes)
    styles = look.style_empty, look.style_streets, look.style_sheet
    for layer, style in zip(drawn.layers[1:], styles):
        layer.style = partial(style, legend=drawn.legend)
    return drawn


def _calls(
    kerbside: Kerbside, routing: Routing, plans: Sequence[RoutingPlan], visits: Output
) -> list[Call]:
    """One for each row of `visits`."""
    routes: list[list[Visit]] = []
    missed = []
    for group, plan in zip(routing.groups, plans):
        routes += visits_of(kerbside, group, plan)
        missed += [kerbside.pass_of(group.places[each.stop]) for each in plan.left_out]
    left_out, calls = iter(missed), []
    for row in visits.rows():
        if row["seq"]:
            visit = routes[row["route_id"] - 1][row["seq"] - 1]
            calls.append(Call(row, visit.number, visit.forward))
        else:
            calls.append(Call(row, next(left_out) if row["status"] == "unserved" else CONTAINER))
    return calls


def _write_sheets(
    kerbside: Kerbside, calls: Sequence[Call], points: Sequence[Any], stops: Output
) -> None:
    """Gives each call the `seq` of its row."""
    count: Counter[int] = Counter()
    first = 0
    for stretch in stretches(kerbside, calls, waits=True):
        call, where = stretch[0], points[first]
        if call.row["seq"]:
            count[call.row["route_id"]] += 1
            for each in stretch:
                each.row["seq"] = count[call.row["route_id"]]
        if call.number != CONTAINER:
            add_row(stops, *sheet_row(kerbside, stretch))
        elif call.row["status"] == "break":
            add_row(stops, *_break_row(kerbside, calls, first, where))
        else:
            kind = None if call.row["status"] == "tip" else "container"
            add_row(stops, where, {**call.row, "kind": kind})
        first += len(stretch)


def _break_row(kerbside: Kerbside, calls: Sequence[Call], at: int, where: Any) -> tuple[Any, Any]:
    """A break at a street is taken just before it, or just after."""
    row = calls[at].row
    for end, others in ((0, calls[at + 1 : at + 2]), (-1, calls[at - 1 : at])):
        for call in others:
            here = all(call.row[field] == row[field] for field in ("route_id", "cum_dist"))
            if here and call.number != CONTAINER:
                done = row["cum_dist"] + kerbside.cost[call.number] * bool(end)
                vertex = kerbside.vertices(call.number, call.forward)[end]
                return point(kerbside.xy[vertex]), {**row, "cum_dist": done}
    return where, row


def _with_km(routes: Output, streets: Output, stops: Output) -> Output:
    km = defaultdict(list)
    for row in streets.rows():
        km[row["route_id"]].append(row["km"])
    served = Counter(row["route_id"] for row in stops.rows() if row["status"] == "served")
    longer = _extended(routes, [("collect_km", float), ("empty_km", float)])
    for feature, row in zip(routes.features, routes.rows()):
        collecting = math.fsum(km[row["route_id"]])
        row.update(collect_km=collecting, empty_km=max(row["km"] - collecting, 0.0))
        add_row(longer, feature.geometry(), {**row, "n_stops": served[row["route_id"]]})
    return longer


def _extended(layer: Output, columns: Columns) -> Output:
    """Empty, and with further fields."""
    fields = QgsFields(layer.fields)
    fields.extend(make_fields([own for own in columns if own[0] not in fields.names()]))
    return replace(layer, fields=fields, features=[])
