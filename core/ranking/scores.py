"""The methods in which a score is a weighted sum of a site's marks on each criterion."""

from __future__ import annotations

import numpy as np

from .problem import RankingProblem

_ROUNDING = 1e-14  # of the largest value: 0.4 - 0.1 must not exceed a threshold of 0.3


def slack(merits: np.ndarray) -> np.ndarray:
    """For each criterion, the difference that may be only rounding."""
    return _ROUNDING * np.abs(merits).max(axis=0)


def rescaled(problem: RankingProblem) -> np.ndarray:
    """From 0 for the worst site to 1 for the best."""
    merits = problem.merits
    span = np.ptp(merits, axis=0)
    return 1 - (merits.max(axis=0) - merits) / np.where(span > slack(merits), span, np.inf)


def net_flows(problem: RankingProblem) -> np.ndarray:
    """PROMETHEE's mean preference for a site over the others, less theirs over it."""
    merits, criteria = problem.merits, problem.criteria
    flows = [
        _preferences(own, *thresholds) - _preferences(-own, *thresholds)
        for own, *thresholds in zip(
            merits.T, criteria.indifference, criteria.preference, slack(merits)
        )
    ]
    return np.column_stack(flows) / max(len(merits) - 1, 1)


def _preferences(merit: np.ndarray, low: float, high: float, noise: float) -> np.ndarray:
    """Each site's over all the others, added up without a table of the pairs."""
    merit = merit - np.median(merit)  # the running sums then stay small
    ascending = np.sort(merit)
    outdone = np.searchsorted(ascending, merit - high - noise)
    if high == low:
        return outdone.astype(float)
    ahead, sums = np.searchsorted(ascending, merit - low - noise), np.append(0, ascending.cumsum())
    between = (ahead - outdone) * (merit - low) - (sums[ahead] - sums[outdone])
    return outdone + between / (high - low)
