"""Reads service times and time windows."""

from __future__ import annotations

import dataclasses
import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QDateTime, QTime

from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.routing.problem import Hours, Shift
from ...core.wording import amount
from ...study.run import Run
from ...study.settings import Figure, Labelled
from ...study.table import Table
from ...study.values import as_text

_DAY = 1440  # minutes
_CLOCK = re.compile(r"(\d{1,2})[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_MINUTES = re.compile(r"\d+(\.\d+)?")
_SPELLING = marked("Write a time as 07:30, or as minutes after midnight")


@dataclass(frozen=True)
class WorkSettings:
    """At the stops, or at the tips."""

    minutes: Figure = dataclasses.field(default_factory=lambda: Figure(usual=0.0))
    open_field: str = ""
    close_field: str = ""


@dataclass(frozen=True)
class TimeSettings:
    shift: Shift
    stops: WorkSettings = dataclasses.field(default_factory=WorkSettings)
    tips: WorkSettings = dataclasses.field(default_factory=WorkSettings)


def read_start(text: Labelled[str]) -> float:
    start = _minutes(text.value)
    if start is None or math.isnan(start):
        raise PlanError(tr("{} is “{}”. {}.", text.label, text.value, tr(_SPELLING)))
    return start


def read_hours(run: Run, table: Table, shift: Shift, work: WorkSettings) -> Hours:
    service = table.figures(work.minutes)
    opens = _column(run, table, work.open_field, -math.inf)
    closes = _column(run, table, work.close_field, math.inf)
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


def _column(run: Run, table: Table, field: str, empty: float) -> np.ndarray:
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
