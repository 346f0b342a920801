"""What a road is called and what kind it is, from whichever fields its layer has."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsFeature

from ...core.guidance.road import Road
from ...study.table import Source
from ...study.values import as_text, folded
from ..roads import osm, tables
from ..roads.directions import Directions
from ..roads.settings import RoadSettings

# The names or aliases of fields, the likeliest first, without case, accents or signs.
_NAMES = (
    "name,streetname,stname,roadname,fullname,name1,street,nombre,nombrevia,nomvia,calle,"
    "denominacion,nom,nomvoie,rue,strasse,strassenname,nome,naam,straatnaam,navn,namn,nimi"
)
_REFS = "ref,roadnumber,roadnum,routenum,matricula,carretera,numero,strassennummer"
_TAGS = ("name", "ref", "highway", "fclass", "route", "junction", "oneway", *tables.OTHER_KINDS)
_MAIN = ("motorway", "trunk", "primary", "secondary", "tertiary")


class Signs:
    def __init__(self, settings: RoadSettings) -> None:
        source, self._settings = settings.source, settings
        fields = {key: source.index(key) for key in (*_TAGS, *osm.PACKED, "osm_id")}
        fields.update(name=_likeliest(source, _NAMES), ref=_likeliest(source, _REFS))
        if settings.direction_field.value:
            fields["oneway"] = source.index(settings.direction_field.value)
        self._fields = {key: column for key, column in fields.items() if column >= 0}
        self.columns = list(self._fields.values())

    def cells(self, feature: QgsFeature) -> dict[str, str]:
        """Empty for a line that is no road, such as a river."""
        values, tags = feature.attributes(), {"name": ""}
        own = {key: as_text(values[column]) for key, column in self._fields.items()}
        for key in osm.PACKED:
            tags.update(osm.unpack(own.pop(key, ""), _TAGS))
        tags.update((key, text) for key, text in own.items() if text and not osm.is_packed(text))
        imported = "osm_id" in tags and "highway" in self._fields
        return tags if osm.is_road(_kinds(tags), tags, imported, tables.NOT_ROADS) else {}

    def roads(self, lines: Sequence[np.ndarray], cells: Sequence[dict[str, str]]) -> list[Road]:
        used = {tags.get("oneway", "").lower() for tags in cells}
        directions = Directions(self._settings, used)
        told = "oneway" in self._fields or any(key in self._fields for key in osm.PACKED)

        def road(xy: np.ndarray, tags: dict[str, str]) -> Road:
            forward, backward = directions.of(tags.get("oneway", ""), tags, set())
            ring = tags.get("junction", "").lower() in ("roundabout", "circular")
            name, ref = (" ".join(tags.get(key, "").split()) for key in ("name", "ref"))
            oneway = forward - backward if told else None
            return Road(xy, name, ref.replace(";", ", "), _kind(tags), oneway, ring)

        return list(map(road, lines, cells))


def _likeliest(source: Source, names: str) -> int:
    """The column, or -1."""
    known = {
        re.sub(r"[\W_]", "", folded(text)): column
        for column, field in enumerate(source.fields)
        for text in (field.name(), field.alias())
    }
    return next((known[name] for name in names.split(",") if name in known), -1)


def _kinds(tags: dict[str, str]) -> list[str]:
    return osm.kinds({key: osm.plain(tags.get(key, "")) for key in ("highway", "fclass", "route")})


def _kind(tags: dict[str, str]) -> str:
    kind = next(iter(_kinds(tags)), "")
    if kind.endswith("_link"):
        return "link"
    if kind in tables.PATHS and kind != "pedestrian":  # which has a name, and often lets trucks in
        return "path"
    if kind in ("service", "track"):
        return "service"
    return "main" if kind in _MAIN else "ferry" if kind == "ferry" else "street"
