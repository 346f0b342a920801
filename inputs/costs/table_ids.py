"""Matches a cost table's ids with those of the layers."""

from __future__ import annotations

import numpy as np

from ...core.language import tr
from ...study.places import Places
from ...study.values import IdIndex


def identify(places: Places, both_ways: bool) -> tuple[list[str], np.ndarray]:
    """Each place's id, and a number that is shared by what is one place in several layers."""
    ids, identity = list(places.ids), np.arange(len(places.xy))
    earlier: dict[str | None, int] = {}
    for table, rows in places.layers():
        index, elsewhere = IdIndex(filter(None, earlier)), []
        for place in range(len(ids))[rows]:
            other = earlier.get(index.find(ids[place]), place)
            same = np.abs(places.xy[place] - places.xy[other]).max() <= places.tolerance
            if same:
                ids[place], identity[place] = ids[other], identity[other]
            elsewhere.append(not same and ids[place] == ids[other])
        if both_ways:
            table.refuse(
                elsewhere,
                tr("a place of another layer, at another position, has the same id"),
                tr(
                    "The cost table cannot tell them apart: choose id fields that give each place "
                    "its own"
                ),
            )
        earlier = {**{ids[place]: place for place in range(len(ids))[rows]}, **earlier}
    return ids, identity


def codes(spellings: list[str], column: np.ndarray, known: list[str]) -> np.ndarray:
    """The position in `known` of each cell, or -1. The cells are positions in `spellings`.

    A column that has both 1 and 01 tells them apart, so there only the exact spelling counts.
    """
    index, position = IdIndex(known), {own: place for place, own in enumerate(known)}
    used = np.unique(column).tolist()
    table_ids = IdIndex(spellings[each] for each in used)
    code = np.full(len(spellings), -1)
    for each in used:
        own = index.find(spellings[each])
        if own is not None and table_ids.find(own) == spellings[each]:
            code[each] = position[own]
    return code[column]
