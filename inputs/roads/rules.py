"""Which lines of a road layer are driven, which way, and how fast."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import amount, counted, listing
from ...study.run import Run
from ...study.values import as_text
from . import osm
from .settings import RoadSettings

_PATH, _NO_ROAD, _NO_SPEED, _NO_DIRECTION, _OVERRULED, _ONE_WAY = range(6)


@dataclass(frozen=True)
class Rule:
    driven: bool
    ways: osm.Ways = osm.BOTH
    speed: float = 0.0
    notes: tuple[int, ...] = ()


class RoadRules:
    def __init__(self, run: Run, settings: RoadSettings) -> None:
        source = settings.source
        self._run, self._source = run, source
        self._default = settings.default_speed
        self._paths = settings.paths
        self._forward, self._backward = map(self._values, (settings.forward, settings.backward))
        tags = [key for key in (*osm.KEYS, *osm.PACKED, "osm_id") if source.has(key)]
        # Alone, a field such as "railway" or "boundary" does not make a layer OpenStreetMap's.
        is_osm = {"highway", "fclass", "oneway", "maxspeed", "junction", *osm.PACKED} & set(tags)
        fields = {key: key for key in tags if is_osm and settings.read_osm}
        chosen = {"direction": settings.direction_field.value, "speed": settings.speed_field}
        fields.update((key, field) for key, field in chosen.items() if field)
        self._literal = bool(self._forward or self._backward)
        if self._literal and "direction" not in fields:
            raise PlanError(
                tr("The values for one-way roads need {}.", settings.direction_field.label)
            )
        self._keys = list(fields)
        self.columns = [source.column(field) for field in fields.values()]
        self._rules: dict[tuple[str, ...], Rule] = {}
        self._uses: Counter[tuple[str, ...]] = Counter()
        self._unread: dict[int, set[str]] = {_NO_SPEED: set(), _NO_DIRECTION: set()}

    def of(self, attributes: Sequence[Any]) -> Rule:
        """Worked out once for each combination of values."""
        texts = [_text(attributes[column]) for column in self.columns]
        if "osm_id" in self._keys:
            at = self._keys.index("osm_id")
            texts[at] = texts[at] and "set"
        key = tuple(texts)
        self._uses[key] += 1
        if key not in self._rules:
            self._rules[key] = self._rule(dict(zip(self._keys, key)))
        return self._rules[key]

    def report(self) -> None:
        run, name = self._run, f"“{self._source.name}”"
        count: Counter[int] = Counter()
        for key, uses in self._uses.items():
            count.update(dict.fromkeys(self._rules[key].notes, uses))
        speeds, directions = (listing(sorted(texts)) for texts in self._unread.values())
        for note, show, text in (
            (
                _PATH,
                run.info,
                tr("Footpaths and steps left out; see {}", self._paths.label),
            ),
            (_NO_ROAD, run.info, tr("Left out as no road, or not a built one")),
            (_ONE_WAY, run.info, tr("One-way")),
            (
                _NO_SPEED,
                run.warn,
                tr(
                    "The speed is missing, zero or unreadable{}, so the default of {} is used",
                    f" ({speeds})" * bool(speeds),
                    amount(self._default, "km/h"),
                ),
            ),
            (_NO_DIRECTION, run.warn, tr("Taken as two-way, with a direction of {}", directions)),
            (
                _OVERRULED,
                run.warn,
                tr(
                    "Taken as two-way, though marked one-way in OpenStreetMap's manner. Clear the "
                    "forward and backward values to have every spelling read"
                ),
            ),
        ):
            if count[note]:
                show(tr("{} of {}: {}.", counted(count[note], "line"), name, text))

    def _values(self, text: str) -> set[str]:
        text = text.strip().lower()
        return {text, *(part.strip() for part in re.split("[,;]", text))} - {""}

    def _rule(self, values: dict[str, str]) -> Rule:
        tags: dict[str, str] = {}
        for field in osm.PACKED:
            tags.update(osm.unpack(values.get(field, "")))
        tags.update((key, text) for key, text in values.items() if text)
        if not osm.is_road(tags, imported="osm_id" in tags and "highway" in values):
            return Rule(False, notes=(_NO_ROAD,))
        if osm.is_path(tags) and not self._paths.value:
            return Rule(False, notes=(_PATH,))
        notes = []

        def unread(note: int, text: str) -> None:
            notes.append(note)
            if text:
                self._unread[note].add(f"“{text}”")

        direction = _own_or_tag(values, tags, "direction", "oneway")
        ways = osm.ways(direction, tags)
        if self._literal:
            marked, value = ways not in (None, osm.BOTH), values["direction"].lower()
            ways = (
                value not in self._backward or value in self._forward,
                value not in self._forward,
            )
            notes += [_OVERRULED] * (marked and ways == osm.BOTH)
        elif ways is None:
            unread(_NO_DIRECTION, direction)
        text = _own_or_tag(values, tags, "speed", "maxspeed")
        speed = osm.speed(text)
        if speed is None and {"speed", "maxspeed", *osm.PACKED} & set(values):
            unread(_NO_SPEED, text)
        notes += [_ONE_WAY] * (ways not in (None, osm.BOTH))
        return Rule(True, ways or osm.BOTH, speed or self._default, tuple(notes))


def _text(value: Any) -> str:
    """QGIS hands a JSON or HSTORE field over as a dict."""
    if isinstance(value, dict):
        return json.dumps({key: as_text(value[key]) for key in osm.KEYS if key in value})
    return as_text(value)


def _own_or_tag(values: dict[str, str], tags: osm.Tags, own: str, tag: str) -> str:
    """The value in the user's field, which may be `other_tags` itself, or else the tag's."""
    if own not in values:
        return tags.get(tag, "")
    return osm.unpack(values[own]).get(tag, "") if osm.is_packed(values[own]) else values[own]
