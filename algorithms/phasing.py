"""Reserves the id `phasing`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class Phasing(Algorithm):
    ID = TITLE = TAGS = "phasing"
    GROUP = "siting"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
