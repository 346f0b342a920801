"""What each day and each fraction takes: trucks, distance, tonnes and hours."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from qgis.core import QgsCoordinateReferenceSystem

from ...core.language import tr
from ...core.wording import adding_up, amount
from ...study.periodic import Cycle, Schedule
from ..layers.output import NO_GEOMETRY, Columns, Output, make_fields
from ..outcome import Summary
from ..routing.work import Work
from ..units import in_unit
from .days import Planned
from .layers import DAY_COLUMNS

_COLUMNS: Columns = [
    *DAY_COLUMNS,
    ("trucks", int),
    ("routes", int),
    ("n_stops", int),
    ("load", float),
    ("distance", float),
    ("km", float),
    ("hours", float),
    ("co2_kg", float),
]
_MEASURES = ("distance", "km", "hours", "co2")


def added_up(works: Iterable[Work], trucks: int | None = None) -> Work:
    """Their `trucks` are added too, unless it is known how many do for them all."""
    works = list(works)
    return Work(
        math.fsum(work.routed for work in works),
        math.fsum(work.hosted for work in works),
        math.fsum(work.unserved for work in works),
        [route for work in works for route in work.routes],
        sum(work.trucks for work in works) if trucks is None else trucks,
    )


def of_each_day(cycle: Cycle, planned: Planned, works: Sequence[Work]) -> list[Work]:
    both = list(zip(planned.days, works))
    return [added_up(work for own, work in both if own.day == day) for day in range(cycle.days)]


def workload_layer(cycle: Cycle, planned: Planned, works: Sequence[Work]) -> Output:
    layer = Output("WORKLOAD", make_fields(_COLUMNS), NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for day, work in zip(planned.days, works):
        stops = sum(
            len({v for route in plan.routes for v in route.visits if v < len(group.problem.stops)})
            for group, plan in zip(day.routing.groups, day.plans)
        )
        when = [day.day + 1, cycle.weekday(day.day), day.fraction or None]
        counts = [work.trucks, len(work.routes), stops]
        layer.add(None, [*when, *counts, work.routed, *map(work.total, _MEASURES)])
    return layer


def days_table(cycle: Cycle, daily: Sequence[Work], trucks: int, unit: str) -> Summary:
    names = [*map(cycle.name, range(cycle.days)), tr("The whole cycle")]
    counts = [*(amount(work.trucks) for work in daily), amount(trucks)]
    headings, columns = _columns(daily, unit)
    note = tr("The cycle's trucks are the fleet that it needs, and not the sum of the days.")
    rows = list(zip(names, counts, *columns))
    return Summary(tr("Each day"), ["", tr("Trucks"), *headings], rows, note=note)


def fractions_table(planned: Planned, works: Sequence[Work], unit: str) -> Summary:
    both = list(zip(planned.days, works))
    parts = [added_up(work for own, work in both if own.fraction == name) for name in planned.fleet]
    headings, columns = _columns(parts, unit)
    counts = adding_up(list(planned.fleet.values()), 0)
    rows = list(zip([*planned.fleet, tr("In all")], counts, *columns))
    return Summary(tr("Each fraction, in one cycle"), ["", tr("Trucks"), *headings], rows)


def _columns(works: Sequence[Work], unit: str) -> tuple[list[str], list[Sequence[str | None]]]:
    columns: list[Sequence[str | None]] = [
        adding_up([len(work.routes) for work in works], 0),
        adding_up([work.routed for work in works]),
    ]
    for measure in _MEASURES[1:]:
        parts = [work.total(measure) for work in works]
        known = all(map(math.isfinite, parts))
        columns.append(adding_up(parts) if known else [None] * (len(works) + 1))
    load = in_unit(tr("Load"), unit)
    return [tr("Routes"), load, "km", tr("Hours"), "CO₂ (kg)"], columns


def waste_table(schedule: Schedule, work: Work, cycles: float) -> Summary:
    """`cycles` are a year's."""
    parts, unit = (work.routed, work.hosted, work.unserved), "t" * schedule.builds_up
    names = tr("On routes"), tr("In host towns, on no route"), tr("Unserved"), tr("All the waste")
    yearly = adding_up([part * cycles for part in parts]) if unit else [None] * len(names)
    headings = "", in_unit(tr("One cycle"), unit), tr("A year (t)")
    return Summary(tr("The waste"), headings, list(zip(names, adding_up(parts), yearly)))
