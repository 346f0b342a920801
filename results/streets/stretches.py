"""Passes that follow each other along one line, which a driver takes for one piece of work."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.kerbside.passes import Kerb
from ...study import wkb
from ...study.geometry import point
from ...study.streets import CONTAINER, Kerbside
from ..layers.output import Columns, Output

Row = dict[str, Any]

STREET_COLUMNS: Columns = [
    ("line_id", str),
    ("name", str),
    ("route_id", int),
    ("seq", int),
    ("forward", int),
    ("side", str),
    ("status", str),
    ("reason", str),
    ("load", float),
    ("km", float),
    ("addresses", int),
    ("group_id", str),
    ("trip", int),
    ("arrival", str),
    ("arrive_min", float),
    ("cum_dist", float),
]
_NO_WAY_ROUND = 1e-6  # km between two passes; any more, and the truck has been elsewhere


@dataclass(frozen=True)
class Call:
    row: Row  # as for Stops
    number: int = CONTAINER  # of its pass
    forward: bool = True


def follows(kerbside: Kerbside, last: Call, call: Call) -> bool:
    if CONTAINER in (last.number, call.number):
        return False
    numbers, kerb = [last.number, call.number], kerbside.laid.passes.kerb
    return bool(
        len({*kerbside.row[numbers]}) == len({*kerb[numbers]}) == 1
        and last.forward == call.forward
        and kerbside.ends(last.number, last.forward)[1] == kerbside.ends(*_way(call))[0]
        and all(last.row.get(field) == call.row.get(field) for field in ("route_id", "reason"))
        and (call.row["status"] != "served" or _gap(kerbside, last, call) < _NO_WAY_ROUND)
    )


def _gap(kerbside: Kerbside, last: Call, call: Call) -> float:
    return call.row["cum_km"] - last.row["cum_km"] - kerbside.km[last.number]


def stretches(kerbside: Kerbside, calls: Iterable[Call], waits: bool = False) -> list[list[Call]]:
    """With `waits`, one ends where the truck must wait."""
    found: list[list[Call]] = []
    for call in calls:
        held = waits and call.row.get("wait_min")
        if found and not held and follows(kerbside, found[-1][-1], call):
            found[-1].append(call)
        else:
            found.append([call])
    return found


def sheet_row(kerbside: Kerbside, calls: Sequence[Call]) -> tuple[Any, Row]:
    """A stretch as one stop, at the point where it begins."""
    first, last = calls[0], calls[-1]

    def total(field: str) -> float | None:
        each = [call.row.get(field) for call in calls]
        return None if None in each else sum(filter(None, each))

    row = {
        **_summed(kerbside, calls),
        "point_id": kerbside.lines.ids[kerbside.row[first.number]],
        "name": kerbside.describe(first.number, last.number, first.forward),
        "on_board": last.row.get("on_board"),
        "volume": total("volume"),
        "u_turns": total("u_turns"),
        "kind": "street",
    }
    return point(kerbside.xy[kerbside.vertices(*_way(first))[0]]), row


def add_street(kerbside: Kerbside, streets: Output, calls: Sequence[Call]) -> None:
    first, numbers = calls[0], [call.number for call in calls]
    line = kerbside.row[first.number]
    row = {
        **_summed(kerbside, calls),
        "line_id": kerbside.lines.ids[line],
        "name": kerbside.lines.names[line],
        "forward": int(first.forward) if first.row["status"] == "served" else None,
        "km": math.fsum(kerbside.km[numbers]),
        "addresses": kerbside.doors[numbers].sum() if kerbside.addresses else None,
    }
    vertices = [kerbside.vertices(*_way(call))[bool(n) :] for n, call in enumerate(calls)]
    add_row(streets, wkb.line(kerbside.xy[np.concatenate(vertices)]), row)


def add_row(layer: Output, geometry: Any, row: Row) -> None:
    layer.add(geometry, map(row.get, layer.fields.names()))


def _summed(kerbside: Kerbside, calls: Sequence[Call]) -> Row:
    first = calls[0]
    kerb = Kerb(kerbside.laid.passes.kerb[first.number])
    if kerb and not first.forward:
        kerb = Kerb.LEFT if kerb == Kerb.RIGHT else Kerb.RIGHT
    load = math.fsum(call.row["load"] for call in calls)
    return {**first.row, "load": load, "side": kerb.name.lower()}


def _way(call: Call) -> tuple[int, bool]:
    return call.number, call.forward
