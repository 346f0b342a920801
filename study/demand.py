"""The municipalities or stops, with their waste."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .table import Table


@dataclass(frozen=True)
class Demand:
    table: Table
    amount: np.ndarray
    in_tonnes: bool  # a year; otherwise the amounts are as given
    group: list[str]  # of each row; empty texts if there are no groups
    dropped: Table  # below MIN_DEMAND
    size: np.ndarray  # the field's own value for each row, and then for each dropped one
    people: float | None = None  # in all the rows, if the field holds inhabitants
    counted: bool = False  # there is no field, so each row counts as 1

    @property
    def unit(self) -> str:
        return "t" if self.in_tonnes else ""

    def groups(self) -> dict[str, np.ndarray]:
        """The rows of each group."""
        rows: dict[str, list[int]] = {}
        for row, group in enumerate(self.group):
            rows.setdefault(group, []).append(row)
        return {group: np.array(rows[group]) for group in sorted(rows)}
