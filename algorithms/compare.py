"""Reserves the id `compare`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class Compare(Algorithm):
    ID = TITLE = TAGS = "compare"
    GROUP = "plan"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
