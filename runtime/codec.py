"""Values across the process border: their shape as JSON, their arrays in the .npy format."""

from __future__ import annotations

import dataclasses
import hashlib
import importlib
import json
from enum import Enum
from pathlib import Path
from typing import Any

import numpy as np

from ..core.editing.holding import held, hold
from . import files

_CORE = __name__.rsplit(".", 2)[0] + ".core."


class Sparing(list):
    """Arguments for a process that keeps what it is `sent` of the `large` types."""

    def __init__(self, arguments: Any, large: tuple[type, ...], sent: list[Any]) -> None:
        super().__init__(arguments)
        self.large, self.sent = large, sent


def name_of(definition: Any) -> str:
    """Names a class or function of `core`, whatever the plugin's folder is called."""
    if not definition.__module__.startswith(_CORE):
        raise TypeError(f"{definition!r} is not defined in core")
    return f"{definition.__module__[len(_CORE) :]}:{definition.__name__}"


def resolve(name: str) -> Any:
    module, attribute = name.split(":")
    return getattr(importlib.import_module(_CORE + module), attribute)


def save(value: Any, stem: Path) -> None:
    """The JSON file appears last and whole, so its presence means that all is written."""
    arrays: dict[int, tuple[int, np.ndarray]] = {}
    shape = _encode(value, arrays)
    with files.insist(lambda: stem.with_suffix(".npy").open("wb")) as file:
        for _, array in arrays.values():
            np.save(file, array, allow_pickle=False)
    draft = stem.with_suffix(".part")
    draft.write_text(json.dumps([len(arrays), shape]), encoding="ascii")
    files.move(draft, stem.with_suffix(".json"))


def saved(stem: Path) -> bool:
    return stem.with_suffix(".json").exists()


def discard(stem: Path) -> None:
    files.insist(lambda: stem.with_suffix(".json").unlink(missing_ok=True))


def load(stem: Path) -> Any:
    count, shape = json.loads(files.insist(stem.with_suffix(".json").read_bytes))
    with stem.with_suffix(".npy").open("rb") as file:
        return _decode(shape, [np.load(file, allow_pickle=False) for _ in range(count)])


def fingerprint(value: Any) -> str:
    arrays: dict[int, tuple[int, np.ndarray]] = {}
    digest = hashlib.sha256(json.dumps(_encode(value, arrays)).encode())
    for _, array in arrays.values():
        digest.update(np.ascontiguousarray(array).tobytes())
    return digest.hexdigest()


def _encode(
    value: Any, arrays: dict[int, tuple[int, np.ndarray]], sparing: Sparing | None = None
) -> Any:
    sparing = value if isinstance(value, Sparing) else sparing
    if sparing is not None and isinstance(value, sparing.large):
        for number in (n for n, own in enumerate(sparing.sent) if own is value):
            return {"type": name_of(held), "arguments": [number]}
        sparing.sent.append(value)
        return {"type": name_of(hold), "arguments": [len(sparing.sent) - 1, _encode(value, arrays)]}
    if isinstance(value, np.ndarray):  # one that many groups share is written once
        return {"array": arrays.setdefault(id(value), (len(arrays), value))[0]}
    if isinstance(value, Enum):
        return {"type": name_of(type(value)), "arguments": [value.value]}
    if dataclasses.is_dataclass(value):
        fields = [getattr(value, field.name) for field in dataclasses.fields(value)]
        return {"type": name_of(type(value)), "arguments": _encode(fields, arrays, sparing)}
    if isinstance(value, (list, tuple)):
        return [_encode(item, arrays, sparing) for item in value]
    if isinstance(value, dict):
        raise TypeError("use a dataclass in place of a dict")
    return value.item() if isinstance(value, np.generic) else value


def _decode(value: Any, arrays: list[np.ndarray]) -> Any:
    if isinstance(value, list):
        return tuple(_decode(item, arrays) for item in value)
    if not isinstance(value, dict):
        return value
    if "array" in value:
        return arrays[value["array"]]
    return resolve(value["type"])(*_decode(value["arguments"], arrays))
