"""The layers of a schedule, of stops or of streets."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import as_list
from ...core.language import marked
from ...study.geometry import point
from ...study.periodic import Schedule
from ...study.run import Run
from ...study.streets import CONTAINER, Kerbside
from ..layers.output import POINT, Output
from ..routing.routes import route_layers
from ..routing.work import Work, measure_work
from ..streets.layers import StreetLayers, street_layers
from ..streets.legs import with_streets
from ..streets.unserved import add_unservable, unservable_load, warn_of_unservable
from .calendar import Entry, Visits, calendar_layer, entries_of_stops
from .days import Workday
from .layers import joined


@dataclass(frozen=True)
class Drawn:
    layers: list[Output]  # the calendar first
    works: list[Work]  # of each workday
    unservable: float = 0.0  # the waste that no truck can reach on any day


def draw_stops(run: Run, schedule: Schedule, days: Sequence[Workday]) -> Drawn:
    layers = joined(schedule.cycle, days, [route_layers(run, d.routing, d.plans) for d in days])
    calendar = calendar_layer("CALENDAR", schedule, POINT, entries_of_stops(schedule, days))
    return Drawn([calendar, *layers], [measure_work(day.routing, day.plans) for day in days])


def draw_streets(run: Run, schedule: Schedule, days: Sequence[Workday], streets: Kerbside) -> Drawn:
    missed = _scaled(streets, schedule.cycle.days if schedule.builds_up else 1)
    never = street_layers(run, streets, replace(days[0].routing, groups=[]), [])
    add_unservable(missed, never)
    period = marked("one cycle") if schedule.builds_up else marked("one collection")
    warn_of_unservable(run, missed, period)
    drawn = [street_layers(run, streets, day.routing, day.plans).layers for day in days]
    layers = joined(schedule.cycle, days, drawn, never.layers)

    stops = entries_of_stops(schedule, days)
    entries = [*_by_line(streets, stops), *_unservable(never)]
    kind = QgsWkbTypes.Type.MultiLineString
    if streets.containers:  # a layer has one type of geometry
        entries, kind = [_at_a_point(entry) for entry in entries], POINT
        entries += stops[-streets.containers :]
    calendars = [calendar_layer("CALENDAR", schedule, kind, entries)]
    if streets.addresses:
        calendars.append(calendar_layer("DOORS", schedule, POINT, _of_doors(streets, stops)))
    works = [measure_work(d.routing, with_streets(streets, d.routing, d.plans)) for d in days]
    return Drawn([*calendars, *layers], works, unservable_load(missed))


def _scaled(streets: Kerbside, times: float) -> Kerbside:
    doors = streets.addresses
    return replace(
        streets,
        load=streets.load * times,
        lost={line: load * times for line, load in streets.lost.items()},
        addresses=doors and replace(doors, load=doors.load * times),
    )


def _by_line(streets: Kerbside, stops: Sequence[Entry]) -> Iterator[Entry]:
    """A line is one entry if all of it has the same days, and else one for each set of days."""
    alike: dict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for stop, line in enumerate(as_list(streets.line)):
        if line != CONTAINER:
            visits = stops[stop].visits
            alike[line, (visits.status, frozenset(visits.loads))].append(stop)
    passes = Counter(as_list(streets.row))
    for (line, _), own in alike.items():
        first = stops[own[0]]
        loads = {
            visit: math.fsum(stops[stop].visits.loads[visit] for stop in own)
            for visit in first.visits.loads
        }
        whole = len(own) == passes[line]
        yield replace(
            first,
            name=streets.lines.names[line] if whole else _stretches(streets, own),
            geometry=QgsGeometry.collectGeometry([streets.geometry(stop) for stop in own]),
            visits=Visits(first.visits.status, loads),
        )


def _stretches(streets: Kerbside, stops: Sequence[int]) -> str:
    """Of one line, by the streets at their ends."""
    numbers = streets.passes[list(stops)]
    section = dict(zip(as_list(streets.laid.passes.section[numbers]), as_list(numbers)))
    firsts = [section[own] for own in sorted(section) if own - 1 not in section]
    lasts = [section[own] for own in sorted(section) if own + 1 not in section]
    return "; ".join(dict.fromkeys(map(streets.describe, firsts, lasts)))


def _unservable(never: StreetLayers) -> Iterator[Entry]:
    for row, feature in zip(never.streets.rows(), never.streets.features):
        shape = QgsGeometry.collectGeometry([feature.geometry()]) if feature.hasGeometry() else None
        yield Entry(row["line_id"], row["name"], "", shape, Visits("unserved"))


def _at_a_point(entry: Entry) -> Entry:
    shape = entry.geometry
    return replace(entry, geometry=shape and shape.interpolate(shape.length() / 2))


def _of_doors(streets: Kerbside, stops: Sequence[Entry]) -> Iterator[Entry]:
    """An address has the days of its pass, and its part of that one's loads."""
    if (doors := streets.addresses) is None:
        return
    stop_of = {number: stop for stop, number in enumerate(as_list(streets.servable))}
    for own, number in enumerate(as_list(streets.laid.passes.of_door)):
        group, visits = "", Visits("unserved" if doors.load[own] else "none")
        if number in stop_of:
            stop, share = stops[stop_of[number]], doors.load[own] / (streets.load[number] or 1)
            loads = {visit: load * share for visit, load in stop.visits.loads.items()}
            group, visits = stop.group, Visits(stop.visits.status, loads)
        yield Entry(
            doors.table.ids[own], doors.table.names[own], group, point(doors.xy[own]), visits
        )
