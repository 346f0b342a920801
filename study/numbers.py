"""Numbers that are written as text. A column has one way of writing them throughout."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from enum import IntEnum

from ..core.language import tr
from .settings import Labelled

_SPACES = " \u00a0\u202f\u2009'’"


class NumberFormat(IntEnum):
    AUTOMATIC = 0
    DECIMAL_POINT = 1
    DECIMAL_COMMA = 2


class AmbiguousError(ValueError):
    """Holds a text that has two readings."""


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?P<mark>[{thousands}{_SPACES}])\d{{3}}(?:(?P=mark)\d{{3}})*)"
    return re.compile(
        rf"[-+−]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )


_GRAMMARS = (_grammar(".", ","), _grammar(",", "."))
_PLAIN = (
    str.maketrans("−", "-", "," + _SPACES),
    str.maketrans("−,", "-.", "." + _SPACES),
)
_ONLY_PLAIN = re.compile(r"(?:(?:\d+(?:\.\d+)?)?\n)*", re.ASCII)
_ONLY_A_POINT = re.compile(r"\.\d{1,2}\n|\.\d{4}", re.ASCII)


def read_texts(texts: Sequence[str], known: NumberFormat) -> list[float | None]:
    """None for an empty text, and NaN for one that is not a number in the column's format."""
    if len(texts) > 10_000 and known != NumberFormat.DECIMAL_COMMA and _plainly_pointed(texts):
        return [float(text) if text else None for text in texts]
    readings = {text: (_read(text, 0), _read(text, 1)) for text in set(texts) if text}
    if known == NumberFormat.AUTOMATIC:
        votes = [
            sum(
                math.isnan(both[1 - way]) and not math.isnan(both[way])
                for both in readings.values()
            )
            for way in (0, 1)
        ]
        if not any(votes) or all(votes):
            for text in filter(None, texts):
                if abs(readings[text][0] - readings[text][1]) > 0:
                    raise AmbiguousError(text)
        known = NumberFormat(1 + (votes[1] > votes[0]))
    return [readings[text][known - 1] if text else None for text in texts]


def _plainly_pointed(texts: Sequence[str]) -> bool:
    """The quick test for a long cost table."""
    lots = ["\n".join(texts[first : first + 1000]) + "\n" for first in range(0, len(texts), 1000)]
    one_line_each = sum(lot.count("\n") for lot in lots) == len(texts)
    pointed = any(map(_ONLY_A_POINT.search, lots)) or not any("." in lot for lot in lots)
    return one_line_each and pointed and all(map(_ONLY_PLAIN.fullmatch, lots))


def _read(text: str, way: int) -> float:
    return float(text.translate(_PLAIN[way])) if _GRAMMARS[way].fullmatch(text) else math.nan


def ambiguity(known: Labelled[NumberFormat], field: str, example: AmbiguousError) -> str:
    return tr(
        "“{}” is text, and in “{}” the sign could mark decimals or thousands. Say which in {}.",
        field,
        example,
        known.label,
    )


UNSTATED = Labelled(NumberFormat.AUTOMATIC)
