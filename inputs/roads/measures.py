"""Speeds, sizes and durations in their spellings. Each gives None for what it cannot read."""

from __future__ import annotations

import math
import re

from . import tables
from .osm import parts

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_SPEED = re.compile(rf"{_NUMBER}\s*(km/?h|kph|mph|knots)?")
_KM_IN = {"mph": 1.609344, "knots": 1.852}
_ZONE = re.compile(r"[a-z-]+:(?:zone:?)?(\d+)|zone:?(\d+)")
_SIZE = re.compile(rf"""{_NUMBER}\s*([a-z]+|''|['"])?\.?\s*""")
_QUOTES = str.maketrans("\u2019\u2032\u201d\u2033", "''\"\"")
_THOUSANDS = re.compile(r",(?=\d{3}\s*(kg|lb))")
_ISO_DURATION = re.compile(r"pt(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?")
_HEAVIEST = 200  # tonnes; a greater number without a unit is in kg


def speed(text: str) -> float | None:
    """In km/h. Of several speeds, such as 50;30, the lowest."""
    matches = [_SPEED.fullmatch(part.strip()) for part in re.split(r"[;|]", text.lower())]
    speeds = [_float(m[1]) * _KM_IN.get(m[2], 1) for m in matches if m]
    return min(filter(None, speeds), default=None)


def speed_or_zone(text: str) -> float | None:
    speeds = [speed(text)]
    for part in parts(text):
        if zone := _ZONE.fullmatch(part):
            in_miles = part.startswith(("gb:", "uk:", "us:"))
            speeds.append(int(zone[1] or zone[2]) * (_KM_IN["mph"] if in_miles else 1))
        words = tables.SPEED_WORDS
        speeds.append(words.get(part) or words.get(part.rpartition(":")[2]))
    return min(filter(None, speeds), default=None)


def limit(text: str, what: str) -> float | None:
    """In tonnes or metres, and infinite for none. Of several, the lowest."""
    units = tables.TONNES_IN if what in ("weight", "axleload") else tables.METRES_IN
    sizes = [math.inf if part in tables.NO_LIMIT else _size(part, units) for part in parts(text)]
    return min((size for size in sizes if size is not None), default=None)


def _size(text: str, units: dict[str, float]) -> float | None:
    text = _THOUSANDS.sub("", text.translate(_QUOTES))
    terms = _SIZE.findall(text)
    if _SIZE.sub("", text) or any(unit not in units for _, unit in terms):
        return None
    if len(terms) == 2 and units[terms[0][1]] == tables.METRES_IN["ft"]:
        return _float(terms[0][0]) * units["ft"] + _float(terms[1][0]) * units["in"]
    if len(terms) != 1:
        return None
    number, unit = _float(terms[0][0]), terms[0][1]
    if not unit and "kg" in units and number > _HEAVIEST:
        unit = "kg"
    return number * units[unit] or math.inf  # a table's 0 stands for no limit


def minutes(text: str) -> float | None:
    """From 20, 00:20, 00:20:00 or PT20M."""
    if iso := _ISO_DURATION.fullmatch(text):
        numbers = [int(each or 0) for each in iso.groups()]
    elif re.fullmatch(r"\d+(:\d\d){1,2}", text):
        numbers = list(map(int, text.split(":")))
    elif bare := re.fullmatch(rf"{_NUMBER}\s*(min)?", text):
        return _float(bare[1]) or None
    else:
        return None
    return sum(number * unit for number, unit in zip(numbers, (60, 1, 1 / 60))) or None


def _float(text: str) -> float:
    return float(text.replace(",", "."))
