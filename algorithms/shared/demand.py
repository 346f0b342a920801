"""The municipalities or stops: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.demand import DemandUnit, yearly_demand
from ...core.wording import amount, counted
from . import define
from .run import Run
from .table import Source, Table, read_table

HELP = (
    "<b>Waste.</b> Choose a population field, and each inhabitant makes 521 kg a year unless you "
    "change that under Advanced. If the field already holds tonnes a year, say so in its unit. "
    "Without a field, every feature counts as 1. A group field, such as the province, solves each "
    "group on its own."
)


def parameters(label: str = "Municipalities", required: bool = False) -> list[Any]:
    return [
        define.source(
            "INPUT",
            label,
            [define.TABLE] if required else define.PLACES,
            tip="A polygon or multipoint counts as one point on it.",
        ),
        define.field("DEMAND_FIELD", "Population or waste field", "INPUT", optional=not required),
        define.choice(
            "DEMAND_UNIT",
            "Unit of that field",
            ["Inhabitants", "Tonnes a year", "As given (never converted)"],
        ),
        *key_parameters(),
        define.field("GROUP_FIELD", "Group field", "INPUT", tip="Each group is solved on its own."),
        *define.advanced(
            define.number("KG_PER_CAPITA", "Waste per inhabitant (kg a year)", 521),
            define.number(
                "MIN_DEMAND",
                "Keep only features above",
                None,
                "Compared with the population or waste field, in its own unit.",
            ),
        ),
    ]


def key_parameters() -> list[Any]:
    return [
        define.field("ID_FIELD", "Id field", "INPUT", tip="The feature id otherwise."),
        define.field("NAME_FIELD", "Name field", "INPUT", tip="For labels and messages."),
    ]


def collections_parameter() -> Any:
    tip = "365 is daily, 52 weekly. Each collection takes this share of the year's waste."
    return define.number("COLLECTIONS_PER_YEAR", "Collections a year", 365, tip)


@dataclass(frozen=True)
class Demand:
    table: Table
    amount: np.ndarray
    in_tonnes: bool  # a year; otherwise the amounts are as given
    group: list[str]  # of each row; empty texts if there are no groups
    dropped: Table  # below MIN_DEMAND

    @property
    def unit(self) -> str:
        return "t" if self.in_tonnes else ""

    def groups(self) -> dict[str, np.ndarray]:
        """The rows of each group."""
        rows: dict[str, list[int]] = {}
        for row, group in enumerate(self.group):
            rows.setdefault(group, []).append(row)
        return {group: np.array(rows[group]) for group in sorted(rows)}

    def per_collection(self, run: Run) -> np.ndarray:
        return self.amount / run.positive("COLLECTIONS_PER_YEAR") if self.in_tonnes else self.amount


def read_keyed(run: Run) -> Table:
    """The input with its ids and names."""
    source = Source(run, "INPUT")
    # A siting run's output keeps its own ids: its feature ids are not those of the original.
    id_field = run.text("ID_FIELD") or ("point_id" if _is_output(source) else "")
    return read_table(source, id_field, run.text("NAME_FIELD"))


def _is_output(source: Source) -> bool:
    return all(map(source.has, ("point_id", "site_id", "demand")))


def read_demand(run: Run) -> Demand:
    everything = read_keyed(run)
    source = everything.source
    field, unit = run.text("DEMAND_FIELD"), DemandUnit(run.choice("DEMAND_UNIT"))
    if _is_output(source) and field.lower() == "demand" and unit == DemandUnit.INHABITANTS:
        run.warn(
            f"“demand” in “{source.name}” comes from a siting run, which writes tonnes a year, but "
            "it is being read as inhabitants. Set its unit to “Tonnes a year”."
        )
    values = everything.numbers(field) if field else np.ones(len(everything))
    kept = _above_minimum(run, everything, field, values)
    table = everything.take(np.flatnonzero(kept))
    table.refuse_repeated_ids()

    group_field = run.text("GROUP_FIELD")
    group = table.texts(group_field) if group_field else [""] * len(table)
    if group_field:
        table.refuse(
            [not own for own in group], f"the group “{group_field}” is empty", "Fill it in"
        )
    if not field:
        run.info("There is no population or waste field, so every feature counts as 1.")
        unit = DemandUnit.AS_GIVEN
    amounts = yearly_demand(values[kept], unit, run.positive("KG_PER_CAPITA"))
    dropped = everything.take(np.flatnonzero(~kept))
    return Demand(table, amounts, unit != DemandUnit.AS_GIVEN, group, dropped)


def _above_minimum(run: Run, table: Table, field: str, values: np.ndarray) -> np.ndarray:
    least = run.optional_number("MIN_DEMAND")
    if least is None:
        return np.ones(len(table), dtype=bool)
    if not field:
        raise table.source.error(f"{run.label('MIN_DEMAND')} needs a population or waste field.")
    kept = values > least
    if not kept.any():
        raise table.source.error(
            f"no feature has “{field}” above {amount(least)}; the largest is "
            f"{amount(values.max())}. Lower {run.label('MIN_DEMAND')}."
        )
    run.info(
        f"{counted(int(kept.sum()), 'feature')} of “{table.source.name}” have “{field}” above "
        f"{amount(least)}. The other {int((~kept).sum()):,} are left out."
    )
    return kept
