"""The integer models of covering, and bounds for when there is no time to solve them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .. import mip
from ..budget import Budget
from .reach import Rows

MODELLED_PAIRS = 1_500_000
# Sites are so alike that strong branching and restarts do not pay.
_SETTINGS = {**mip.FOR_A_PROOF, "mip_pscost_minreliable": 0, "mip_allow_restart": False}


def cover_with(rows: Rows, count: int, budget: Budget) -> tuple[np.ndarray | None, float]:
    """Up to `count` sites that cover every row, if found, and how many it takes at least."""
    problem, opens = _model(rows)
    problem += mip.total([(site, 1) for site in opens])
    for sites in rows.each():
        problem += mip.total([(opens[site], 1) for site in sites.tolist()]) >= 1
    options = {**_SETTINGS, "objective_bound": count + 0.01}
    outcome = mip.minimise(problem, opens, budget, None, True, **options)
    bound = math.ceil(np.clip(outcome.bound, 0, count + 1) - 1e-4)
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
    best, direction, pace, failures = (-math.inf, prices), np.zeros(len(prices)), 0.3, 0
    while pace > 1e-4 and best[0] < target and not budget.expired():
        worth = by_site @ prices
        chosen = np.flatnonzero(worth > 1) if weight is None else np.argsort(-worth)[:count]
        value = prices.sum() - worth[chosen].sum() + len(chosen) * (weight is None)
        unserved = 1.0 - np.bincount(by_site[chosen].indices, minlength=len(prices))
        direction += (unserved - direction) * (0.05 if best[0] > -math.inf else 1)
        if value > best[0]:
            best, pace, failures = (value, prices), min(pace * 1.1, 2), 0
        elif (failures := failures + 1) % 15 == 0:
            pace *= 0.7
        stuck = np.where(direction < 0, best[1] <= 0, best[1] >= ceiling)
        move = np.where(stuck, 0, direction) * ceiling
        if (length := move @ direction) <= 0:
            break
        prices = np.clip(best[1] + pace * (1.02 * target - best[0]) / length * move, 0, ceiling)
    return max(float(best[0]), 0.0)


def _model(rows: Rows) -> tuple[Any, list[Any]]:
    pulp = mip.load_pulp()
    problem = pulp.LpProblem("cover", pulp.LpMinimize)
    return problem, [mip.variable(problem, f"open_{site:06}") for site in range(rows.sites)]
