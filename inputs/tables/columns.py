"""Finds a table's coordinates, and the type of each column."""

from __future__ import annotations

import math
import re
from typing import Any

from ...core.language import tr
from ...core.wording import listing
from ...study.numbers import AmbiguousError, NumberFormat, ambiguity, read_texts
from ...study.run import Run
from ...study.settings import Labelled
from ...study.values import Long, folded
from .cells import Sheet
from .layout import Layout

_AXES = (
    "x|lon|lng|long|longitud[ei]?|langengrad|easting|xcoord",
    "y|lat|latitud[ei]?|breitengrad|northing|ycoord",
)
_CODE = re.compile(r"0\d+|\d{16,}|\d+[eE]\d+")


def axis_options(layout: Layout, axis: int) -> list[int]:
    """The columns named like the axis; a column that is called just that wins."""
    names, pattern = list(map(folded, layout.names)), _AXES[axis]
    exact = [n for n, name in enumerate(names) if re.fullmatch(pattern, name)]
    within = [
        n for n, name in enumerate(names) if re.search(f"(^|[^a-z])({pattern})($|[^a-z])", name)
    ]
    return exact or within


def axis_column(given: Labelled[str], sheet: Sheet, layout: Layout, axis: int) -> int:
    wanted, names = given.value.strip(), layout.names
    found = [n for n, name in enumerate(names) if wanted.lower() in (name.lower(), str(n + 1))]
    found = found[:1] if wanted else axis_options(layout, axis)
    if len(found) == 1:
        return found[0]
    fault = (
        tr("there is no column “{}”", wanted)
        if wanted
        else tr("no column is named like a coordinate")
    )
    if found:
        fault = tr("{} could each be the coordinate", listing(names[n] for n in found))
    first = layout.data[0].cells if layout.data else names
    options = ", ".join(f"{name} ({cell})" for name, cell in zip(names, first))
    fault = fault if wanted or layout.named else tr("it has no header")
    raise sheet.error(
        tr(
            "{}. Give {} by name or number. The columns are: {}.",
            fault,
            given.label,
            options,
        )
    )


def coordinates(
    known: Labelled[NumberFormat], sheet: Sheet, name: str, texts: list[str], degrees: bool
) -> list[float | None]:
    if degrees:  # they never have thousands
        plain = [text.replace(",", ".").rstrip("°") for text in texts]
        return read_texts(plain, NumberFormat.DECIMAL_POINT)
    try:
        return read_texts(texts, known.value)
    except AmbiguousError as error:
        raise sheet.error(ambiguity(known, name, error)) from None


def typed(
    run: Run, known: Labelled[NumberFormat], sheet: Sheet, name: str, texts: list[str]
) -> tuple[type, list[Any]]:
    """Numbers if every cell is one, beyond doubt. Codes stay text, with their leading zeros."""
    as_text: tuple[type, list[Any]] = str, [text or None for text in texts]
    if not any(texts) or any(map(_CODE.fullmatch, texts)):
        return as_text
    try:
        numbers = read_texts(texts, known.value)
    except AmbiguousError as error:
        run.warn(tr("{}: {} Until then it stays text.", sheet.title, ambiguity(known, name, error)))
        return as_text
    if not all(number is None or math.isfinite(number) for number in numbers):
        return as_text
    if all(number is None or (number.is_integer() and abs(number) < 2**53) for number in numbers):
        return Long, [None if number is None else int(number) for number in numbers]
    return float, numbers
