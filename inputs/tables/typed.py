"""Small tables that people type: headers in their own words, and figures with a unit or a sign."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from ...core.language import tr
from ...core.wording import listing
from ...study.numbers import AmbiguousError, Typed, ambiguity, is_missing, read_texts
from ...study.table import Source, Table
from ...study.values import as_text, words_of

_FILLERS = {"per", "of", "a", "in", "the", "por", "de", "del", "en", "el", "la"}
_FIGURE = re.compile(r"([^\d\s.,+−-]*)\s*([-+−]?[.,]?\d(?:[\d.,\s'’]*\d)?(?:[eE][-+]?\d+)?)\s*(.*)")


def squeezed(text: str) -> str:
    """Its words, without case, accents, signs or fillers."""
    return "".join(word for word in words_of(text) if word not in _FILLERS)


def find_columns(
    source: Source, wordings: Mapping[str, Sequence[str]], needed: Collection[str]
) -> dict[str, str]:
    """The field for each usual name, or an empty text. Its patterns come the surest first."""
    spare = {name: squeezed(name) for name in source.fields.names() if name.lower() != "fid"}
    field = {}
    for usual, patterns in wordings.items():
        matches = ([name for name in spare if re.fullmatch(own, spare[name])] for own in patterns)
        found = next(filter(None, matches), [""])
        if len(found) > 1 and not source.has(usual):
            raise source.error(
                tr(
                    "{} could each be “{}”. Give that name to the one to use.",
                    listing(found),
                    usual,
                )
            )
        field[usual] = next((name for name in found if name.lower() == usual), found[0])
        spare.pop(field[usual], None)
    if lacking := [f"“{usual}”" for usual in needed if not field[usual]]:
        raise source.error(
            tr(
                "it has no column {}. Its columns are {}; name them {} in the first row.",
                listing(lacking),
                listing(f"“{name}”" for name in source.fields.names()),
                listing(needed),
            )
        )
    if spare:
        source.warn(
            tr(
                "these columns are not used: {}. The columns that can be are {}.",
                listing(f"“{name}”" for name in spare),
                ", ".join(wordings),
            )
        )
    return field


def read_measures(table: Table, field: str, optional: bool = False) -> tuple[np.ndarray, list[str]]:
    """Figures such as 240 L, € 95 or 30%, each with what stands around it. NaN if left empty."""
    source, values = table.source, table.values(field)
    texts = [value if isinstance(value, Typed) else as_text(value) for value in values]
    parts = [_FIGURE.fullmatch(text) for text in texts]
    units = [(own[1] + own[3]).strip() if own else "" for own in parts]
    if not any(units):
        return table.numbers(field, optional=optional), units
    bare = [own[2] if own and unit else text for own, unit, text in zip(parts, units, texts)]
    empty = np.array([is_missing(text or "-") for text in texts])
    try:
        numbers = np.array(read_texts(bare, source.number_format.value), dtype=float)
    except AmbiguousError as error:
        raise source.error(ambiguity(source.number_format, field, error)) from None
    table.refuse(empty & (not optional), tr("“{}” is empty", field), tr("Fill it in"))
    for wrong, fault in (
        (~empty & ~np.isfinite(numbers), tr("“{}” is not a number", field)),
        (numbers < 0, tr("“{}” is negative", field)),
    ):
        table.refuse(wrong, fault, tr("Correct the values"), texts)
    return numbers, units


def refuse_repeats(table: Table, field: str, keys: Sequence[object]) -> None:
    repeated = [keys.count(own) > 1 for own in keys]
    table.refuse(repeated, tr("“{}” is the same", field), tr("Keep one row for each"))
