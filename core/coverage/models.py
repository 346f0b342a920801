"""The integer models of covering, and bounds for when there is no time to solve them.

The bounds price each town in place of the rule that it be covered. The prices climb along a running
mean of the subgradients, as in the volume algorithm (Barahona and Anbil, 2000).
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .. import mip
from ..budget import Budget
from .reach import Rows

_MODELLED_PAIRS = 1_500_000  # a larger model takes too long even to state
JUST_OVER = 0.01  # added to a count of sites, to allow that count and no more
NOISE = 1e-6  # what rounding may add to a bound that is then rounded up
_HIGHS_NOISE = 1e-4  # the same for HiGHS, whose tolerances add up over the rows
# Sites are so alike that strong branching and restarts do not pay.
_SETTINGS = {**mip.FOR_A_PROOF, "mip_pscost_minreliable": 0, "mip_allow_restart": False}

# The pace is a step's length, as a share of that which would reach the aim on a straight slope.
_FIRST_PACE, _MOST_PACE = 0.3, 2
_LEAST_PACE = 1e-4  # below this the bound has stopped rising
_SPEED_UP = 1.1  # after a gain
_SLOW_DOWN, _PATIENCE = 0.7, 15  # after so many steps without one
_BLEND = 0.05  # the newest subgradient's weight; less is steadier, but slower to turn
_OVERSHOOT = 1.02  # aiming at the target itself, the steps would shrink to nothing short of it


def can_model(matrix: Any, budget: Budget) -> bool:
    return matrix.nnz <= _MODELLED_PAIRS and mip.in_time(matrix.nnz, budget)


def cover_with(rows: Rows, count: int, budget: Budget) -> tuple[np.ndarray | None, float]:
    """Up to `count` sites that cover every row, if found, and how many it takes at least."""
    problem, opens = _model(rows)
    problem += mip.total([(site, 1) for site in opens])
    for sites in rows.each():
        problem += mip.total([(opens[site], 1) for site in sites.tolist()]) >= 1
    options = {**_SETTINGS, "objective_bound": count + JUST_OVER}
    outcome = mip.minimise(problem, opens, budget, None, True, **options)
    bound = math.ceil(np.clip(outcome.bound, 0, count + 1) - _HIGHS_NOISE)
    if outcome.values is not None and outcome.values.sum() < count + 0.5:
        return np.flatnonzero(outcome.values > 0.5), bound
    return None, count + 1 if outcome.finished else bound


def miss_least(
    rows: Rows, weight: np.ndarray, count: int, below: float, budget: Budget
) -> tuple[np.ndarray | None, float]:
    """`count` sites that miss less weight than `below`, if found, and a bound up to that."""
    problem, opens = _model(rows)
    misses = [mip.variable(problem, f"miss_{row:06}") for row in range(len(weight))]
    problem += mip.total([(site, 1) for site in opens]) <= count
    for miss, sites in zip(misses, rows.each()):
        problem += mip.total([(miss, 1), *((opens[site], 1) for site in sites.tolist())]) >= 1
    costs = np.concatenate([np.zeros(len(opens)), weight])
    outcome = mip.cheapest(problem, opens + misses, costs, below, budget, True, **_SETTINGS)
    found = None if outcome.values is None else np.flatnonzero(outcome.values[: len(opens)] > 0.5)
    return found, outcome.bound


def priced_bound(
    matrix: Any, weight: np.ndarray | None, count: int, target: float, budget: Budget
) -> float:
    """Lagrangian: on the sites that cover all, or on the `weight` that `count` sites miss."""
    by_site = matrix.T.tocsr().astype(float)
    ceiling = np.ones(matrix.shape[0]) if weight is None else weight
    prices = ceiling / (2 if weight is not None else max(np.diff(by_site.indptr).max(), 1))
    best, direction, pace, failures = (-math.inf, prices), np.zeros(len(prices)), _FIRST_PACE, 0
    while pace > _LEAST_PACE and best[0] < target and not budget.expired():
        worth = by_site @ prices
        chosen = np.flatnonzero(worth > 1) if weight is None else np.argsort(-worth)[:count]
        value = prices.sum() - worth[chosen].sum() + len(chosen) * (weight is None)
        unserved = 1.0 - np.bincount(by_site[chosen].indices, minlength=len(prices))
        direction += (unserved - direction) * (_BLEND if best[0] > -math.inf else 1)
        if value > best[0]:
            best, pace, failures = (value, prices), min(pace * _SPEED_UP, _MOST_PACE), 0
        elif (failures := failures + 1) % _PATIENCE == 0:
            pace *= _SLOW_DOWN
        stuck = np.where(direction < 0, best[1] <= 0, best[1] >= ceiling)
        move = np.where(stuck, 0, direction) * ceiling
        if (length := move @ direction) <= 0:
            break
        prices = np.clip(
            best[1] + pace * (_OVERSHOOT * target - best[0]) / length * move, 0, ceiling
        )
    return max(float(best[0]), 0.0)


def _model(rows: Rows) -> tuple[Any, list[Any]]:
    pulp = mip.load_pulp()
    problem = pulp.LpProblem("cover", pulp.LpMinimize)
    return problem, [mip.variable(problem, f"open_{site:06}") for site in range(rows.sites)]
