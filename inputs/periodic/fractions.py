"""Reads the table of fractions, such as glass and organics."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...core.language import tr
from ...core.wording import counted, listing, per_cent
from ...study.periodic import Cycle
from ...study.table import Source, Table
from ...study.values import folded, words_of
from ..places.features import read_table
from .spelling import DaysError, is_spanish
from .visits import choices_of

# Each column's names, without case, accents or spaces.
_WORDINGS = {
    "fraction": ("fraction", "fraccion", "name", "nombre"),
    "share": ("share", "sharepct", "percent", "pct", "porcentaje"),
    "demand_field": ("demandfield", "wastefield", "field", "campo"),
    "frequency": ("frequency", "freq", "visits", "frecuencia"),
    "frequency_field": ("frequencyfield", "freqfield", "campofrecuencia"),
    "days": ("days", "dias"),
    "days_field": ("daysfield", "campodias"),
    "capacity": ("capacity", "capacidad"),
    "vehicles": ("vehicles", "trucks", "vehiculos", "camiones"),
}
COLUMNS = tuple(_WORDINGS)
_ROUNDING = 0.11  # per cent: three shares of 33.3 make a whole


@dataclass(frozen=True)
class Terms:
    """Of one fraction. What they leave open is as in the dialog."""

    name: str
    share: float = 0.0  # of the waste of the stops that are of no one fraction
    demand_field: str = ""  # in place of that
    frequency: int | None = None
    frequency_field: str = ""
    days: str = ""
    days_field: str = ""
    capacity: float | None = None
    vehicles: int | None = None  # at each depot; 0 for as many as needed

    @property
    def has_visits(self) -> bool:
        fields = self.frequency_field or self.days_field
        return self.frequency is not None or bool(self.days or fields)


def key_of(name: str) -> str:
    """Names with the same key are one fraction's."""
    return " ".join(folded(name).split())


def read_terms(source: Source, cycle: Cycle) -> list[Terms]:
    field = _find_fields(source)
    table = read_table(source, name_field=field["fraction"])

    def texts(column: str) -> list[str]:
        return table.texts(field[column]) if field[column] else [""] * len(table)

    def numbers(column: str) -> np.ndarray:
        own = field[column]
        return table.numbers(own, optional=True) if own else np.full(len(table), np.nan)

    keys = list(map(key_of, texts("fraction")))
    table.refuse(
        [not key or keys.count(key) > 1 for key in keys],
        tr("“{}” is empty or repeated", field["fraction"]),
        tr("Give each fraction one row, with its name"),
    )
    values = {own: numbers(own) for own in ("share", "frequency", "capacity", "vehicles")}
    for own in ("frequency", "vehicles"):
        table.refuse(
            values[own] % 1 > 0, tr("“{}” is not whole", field[own]), tr("Correct the values")
        )
    table.refuse(
        values["capacity"] == 0,
        tr("“{}” is 0", field["capacity"]),
        tr("Give the tonnes a truck holds"),
    )
    shares = np.nan_to_num(values["share"])
    _check_shares(table, shares, texts("demand_field"))

    def whole(column: str, row: int) -> int | None:
        return None if math.isnan(values[column][row]) else int(values[column][row])

    every = [
        Terms(
            table.names[row],
            shares[row] / 100,
            texts("demand_field")[row],
            whole("frequency", row),
            texts("frequency_field")[row],
            texts("days")[row],
            texts("days_field")[row],
            None if math.isnan(values["capacity"][row]) else float(values["capacity"][row]),
            whole("vehicles", row),
        )
        for row in range(len(table))
    ]
    _check_visits(table, every, cycle, field)
    return every


def _find_fields(source: Source) -> dict[str, str]:
    spare = {"".join(words_of(name)): name for name in source.fields.names()}
    field = {
        column: next((spare.pop(own) for own in wordings if own in spare), "")
        for column, wordings in _WORDINGS.items()
    }
    if not field["fraction"]:
        source.column("fraction")
    if unused := [f"“{name}”" for key, name in spare.items() if key not in ("fid", "id")]:
        source.warn(
            tr(
                "these columns are not used: {}. To have one used, call it one of {}.",
                listing(unused),
                ", ".join(COLUMNS),
            )
        )
    return field


def _check_shares(table: Table, shares: np.ndarray, fields: list[str]) -> None:
    table.refuse(
        (shares > 0) & list(map(bool, fields)),
        tr("there is both a share and a field of waste"),
        tr("Give one of them"),
    )
    total = math.fsum(shares)
    if total > 100 + _ROUNDING:
        text = tr(
            "the shares add up to {}, so waste would count twice. Lower them.", per_cent(total)
        )
        raise table.source.error(text)
    if 0 < total < 100 - _ROUNDING:
        table.source.warn(
            tr(
                "the shares are in per cent and add up to {}. The rest of the waste that they "
                "share out is not in this plan.",
                per_cent(total),
            )
        )


def _check_visits(table: Table, every: list[Terms], cycle: Cycle, field: dict[str, str]) -> None:
    """Here, so that the message names the fraction and not all its stops."""
    most, days = len(cycle.open), [own.days for own in every]
    table.refuse(
        [(own.frequency or 0) > most for own in every],
        tr("“{}” is more than the {} with collection", field["frequency"], counted(most, "day")),
        tr("Give the visits in the cycle, at most one a day"),
    )
    for own in (each for each in every if each.days):
        try:
            choices_of(own.days, own.frequency, cycle, is_spanish(days))
        except DaysError as error:
            error.refuse(table, [each is own for each in every], field["days"], days)
