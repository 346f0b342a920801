"""Numbers that are written as text. A column has one way of writing them throughout."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import IntEnum

from ..core.language import tr
from .settings import Labelled

_SPACES = " \u00a0\u202f\u2009\u2007'’`´٬"
_MISSING = re.compile(r"(?i)#?n[/.]?[ad]\.?|nan|null|none|\\N|[-–—.:…]+")


class NumberFormat(IntEnum):
    AUTOMATIC = 0
    DECIMAL_POINT = 1
    DECIMAL_COMMA = 2


class AmbiguousError(ValueError):
    """Holds a text that has two readings."""


class Typed(str):
    """A spreadsheet's cell that holds a number, which no format may read another way."""

    __slots__ = ()

    def spelled(self, way: NumberFormat) -> str:
        """For a field of text, in which it must not come to have two readings."""
        text = self + "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", self))
        return text.replace(".", ",") if way == NumberFormat.DECIMAL_COMMA else text


def is_missing(text: str) -> bool:
    """Whether it is one of the signs that programs and statistics offices put for no value."""
    return bool(_MISSING.fullmatch(text))


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    marks = f"[{thousands}{_SPACES}]"
    threes = rf"[1-9]\d{{0,2}}(?P<mark>{marks})\d{{3}}(?:(?P=mark)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" * (thousands == ",")  # India's 12,34,567
    whole = rf"(?:\d+|{threes}{lakhs})"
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
    if Typed in set(map(type, texts)):
        rest = read_texts(["" if isinstance(text, Typed) else text for text in texts], known)
        return [float(text) if isinstance(text, Typed) else own for text, own in zip(texts, rest)]
    if len(texts) > 10_000 and known != NumberFormat.DECIMAL_COMMA and _plainly_pointed(texts):
        return [float(text) if text else None for text in texts]
    readings = {text: (_read(text, 0), _read(text, 1)) for text in set(texts) if text}
    if known == NumberFormat.AUTOMATIC:
        votes = _votes(readings.values())
        if not any(votes) or all(votes):
            for text in filter(None, texts):
                if abs(readings[text][0] - readings[text][1]) > 0:
                    raise AmbiguousError(text)
        known = NumberFormat(1 + (votes[1] > votes[0]))
    return [readings[text][known - 1] if text else None for text in texts]


def proven_format(columns: Iterable[Sequence[str]]) -> NumberFormat:
    """What a file's columns of numbers show, if they agree. Other columns prove nothing."""
    ways = set()
    for column in columns:
        texts = {text for text in column if text and not isinstance(text, Typed)}
        readings = [(_read(t, 0), _read(t, 1)) for t in texts if not is_missing(t)]
        if sum(all(map(math.isnan, both)) for both in readings) <= len(readings) / 10:
            ways |= {way for way, votes in enumerate(_votes(readings), 1) if votes}
    return NumberFormat(ways.pop() if len(ways) == 1 else 0)


def _votes(readings: Iterable[tuple[float, float]]) -> list[int]:
    """How many texts are numbers only with a decimal point, and only with a decimal comma."""
    valid = [(not math.isnan(point), not math.isnan(comma)) for point, comma in readings]
    return [valid.count((True, False)), valid.count((False, True))]


def _plainly_pointed(texts: Sequence[str]) -> bool:
    """The quick test for a long cost table."""
    lots = ["\n".join(texts[first : first + 1000]) + "\n" for first in range(0, len(texts), 1000)]
    one_line_each = sum(lot.count("\n") for lot in lots) == len(texts)
    pointed = any(map(_ONLY_A_POINT.search, lots)) or not any("." in lot for lot in lots)
    return one_line_each and pointed and all(map(_ONLY_PLAIN.fullmatch, lots))


def _read(text: str, way: int) -> float:
    if not text.isascii():  # the digits of another script, and their decimal sign
        digits = (str(unicodedata.decimal(sign, sign)) for sign in text)
        text = "".join(digits).translate({0x66B: ".,"[way], 0xFF0E: ".", 0xFF0C: ","})
    return float(text.translate(_PLAIN[way])) if _GRAMMARS[way].fullmatch(text) else math.nan


def ambiguity(known: Labelled[NumberFormat], field: str, example: AmbiguousError) -> str:
    return tr(
        "“{}” is text, and in “{}” the sign could mark decimals or thousands. Say which in {}.",
        field,
        example,
        known.label or tr("“Load a table of places”"),
    )


UNSTATED = Labelled(NumberFormat.AUTOMATIC)
