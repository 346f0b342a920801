"""Reads the municipalities or stops."""

from __future__ import annotations

import unicodedata
from collections.abc import Container
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeature

from ...core.demand import DemandUnit, yearly_demand
from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import amount, counted, figures, listing
from ...study.demand import Demand
from ...study.numbers import NumberFormat
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import BadRowsError, Source, Table
from ...study.values import folded
from .features import KeyedLayer, keyed, read_features
from .points import require_geometry

_LEAST_TOTAL = 1000  # smaller figures add up by chance


@dataclass(frozen=True)
class DemandSettings:
    layer: KeyedLayer
    field: str
    unit: DemandUnit
    group_field: str
    kg_per_capita: float
    minimum: Labelled[float | None]
    skip_invalid: Labelled[bool]

    @property
    def in_tonnes(self) -> bool:
        return bool(self.field) and self.unit != DemandUnit.AS_GIVEN

    @property
    def numbers(self) -> Labelled[NumberFormat]:
        return self.layer.source.number_format


def read_keyed(layer: KeyedLayer) -> Table:
    """The input with its ids and names."""
    return _keyed(layer, read_features(layer.source))


def _keyed(layer: KeyedLayer, features: list[QgsFeature]) -> Table:
    # A siting run's output keeps its own ids: its feature ids are not those of the original.
    id_field = layer.id_field or ("point_id" if _is_output(layer.source) else "")
    return keyed(layer.source, features, id_field, layer.name_field)


def _is_output(source: Source) -> bool:
    return all(map(source.has, ("point_id", "site_id", "demand")))


def read_demand(
    run: Run, settings: DemandSettings, placed: bool = True, without: Container[int] = ()
) -> Demand:
    """If `placed`, every feature needs a position. `without` holds the ids of some to pass over."""
    source = settings.layer.source
    run.record.subject = source.name
    features = [feature for feature in read_features(source) if feature.id() not in without]
    while True:
        try:
            return _demand(run, settings, _keyed(settings.layer, features), placed)
        except BadRowsError as error:
            features = [feature for feature in features if feature.id() not in error.features]
            if not features:
                raise
            if not settings.skip_invalid.value:
                raise PlanError(
                    tr("{} To plan without them, tick {}.", error, settings.skip_invalid.label)
                ) from None
            count = counted(len(error.features), "feature")
            run.warn(tr("Layer “{}”: {} skipped, because {}.", source.name, count, error.in_full))


def _demand(run: Run, settings: DemandSettings, everything: Table, placed: bool) -> Demand:
    field, unit = settings.field, settings.unit
    values = everything.numbers(field) if field else np.ones(len(everything))
    kept = _above_minimum(settings.minimum, everything, field, values)
    table, dropped = (everything.take(np.flatnonzero(rows)) for rows in (kept, ~kept))
    group_field = settings.group_field
    group = table.texts(group_field) if group_field else [""] * len(table)
    spelling: dict[str, str] = {}  # an accent may be stored with its letter, or after it
    group = [spelling.setdefault(unicodedata.normalize("NFC", own), own) for own in group]
    if group_field:
        table.refuse(
            [not own for own in group], tr("the group “{}” is empty", group_field), tr("Fill it in")
        )
    if placed:
        require_geometry(table)
    table.refuse_repeated_ids()

    if not field:
        run.warn(
            tr(
                "No population or waste field is chosen, so each place of “{}” counts as 1, "
                "whatever its size.",
                table.source.name,
            )
        )
        unit = DemandUnit.AS_GIVEN
    amounts = yearly_demand(values, unit, settings.kg_per_capita)
    if settings.minimum.value is not None:
        lost = amounts[~kept].sum()
        run.finding(
            tr(
                "{} of “{}” have “{}” above {}. The other {} are left out, with {} in all.",
                counted(len(table), "feature"),
                table.source.name,
                field,
                amount(settings.minimum.value),
                amount(len(dropped)),
                tr("{} a year", amount(lost, "t")) if settings.in_tonnes else amount(lost),
            )
        )
    _warn_of_doubts(run, table.source, field, unit, values, group)
    _warn_of_sum(everything, field, values)
    size = np.concatenate([values[kept], values[~kept]])
    people = float(values[kept].sum()) if unit == DemandUnit.INHABITANTS else None
    return Demand(table, amounts[kept], settings.in_tonnes, group, dropped, size, people, not field)


def _warn_of_doubts(
    run: Run, source: Source, field: str, unit: DemandUnit, values: np.ndarray, groups: list[str]
) -> None:
    layer = tr("Layer “{}”", source.name)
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
        spellings.setdefault(" ".join(folded(group).split()).rstrip("."), set()).add(f"“{group}”")
    if alike := [tr(" and ").join(sorted(each)) for each in spellings.values() if len(each) > 1]:
        run.warn(
            tr(
                "{}: {} are planned as separate groups. If they are one, spell them alike.",
                layer,
                listing(alike),
            )
        )


def _warn_of_sum(table: Table, field: str, values: np.ndarray) -> None:
    """A country's row has no word for total. With its regions' rows, the rest is a multiple."""
    top = int(values.argmax())
    if values[top] >= _LEAST_TOTAL and np.count_nonzero(values) > 3:
        times = values.sum() / values[top] - 1
        is_multiple = round(times) in (1, 2, 3) and abs(times - round(times)) < 1e-9
        if is_multiple and (values == values[top]).sum() == 1:
            table.source.warn(
                tr(
                    "“{}” of {} is the sum of other rows. If it is a total, filter it out, or "
                    "its waste counts twice.",
                    field,
                    table.label(top),
                )
            )


def _above_minimum(
    minimum: Labelled[float | None], table: Table, field: str, values: np.ndarray
) -> np.ndarray:
    least = minimum.value
    if least is None:
        return np.ones(len(table), dtype=bool)
    if not field:
        raise table.source.error(tr("{} needs a population or waste field.", minimum.label))
    kept = values > least
    if not kept.any():
        raise table.source.error(
            tr(
                "no feature has “{}” above {}; the largest is {}. Lower {}.",
                field,
                amount(least),
                amount(values.max()),
                minimum.label,
            )
        )
    return kept
