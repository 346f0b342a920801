"""Reads how often each stop is visited, and on which days it may be."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import PlanError
from ...core.language import tr
from ...core.periodic.patterns import even_patterns
from ...core.wording import MOST_LISTED, counted, listing
from ...study.periodic import WEEK, Choices, Cycle
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import Table
from .spelling import DaysError, is_spanish, read_days


@dataclass(frozen=True)
class VisitSettings:
    frequency_field: str
    days_field: str
    frequency: Labelled[int | None]  # for a stop that has neither
    days: str = ""  # for a stop that has none


def read_cycle(days: int, off: Labelled[str]) -> Cycle:
    text = off.value.strip()
    try:
        closed = frozenset().union(*read_days(text, Cycle(days))) if text else frozenset()
    except DaysError as error:
        fault, remedy = error.args
        raise PlanError(f"{off.label} {fault.rstrip(',')}: “{text}”. {remedy}.") from None
    if len(closed) == days:
        raise PlanError(tr("{} leaves no day for collection.", off.label))
    return Cycle(days, closed)


def read_choices(
    run: Run, table: Table, wanted: np.ndarray, cycle: Cycle, settings: VisitSettings
) -> list[Choices]:
    """For each row. One that is not `wanted` has none, nor has one with a frequency of 0."""
    field = settings.days_field
    own = table.texts(field) if field else [""] * len(table)
    counts = _read_frequencies(table, wanted, cycle, settings, own)
    asked = [(text or settings.days, count) for text, count in zip(own, counts)]
    spanish = is_spanish({text for text, _ in asked})
    found: dict[tuple[str, int | None], Choices] = {}
    for each in dict.fromkeys(asked):
        try:
            found[each] = choices_of(*each, cycle, spanish)
        except DaysError as error:
            wrong, texts = [other == each for other in asked], [text for text, _ in asked]
            error.refuse(table, wrong, field or settings.days, texts)
    _tell_readings(run, table, cycle, found)
    return [found[each] for each in asked]


def _read_frequencies(
    table: Table, wanted: np.ndarray, cycle: Cycle, settings: VisitSettings, days: Sequence[str]
) -> list[int | None]:
    """None where the days tell it."""
    field, usual, most = settings.frequency_field, settings.frequency, len(cycle.open)
    counts = table.own_numbers(field, optional=True) if field else np.full(len(table), np.nan)
    counts[~wanted] = 0
    shown = table.values(field) if field else ()
    table.refuse(
        counts % 1 > 0,
        tr("“{}” is not whole", field),
        tr("Give the visits in the whole cycle; for every other week, plan 14 days"),
        shown,
    )
    table.refuse(
        counts > most,
        tr("“{}” is more than the {} with collection", field, counted(most, "day")),
        tr("Give the visits in the cycle, at most one a day"),
        shown,
    )
    neither = np.isnan(counts) & [not text for text in days]
    if usual.value is not None:
        counts[neither] = usual.value
    elif not settings.days:
        table.refuse(
            neither & bool(field),
            tr("“{}” is empty", field),
            tr("Fill it in, or set {}", usual.label),
        )
        counts[neither] = 1
    return [None if math.isnan(count) else int(count) for count in counts]


def choices_of(
    text: str, frequency: int | None, cycle: Cycle, spanish: bool | None = None
) -> Choices:
    """Where an alternative has more days than there are visits, the most even of them are taken."""
    if frequency == 0:
        return ()
    alternatives = read_days(text, cycle, spanish) if text else [frozenset(cycle.open)]
    sizes = set(map(len, alternatives))
    if frequency is None:
        if len(sizes) > 1:
            raise DaysError(
                tr("has alternatives with different numbers of days"),
                tr("Give each as many, or give the frequency"),
            )
        frequency = min(sizes)
    elif max(sizes) < frequency and all(len({d % WEEK for d in own}) == 1 for own in alternatives):
        alternatives = [frozenset().union(*alternatives)]  # twice, on Mon or Wed or Fri
    if any(len(days) < frequency for days in alternatives):
        raise DaysError(
            tr("has too few days for {}", counted(frequency, "visit")),
            tr("Add days, or lower the frequency"),
        )
    allowed = (tuple(sorted(days - cycle.off)) for days in alternatives)
    patterns = {own for days in allowed for own in even_patterns(frequency, cycle.days, days)}
    if not patterns:
        raise DaysError(
            tr("needs a day without collection"),
            tr("Choose other days than {}", cycle.names(cycle.off)),
        )
    return tuple(sorted(patterns))


def _tell_readings(
    run: Run, table: Table, cycle: Cycle, found: dict[tuple[str, int | None], Choices]
) -> None:
    written = [(text, count, own) for (text, count), own in found.items() if text and own]
    for text, _, choices in written[:MOST_LISTED]:
        ways = listing(f"[{cycle.names(pattern)}]" for pattern in choices)
        visits = counted(len(choices[0]), "visit")
        run.info(tr("“{}” is read as {} in the cycle, on one of: {}.", text, visits, ways))
    if doubtful := [
        f"“{text}”"
        for text, count, own in written
        if ";" in text and count is None and len(own) > 1 and len({d % WEEK for d in own[0]}) == 1
    ]:
        table.source.warn(
            tr(
                "a semicolon means “or”, so only one of these days is taken: {}. For all of "
                "them, write commas.",
                listing(doubtful),
            )
        )
