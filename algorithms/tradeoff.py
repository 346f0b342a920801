"""Reserves the id `tradeoff`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class TradeOff(Algorithm):
    ID = TITLE = TAGS = "tradeoff"
    GROUP = "siting"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
