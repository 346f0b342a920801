"""Cell values as ids and as numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any

from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .run import is_null

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
_WHOLE = re.compile(r"0*(\d+?)(\.0*)?")


def as_text(value: Any) -> str:
    """Empty for NULL. A whole number has no decimals, whatever its field's type."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float):
        return "" if math.isnan(value) else str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return "" if is_null(value) else str(value)


def as_number(value: Any) -> float | None:
    """None for an empty cell, NaN for one that holds no number."""
    if isinstance(value, (int, float)):
        return float(value)
    text = as_text(value)
    if not text:
        return None
    return float(text) if _PLAIN.fullmatch(text) else math.nan


def ambiguous_number(values: Iterable[Any]) -> str | None:
    """A value such as 1.234, if nothing in its column tells a decimal point from thousands."""
    texts = [value.strip() for value in values if isinstance(value, str)]
    dotted = [text for text in texts if "." in text]
    if dotted and all(_THOUSANDS.fullmatch(text) for text in dotted):
        return dotted[0]
    return None


class IdIndex:
    """Finds ids that are spelled another way (1, 1.0, 001), where only one can be meant."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._exact = set(ids)
        self._alike: dict[str, list[str]] = {}
        for known in self._exact:
            self._alike.setdefault(_bare(known), []).append(known)

    def find(self, text: str) -> str | None:
        if text in self._exact:
            return text
        alike = self._alike.get(_bare(text), [])
        return alike[0] if len(alike) == 1 else None


def _bare(text: str) -> str:
    whole = _WHOLE.fullmatch(text)
    return whole[1] if whole else text
