"""The municipalities or stops: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsFeature

from ...core.demand import DemandUnit, yearly_demand
from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.wording import amount, counted, figures, listing
from . import define, numbers
from .geometry import require_geometry
from .run import Run
from .table import BadRowsError, Source, Table, keyed
from .values import folded

HELP = marked(
    "<b>Waste.</b> Choose a population field, and each inhabitant makes 521 kg a year unless you "
    "change that under Advanced. If the field already holds tonnes a year, say so in its unit. "
    "Without a field, every feature counts as 1. A group field, such as the province, solves each "
    "group on its own."
)


def parameters(label: str = marked("Municipalities"), required: bool = False) -> list[Any]:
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
            define.rounded(
                define.number("KG_PER_CAPITA", "Waste per inhabitant (kg a year)", 521), 1
            ),
            define.number(
                "MIN_DEMAND",
                "Keep only features above",
                None,
                "Compared with the population or waste field, in its own unit.",
            ),
            numbers.parameter(),
            skip_parameter(),
        ),
    ]


def skip_parameter() -> Any:
    return define.flag(
        "SKIP_INVALID", "Skip rows that cannot be used", False, "The log lists them all."
    )


def key_parameters() -> list[Any]:
    return [
        define.field("ID_FIELD", "Id field", "INPUT", tip="The feature id otherwise."),
        define.field("NAME_FIELD", "Name field", "INPUT", tip="For labels and messages."),
    ]


def collections_parameter() -> Any:
    tip = marked("365 is daily, 52 weekly. Each collection takes this share of the year's waste.")
    return define.rounded(define.number("COLLECTIONS_PER_YEAR", "Collections a year", 365, tip), 1)


@dataclass(frozen=True)
class Demand:
    table: Table
    amount: np.ndarray
    in_tonnes: bool  # a year; otherwise the amounts are as given
    group: list[str]  # of each row; empty texts if there are no groups
    dropped: Table  # below MIN_DEMAND
    size: np.ndarray  # the field's own value for each row, and then for each dropped one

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
    return _keyed(run, source, list(source.features()))


def _keyed(run: Run, source: Source, features: list[QgsFeature]) -> Table:
    # A siting run's output keeps its own ids: its feature ids are not those of the original.
    id_field = run.text("ID_FIELD") or ("point_id" if _is_output(source) else "")
    return keyed(source, features, id_field, run.text("NAME_FIELD"))


def _is_output(source: Source) -> bool:
    return all(map(source.has, ("point_id", "site_id", "demand")))


def read_demand(run: Run, placed: bool = True) -> Demand:
    """If `placed`, every feature needs a position."""
    source = Source(run, "INPUT")
    features = list(source.features())
    while True:
        try:
            return _demand(run, _keyed(run, source, features), placed)
        except BadRowsError as error:
            features = [feature for feature in features if feature.id() not in error.features]
            if not features:
                raise
            if not run.flag("SKIP_INVALID"):
                raise PlanError(
                    tr("{} To plan without them, tick {}.", error, run.label("SKIP_INVALID"))
                ) from None
            count = counted(len(error.features), "feature")
            run.warn(tr("Layer “{}”: {} skipped, because {}.", source.name, count, error.in_full))


def _demand(run: Run, everything: Table, placed: bool) -> Demand:
    field, unit = run.text("DEMAND_FIELD"), DemandUnit(run.choice("DEMAND_UNIT"))
    values = everything.numbers(field) if field else np.ones(len(everything))
    kept = _above_minimum(run, everything, field, values)
    table, dropped = (everything.take(np.flatnonzero(rows)) for rows in (kept, ~kept))
    group_field = run.text("GROUP_FIELD")
    group = table.texts(group_field) if group_field else [""] * len(table)
    if group_field:
        table.refuse(
            [not own for own in group], tr("the group “{}” is empty", group_field), tr("Fill it in")
        )
    if placed:
        require_geometry(table)
    table.refuse_repeated_ids()

    if run.given("MIN_DEMAND"):
        run.info(
            tr(
                "{} of “{}” have “{}” above {}. The other {} are left out.",
                counted(len(table), "feature"),
                table.source.name,
                field,
                amount(run.number("MIN_DEMAND")),
                amount(len(dropped)),
            )
        )
    if not field:
        run.info(tr("There is no population or waste field, so every feature counts as 1."))
        unit = DemandUnit.AS_GIVEN
    _warn_of_doubts(run, table.source, unit, values, group)
    amounts = yearly_demand(values[kept], unit, run.positive("KG_PER_CAPITA"))
    size = np.concatenate([values[kept], values[~kept]])
    return Demand(table, amounts, unit != DemandUnit.AS_GIVEN, group, dropped, size)


def _warn_of_doubts(
    run: Run, source: Source, unit: DemandUnit, values: np.ndarray, groups: list[str]
) -> None:
    field, layer = run.text("DEMAND_FIELD"), tr("Layer “{}”", source.name)
    if unit == DemandUnit.INHABITANTS and _is_output(source) and field.lower() == "demand":
        run.warn(
            tr(
                "{}: “demand” comes from a siting run, which writes tonnes a year, but it is being "
                "read as inhabitants. Set its unit to “Tonnes a year”.",
                layer,
            )
        )
    elif unit == DemandUnit.INHABITANTS and (values % 1).any() and values.max() < 1000:
        run.warn(
            tr(
                "{}: “{}” holds fractions of inhabitants, such as {}. If that is thousands read as "
                "decimals, load the file with “Load a table of places”. If it is tonnes, set the "
                "unit.",
                layer,
                field,
                figures(values[values % 1 > 0][0], "g"),
            )
        )
    spellings: dict[str, set[str]] = {}
    for group in set(groups):
        spellings.setdefault(folded(group), set()).add(f"“{group}”")
    if alike := [tr(" and ").join(sorted(each)) for each in spellings.values() if len(each) > 1]:
        run.warn(
            tr(
                "{}: {} are planned as separate groups. If they are one, spell them alike.",
                layer,
                listing(alike),
            )
        )


def _above_minimum(run: Run, table: Table, field: str, values: np.ndarray) -> np.ndarray:
    least = run.optional_number("MIN_DEMAND")
    if least is None:
        return np.ones(len(table), dtype=bool)
    if not field:
        raise table.source.error(
            tr("{} needs a population or waste field.", run.label("MIN_DEMAND"))
        )
    kept = values > least
    if not kept.any():
        raise table.source.error(
            tr(
                "no feature has “{}” above {}; the largest is {}. Lower {}.",
                field,
                amount(least),
                amount(values.max()),
                run.label("MIN_DEMAND"),
            )
        )
    return kept
