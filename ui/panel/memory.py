"""What the panel remembers: each layer's fields in the profile, and its settings in the project."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from qgis.core import QgsProject, QgsSettings, QgsVectorLayer

_SCOPE = "waste_planner"
_FIELDS = f"{_SCOPE}/fields"
_MOST_LAYERS = 100


def chosen_fields(layer: QgsVectorLayer) -> dict[str, Any]:
    """By parameter. They hold for every algorithm and every project."""
    return _parsed(QgsSettings().value(_FIELDS, "")).get(_key(layer), {})


def keep_fields(layer: QgsVectorLayer, chosen: dict[str, Any]) -> None:
    known = _parsed(QgsSettings().value(_FIELDS, ""))
    known[_key(layer)] = {**known.pop(_key(layer), {}), **chosen}  # the latest comes last
    QgsSettings().setValue(_FIELDS, json.dumps(dict(list(known.items())[-_MOST_LAYERS:])))


def recall(name: str) -> Any:
    return _in_project().get(name)


def keep(name: str, value: Any) -> None:
    if (known := _in_project()).get(name) != value:
        QgsProject.instance().writeEntry(_SCOPE, "panel", json.dumps({**known, name: value}))


def _in_project() -> dict[str, Any]:
    return _parsed(QgsProject.instance().readEntry(_SCOPE, "panel")[0])


def _parsed(text: Any) -> dict[str, Any]:
    try:
        value = json.loads(str(text))
    except ValueError:
        return {}
    return value if isinstance(value, dict) else {}


def _key(layer: QgsVectorLayer) -> str:
    """A source may hold a password."""
    return hashlib.sha256(layer.publicSource().encode()).hexdigest()[:16]
