"""Reserves the id `ranksites`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class RankSites(Algorithm):
    ID = TITLE = TAGS = "ranksites"
    GROUP = "siting"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
