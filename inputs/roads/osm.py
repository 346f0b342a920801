"""What OpenStreetMap's tags say about driving on a way."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping

Tags = Mapping[str, str]
Ways = tuple[bool, bool]  # may be driven forward, backward

FORWARD, BACKWARD, BOTH = (True, False), (False, True), (True, True)

# Of the lines that share a layer with the roads.
_OTHER_KINDS = ("waterway", "railway", "aerialway", "barrier", "man_made", "power", "boundary")
# GDAL's fields for the tags that have none of their own.
PACKED = ("other_tags", "all_tags")
KEYS = ("highway", "fclass", "oneway", "junction", "maxspeed", *_OTHER_KINDS)

_PATHS = frozenset(
    ("footway", "path", "steps", "pedestrian", "cycleway", "bridleway", "corridor", "via_ferrata")
)
_NOT_ROADS = frozenset(
    ("proposed", "planned", "construction", "abandoned", "razed", "platform", "elevator", "raceway")
)
# F, T and B are Geofabrik's spellings.
_ONEWAY = {
    **dict.fromkeys(("yes", "true", "1", "f"), FORWARD),
    **dict.fromkeys(("-1", "reverse", "t"), BACKWARD),
    **dict.fromkeys(("no", "false", "0", "b", "alternating"), BOTH),
}
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_JSON_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"\s*:\s*"((?:[^"\\]|\\.)*)"')
_SPEED = re.compile(r"(\d+(?:[.,]\d+)?)\s*(km/?h|kph|mph|knots)?")
_KM_IN = {"mph": 1.609344, "knots": 1.852}


def is_packed(text: str) -> bool:
    return text.startswith("{") or '"=>"' in text


def unpack(text: str) -> dict[str, str]:
    """The tags of use in a packed field: HSTORE or, with GDAL's TAGS_FORMAT=JSON, JSON."""
    pairs = _json_pairs(text) if text.startswith("{") else _PAIR.findall(text)
    return {key: value for key, value in pairs if key in KEYS}


def is_path(tags: Tags) -> bool:
    return _kind(tags) in _PATHS


def is_road(tags: Tags, imported: bool) -> bool:
    """`imported` lines need a highway tag; one that the analyst drew to mend a gap does not."""
    if kind := _kind(tags):
        return kind not in _NOT_ROADS
    return not imported and not any(tags.get(key) for key in _OTHER_KINDS)


def ways(oneway: str, tags: Tags) -> Ways | None:
    """None for a value that is not understood."""
    if oneway:
        return _ONEWAY.get(oneway.lower())
    implied = tags.get("junction") in ("roundabout", "circular") or _kind(tags) == "motorway"
    return FORWARD if implied else BOTH


def speed(text: str) -> float | None:
    """In km/h. Of several speeds, such as 50;30, the lowest."""
    matches = [_SPEED.fullmatch(part.strip()) for part in re.split(r"[;|]", text.lower())]
    speeds = [float(m[1].replace(",", ".")) * _KM_IN.get(m[2], 1) for m in matches if m]
    return min(filter(None, speeds), default=None)


def _json_pairs(text: str) -> list[tuple[str, str]]:
    try:
        return [(key, str(value)) for key, value in json.loads(text).items() if value is not None]
    except ValueError:  # cut short, as by a Shapefile's 254 characters
        return _JSON_PAIR.findall(text)


def _kind(tags: Tags) -> str:
    return (tags.get("highway") or tags.get("fclass", "")).lower()
