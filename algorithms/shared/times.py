"""Shifts, service times and time windows: their parameters, and their reading."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QDateTime, QTime

from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.routing.problem import Hours, Shift
from ...core.wording import amount
from . import define
from .run import Run
from .table import Table
from .values import as_text

_DAY = 1440  # minutes
_CLOCK = re.compile(r"(\d{1,2})[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_MINUTES = re.compile(r"\d+(\.\d+)?")
_SPELLING = marked("Write a time as 07:30, or as minutes after midnight")


def shift_length_parameter() -> Any:
    return define.number("SHIFT_HOURS", "Shift length (hours)", None, "From the depot back to it.")


def shift_parameters() -> list[Any]:
    window = marked("The earliest and latest time to begin, as 07:30 or as minutes after midnight.")
    return [
        shift_length_parameter(),
        *define.advanced(
            define.text("SHIFT_START", "Shift start", "Every truck leaves then.", "06:00"),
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
                40,
                "Where neither roads nor a table give times.",
            ),
        ),
    ]


def read_shift(run: Run) -> Shift:
    start = _minutes(run.text("SHIFT_START"))
    if start is None or math.isnan(start):
        raise PlanError(
            tr("{} is “{}”. {}.", run.label("SHIFT_START"), run.text("SHIFT_START"), tr(_SPELLING))
        )
    length = 60 * run.positive("SHIFT_HOURS") if run.given("SHIFT_HOURS") else math.inf
    return Shift(start, length, run.positive("AVERAGE_SPEED"))


def read_hours(run: Run, table: Table, shift: Shift, work: str, prefix: str = "") -> Hours:
    """From the parameters `work`_MINUTES, `work`_FIELD, and `prefix`OPEN_FIELD and CLOSE_FIELD."""
    service: np.ndarray = np.full(len(table), run.finite(f"{work}_MINUTES"))
    if field := run.text(f"{work}_FIELD"):
        own = table.numbers(field, optional=True)
        service = np.where(np.isnan(own), service, own)
    opens = _column(run, table, f"{prefix}OPEN_FIELD", -math.inf)
    closes = _column(run, table, f"{prefix}CLOSE_FIELD", math.inf)
    overnight = closes < opens
    if overnight.any():
        run.info(
            tr(
                "{} windows of “{}” close on the next day.",
                amount(overnight.sum()),
                table.source.name,
            )
        )
    closes[overnight] += _DAY
    # A window comes back daily. The one that shares most with the shift is meant.
    end = shift.end if math.isfinite(shift.end) else max(shift.start, _DAY)
    days = np.array([0, _DAY, -_DAY])[:, None] * (np.isfinite(closes) & (closes <= 2 * _DAY))
    first = np.where(np.isfinite(opens), opens, 0) + days
    shared = np.minimum(closes + days, end) - np.maximum(first, shift.start)
    later = np.take_along_axis(days, np.where(shared >= 0, shared, -1).argmax(axis=0)[None], 0)[0]
    return Hours(service, np.where(later > 0, np.maximum(opens, 0), opens) + later, closes + later)


def _column(run: Run, table: Table, parameter: str, empty: float) -> np.ndarray:
    field = run.text(parameter)
    if not field:
        return np.full(len(table), empty)
    values = table.values(field)
    minutes = np.array([empty if (own := _minutes(value)) is None else own for value in values])
    table.refuse(np.isnan(minutes), tr("“{}” is not a time", field), tr(_SPELLING), values)
    if (
        all(_MINUTES.fullmatch(as_text(v) or "0") for v in values)
        and 0 < minutes[np.isfinite(minutes)].max(initial=0) <= 24
    ):
        run.warn(
            tr(
                "“{}” is read as minutes after midnight, but looks like hours. {}.",
                field,
                tr(_SPELLING),
            )
        )
    return minutes


def _minutes(value: Any) -> float | None:
    """None for an empty cell, NaN for one that holds no time."""
    if isinstance(value, (QDateTime, QTime)) and value.isValid():
        time = value.time() if isinstance(value, QDateTime) else value
        return time.msecsSinceStartOfDay() / 60_000
    text = as_text(value)
    if match := _CLOCK.fullmatch(text):
        return 60 * int(match[1]) + int(match[2]) + float(match[3] or 0) / 60
    return float(text) if _MINUTES.fullmatch(text) else math.nan if text else None
