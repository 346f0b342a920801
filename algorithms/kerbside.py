"""Reserves the id `kerbside`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class Kerbside(Algorithm):
    ID = TITLE = TAGS = "kerbside"
    GROUP = "routing"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
