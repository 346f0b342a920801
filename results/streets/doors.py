"""Each address with its street, its side and its route."""

from __future__ import annotations

from functools import partial

from ...core.kerbside.doors import NO_SECTION
from ...study.geometry import point
from ...study.streets import Kerbside
from ..layers.output import POINT, Columns, Output, make_fields
from ..look.streets import style_doors
from .layers import StreetLayers
from .stretches import Row, add_row
from .unserved import TOO_FAR

_COLUMNS: Columns = [
    ("point_id", str),
    ("name", str),
    ("line_id", str),
    ("line_side", str),
    ("walk_m", float),
    ("load", float),
    ("status", str),
    ("reason", str),
    ("route_id", int),
    ("seq", int),
    ("arrival", str),
]


def doors_layer(kerbside: Kerbside, drawn: StreetLayers) -> Output:
    """Empty without addresses."""
    style = partial(style_doors, legend=drawn.legend)
    layer = Output("DOORS", make_fields(_COLUMNS), POINT, drawn.routes.crs, style, shown=False)
    if (addresses := kerbside.addresses) is None:
        return layer
    # Of a pass with several truckloads the first counts, unless one is left behind.
    missed = [call for call in drawn.calls if call.row["status"] == "unserved"]
    of_pass = {call.number: call.row for call in (*reversed(drawn.calls), *missed)}
    doors, table = kerbside.laid.doors, addresses.table
    for own, number in enumerate(kerbside.laid.passes.of_door.tolist()):
        row: Row = {"status": "unserved", "reason": TOO_FAR}
        if (section := doors.section[own]) != NO_SECTION:
            row = {
                **of_pass.get(number, {"status": "empty"}),
                "line_id": kerbside.lines.ids[kerbside.section_row[section]],
                "line_side": "left" if doors.on_left[own] else "right",
            }
        row.update(point_id=table.ids[own], name=table.names[own], load=addresses.load[own])
        add_row(layer, point(addresses.xy[own]), {**row, "walk_m": 1000 * doors.km[own]})
    return layer
