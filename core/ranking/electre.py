"""ELECTRE III: how credible it is that one site is as good as another, then two distillations."""

from __future__ import annotations

import numpy as np

from ..errors import TooLargeError
from ..language import tr
from ..wording import amount
from .problem import RankingProblem
from .scores import slack

MOST_SITES = 500  # the time grows with the cube of their number
# Two credibilities differ if they are more than 0.3 - 0.15 x the higher apart: the usual values.
_DISCRIMINATION, _SLOPE = 0.3, 0.15
_ROUNDING = 1e-12


class Electre:
    def __init__(self, problem: RankingProblem) -> None:
        merits, criteria = problem.merits, problem.criteria
        if len(merits) > MOST_SITES:
            raise TooLargeError(
                tr(
                    "ELECTRE III ranks at most {} sites, and there are {}. Make a shortlist with "
                    "another method first.",
                    amount(MOST_SITES),
                    amount(len(merits)),
                )
            )
        behind = [own[None, :] - own[:, None] for own in merits.T]
        low, high, veto = criteria.indifference, criteria.preference, criteria.veto
        noise = slack(merits)
        self._agreeing = 1 - np.array(list(map(_ramp, behind, low, high, noise)))
        self._opposing = [_ramp(*own) for own in zip(behind, high, veto, noise) if own[2] < np.inf]

    def credibility(self, weights: np.ndarray) -> np.ndarray:
        """That the row's site is at least as good as the column's."""
        concordance = np.tensordot(weights, self._agreeing, 1)
        credible, doubt = concordance.copy(), np.maximum(1 - concordance, _ROUNDING)
        for discordance in self._opposing:
            credible *= np.minimum((1 - discordance) / doubt, 1)
        np.fill_diagonal(credible, 0)
        return credible

    def places(self, weights: np.ndarray) -> np.ndarray:
        """Two rows, in which less is better: picking the best first, and the worst first."""
        credible = self.credibility(weights)
        return np.array([distil(credible), -distil(credible, from_the_top=False)])


def distil(credible: np.ndarray, from_the_top: bool = True) -> np.ndarray:
    """The round in which each site is picked."""
    beats = np.where(_discounted(credible) > credible.T + _ROUNDING, credible, 0)
    beats = beats if from_the_top else beats.T
    picked, left = np.zeros(len(credible), dtype=int), np.arange(len(credible))
    for turn in range(len(credible)):
        if not len(left):
            break
        tied, level = left, None
        while len(tied) > 1 and level != 0:
            own = credible.take(tied, 0).take(tied, 1)
            below = _discounted(own.max() if level is None else level) - _ROUNDING
            level = (own * (own < below)).max()
            wins = beats.take(tied, 0).take(tied, 1) > level + _ROUNDING
            standing = wins.sum(axis=1) - wins.sum(axis=0)
            tied = tied[standing == standing.max()]
        picked[tied] = turn + 1
        left = left[picked[left] == 0]
    return picked


def _discounted(credible: np.ndarray) -> np.ndarray:
    return credible - (_DISCRIMINATION - _SLOPE * credible)


def _ramp(difference: np.ndarray, low: float, high: float, noise: float) -> np.ndarray:
    """0 up to `low`, and 1 beyond `high`."""
    if high == low:
        return (difference > low + noise).astype(float)
    return np.clip((difference - low) / (high - low), 0, 1)
