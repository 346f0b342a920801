"""A scenario's tables as plain rows, with their shapes in metres."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import PlanError
from ...core.guidance.rings import with_rings
from ...core.guidance.road import Road
from ...core.language import tr
from ...study.geometry import transform
from ...study.run import Run
from ..layers.ground import true_to_scale
from ..layers.stored import Row, read_rows
from ..scenario.facts import Scenario


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    crs: Any  # in metres, with north up
    tables: Mapping[str, list[Row]]
    roads: list[Road]


def read_plan(run: Run, scenario: Scenario) -> Plan:
    routes, crs = read_rows(scenario, "ROUTES")
    if not routes:
        raise PlanError(
            tr(
                "The scenario “{}” has no routes to print. Choose one that plans routes, such as "
                "from “Plan collection routes” or “Make a waste plan”.",
                scenario.title,
            )
        )
    starts = np.concatenate([route.xy[:1] for route in routes])
    local = true_to_scale(run, starts, crs)
    if local is None:
        text = tr(
            "The routes of “{}” have no place on the globe. Assign the stops their true CRS, and "
            "plan again.",
            scenario.title,
        )
        raise PlanError(text)

    def in_metres(name: str) -> list[Row]:
        rows, own = (routes, crs) if name == "ROUTES" else read_rows(scenario, name)
        run.stop_if_cancelled()
        if not rows:
            return []
        xy = transform(run, np.concatenate([row.xy for row in rows]), own, local)
        parts = np.split(xy, np.cumsum([len(row.xy) for row in rows])[:-1])
        return [Row(row, part) for row, part in zip(rows, parts)]

    tables = {name: in_metres(name) for name in ("ROUTES", "STOPS", "STREETS", "LINES", "SITES")}
    roads = [
        Road(
            row.xy,
            row["name"] or "",
            row["ref"] or "",
            row["kind"],
            row["oneway"],
            bool(row["roundabout"]),
        )
        for row in in_metres("ROADS")
        if len(row.xy) > 1 and np.isfinite(row.xy).all()
    ]
    return Plan(scenario, local, tables, with_rings(roads))
