"""Reserves the id `routebook`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class RouteBook(Algorithm):
    ID = TITLE = TAGS = "routebook"
    GROUP = "routing"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
