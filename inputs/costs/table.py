"""Reads the user's long table of costs."""

from __future__ import annotations

import re
from array import array
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest

from ...core.arrays import pair_key
from ...core.distances.table import TableCosts
from ...core.language import tr
from ...core.wording import amount, listing
from ...study.places import Places
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import Source
from ...study.values import as_text
from .table_ids import codes, identify

_KNOWN_LAYOUTS = (
    ("from_id", "to_id", "cost"),
    ("origin", "destination", "km"),  # the sample
    ("origin_id", "destination_id", "total_cost"),  # QNEAT3
    ("from_id", "to_id", "dist_km"),  # ORS Tools
    ("inputid", "targetid", "distance"),  # QGIS's Distance matrix
)
# How a field's name ends, and the kilometres or minutes in that unit; in the dialog's order.
_UNITS = (
    ("km|kilomet(re|er)s", 1.0, None),
    ("met(re|er)s", 1e-3, None),
    ("min|minutes", None, 1.0),
    ("sec|seconds", None, 1 / 60),
    ("h|hours", None, 60.0),
)


@dataclass(frozen=True)
class Measures:
    """What routes need to know of a table, beyond its costs."""

    unit: Labelled[int]  # 0 if the field's name says it, else from 1 in `_UNITS`
    duration_field: Labelled[str]


@dataclass(frozen=True)
class CostTableSettings:
    source: Source
    fields: Labelled[tuple[str, ...]]  # from, to and cost; found by name where empty
    symmetric: Labelled[bool]
    measures: Measures | None


def read_cost_table(
    run: Run, settings: CostTableSettings, places: Places, both_ways: bool
) -> TableCosts:
    source = settings.source
    ids, identity = identify(places, both_ways)
    known, fields = sorted(set(ids)), _fields(run, settings)
    origin, destination, values = _read_rows(source, fields, known)
    pair = pair_key(origin, destination)
    keys, first = np.unique(pair, return_index=True)
    _refuse_contradictions(source, known, pair, values, keys, first)
    origin, destination, values = origin[first], destination[first], values[:, first]
    if settings.symmetric.value:
        origin, destination = np.append(origin, destination), np.append(destination, origin)
        keys, first = np.unique(pair_key(origin, destination), return_index=True)
        origin, destination, values = (
            origin[first],
            destination[first],
            np.tile(values, 2)[:, first],
        )
    driven = (origin != destination) & np.isfinite(values[0])
    _warn_of_gaps(run, settings, places, ids, known, origin[driven], destination[driven])
    code = np.searchsorted(known, ids)
    return TableCosts(
        code, identity, keys, values[0], *_measures(settings.measures, fields, values)
    )


def _fields(run: Run, settings: CostTableSettings) -> list[str]:
    """From, to and cost, and the duration if there is one."""
    source, given, measures = settings.source, list(settings.fields.value), settings.measures
    duration = (measures.duration_field.value or source.first_of("duration_h")) if measures else ""
    if all(given):
        return [*given, duration] if duration else given
    for layout in _KNOWN_LAYOUTS:
        fields = [own or usual for own, usual in zip(given, layout)]
        if all(source.has(usual) for own, usual in zip(given, layout) if not own):
            names = [source.fields.at(source.column(field)).name() for field in fields]
            if len(set(names)) == len(names):
                run.info(tr("Costs are read from “{}” to “{}” in “{}”.", *names))
                return [*names, duration] if duration else names
    raise source.error(
        tr(
            "its columns are not recognised. Choose the cost table's from id, to id and cost "
            "fields ({}) among: {}.",
            settings.fields.label,
            ", ".join(source.fields.names()),
        )
    )


def _measures(
    measures: Measures | None, fields: list[str], values: np.ndarray
) -> tuple[float | None, np.ndarray | None]:
    """The kilometres in a unit of cost, and each row's minutes, where they are known."""
    if measures is None:
        return None, None
    stated = measures.unit.value
    km, minutes = _UNITS[stated - 1][1:] if stated else _unit(fields[2])
    if len(fields) > 3:
        return km, values[1] * (_unit(fields[3])[1] or 1)
    return km, None if minutes is None else values[0] * minutes


def _unit(field: str) -> tuple[float | None, float | None]:
    named = (unit[1:] for unit in _UNITS if re.search(f"(^|[_ ])({unit[0]})$", field.lower()))
    return next(named, (None, None))


def _read_rows(source: Source, fields: list[str], known: list[str]) -> list[np.ndarray]:
    """The rows between known ids, as positions in `known`, and a row of values for each measure."""
    first, second, *rest = columns = [source.column(field) for field in fields]
    seen: dict[Any, int] = {}

    def spelling(value: Any) -> int:
        return seen.setdefault(
            value if isinstance(value, (str, int)) else as_text(value), len(seen)
        )

    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    ends, cells = array("i"), []
    for feature in source.features(request.setSubsetOfAttributes(columns)):
        row = feature.attributes()
        ends.append(spelling(row[first]))
        ends.append(spelling(row[second]))
        for column in rest:
            cells.append(row[column])
    spellings = [as_text(value) for value in seen]
    origin, destination = (codes(spellings, np.asarray(ends)[side::2], known) for side in (0, 1))
    used = np.flatnonzero((origin >= 0) & (destination >= 0))
    if not len(used):
        raise source.error(
            tr(
                "none of its rows joins two places of this run. Its ids look like {}, and the "
                "layers' like {}. Choose the id fields that the table uses.",
                listing(spellings[:3]) or tr("nothing"),
                listing(known[:3]),
            )
        )
    measures: list[np.ndarray] = []
    for offset, field in enumerate(fields[2:]):
        own = cells[offset :: len(rest)]
        numbers = np.array([np.inf if n is None else n for n in source.numbers(field, own)])[used]
        lacking = np.isinf(numbers) & np.isfinite(measures[0]) if measures else False
        for row in used[~(numbers >= 0) | lacking][:1]:
            raise source.error(
                tr(
                    "“{}” from {} to {} is “{}”. A cost is a number of 0 or more, or empty where "
                    "there is no way.",
                    field,
                    known[origin[row]],
                    known[destination[row]],
                    as_text(own[row]),
                )
            )
        measures.append(numbers)
    return [origin[used], destination[used], np.array(measures)]


def _refuse_contradictions(
    source: Source,
    known: list[str],
    pair: np.ndarray,
    values: np.ndarray,
    keys: np.ndarray,
    first: np.ndarray,
) -> None:
    """`first` is the first row with each of `keys`."""
    if len(keys) == len(pair):
        return
    earlier = values[:, first[np.searchsorted(keys, pair)]]
    measure, rows = np.nonzero(~np.isclose(values, earlier, 1e-9, 0))
    if len(rows):
        pairs = (
            tr(
                "{} → {} ({} and {})",
                known[pair[row] >> 32],
                known[pair[row] % 2**32],
                amount(earlier[which, row]),
                amount(values[which, row]),
            )
            for which, row in zip(measure, rows)
        )
        raise source.error(
            tr("it gives two costs for {}. Keep one row for each pair.", listing(pairs))
        )


def _warn_of_gaps(
    run: Run,
    settings: CostTableSettings,
    places: Places,
    ids: list[str],
    known: list[str],
    origin: np.ndarray,
    destination: np.ndarray,
) -> None:
    """Gaps are allowed, but these two kinds are seldom meant."""
    source = settings.source
    mentioned = {known[code] for code in np.union1d(origin, destination)}
    for table, rows in places.layers():
        if absent := [row for row, own in enumerate(ids[rows]) if own not in mentioned]:
            run.warn(
                tr(
                    "“{}” has no cost for {}, so no trip to or from there is possible.",
                    source.name,
                    listing(table.labels(absent)),
                )
            )
    forward, back = pair_key(origin, destination), pair_key(destination, origin)
    if len(np.intersect1d(origin, destination)) and not np.isin(back, forward).any():
        run.warn(
            tr(
                "“{}” lists each pair in one direction only, so the way back counts as impossible. "
                "If the costs are the same both ways, tick {}.",
                source.name,
                settings.symmetric.label,
            )
        )
