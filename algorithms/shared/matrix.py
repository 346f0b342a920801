"""Reads the user's long table of costs."""

from __future__ import annotations

import math
from array import array
from typing import Any

import numpy as np
from qgis.core import QgsFeatureRequest

from ...core.distances.table import TableCosts, pair_key
from ...core.wording import amount, listing
from .places import Places
from .run import Run
from .table import Source
from .values import IdIndex, ambiguous_number, as_number, as_text

_PARAMETERS = ("MATRIX_FROM", "MATRIX_TO", "MATRIX_COST")
_KNOWN_LAYOUTS = (
    ("from_id", "to_id", "cost"),
    ("origin", "destination", "km"),  # the sample
    ("origin_id", "destination_id", "total_cost"),  # QNEAT3
    ("from_id", "to_id", "dist_km"),  # ORS Tools
    ("inputid", "targetid", "distance"),  # QGIS's Distance matrix
)


def read_matrix(run: Run, places: Places, both_ways: bool) -> TableCosts:
    source = Source(run, "MATRIX")
    ids, identity = _identify(run, places, both_ways)
    known = sorted(set(ids))
    origin, destination, cost = _read_rows(source, _columns(run, source), known)
    keys = pair_key(origin, destination)
    order = np.argsort(keys, kind="stable")
    keys, cost = keys[order], cost[order]
    clash = np.flatnonzero((keys[1:] == keys[:-1]) & ~np.isclose(cost[1:], cost[:-1], 1e-9, 0))
    if len(clash):
        pairs = (
            f"{known[origin[order[k]]]} → {known[destination[order[k]]]} "
            f"({amount(cost[k])} and {amount(cost[k + 1])})"
            for k in clash
        )
        raise source.error(f"it gives two costs for {listing(pairs)}. Keep one row for each pair.")
    driven = (origin != destination) & np.isfinite(cost[np.argsort(order)])
    _warn_of_gaps(run, source, places, known, origin[driven], destination[driven])
    return TableCosts(np.searchsorted(known, ids), identity, keys, cost)


def _identify(run: Run, places: Places, both_ways: bool) -> tuple[list[str], np.ndarray]:
    """Each place's id, and a number that a site shares with a town that is the same place."""
    ids = places.ids
    identity = np.arange(len(ids))
    if not places.separate:
        return ids, identity
    elsewhere = np.zeros(len(places.sites), dtype=bool)
    for site in np.flatnonzero(places.namesake >= 0).tolist():
        place, town = len(places.towns) + site, places.namesake[site]
        if len(places.towns_at(site, by_id=True)):
            ids[place], identity[place] = ids[town], town
        else:
            elsewhere[site] = ids[place] == ids[town]
    if both_ways:
        places.sites.refuse(
            elsewhere,
            f"a stop of “{places.towns.source.name}” at another position has the same id",
            "The cost table cannot tell them apart: choose id fields that give each place its own",
        )
    return ids, identity


def _columns(run: Run, source: Source) -> list[int]:
    given = [run.text(name) for name in _PARAMETERS]
    if all(given):
        return [source.column(field) for field in given]
    for layout in _KNOWN_LAYOUTS:
        fields = [own or usual for own, usual in zip(given, layout)]
        if all(source.has(usual) for own, usual in zip(given, layout) if not own):
            columns = [source.column(field) for field in fields]
            if len(set(columns)) == len(columns):
                names = [source.fields.at(column).name() for column in columns]
                run.info("Costs are read from “{}” to “{}” in “{}”.".format(*names))
                return columns
    raise source.error(
        "its columns are not recognised. Choose the cost table's from id, to id and cost fields "
        f"({', '.join(_PARAMETERS)}) among: {', '.join(source.fields.names())}."
    )


def _read_rows(source: Source, columns: list[int], known: list[str]) -> list[np.ndarray]:
    """The rows between known ids, as positions in `known`. A NULL cost is infinite."""
    index, position = IdIndex(known), {own: place for place, own in enumerate(known)}
    seen: dict[Any, int] = {}

    def code(value: Any) -> int:
        key = value if isinstance(value, (str, int)) else as_text(value)
        if key not in seen:
            seen[key] = position.get(index.find(as_text(key)) or "", -1)
        return seen[key]

    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    origins, destinations, costs, texts = array("i"), array("i"), array("d"), set()
    first, second, third = columns
    for feature in source.features(request.setSubsetOfAttributes(columns)):
        row = feature.attributes()
        origin, destination, value = code(row[first]), code(row[second]), row[third]
        if isinstance(value, str):
            texts.add(value)
        if origin < 0 or destination < 0:
            continue
        cost = as_number(value)
        if cost is not None and not cost >= 0:
            raise source.error(
                f"the cost from {known[origin]} to {known[destination]} is “{value}”. A cost is a "
                "number of 0 or more, or empty where there is no way."
            )
        origins.append(origin)
        destinations.append(destination)
        costs.append(math.inf if cost is None else cost)
    if not costs:
        raise source.error(
            f"none of its rows joins two places of this run. Its ids look like "
            f"{listing(map(str, list(seen)[:3])) or 'nothing'}, and the layers' like "
            f"{listing(known[:3])}. Choose the id fields that the table uses."
        )
    if example := ambiguous_number(texts):
        raise source.error(
            f"its costs are text, and in “{example}” the point could mark decimals or thousands. "
            "Convert the field to numbers, with Refactor fields for example."
        )
    return [np.array(column) for column in (origins, destinations, costs)]


def _warn_of_gaps(
    run: Run,
    source: Source,
    places: Places,
    known: list[str],
    origin: np.ndarray,
    destination: np.ndarray,
) -> None:
    """Gaps are allowed, but these two kinds are seldom meant."""
    mentioned = {known[code] for code in np.union1d(origin, destination)}
    absent = [row for row, own in enumerate(places.sites.ids) if own not in mentioned]
    if absent:
        run.warn(
            f"“{source.name}” has no cost for {listing(places.sites.labels(absent))}, so no trip "
            "to or from there is possible."
        )
    forward, back = pair_key(origin, destination), pair_key(destination, origin)
    if len(np.intersect1d(origin, destination)) and not np.isin(back, forward).any():
        run.warn(
            f"“{source.name}” lists each pair in one direction only, so the way back counts as "
            "impossible. If the costs are the same both ways, add the reversed rows."
        )
