"""Reserves the id `schedule`."""

from __future__ import annotations

from typing import Any

from .base import Algorithm


class Schedule(Algorithm):
    ID = TITLE = TAGS = "schedule"
    GROUP = "routing"
    HELP = ()

    def definitions(self) -> list[Any]:
        return []
