"""OpenStreetMap's tags, from the fields that hold them."""

from __future__ import annotations

import json
import re
from collections.abc import Container, Mapping

from . import tables

Tags = Mapping[str, str]

# GDAL's fields for the tags that have none of their own.
PACKED = ("other_tags", "all_tags")
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
_JSON_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"\s*:\s*"((?:[^"\\]|\\.)*)"')
_LIST = re.compile(r"\[(.*)\]|\(\d+:(.*)\)")  # Python's, and GDAL's in a text field


def is_packed(text: str) -> bool:
    return text.startswith("{") or '"=>"' in text


def is_cut_short(packed: str) -> bool:
    """As by a Shapefile's 254 characters."""
    return bool(packed) and (not packed.endswith(('"', "}")) or packed.endswith((',"', '>"')))


def unpack(text: str, keys: Container[str] = tables.KEYS) -> dict[str, str]:
    """The tags of use in a packed field: HSTORE or, with GDAL's TAGS_FORMAT=JSON, JSON."""
    pairs = _json_pairs(text) if text.startswith("{") else _PAIR.findall(text)
    return {key: value.replace('\\"', '"') for key, value in pairs if key in keys}


def plain(text: str) -> str:
    """In lower case. OSMnx's list for the ways that it has merged becomes a;b."""
    if listed := _LIST.fullmatch(text):
        items = (item.strip(" '\"") for item in (listed[1] or listed[2] or "").split(","))
        text = ";".join(item for item in items if item.lower() not in ("nan", "none"))
    return text.strip().lower()


def parts(text: str) -> list[str]:
    return [part for each in text.split(";") if (part := each.strip())]


def kinds(tags: Tags) -> list[str]:
    """The classes of road: several if ways were merged, and none if there is no such tag."""
    found = parts(tags.get("highway") or tags.get("fclass", ""))
    if not found and tags.get("route") in tables.FERRIES:
        return ["ferry"]
    return [kind.partition("_grade")[0] for kind in found]  # Geofabrik's track_grade3


def is_set(tags: Tags, key: str) -> bool:
    return any(part not in ("no", "f", "false", "0", "n") for part in parts(tags.get(key, "")))


def is_road(kinds: list[str], tags: Tags, imported: bool, unbuilt: frozenset[str]) -> bool:
    """`imported` lines need a highway tag; one that the analyst drew to mend a gap does not."""
    if kinds:
        return unbuilt.isdisjoint(kinds)
    return not imported and not any(tags.get(key) for key in tables.OTHER_KINDS)


def level(tags: Tags) -> int:
    for key in ("layer", "level"):
        if re.fullmatch(r"[-+]?\d{1,2}", tags.get(key, "")) and int(tags[key]):
            return int(tags[key])
    return is_set(tags, "bridge") - (is_set(tags, "tunnel") and "passage" not in tags["tunnel"])


def _json_pairs(text: str) -> list[tuple[str, str]]:
    try:
        return [(key, str(value)) for key, value in json.loads(text).items() if value is not None]
    except ValueError:  # cut short
        return _JSON_PAIR.findall(text)
