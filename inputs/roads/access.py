"""Whether a truck, or someone on foot, may pass a way, a barrier or a turn."""

from __future__ import annotations

import operator
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.network.traits import Resort, Shut
from . import measures, osm, tables
from .notes import Note, Notes
from .settings import Truck

_CLAUSE = re.compile(r"([^;@]+)@\s*(\([^)]*\)|[^;]*)")
_COMPARISON = re.compile(r"(?:max)?(weight|axleload|height|width|length)(?:rating)?\s*([<>]=?)(.+)")
_HOURS = re.compile(r"\d:\d\d")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TOO_BIG = {
    "weight": Shut.WEIGHT,
    "axleload": Shut.WEIGHT,
    "height": Shut.HEIGHT,
    "width": Shut.WIDTH,
    "length": Shut.LENGTH,
}


class Passage(NamedTuple):
    shut: Shut = Shut.OPEN
    resort: Resort = Resort.ORDINARY


_LAST_RESORT = Passage(resort=Resort.RESTRICTED)


class Reader:
    """One object's tags, as they apply to a truck or to none, going one way."""

    def __init__(self, tags: osm.Tags, truck: Truck | None, way: str, notes: Notes) -> None:
        self.tags, self.truck, self.notes = tags, truck, notes
        self._endings = (f":{way}", "") if way else ("",)
        self.heavy = truck is not None and truck.weight > tables.HGV_ABOVE

    def value(self, key: str, needed: bool = False) -> str:
        """With `needed`, for one who has business on that road."""
        for name in (key + ending for ending in self._endings):
            value = self.tags.get(name, "")
            for result, condition in _CLAUSE.findall(self.tags.get(f"{name}:conditional", "")):
                holds = self._holds(condition.strip("() "), needed)
                if holds is None:
                    self.notes.add((Note.CONDITIONAL, f"{name}:conditional"))
                    holds = needed and self._in_delivery_hours(result.strip(), condition)
                if holds:
                    value = result.strip()
            if value:
                return value
        return ""

    def for_truck(self, key: str, needed: bool = False) -> str:
        return (self.heavy and self.value(f"{key}:hgv", needed)) or self.value(key, needed)

    def size(self, what: str) -> float:
        if what != "axleload":
            return getattr(self.truck, what, 0.0)
        weight = self.size("weight")
        return weight / next(axles for most, axles in tables.AXLES if weight <= most)

    def access(self) -> tuple[str, Passage | None]:
        """The key that decides, and what it says; None if no key does."""
        for key in reversed(tables.TRUCK_ACCESS if self.truck else tables.FOOT_ACCESS):
            if (key != "hgv" or self.heavy) and (value := self.value(key)):
                passage = self._meaning(value)
                if passage.shut and not self._meaning(self.value(key, needed=True)).shut:
                    passage = _LAST_RESORT
                if not (self.heavy and key in tables.SMALLER_VEHICLES and passage == Passage()):
                    return key, passage
        return "", None

    def limits(self) -> Passage:
        found = Passage()
        for what, keys in tables.LIMITS.items() if self.truck else ():
            for key in (each for each in keys if self._exceeds(each, what, needed=False)):
                if self._exceeds(key, what, needed=True):
                    return Passage(_TOO_BIG[what])
                found = _LAST_RESORT
        return found

    def _in_delivery_hours(self, result: str, condition: str) -> bool:
        admits = result in tables.OPEN | tables.LAST_RESORT and _HOURS.search(condition)
        return bool(self.truck and self.truck.permit and admits)

    def _exceeds(self, key: str, what: str, needed: bool) -> bool:
        if not (text := self.for_truck(key, needed)):
            return False
        if (most := measures.limit(text, what)) is None:
            self.notes.add((Note.ODD_VALUE, f"{key}={text}"))
        return most is not None and self.size(what) > most

    def _meaning(self, value: str) -> Passage:
        """Of several, as in agricultural;delivery, one that lets us in is enough."""
        values = set(osm.parts(value))
        if values <= tables.OPEN:
            return Passage()
        if values & (tables.OPEN | tables.LAST_RESORT) and "no" not in values:
            return _LAST_RESORT
        self.notes.update([(Note.ODD_ACCESS, value)] * values.isdisjoint(tables.CLOSED))
        return Passage(Shut.ACCESS)

    def _holds(self, condition: str, needed: bool) -> bool | None:
        """None if that cannot be told."""
        verdicts: list[bool | None] = []
        for term in (each.strip("() ") for each in re.split(r"\band\b", condition)):
            match = _COMPARISON.fullmatch(term)
            if match and (size := measures.limit(match[3].strip(), match[1])) is not None:
                verdicts.append(_COMPARE[match[2]](self.size(match[1]), size))
            elif (users := set(osm.parts(term))) & tables.LAST_RESORT:
                verdicts.append(needed)
            else:
                verdicts.append(False if users <= tables.CLOSED else None)
        return False if False in verdicts else None if None in verdicts else True


def on_way(reader: Reader, kinds: Sequence[str], paths: bool) -> Passage:
    """With `paths`, a truck may use footpaths like streets."""
    tags, (key, passage) = reader.tags, reader.access()
    if passage and passage.shut:
        return passage
    named = key not in ("", "access")
    if reader.truck is None:
        has_pavement = tags.get("sidewalk") in ("both", "left", "right", "yes")
        fast = tables.NOT_FOR_WALKERS.intersection(kinds) or osm.is_set(tags, "motorroad")
        return Passage(Shut.CLASS) if fast and not (named or has_pavement) else passage or Passage()
    services = set(osm.parts(tags.get("service", "")))
    resort = passage.resort if passage else Resort.ORDINARY
    if not paths and (footpaths := tables.PATHS.intersection(kinds)):
        street = footpaths == {"pedestrian"}
        if street and reader.truck.permit and not named:
            resort = Resort.RESTRICTED
        invited = (named or (street and resort)) and (street or tags.get(key) != "private")
        if not invited or tables.NEVER_DRIVEN & footpaths:
            return Passage(Shut.CLASS)
        resort = resort if street else Resort.ROUGH
    # A user's own layer may have any classes, but on the map an odd one is seldom a street.
    odd = "imported" in tags and not paths and not tables.CLASSES.issuperset(kinds)
    if odd or tables.NOT_FOR_TRUCKS.intersection(kinds) or services & tables.CLOSED_SERVICE:
        car_ferry = "ferry" in kinds and (passage or tags.get("motorcar") in tables.OPEN)
        if not (named or car_ferry) or "bus_guideway" in kinds:
            return Passage(Shut.CLASS)
    if tables.IMPASSABLE.intersection(osm.parts(tags.get("smoothness", ""))):
        return Passage(Shut.SURFACE)
    if "track" in kinds and tags.get("hgv") != "designated":
        resort = Resort.ROUGH
    elif services & tables.NO_THROUGH_SERVICE:
        resort = max(resort, Resort.RESTRICTED)
    limits = reader.limits()
    return limits if limits.shut else Passage(resort=max(resort, limits.resort))


def at_node(reader: Reader) -> Passage:
    tags, (key, passage) = reader.tags, reader.access()
    barriers = set(osm.parts(tags.get("barrier", "")))
    if tags.get("kerb") in tables.LOW_KERBS:
        barriers.discard("kerb")
    if reader.truck is None:
        in_the_way = bool(barriers & tables.WALLS) and key != "foot"
    elif barriers == {"kerb"} and passage is None:  # mostly a crossing's, put on the road's line
        in_the_way, passage = False, _LAST_RESORT
    else:
        # A bollard's access=yes is meant for those who fit past it.
        opened = passage is not None and (key != "access" or bool(passage.resort))
        in_the_way = bool(barriers - tables.PASSABLE_BARRIERS) and not opened
    if in_the_way or (passage and passage.shut):
        return Passage(Shut.BARRIER)
    if passage is None and osm.is_set(tags, "locked"):
        return Passage(Shut.BARRIER)
    limits = reader.limits()
    return limits if limits != Passage() else passage or Passage()


def at_turn(reader: Reader) -> bool | None:
    """True for the only turn allowed, False for a banned one, and None if it is not for us."""
    tags = reader.tags
    ours = [own for own in tables.RESTRICTED_VEHICLES if own != "hgv" or reader.heavy]
    exempt = set(osm.parts(tags.get("except", "").replace(",", ";")))
    if exempt & (tables.OUR_EXCEPTIONS if reader.heavy else set(ours)):
        return None
    if tags.get("type", "").partition(":")[2] not in ("", *ours):
        return None
    keys = [*(f"restriction:{own}" for own in ours), "restriction"]
    value = next(filter(None, map(reader.value, keys)), "none")
    if value.startswith(("no_", "only_")) and not value.endswith("on_red"):
        # Hours in the old manner make it conditional. To obey it is never wrong.
        reader.notes.update((Note.CONDITIONAL, key) for key in ("day_on", "hour_on") if key in tags)
        return value.startswith("only_")
    if value not in ("none", "give_way", "stop") and not value.endswith("on_red"):
        reader.notes.add((Note.ODD_VALUE, f"restriction={value}"))
    return None
