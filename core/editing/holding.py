"""Large values that a kept solver process is sent only once."""

from __future__ import annotations

from typing import Any

_held: dict[int, Any] = {}


def hold(number: int, value: Any) -> Any:
    _held[number] = value
    return value


def held(number: int) -> Any:
    return _held[number]
