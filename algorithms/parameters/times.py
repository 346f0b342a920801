"""Shifts, service times and time windows."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ...core.language import marked, tr
from ...core.routing.problem import Shift
from ...core.wording import DAY, amount
from ...inputs.routing.times import TimeSettings, WorkSettings, read_start
from ...study.settings import Figure
from . import define
from .values import Values

# What `plan`'s dialog starts from. A script's defaults stay as they were released.
REALISTIC = {"SHIFT_HOURS": 8, "LOAD_MINUTES": 10, "TIP_MINUTES": 15}


def parameters(length_tip: str = marked("From the depot back to it.")) -> list[Any]:
    """One figure for all the stops and tips."""
    loading = marked("On top of the time at a stop. Ten minutes a tonne is six tonnes an hour.")
    speed = marked("Where neither roads nor a table give times.")
    return [
        define.rounded(define.number("SHIFT_HOURS", "Shift length (hours)", None, length_tip), 2),
        *define.advanced(
            define.text("SHIFT_START", "Shift start", "Every truck leaves then.", "06:00"),
            *(
                define.rounded(each, 2)
                for each in (
                    define.number("SERVICE_MINUTES", "Time at each stop (minutes)", 0),
                    define.added(
                        define.number("LOAD_MINUTES", "Loading time (minutes a tonne)", 0, loading)
                    ),
                    define.number("TIP_MINUTES", "Time to tip (minutes)", 0),
                    define.number("AVERAGE_SPEED", "Average speed (km/h)", 40, speed),
                )
            ),
        ),
    ]


def field_parameters() -> list[Any]:
    """Each stop's and tip's own times."""
    window = marked("The earliest and latest time to begin, as 07:30 or as minutes after midnight.")
    return define.advanced(
        define.field("SERVICE_FIELD", "Time at each stop, from a field (minutes)", "INPUT"),
        define.field("OPEN_FIELD", "Stops: opening time field", "INPUT", tip=window),
        define.field("CLOSE_FIELD", "Stops: closing time field", "INPUT", tip=window),
        define.field("TIP_FIELD", "Time to tip, from a field (minutes)", "DISPOSAL"),
        define.field("DISPOSAL_OPEN_FIELD", "Disposal: opening time field", "DISPOSAL", tip=window),
        define.field(
            "DISPOSAL_CLOSE_FIELD", "Disposal: closing time field", "DISPOSAL", tip=window
        ),
    )


def read(values: Values) -> TimeSettings:
    start = read_start(values.run, values.labelled(values.text, "SHIFT_START"))
    length = 60 * values.positive("SHIFT_HOURS") if values.given("SHIFT_HOURS") else math.inf
    if DAY < length < math.inf:
        text = tr(
            "{} is {}, which is more than a day. It is in hours.",
            values.label("SHIFT_HOURS"),
            amount(length / 60),
        )
        values.run.warn(text)
    return TimeSettings(
        Shift(start, length, values.positive("AVERAGE_SPEED")),
        values.finite("LOAD_MINUTES"),
        WorkSettings(Figure(usual=values.finite("SERVICE_MINUTES"))),
        WorkSettings(Figure(usual=values.finite("TIP_MINUTES"))),
    )


def read_with_fields(values: Values) -> TimeSettings:
    def work(usual: WorkSettings, *names: str) -> WorkSettings:
        minutes, opens, closes = map(values.text, names)
        return WorkSettings(replace(usual.minutes, field=minutes), opens, closes)

    times = read(values)
    return replace(
        times,
        stops=work(times.stops, "SERVICE_FIELD", "OPEN_FIELD", "CLOSE_FIELD"),
        tips=work(times.tips, "TIP_FIELD", "DISPOSAL_OPEN_FIELD", "DISPOSAL_CLOSE_FIELD"),
    )
