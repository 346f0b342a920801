"""Shifts, service times and time windows."""

from __future__ import annotations

import math
from typing import Any

from ...core.language import marked
from ...core.routing.problem import Shift
from ...inputs.routing.times import TimeSettings, WorkSettings, read_start
from ...study.settings import Labelled
from . import define
from .values import Values

_START = "06:00"


def shift_length_parameter() -> Any:
    return define.number("SHIFT_HOURS", "Shift length (hours)", None, "From the depot back to it.")


def shift_parameters() -> list[Any]:
    window = marked("The earliest and latest time to begin, as 07:30 or as minutes after midnight.")
    return [
        shift_length_parameter(),
        *define.advanced(
            define.text("SHIFT_START", "Shift start", "Every truck leaves then.", _START),
            define.number("SERVICE_MINUTES", "Time at each stop (minutes)", 0),
            define.field("SERVICE_FIELD", "Time at each stop, from a field (minutes)", "INPUT"),
            define.field("OPEN_FIELD", "Stops: opening time field", "INPUT", tip=window),
            define.field("CLOSE_FIELD", "Stops: closing time field", "INPUT", tip=window),
            define.number("TIP_MINUTES", "Time to tip (minutes)", 0),
            define.field("TIP_FIELD", "Time to tip, from a field (minutes)", "DISPOSAL"),
            define.field(
                "DISPOSAL_OPEN_FIELD", "Disposal: opening time field", "DISPOSAL", tip=window
            ),
            define.field(
                "DISPOSAL_CLOSE_FIELD", "Disposal: closing time field", "DISPOSAL", tip=window
            ),
            define.number(
                "AVERAGE_SPEED",
                "Average speed (km/h)",
                Shift.speed,
                "Where neither roads nor a table give times.",
            ),
        ),
    ]


def read(values: Values) -> TimeSettings:
    start = Labelled(values.text("SHIFT_START"), values.label("SHIFT_START"))
    shift = Shift(read_start(start), _read_length(values), values.positive("AVERAGE_SPEED"))
    return TimeSettings(
        shift, _read_work(values, "SERVICE", ""), _read_work(values, "TIP", "DISPOSAL_")
    )


def read_length_alone(values: Values) -> TimeSettings:
    return TimeSettings(Shift(read_start(Labelled(_START)), _read_length(values)))


def _read_length(values: Values) -> float:
    return 60 * values.positive("SHIFT_HOURS") if values.given("SHIFT_HOURS") else math.inf


def _read_work(values: Values, work: str, prefix: str) -> WorkSettings:
    minutes = values.figure(f"{work}_MINUTES", f"{work}_FIELD")
    return WorkSettings(
        minutes, *(values.text(f"{prefix}{end}_FIELD") for end in ("OPEN", "CLOSE"))
    )
