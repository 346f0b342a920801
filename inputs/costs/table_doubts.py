"""Warns of costs that probably stand for no way at all."""

from __future__ import annotations

import numpy as np

from ...core.language import tr
from ...core.wording import MOST_LISTED, amount, counted, listing
from ...study.places import Places
from ...study.table import Source

_DISTANT = 500  # metres; a nearer place's cost may have been rounded to 0
_LEAST_STAND_IN = 999
_MOST_STAND_INS = 3  # different values
# How many times the largest true cost a stand-in is, if it is all nines and otherwise.
_NINES_APART, _APART = 2, 50


def warn_of_stand_ins(
    source: Source, places: Places, ends: tuple[np.ndarray, np.ndarray], costs: np.ndarray
) -> None:
    """`ends` are the places of each cost, which is finite."""

    def pairs(rows: np.ndarray) -> str:
        some = (places.labels(end[row] for end in ends) for row in rows[:MOST_LISTED])
        return f"{counted(len(rows), 'pair')} ({listing(f'{a} → {b}' for a, b in some)})"

    free = np.flatnonzero(costs == 0)
    apart = np.linalg.norm(places.xy[ends[0][free]] - places.xy[ends[1][free]], axis=1)
    if places.crs.isValid() and len(free := free[apart > _DISTANT * places.metre]):
        source.warn(
            tr(
                "the cost is 0 between distant places for {}, so those trips are free. If 0 stands "
                "for no way, leave the cell empty.",
                pairs(free),
            )
        )
    if least := _least_stand_in(costs):
        source.warn(
            tr(
                "the cost is {} or more for {}, far above all the others, and a plan may still use "
                "them. If that stands for no way, leave the cell empty.",
                amount(least),
                pairs(np.flatnonzero(costs >= least)),
            )
        )


def _least_stand_in(costs: np.ndarray) -> float:
    top = np.unique(costs[costs > 0])[-_MOST_STAND_INS - 1 :].tolist()
    for below, cost in zip(top, top[1:]):
        factor = _APART if str(int(cost)).strip("9") else _NINES_APART
        if cost >= max(_LEAST_STAND_IN, factor * below):
            return cost
    return 0
