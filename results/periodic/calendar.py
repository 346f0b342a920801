"""Each place's days: a layer to map or join, and a table to print."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsSymbol, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.arrays import as_list
from ...core.language import tr
from ...core.periodic.problem import gaps
from ...study.geometry import point
from ...study.periodic import Cycle, Schedule
from ...study.values import folded
from ..layers.output import POINT, Columns, Output, make_fields
from ..look.symbols import INK, Legend, categorise, line, marker
from ..outcome import Listing
from .days import Workday

_COLUMNS: Columns = [
    ("point_id", str),
    ("name", str),
    ("group_id", str),
    ("status", str),
    ("visits", int),
    ("days", str),
    ("calendar", str),
    ("max_gap", int),
    ("load", float),
    ("max_load", float),
]


@dataclass
class Visits:
    """Those that are really made."""

    status: str = "none"
    loads: dict[tuple[str, int], float] = field(default_factory=dict)  # by fraction and day

    @property
    def days(self) -> dict[str, tuple[int, ...]]:
        found: dict[str, tuple[int, ...]] = defaultdict(tuple)
        for fraction, day in sorted(self.loads):
            found[fraction] += (day,)
        return found


@dataclass(frozen=True)
class Entry:
    id: str
    name: str
    group: str
    geometry: QgsGeometry | None
    visits: Visits


def entries_of_stops(schedule: Schedule, days: Sequence[Workday]) -> list[Entry]:
    routing = schedule.fractions[0].routing
    places, every = routing.places, [Visits() for _ in routing.load]
    for day in days:
        _add_visits(every, day)
    for own in (each for each in every if each.status == "unserved" and each.loads):
        own.status = "partly"
    return [
        Entry(places.ids[row], places.names[row], group, point(places.xy[row]), every[row])
        for row, group in enumerate(routing.demand.group)
    ]


def _add_visits(every: Sequence[Visits], day: Workday) -> None:
    load, made = day.routing.load.copy(), day.due.copy()
    for group, plan in zip(day.routing.groups, day.plans):
        called = {visit for route in plan.routes for visit in route.visits}
        for each in plan.left_out:
            row = int(group.places[each.stop])
            load[row], made[row] = load[row] - each.load, each.stop in called
            every[row].status = "unserved"
    for row in as_list(np.flatnonzero(made)):
        every[row].loads[day.fraction, day.day] = load[row]
        if every[row].status in ("none", "host"):
            every[row].status = "host" if row in day.routing.hosts else "served"


def calendar_layer(name: str, schedule: Schedule, kind: Any, entries: Iterable[Entry]) -> Output:
    """`kind` is the type of the entries' geometry."""
    cycle, crs = schedule.cycle, schedule.fractions[0].routing.places.crs
    each_day: Columns = [(f"day_{day + 1}", str) for day in range(cycle.days)]
    layer = Output(name, make_fields([*_COLUMNS, *each_day]), kind, crs, shown=False)
    legend = set()
    for entry in entries:
        days, loads = entry.visits.days, list(entry.visits.loads.values())
        every = sorted({day for own in days.values() for day in own})
        parts = [f"{each}: " * bool(each) + _told(cycle, own) for each, own in days.items()]
        words = "; ".join(parts) or tr("No collection")
        legend.add((not every, len(every), tuple(every), words))
        who = [entry.id, entry.name, entry.group or None, entry.visits.status]
        longest = max((max(gaps(own, cycle.days)) for own in days.values()), default=None)
        when = [len(loads), ", ".join(str(day + 1) for day in every) or None, words, longest]
        marks = [
            ", ".join(each or "x" for each, own in days.items() if day in own) or None
            for day in range(cycle.days)
        ]
        layer.add(entry.geometry, [*who, *when, math.fsum(loads), max(loads, default=None), *marks])
    names = {words: words for *_, words in sorted(legend)}
    layer.style = partial(_style, legend=names, points=kind == POINT)
    return layer


def _told(cycle: Cycle, days: Sequence[int]) -> str:
    return tr("Every day") if len(days) == cycle.days else cycle.names(days)


def _style(layer: QgsVectorLayer, legend: Legend, points: bool) -> None:
    def symbol(_: str, ink: QColor) -> QgsSymbol:
        return marker("circle", 2.6, ink, INK, 0.2) if points else line(ink, 1.2)

    categorise(layer, "calendar", legend, symbol)


def calendar_table(cycle: Cycle, layer: Output) -> Listing:
    """By name. Rows that say the same, as the lines of one street may, are printed once."""
    notes = {
        "host": tr("Needs no route"),
        "unserved": tr("Left out"),
        "partly": tr("Partly left out"),
    }
    rows = dict.fromkeys(
        (own["name"], own["group_id"], own["calendar"], notes.get(own["status"]))
        for own in sorted(layer.rows(), key=lambda own: _order(own["group_id"], own["name"]))
    )
    when = tr("Days") if cycle.weekly else tr("Days, of {}", cycle.days)
    return Listing(tr("Calendar"), (tr("Place"), tr("Group"), when, tr("Note")), list(rows))


def _order(group: str | None, name: str) -> tuple[str, int, str]:
    return folded(group or ""), len(name) * name.isdecimal(), folded(name)
