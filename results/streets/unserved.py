"""The streets and addresses that no truck can serve, each with its reason."""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ...core.kerbside.doors import NO_SECTION
from ...core.kerbside.reach import Fault
from ...core.language import marked, tr
from ...core.network.traits import Shut
from ...core.wording import listing, roughly
from ...study import wkb
from ...study.geometry import point
from ...study.run import Run
from ...study.streets import Kerbside
from .layers import StreetLayers
from .stretches import Call, add_row, add_street, sheet_row, stretches

TOO_FAR = marked("too far from any street")
_NO_ROAD, _NO_LINE = marked("not a road that a truck may use"), marked("the line has no length")
_FAULTS = {
    Fault.ISOLATED: marked("not joined to the depot's roads"),
    Fault.NO_WAY_IN: marked("one-way streets or banned turns leave no way in"),
    Fault.NO_WAY_OUT: marked("one-way streets or banned turns leave no way out"),
}
_SIZE = marked("closed by a limit of size"), marked("cut off by a limit of size")
# For a street that is closed itself, and for one that lies beyond.
_CLOSED = {
    Shut.ACCESS: (marked("closed to trucks"), marked("cut off by a road that is closed to trucks")),
    Shut.CLASS: (_NO_ROAD, marked("cut off by a road that is not for trucks")),
    Shut.WEIGHT: (marked("closed by a weight limit"), marked("cut off by a weight limit")),
    **dict.fromkeys((Shut.HEIGHT, Shut.WIDTH, Shut.LENGTH), _SIZE),
    Shut.SURFACE: (marked("impassable"), marked("cut off by an impassable road")),
    Shut.DIRECTION: (marked("closed in both directions"), marked("cut off by a closed road")),
    Shut.BARRIER: (marked("closed by a barrier"), marked("cut off by a barrier")),
    Shut.CLOSURE: (marked("closed by a closure"), marked("cut off by a closure")),
}


def unservable(kerbside: Kerbside) -> list[Call]:
    """The passes, along each line in turn."""
    laid, calls = kerbside.laid, []
    numbers = np.flatnonzero(kerbside.fault != Fault.NONE)
    for number in numbers[np.lexsort((laid.passes.kerb[numbers], kerbside.row[numbers]))].tolist():
        fault = Fault(kerbside.fault[number])
        reason = _FAULTS.get(fault) or _CLOSED[Shut(kerbside.shut[number])][fault == Fault.CUT_OFF]
        calls.append(Call(_row(kerbside.load[number], reason), number))
    return calls


def unservable_load(kerbside: Kerbside) -> float:
    """Of one collection."""
    loads = [*kerbside.load[kerbside.fault != Fault.NONE], *kerbside.lost.values()]
    if kerbside.addresses:
        loads += list(kerbside.addresses.load[_too_far(kerbside)])
    return math.fsum(load for load in loads if not math.isnan(load))


def add_unservable(kerbside: Kerbside, drawn: StreetLayers) -> None:
    lines, calls = kerbside.lines, unservable(kerbside)
    drawn.calls.extend(calls)
    for stretch in stretches(kerbside, calls):
        add_street(kerbside, drawn.streets, stretch)
        add_row(drawn.stops, *sheet_row(kerbside, stretch))
    for line, load in kerbside.lost.items():
        parts = [
            np.frombuffer(part).reshape(-1, 2)
            for part in wkb.read_lines(lines.features[line].geometry())
        ]
        row = {**_row(load, _why_lost(kerbside, line)), "name": lines.names[line], "kind": "street"}
        row["line_id"] = row["point_id"] = lines.ids[line]
        add_row(drawn.stops, point(parts[0][0]) if parts else None, row)
        for shape in list(map(wkb.line, parts)) or [None]:
            add_row(drawn.streets, shape, {**row, "load": load / max(len(parts), 1)})
    if addresses := kerbside.addresses:
        for own in _too_far(kerbside):
            who = {"point_id": addresses.table.ids[own], "name": addresses.table.names[own]}
            row = {**_row(addresses.load[own], TOO_FAR), **who, "kind": "address"}
            add_row(drawn.stops, point(addresses.xy[own]), row)


def warn_of_unservable(
    run: Run, kerbside: Kerbside, period: str = marked("one collection")
) -> None:
    """The addresses that are too far away have been named already."""
    found: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for call in unservable(kerbside):
        found[call.row["reason"]][kerbside.row[call.number]].append(call.row["load"])
    for line, load in kerbside.lost.items():
        found[_why_lost(kerbside, line)][line].append(load)
    for reason, lines in found.items():
        loads = {line: float(np.nansum(own)) for line, own in lines.items()}
        heaviest = sorted(loads, key=lambda line: -loads[line])
        text = tr(
            "No truck can serve all of {}: {}. That leaves {} of {}.",
            listing(dict.fromkeys(kerbside.lines.labels(heaviest))),
            tr(reason),
            roughly(math.fsum(loads.values()), run.record.units.demand),
            tr(period),
        )
        run.warn(text)


def _why_lost(kerbside: Kerbside, line: int) -> str:
    return _NO_ROAD if kerbside.lines.features[line].geometry().length() > 0 else _NO_LINE


def _too_far(kerbside: Kerbside) -> np.ndarray:
    return np.flatnonzero(kerbside.laid.doors.section == NO_SECTION)


def _row(load: float, reason: str) -> dict[str, object]:
    return {"status": "unserved", "reason": reason, "load": load}
