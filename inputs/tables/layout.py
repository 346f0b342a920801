"""Tells a sheet's header and data from its titles, totals and footnotes."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from ...core.language import tr
from ...study.values import folded, unused
from .cells import Row, Sheet

_NUMERIC = re.compile(r"[-+−]?[\d.,\s'’]*\d[\d.,]*([eE][-+]?\d+)?")
_TOTAL = re.compile(r"((grand|sub) ?)?(totale?s?|totaal|totaux|suma?|summe|(ins)?gesamt)\b.*")
_LOOKED_AT = 300  # rows


@dataclass(frozen=True)
class Layout:
    names: list[str]
    named: bool  # by a header
    data: list[Row]
    around: list[tuple[Row, str]]  # the other rows, and what each is
    ragged: list[tuple[Row, str]]  # data whose cells may have shifted


def find_layout(sheet: Sheet, header_row: int | None) -> Layout:
    """`header_row` is 0 for a sheet without a header, and None to look for it."""
    rows = sheet.rows
    if header_row is None:
        first = _first_data(rows)
        above = rows[:first]
        width = max(len(row.filled) for row in rows[first : first + 20]) if rows[first:] else 0
        fullest = max(above, key=lambda row: len(row.filled), default=None)
        is_header = fullest is not None and len(fullest.filled) > max(1, width / 3)
        header = above[above.index(fullest) :] if fullest and is_header else []
    else:
        first = sum(row.number <= header_row for row in rows)
        header = [row for row in rows if row.number == header_row]
        if header_row and not header:
            raise sheet.error(tr("row {} is empty, so it cannot be the header.", header_row))
    around = [(row, tr("title")) for row in rows[: first - len(header)]]
    if len(header) > 1 and len(set(header[0].filled)) >= max(len(row.filled) for row in rows):
        around += [(row, tr("below the header")) for row in header[1:]]  # such as a row of units
        header = header[:1]
    body = rows[first:]
    while len(body) > 1 and len(body[-1].filled) == 1:
        around.append((body.pop(), tr("footnote")))
    data = []
    for row in body:
        if header and row.filled == header[0].filled:
            around.append((row, tr("repeated header")))
        elif _is_total(row, last=row is body[-1]):
            around.append((row, tr("total")))
        else:
            data.append(row)
    if not data:
        raise sheet.error(tr("it has no rows of data."))
    names = _names(header, data, bool(sheet.separator))
    ragged = _ragged(data, len(names)) if sheet.separator else []
    broken = {row.number for row, _ in ragged}
    whole = [
        Row(r.number, (r.cells + [""] * len(names))[: len(names)])
        for r in data
        if r.number not in broken
    ]
    return Layout(names, bool(header), whole, around, ragged)


def _first_data(rows: list[Row]) -> int:
    """The first row that has numbers where most rows do. A header may hold a year or two."""
    numbers: Counter[int] = Counter()
    sample = rows[:_LOOKED_AT]
    for row in sample:
        numbers.update(n for n, cell in enumerate(row.cells) if _NUMERIC.fullmatch(cell))
    usual = {column for column, count in numbers.items() if count >= max(numbers.values()) / 2}
    for index, row in enumerate(rows):
        cells = [cell for column, cell in enumerate(row.cells) if column in usual and cell]
        figures = [cell for cell in cells if _NUMERIC.fullmatch(cell)]
        years = sum(bool(re.fullmatch(r"(19|20)\d\d", cell)) for cell in figures)
        if (
            len(row.filled) > 1
            and len(figures) > years
            and len(figures) > len(cells) - len(figures)
        ):
            return index
    return min(len(rows), 1)


def _is_total(row: Row, last: bool) -> bool:
    words = [folded(cell) for cell in row.filled if not _NUMERIC.fullmatch(cell)]
    return bool(words and _TOTAL.fullmatch(words[0])) and (last or "" in row.cells)


def _names(header: list[Row], data: list[Row], is_text: bool) -> list[str]:
    """A header of several rows is read downwards. Text has as many columns as its header names."""
    if header and is_text:
        width = max(n + 1 for row in header for n, cell in enumerate(row.cells) if cell)
    elif is_text:
        width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    else:
        width = max(n + 1 for row in (*header, *data) for n, cell in enumerate(row.cells) if cell)
    names: list[str] = []
    used = {"fid"}  # a GeoPackage's key
    for column in range(width):
        parts = " ".join(row.cells[column] for row in header if column < len(row.cells)).split()
        name = " ".join(parts) or f"field_{column + 1}"
        names.append(unused(name, used) if name.lower() in used else name)
        used.add(names[-1].lower())
    return names


def _ragged(data: list[Row], width: int) -> list[tuple[Row, str]]:
    """Some programs leave out empty cells at the end, but then many rows are short."""
    short = sum(len(row.cells) < width for row in data)
    padded = max(len(row.cells) for row in data) > width
    found = []
    for row in data:
        reach = max(n + 1 for n, cell in enumerate(row.cells) if cell)
        if reach > width or (
            len(row.cells) < width and short <= max(len(data) / 10, 1) and not padded
        ):
            found.append(
                (row, tr("{} values for {} columns", max(reach, min(len(row.cells), width)), width))
            )
    return found
