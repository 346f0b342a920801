"""The driving between the streets, as a layer of its own."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.routing.problem import RoutingPlan
from ...study import wkb
from ...study.routing import Routing
from ...study.run import Run
from ..layers.output import Output, make_fields
from ..layers.trips import Trips
from .stretches import Call

_LEAST = 1e-5  # km


def empty_layer(
    run: Run, routing: Routing, plans: Sequence[RoutingPlan], calls: Sequence[Call]
) -> Output:
    """The plans are as the solver gave them. A row's `seq` is that of the stop it leads to."""
    fields = make_fields([("route_id", int), ("seq", int), ("km", float), ("minutes", float)])
    layer = Output("EMPTY", fields, QgsWkbTypes.Type.MultiLineString, routing.places.crs)
    turns, number = (call.row["seq"] for call in calls if call.row.get("seq")), 0
    for group, plan in zip(routing.groups, plans):
        trips, leg = Trips(run, routing.places, plan.legs), 0
        for route in plan.routes:
            home = routing.depots[routing.fleet.vehicles[group.kinds[route.vehicle]].depot].place
            path, number = [home, *group.places[list(route.visits)], home], number + 1
            for step in range(len(path) - 1):
                seq = next(turns) if step < len(route.visits) else None
                km, minutes, _ = trips.figures(slice(leg, leg + 1))
                if km > _LEAST:
                    xy = wkb.vertices(trips.line(leg, path[step : step + 2]))
                    layer.add(wkb.multiline(_simple_parts(xy)), [number, seq, km, minutes])
                leg += 1
    return layer


def _simple_parts(xy: np.ndarray) -> list[np.ndarray]:
    """A line that meets itself loses pieces when it is drawn to one side."""
    parts, first, seen = [], 0, set()
    vertices = list(map(tuple, xy.tolist()))
    for at, vertex in enumerate(vertices):
        if vertex in seen and at - first > 1:
            parts.append(xy[first:at])
            first, seen = at - 1, {vertices[at - 1]}
        seen.add(vertex)
    return [*parts, xy[first:]]
