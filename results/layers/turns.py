"""Tells where the routes turn round as a last resort."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.language import tr
from ...core.wording import amount, listing
from ...study.run import Run
from .output import Output


def report_forced_turns(run: Run, layers: Sequence[Output]) -> None:
    rows = {own.name: own.rows() for own in layers if "u_turns" in own.fields.names()}
    routes = [row for row in rows.get("ROUTES", ()) if isinstance(row["u_turns"], int)]
    if not routes:
        return
    if not (count := sum(row["u_turns"] for row in routes)):
        run.finding(tr("No truck has to turn round as a last resort."))
        return
    places = [
        tr("route {} after {}", row["route_id"], row["name"] or row["point_id"])
        for row in rows.get("STOPS", ())
        if row["u_turns"]
    ]
    run.warn(
        tr(
            "Times that a truck turns round as a last resort, because any turning place is far "
            "out of its way: {} ({}). Check that there is room to turn or back out; the field "
            "u_turns shows where.",
            amount(count),
            listing(places or (tr("route {}", r["route_id"]) for r in routes if r["u_turns"])),
        )
    )
