"""The trucks: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.language import marked, tr
from ...core.routing.problem import Vehicle
from ...core.wording import listing
from . import define
from .run import Run
from .table import Source, Table, read_table
from .values import IdIndex

# A parameter's part, the field that is taken without it, and its label.
_COLUMNS = (
    ("TYPE", "type", marked("Fleet: type")),
    ("COUNT", "count", marked("Fleet: count")),
    ("CAPACITY", "capacity", marked("Fleet: capacity (tonnes)")),
    ("DEPOT", "depot", marked("Fleet: depot id")),
    ("FIXED", "fixed_cost", marked("Fleet: fixed cost of a shift")),
    ("KM", "cost_km", marked("Fleet: cost per km")),
    ("HOUR", "cost_hour", marked("Fleet: cost per hour")),
    ("CO2", "co2_km", marked("Fleet: CO2 (kg per km)")),
)


def co2_parameter() -> Any:
    return define.number(
        "CO2_PER_KM", "CO2 (kg per km)", 1, "The default is a round figure: set your fleet's."
    )


def parameters() -> list[Any]:
    names = ", ".join(usual for _, usual, _ in _COLUMNS)
    return define.advanced(
        define.integer("VEHICLES", "Trucks per depot (0 for as many as needed)", 0, 0),
        co2_parameter(),
        define.source(
            "FLEET",
            "Fleet table, in place of one capacity",
            [define.TABLE],
            optional=True,
            tip=tr("A row for each type of truck. These fields are found by name: {}.", names),
        ),
        *(
            define.field(f"FLEET_{part}_FIELD", label, "FLEET", tip=tr("Otherwise {}.", usual))
            for part, usual, label in _COLUMNS
        ),
    )


@dataclass(frozen=True)
class Fleet:
    vehicles: list[Vehicle]  # whose depots are rows of the depots' layer
    co2: list[float]  # kg per km

    def at(self, depots: np.ndarray) -> tuple[list[int], tuple[Vehicle, ...]]:
        """The kinds at these depots, and their vehicles with the depots numbered from 0."""
        number = {row: index for index, row in enumerate(depots.tolist())}
        kinds = [kind for kind, truck in enumerate(self.vehicles) if truck.depot in number]
        trucks = (self.vehicles[kind] for kind in kinds)
        return kinds, tuple(replace(truck, depot=number[truck.depot]) for truck in trucks)


def read_fleet(run: Run, depots: Table, row_of: dict[str, int]) -> Fleet:
    every, factor = sorted(row_of.values()), run.finite("CO2_PER_KM")
    if not run.given("FLEET"):
        capacity, count = run.positive("VEHICLE_CAPACITY"), run.integer("VEHICLES") or None
        return Fleet([Vehicle(row, capacity, count) for row in every], [factor] * len(every))
    source = Source(run, "FLEET")
    field = {
        part: run.text(f"FLEET_{part}_FIELD") or source.first_of(usual)
        for part, usual, _ in _COLUMNS
    }
    if not field["CAPACITY"]:
        raise source.error(
            tr("it has no field “capacity”. Choose {}.", run.label("FLEET_CAPACITY_FIELD"))
        )
    run.info(tr("The fleet is read from the fields {}.", ", ".join(filter(None, field.values()))))
    table = read_table(source, name_field=field["TYPE"])

    def numbers(part: str, empty: float) -> np.ndarray:
        own = (
            table.numbers(field[part], optional=True)
            if field[part]
            else np.full(len(table), np.nan)
        )
        return np.where(np.isnan(own), empty, own)

    capacities, counts, co2 = numbers("CAPACITY", 0), numbers("COUNT", -1), numbers("CO2", factor)
    table.refuse(
        capacities == 0,
        tr("“{}” is 0 or empty", field["CAPACITY"]),
        tr("Give the tonnes a truck holds"),
    )
    table.refuse(
        counts % 1 > 0, tr("“{}” is not whole", field["COUNT"]), tr("Leave it empty for no limit")
    )
    costs = np.column_stack([numbers(part, 0) for part in ("FIXED", "KM", "HOUR")])
    table.refuse(
        ~costs.any(axis=1) & costs.any(),
        tr("there is no cost, though other types have one,"),
        tr("Fill it in, or those trucks would drive for nothing"),
    )
    texts, index = (
        table.texts(field["DEPOT"]) if field["DEPOT"] else [""] * len(table),
        IdIndex(row_of),
    )
    homes = [index.find(text) for text in texts]
    table.refuse(
        [bool(text) and home is None for text, home in zip(texts, homes)],
        tr("“{}” names a depot that is not in “{}”", field["DEPOT"], depots.source.name),
        tr(
            "The depots' ids are {}; an empty cell puts such trucks at every depot",
            listing(depots.ids),
        ),
        texts,
    )
    fleet = Fleet([], [])
    for row in map(int, np.flatnonzero(counts)):
        own = (capacities[row], None if counts[row] < 0 else int(counts[row]), table.names[row])
        for depot in every if (home := homes[row]) is None else [row_of[home]]:
            fleet.vehicles.append(Vehicle(depot, *own, *costs[row]))
            fleet.co2.append(co2[row])
    return fleet
