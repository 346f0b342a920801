"""Reads a layer with its ids and names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from qgis.core import QgsFeature

from ...core.language import tr
from ...study.table import Source, Table


@dataclass(frozen=True)
class KeyedLayer:
    source: Source
    id_field: str = ""  # the feature id otherwise
    name_field: str = ""


def read_table(source: Source, id_field: str = "", name_field: str = "") -> Table:
    return keyed(source, list(source.features()), id_field, name_field)


def keyed(source: Source, features: Sequence[QgsFeature], id_field: str, name_field: str) -> Table:
    if not features:
        raise source.error(tr("it has no features. Check its filter and “Selected features only”."))
    ids = [str(feature.id()) for feature in features]
    table = Table(source, features, ids, ids)
    names = table.texts(name_field) if name_field else [""] * len(ids)
    if id_field:
        named = replace(table, names=[name or own for name, own in zip(names, ids)])
        ids = table.texts(id_field)
        named.refuse(
            [not own for own in ids], tr("the id “{}” is empty", id_field), tr("Fill it in")
        )
    return Table(source, features, ids, [name or own for name, own in zip(names, ids)])
