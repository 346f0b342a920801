"""Reserves the id `containers`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class Containers(Algorithm):
    ID = TITLE = TAGS = "containers"
    GROUP = "siting"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
