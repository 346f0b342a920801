"""Tells a row of totals from a place with a name like it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain

from ...study.numbers import NumberFormat, read_texts
from ...study.values import folded
from .header import is_figure, is_word

_CERTAIN = (
    r"((gran|grand|sub)[-\s]?)?(totale?s?|totaal|totaux|totais|totali|totalt)|(ins)?gesamt(summe)?"
    r"|zusammen|razem|ogołem|celkem|osszesen|итого|всего|合計|合计|总计"
)
_BARE = re.compile(rf"\W*({_CERTAIN})(\s(general|geral|generale|nacional))?\W*")
_LABEL = re.compile(rf"\W*({_CERTAIN}|sum|suma|summe|somme|soma)\b.*|.*\s(total|gesamt)\W*")
_ROUNDING = 1e-3  # by which a published total may miss the sum


def labels_among(cells: Iterable[str]) -> set[str]:
    """Those that could head a total."""
    words = (cell for cell in set(cells) if not cell[-1:].isdigit() or not cell[0].isdigit())
    return {cell for cell in words if _LABEL.fullmatch(folded(cell[:80]))}


def find_totals(rows: Sequence[Sequence[str]]) -> tuple[list[int], list[int]]:
    """The rows that are totals, and those that are only named like one."""
    labels = labels_among(chain.from_iterable(rows))
    named = [n for n, row in enumerate(rows) if not labels.isdisjoint(row)] if labels else []
    named = [n for n in named if _is_labelled(rows[n], labels)]
    if len(named) == len(rows):  # then it is a value, as in a column of sexes or ages
        return [], []
    totals, last, plain = [], -1, set(range(len(rows) if named else 0)) - set(named)
    for n, after in zip(named, [*named[1:], len(rows)]):
        words = list(filter(is_word, rows[n]))
        spans = range(last + 1, n), range(n + 1, after), plain
        if (_BARE.fullmatch(folded(words[0])) and len(words) == 1) or any(
            adds_up(rows[n], [rows[k] for k in span]) for span in spans[: 2 + (len(named) < 50)]
        ):
            totals.append(n)
        last = n
    doubtful = sorted(set(named) - set(totals))
    if _ends_in_a_sum(rows):
        totals.append(len(rows) - 1)
    return totals, doubtful


def adds_up(
    row: Sequence[str], others: Sequence[Sequence[str]], columns: Iterable[int] = ()
) -> bool:
    """Whether one of the row's figures is the sum of its column, or each in `columns`."""

    def is_sum(column: int) -> bool:
        texts = [own[column] if column < len(own) else "" for own in (row, *others)]
        for way in (NumberFormat.DECIMAL_POINT, NumberFormat.DECIMAL_COMMA):
            total, *parts = read_texts(texts, way)
            known = [part for part in parts if part and math.isfinite(part)]
            if total and len(known) > 1 and math.isclose(total, sum(known), rel_tol=_ROUNDING):
                return True
        return False

    if columns:
        return all(map(is_sum, columns))
    # A serial number proves nothing: the third is the sum of the first two.
    return any(is_sum(n) for n, cell in enumerate(row) if is_figure(cell) and (n or cell != "3"))


def _is_labelled(row: Sequence[str], labels: set[str]) -> bool:
    words = list(filter(is_word, row))
    return bool(words) and (words[0] in labels or ("" in row and not labels.isdisjoint(words)))


def _ends_in_a_sum(rows: Sequence[Sequence[str]]) -> bool:
    """A spreadsheet's own sum often has no label, where the other rows have a name."""
    if len(rows) < 3 or any(map(is_word, rows[-1])) or "" not in rows[-1]:
        return False
    return any(map(is_word, rows[-2])) and adds_up(rows[-1], rows[:-1])
