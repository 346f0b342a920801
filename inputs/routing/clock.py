"""Times of day, as people write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any

from qgis.PyQt.QtCore import QDateTime, QTime

from ...core.language import marked, tr
from ...core.wording import DAY, day_and_clock
from ...study.values import as_text, folded

SPELLING = marked("Write a time as 07:30, or as minutes after midnight")

_DATE = re.compile(r"^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4})?[t ](?=\d)")
_UNIT = r"\s*(?P<unit>[ap]\.?\s*(m\.?)?|h\.?|hs\.?|hrs?\.?|horas?|hours?|uhr)"
_CLOCKS = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<h>\d\d?)\s*[:h]\s*(?P<m>[0-5]\d)(:(?P<s>[0-5]\d(\.\d+)?))?({_UNIT})?",
        rf"(?P<h>\d\d?)([.,]?(?P<m>[0-5]\d))?(?P<s>){_UNIT}",
    )
]
_WORDS = {"noon": 720, "midday": 720, "mediodia": 720, "midnight": DAY, "medianoche": DAY}
_NUMBER = re.compile(r"\d+([.,]\d+)?")


def read_time(value: Any) -> float | None:
    """Minutes after midnight. None for an empty cell, NaN for one that holds no time."""
    if isinstance(value, (QDateTime, QTime)) and value.isValid():
        time = value.time() if isinstance(value, QDateTime) else value
        return time.msecsSinceStartOfDay() / 60_000
    text = folded(as_text(value))
    if not text:
        return None
    if _NUMBER.fullmatch(text):
        return float(text.replace(",", "."))
    text = _DATE.sub("", text)
    match = next(filter(None, (clock.fullmatch(text) for clock in _CLOCKS)), None)
    if match is None:
        return _WORDS.get(text.removeprefix("12").strip(), math.nan)
    hours, half = int(match["h"]), (match["unit"] or "")[:1]
    if half in ("a", "p"):
        if hours > 12:
            return math.nan
        hours = hours % 12 + 12 * (half == "p")
    return 60 * hours + int(match["m"] or 0) + float(match["s"] or 0) / 60


def doubt(values: Iterable[Any]) -> str:
    """What the bare numbers among `values` look like, if not like minutes; else nothing."""
    texts = [text for text in map(as_text, values) if _NUMBER.fullmatch(text)]
    numbers = {text: float(text.replace(",", ".")) for text in texts}
    if not (numbers := {text: number for text, number in numbers.items() if number}):
        return ""
    text = max(numbers, key=numbers.__getitem__)
    most = numbers[text]
    if most <= 1 and any(number % 1 for number in numbers.values()):
        kind, meant = tr("a fraction of a day"), most * DAY
    elif most <= 24:
        kind, meant = tr("hours"), most * 60
    elif _run_together(numbers):
        kind, meant = tr("hours and minutes without a colon"), most // 100 * 60 + most % 100
    elif most > 2 * DAY:
        kind, meant = tr("seconds"), most / 60
    else:
        return ""
    return tr(
        "is read as minutes after midnight, but looks like {}: {} is taken as {}, not as {}",
        kind,
        text,
        day_and_clock(most),
        day_and_clock(meant),
    )


def _run_together(numbers: dict[str, float]) -> bool:
    """As in 0730. Times are round, so the reading that makes them rounder is the likelier."""
    every = numbers.values()
    if any(number > 2400 or number % 100 >= 60 or number % 1 for number in every):
        return False
    if any(text.startswith("0") for text in numbers) or max(every) > DAY:
        return True
    by_quarters = all(number % 100 % 15 == 0 for number in every)
    by_fives = all(number % 5 == 0 for number in every) and any(number % 15 for number in every)
    return max(every) >= 100 and (by_quarters or by_fives)
