"""Values across the process border: their shape as JSON, their arrays in the .npy format."""

from __future__ import annotations

import dataclasses
import importlib
import json
from enum import Enum
from pathlib import Path
from typing import IO, Any

import numpy as np

_CORE = __name__.rsplit(".", 2)[0] + ".core."


def name_of(definition: Any) -> str:
    """Names a class or function of `core`, whatever the plugin's folder is called."""
    if not definition.__module__.startswith(_CORE):
        raise TypeError(f"{definition!r} is not defined in core")
    return f"{definition.__module__[len(_CORE) :]}:{definition.__name__}"


def resolve(name: str) -> Any:
    module, attribute = name.split(":")
    return getattr(importlib.import_module(_CORE + module), attribute)


def save(value: Any, stem: Path) -> None:
    with stem.with_suffix(".npy").open("wb") as arrays:
        stem.with_suffix(".json").write_text(json.dumps(_encode(value, arrays)), encoding="ascii")


def load(stem: Path) -> Any:
    with stem.with_suffix(".npy").open("rb") as arrays:
        return _decode(json.loads(stem.with_suffix(".json").read_text(encoding="ascii")), arrays)


def _encode(value: Any, arrays: IO[bytes]) -> Any:
    if isinstance(value, np.ndarray):
        np.save(arrays, value, allow_pickle=False)
        return {}
    if isinstance(value, Enum):
        return {"type": name_of(type(value)), "arguments": [value.value]}
    if dataclasses.is_dataclass(value):
        fields = [getattr(value, field.name) for field in dataclasses.fields(value)]
        return {"type": name_of(type(value)), "arguments": _encode(fields, arrays)}
    if isinstance(value, (list, tuple)):
        return [_encode(item, arrays) for item in value]
    if isinstance(value, dict):
        raise TypeError("use a dataclass in place of a dict")
    return value.item() if isinstance(value, np.generic) else value


def _decode(value: Any, arrays: IO[bytes]) -> Any:
    if isinstance(value, list):
        return tuple(_decode(item, arrays) for item in value)
    if not isinstance(value, dict):
        return value
    if not value:
        return np.load(arrays, allow_pickle=False)
    return resolve(value["type"])(*_decode(value["arguments"], arrays))
