"""The most demand that so many sites can cover.

This is the maximal covering problem (Church and ReVelle, 1974), stated as the least weight missed.
Annealed swaps find plans and a Lagrangian bound follows. If a gap is left, HiGHS races the swaps.
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..budget import Budget
from ..location.hauls import Hauls
from ..location.problem import PROOF_TOLERANCE
from .covering import Covering
from .models import NOISE, can_model, miss_least, priced_bound
from .reach import Rows, essential, reach_matrix
from .swaps import Swaps

# A few annealings, each longer than the last: short ones settle easy problems at once.
_FIRST_SHARE = 0.2  # of the time
_FIRST_RUNS, _GROWTH = 3, 2
_STEPS, _STEPS_A_SITE = 200, 30
_NEARLY_ALL = 0.02  # with less of the weight missed, a full cover is worth looking for
_COVER_STEPS_A_TOWN = 5
_PRICING_SHARE = 0.15  # most of the time is kept for the proof or for better plans


def most_covered(
    hauls: Hauls,
    weight: np.ndarray,
    required: np.ndarray,
    count: int,
    radius: float,
    rng: np.random.Generator,
    budget: Budget,
) -> tuple[np.ndarray, float]:
    """Up to `count` sites beside the required ones, and a bound on the weight covered."""
    covering = Covering(hauls, required, rng)
    given = covering.distances(required) <= radius
    towns = np.flatnonzero(~given & (weight > 0))
    with budget.unhurried():
        whole = reach_matrix(hauls, towns, radius)
    reached = np.flatnonzero(np.diff(whole.indptr))
    if not count or not len(reached):
        return np.empty(0, dtype=int), math.fsum(weight[given])
    own = weight[towns[reached]]
    with budget.unhurried():
        sites, matrix = essential(whole[reached], budget, towns_too=False)
        swaps = Swaps(matrix, own, rng)
        swaps.start(sites[:0], count)
    missed, best, steps = swaps.missed, swaps.opened.copy(), _STEPS + _STEPS_A_SITE * count

    def improve(give_up: Callable[[], bool]) -> bool:
        nonlocal missed, best
        swaps.start(best, count)
        value, found = swaps.anneal(steps, give_up)
        if better := value < missed:
            missed, best = value, found
        return better

    def keep_improving(give_up: Callable[[], bool]) -> bool:
        while not give_up():
            improve(give_up)
        return False

    first = budget.share(_FIRST_SHARE)
    for _ in range(_FIRST_RUNS):
        improve(first.expired)
        steps *= _GROWTH
    if 0 < missed < _NEARLY_ALL * own.sum():  # covering all is another kind of search
        everything = Swaps(matrix, np.ones(len(own)), rng)
        everything.start(best, count)
        if everything.cover(first.expired, _COVER_STEPS_A_TOWN * len(own)):
            missed, best = 0.0, everything.opened
    total = math.fsum(weight[given]) + math.fsum(own)
    slack = max(total * PROOF_TOLERANCE / 2, 0 if (own % 1).any() else 1 - NOISE)
    bound = (
        priced_bound(matrix, own, count, missed, budget.share(_PRICING_SHARE)) if missed else 0.0
    )
    if bound < missed - slack and not can_model(matrix, budget):
        keep_improving(budget.expired)
    elif bound < (below := missed - slack):
        proof = budget.race(keep_improving, miss_least, Rows.of(matrix), own, count, below)
        found, reached_bound = proof or (None, 0.0)
        bound = max(bound, reached_bound)
        if found is not None:
            swaps.start(found, count)
            if swaps.missed < missed:
                missed, best = swaps.missed, swaps.opened
    return sites[best], total - (missed if bound >= missed - slack else bound)
