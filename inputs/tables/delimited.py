"""Cuts text into rows and cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from typing import Any

from ...core.errors import PlanError
from ...core.language import tr
from ...study.run import Run
from ...study.settings import Labelled
from .cells import Row, Sheet, tidy

# A comma or a space may be inside a value, so those come last.
_SEPARATORS = "\t;|, "
_SAMPLE = 50_000  # characters
_LONGEST_CELL = 2**31 - 1  # the outline of a municipality is far above Python's own limit
_BETWEEN_CHECKS = 50_000  # rows


def read_text(run: Run, title: str, text: str, given: Labelled[str]) -> Sheet:
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    declared = re.match(r'"?sep=(.)"?[\r\n]+', text)
    separator = given.value.replace("\\t", "\t") or (declared[1] if declared else _separator(text))
    if len(separator) != 1 or separator in '"\r\n':
        raise PlanError(tr("{} must be one character, or \\t for a tab.", given.label or "sep="))
    if separator == " ":
        text = re.sub(r"(?<! ) +(?=[\r\n]|$)", "", text)
    rows, broken = _rows(run, text, separator, strict=True)
    if separator == "\t" and (broken or any(map(_spans_lines, rows)) if '"' in text else False):
        # Many programs that write tabs never quote, so a quotation mark is part of its value.
        plain, _ = _rows(run, text, separator, quoting=csv.QUOTE_NONE)
        if len({len(row.cells) for row in plain}) == 1:
            rows, broken = plain, 0
    if broken:  # a mark that closes within its line, as in "Old" Town, shifts nothing
        rows, _ = _rows(run, text, separator)
        if any(_spans_lines(row) for row in rows if row.number >= broken) or text.count('"') % 2:
            raise PlanError(
                tr(
                    "{}: a quotation mark from line {} on is not closed where its value ends. Mend "
                    "that line, or save the file again from a spreadsheet.",
                    title,
                    broken,
                )
            )
    return Sheet(title, "", rows[bool(declared) :], separator)


def _spans_lines(row: Row) -> bool:
    return any("\n" in cell or "\r" in cell for cell in row.cells)


def _rows(run: Run, text: str, separator: str, **dialect: Any) -> tuple[list[Row], int]:
    """Those that are not empty, and the line on which the quoting fails, or 0."""
    clean = tidy if any(mark in text for mark in ('="', "\u200b", "\ufeff")) else str.strip
    reader, rows, last, record = _reader(text, separator, **dialect), [], 0, 0
    try:
        for raw in reader:
            cells = tuple(map(clean, raw))
            record += bool(raw)
            if any(cells):
                rows.append(Row(last + 1, cells, record))
            last = reader.line_num
            if not last % _BETWEEN_CHECKS:
                run.stop_if_cancelled()
    except csv.Error:
        return rows, last + 1
    return rows, 0


def _reader(text: str, separator: str, **dialect: Any) -> Any:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, **dialect)


def _separator(text: str) -> str:
    """The first that cuts most lines; or else, under many titles, the one that cuts the most."""
    shares, regular = {}, {}
    for separator in _SEPARATORS:
        widths = Counter(len(cells) for cells in _reader(text[:_SAMPLE], separator) if cells)
        cut = [count for width, count in widths.items() if width > 1]
        shares[separator] = sum(cut) / max(sum(widths.values()), 1)
        regular[separator] = max(cut, default=0)
    # Titles and notes are full of spaces, and in a short file they outnumber the rows.
    marks = _SEPARATORS[:-1]
    if usual := next((each for each in marks if shares[each] > 0.6), ""):
        return usual
    best = max(marks, key=regular.__getitem__)
    if regular[best] > 1 and (shares[best] > 0.25 or regular[best] >= regular[" "]):
        return best
    return max(shares, key=shares.__getitem__)
