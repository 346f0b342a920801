"""Reads days as people write them: “1, 4”, “Mon/Thu or Tue/Fri”, “L-X-V”, “lunes a viernes”."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...core.language import marked, tr
from ...study.periodic import WEEK, Cycle
from ...study.table import Table
from ...study.values import folded

SPELLING = marked(
    "Write days as numbers from 1 or as names, and put “or” between alternatives, as in “Mon, Thu "
    "or Tue, Fri”"
)

_NAMES = (
    ("mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays"),
    ("lunes", "martes", "miercoles", "jueves", "viernes", "sabados", "domingos"),
)
# A letter that two days share is the first that comes after the day before it, as in MTWTF.
_LETTERS = (
    {"m": (0,), "t": (1, 3), "w": (2,), "weds": (2,), "r": (3,), "f": (4,), "s": (5, 6)},
    {"l": (0,), "m": (1, 2), "x": (2,), "j": (3,), "v": (4,), "s": (5,), "d": (6,)},
)
_ENGLISH, _SPANISH = (
    {name[:end]: (day,) for day, name in enumerate(names) for end in range(2, len(name) + 1)} | own
    for names, own in zip(_NAMES, _LETTERS)
)
_SPANS = {
    r"daily|every\s*day|all\s+days|(a\s+)?diari[oa](mente)?|cada\s+dia|todos\s+los\s+dias": "daily",
    r"(week|work|working)\s*days?|laborables?|entre\s+semana": "weekdays",
    r"weekends?|fin(es)?\s+de\s+semana": "weekend",
}
_WEEKDAYS = {"daily": range(WEEK), "weekdays": range(5), "weekend": range(5, WEEK)}
_FILLERS = {"and", "on", "every", "from", "only", "day", "days", "week"}
_FILLERS |= {"y", "e", "de", "del", "desde", "el", "los", "todos", "cada", "solo", "dia", "dias"}
_FILLERS |= {"semana"}
_OR = re.compile(r"[;|\n]|\b(?:or|o)\b|[)\]}]\s*,?\s*[(\[{]")
_TO = re.compile(r"[\u2010-\u2015]|\.\.+|\b(?:to|through|thru|a|al|hasta)\b")
_EXCEPT = re.compile(r"\b(?:except|not|excepto|salvo|menos)\b")
_PARTS = re.compile(r"""\d+|[a-z]+|[^\s,.+/&()\[\]{}'"]""")


class DaysError(Exception):
    """Its arguments are a fault, which follows the name of the field, and a remedy."""

    def refuse(self, table: Table, wrong: Sequence[bool], field: str, texts: Sequence[str]) -> None:
        fault, remedy = self.args
        table.refuse(wrong, f"“{field}” {fault}", remedy, texts)


def read_days(text: str, cycle: Cycle, spanish: bool | None = None) -> list[frozenset[int]]:
    """The alternatives. `spanish` settles a lone M, which is Monday or martes."""
    if re.fullmatch(f"[01]{{{cycle.days}}}", text) and "1" in text:
        return [frozenset(day for day, bit in enumerate(text) if bit == "1")]
    own = is_spanish([text])
    reader = _Reader(cycle, spanish if own is None else own)
    wanted, *barred = _EXCEPT.split(_plain(text), maxsplit=1)
    but = frozenset().union(*(own for part in barred for own in reader.alternatives(part)))
    found = reader.alternatives(wanted if _parts(wanted) or not barred else "daily")
    if not all(days - but for days in found):
        raise _unreadable()
    return list(dict.fromkeys(days - but for days in found))


def is_spanish(texts: Iterable[str]) -> bool | None:
    """None if their days do not tell."""
    words = {word for text in texts for word in _parts(_plain(text))}
    told = {
        bool(_split(word, _SPANISH))
        for word in words
        if bool(_split(word, _SPANISH)) != bool(_split(word, _ENGLISH))
    }
    return told.pop() if len(told) == 1 else None


def _plain(text: str) -> str:
    text = folded(text)
    for wording, word in _SPANS.items():
        text = re.sub(rf"\b({wording})\b", word, text)
    return _TO.sub("-", text)


def _parts(text: str) -> list[str]:
    return [part for part in _PARTS.findall(text) if part not in _FILLERS]


def _split(word: str, names: dict[str, tuple[int, ...]]) -> list[tuple[int, ...]]:
    """A name, or several that are run together, as in MWF. Empty if it is neither."""
    if word in names:
        return [names[word]]
    for end in (3, 2, 1) if len(word) <= 3 * WEEK else ():
        if word[:end] in names and (rest := _split(word[end:], names)):
            return [names[word[:end]], *rest]
    return []


def _unreadable() -> DaysError:
    return DaysError(tr("cannot be read as days"), tr(SPELLING))


class _Reader:
    def __init__(self, cycle: Cycle, spanish: bool | None) -> None:
        self._cycle, self._spanish = cycle, spanish

    def alternatives(self, text: str) -> list[frozenset[int]]:
        parts = [part for part in _OR.split(text) if part.strip()]
        if not parts:
            raise _unreadable()
        for mark in ",/" if len(parts) == 1 and "-" not in text else "":
            # In Mon/Thu, Tue/Fri and in 1,4 / 2,5, the mark that parts equal lists means "or".
            pieces = text.split(mark)
            sizes = {len(self._calls(_parts(piece))) for piece in pieces}
            if len(pieces) > 1 and len(sizes) == 1 and min(sizes) > 1:
                parts = pieces
        return [self._days(part) for part in parts]

    def _days(self, text: str) -> frozenset[int]:
        runs = [self._calls(_parts(run)) for run in text.split("-")]
        if not all(runs) or len({named for run in runs for _, named in run}) > 1:
            raise _unreadable()
        days = {day for run in runs for own, _ in run for day in own}
        for number, (before, after) in enumerate(zip(runs, runs[1:])):
            # One dash is a range, and several in a row make a list, as in L-X-V.
            chained = number > 0 and len(before) == 1, number + 2 < len(runs) and len(after) == 1
            if not any(chained):
                days |= self._between(before[-1][0], after[0][0])
        if not days:
            raise _unreadable()
        return frozenset(days)

    def _between(self, first: Sequence[int], last: Sequence[int]) -> set[int]:
        length = self._cycle.days
        if not first or not last:
            raise _unreadable()
        span = min((day - first[0]) % length for day in last)
        return {(start + step) % length for start in first for step in range(span)}

    def _calls(self, words: Sequence[str]) -> list[tuple[Sequence[int], bool]]:
        """The days that each number or name stands for, and whether it is a name."""
        calls: list[tuple[Sequence[int], bool]] = []
        length, before, open_week = self._cycle.days, -1, False
        for word in words:
            if word.isdecimal() and open_week:  # Mon 2 is the Monday of the second week
                calls[-1] = [self._within(calls[-1][0][0] + WEEK * (int(word) - 1))], True
            elif word.isdecimal():
                calls.append(([self._within(int(word) - 1)], False))
            elif word in _WEEKDAYS:
                self._require_weeks(word != "daily")
                calls.append(([d for d in self._cycle.open if d % WEEK in _WEEKDAYS[word]], True))
            else:
                for options in self._weekdays(word):
                    before = next((day for day in options if day > before), options[0])
                    calls.append((range(self._within(before), length, WEEK), True))
            open_week = length > WEEK and not word.isdecimal() and word not in _WEEKDAYS
        return calls

    def _weekdays(self, word: str) -> list[tuple[int, ...]]:
        english, spanish = _split(word, _ENGLISH), _split(word, _SPANISH)
        if not english and not spanish:
            raise _unreadable()
        self._require_weeks(True)
        if english and spanish and self._spanish is None and english[0][0] != spanish[0][0]:
            raise DaysError(tr("has an M, which may be Monday or martes,"), tr("Write Mon or Mar"))
        found = spanish if spanish and (self._spanish or not english) else english
        if len(found) > len({day for options in found for day in options}):
            raise _unreadable()
        return found

    def _require_weeks(self, named: bool) -> None:
        if named and self._cycle.days > WEEK and not self._cycle.weekly:
            raise DaysError(
                tr("names weekdays, which a cycle of {} days does not keep,", self._cycle.days),
                tr("Number the days from 1, or plan whole weeks"),
            )

    def _within(self, day: int) -> int:
        if not 0 <= day < self._cycle.days:
            raise DaysError(
                tr("has a day that is not in the cycle"),
                tr("Its days are 1 to {}, and day 1 is a Monday", self._cycle.days),
            )
        return day
