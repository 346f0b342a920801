"""Finds the columns that hold a table's positions."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...core.language import tr
from ...core.wording import listing
from ...study.settings import Labelled
from ...study.values import folded, words_of
from .angles import halves
from .cells import Sheet
from .layout import Layout

ANGULAR = (
    "(intpt|geo|gps|decimal)?(lon|lng|long|longitud[ei]?)(dd|deg)?|langengrad|lengtegraad",
    "(intpt|geo|gps|decimal)?(lat|latitud[ei]?)(dd|deg)?|breitengrad|breedtegraad",
)
_PLANE = (
    "x|easting|x(coord|utm)|(coord|coordenada|utm)x|rechtswert",
    "y|northing|y(coord|utm)|(coord|coordenada|utm)y|hochwert",
)
_BOTH = re.compile("geo|coord|loca|posi|point|punto|gps|ubicacion|lat.*lo?ng?|lo?ng?.*lat")
WKT = re.compile(r"(?i)(?:SRID=(\d+);)?((?:MULTI)?(?:POINT|POLYGON)\s?Z?M?\s?\(.*)", re.DOTALL)
_SAMPLE = 50  # rows


def find_axes(
    given: Sequence[Labelled[str]], sheet: Sheet, layout: Layout, angular: bool
) -> list[int]:
    """The columns of x and y, which may be one. None, if the table names no position."""
    if not given:
        return []
    found = [
        [named_column(own, sheet, layout)] if own.value.strip() else options(layout, axis, angular)
        for axis, own in enumerate(given)
    ]
    stated = [own[0] for own, setting in zip(found, given) if setting.value.strip()]
    if not all(found) or (found[0] == found[1] and not stated):
        whole = [
            n for n in stated or range(len(layout.names)) if _has_both(layout, n, bool(stated))
        ]
        if whole:
            return [whole[0]] * 2
        if not stated:
            return []
    for own, setting in zip(found, given):
        if len(own) != 1:
            fault = tr("{} could each be the coordinate", listing(layout.names[n] for n in own))
            fault = fault if own else tr("no column is named like a coordinate")
            raise sheet.error(_ask(fault, setting.label, layout))
    return [own[0] for own in found]


def named_column(given: Labelled[str], sheet: Sheet, layout: Layout) -> int:
    wanted = given.value.strip()
    for keys in (
        [name.lower() for name in layout.names],
        map(str, range(1, len(layout.names) + 1)),
    ):
        for column, key in enumerate(keys):
            if key == wanted.lower():
                return column
    raise sheet.error(_ask(tr("there is no column “{}”", wanted), given.label, layout))


def options(layout: Layout, axis: int, angular: bool) -> list[int]:
    """The columns named like the axis. One called just that wins, then one that suits the CRS."""
    kinds = (ANGULAR[axis], _PLANE[axis])[:: 1 if angular else -1]
    words = [words_of(name) for name in layout.names]
    exact = [[n for n, own in enumerate(words) if re.fullmatch(k, "".join(own))] for k in kinds]
    within = [
        [n for n, own in enumerate(words) if any(re.fullmatch(kind, word) for word in own)]
        for kind in kinds
    ]
    ranks = [*exact, *within]
    # R calls its row numbers X. Beside a plain Y, and with no rival, they may be a real x.
    has_rival = len({n for rank in ranks for n in rank}) > 1
    if has_rival or "y" not in map(folded, layout.names):
        ranks = [[n for n in rank if not _counts_rows(layout, n)] for rank in ranks]
    best = next(filter(None, ranks), [])
    return [n for n in best if "dms" not in words[n]] or best


def columns_of(layout: Layout) -> str:
    first = layout.data[0].cells if layout.data else layout.names
    return ", ".join(f"{name} ({cell[:40]})" for name, cell in zip(layout.names, first))


def _ask(fault: str, label: str, layout: Layout) -> str:
    if not label:
        return f"{fault}."
    return tr(
        "{}. Give {} by name or number. The columns are: {}.", fault, label, columns_of(layout)
    )


def _counts_rows(layout: Layout, column: int) -> bool:
    """Also where some rows were taken out, after they were numbered."""
    cells = layout.column(column)
    if folded(layout.names[column]) != "x" or not all(map(re.compile(r"\d{1,9}").fullmatch, cells)):
        return False
    numbers = list(map(int, cells))
    steps = {after - before for before, after in zip(numbers, numbers[1:])}
    return steps == {1} or (column == 0 and min(steps, default=1) > 0 and sum(numbers[:1]) < 1000)


def _has_both(layout: Layout, column: int, is_stated: bool) -> bool:
    cells = [row.cells[column] for row in layout.data[:_SAMPLE] if row.cells[column]]
    is_named = is_stated or _BOTH.search(folded(layout.names[column]))
    # Without a second mark, 40,3 is one number.
    pairs = (is_named and all(halves(c)) and not re.fullmatch(r"[-+]?\d+,\d+", c) for c in cells)
    return sum(bool(pair or WKT.match(cell)) for pair, cell in zip(pairs, cells)) > len(cells) / 2
