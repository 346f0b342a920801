"""Ranks the sites, and tries how the ranking stands when the weights shift."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np

from ..budget import Budget
from ..errors import verify
from ..language import tr
from .electre import Electre
from .problem import Leeway, Method, Ranking, RankingProblem
from .scores import net_flows, rescaled

Scorer = Callable[[np.ndarray], np.ndarray]  # from weights to each site's score

_TRIALS = 1000
_SLOW_TRIALS, _MANY_SITES = 200, 20  # for ELECTRE III, which sorts afresh in each
_TRIALS_SHARE = 0.6  # of the time
_MOST_CHECKED = 1000  # of the best sites, each against all the others
_TIE = 1e-10  # between scores, which lie from -1 to 1
# ELECTRE's winner may come back, so a weight moves in steps until it first changes. Halving then
# finds the point: to a tenth of a per cent, and where that is cheap, to a millionth.
_STEP, _PRECISION, _FINE_PRECISION = 0.04, 1e-3, 1e-6


def rank_sites(problem: RankingProblem, budget: Budget) -> Ranking:
    weights, distilled, trials = problem.criteria.weight, None, _TRIALS
    scorer: Scorer
    with budget.unhurried():
        if problem.method == Method.ELECTRE:
            electre = Electre(problem)
            scorer, precision = partial(_standing, electre), _PRECISION
            distilled = np.array([ranks(-own) for own in electre.places(weights)])
            trials = _SLOW_TRIALS if len(problem.values) > _MANY_SITES else _TRIALS
        else:
            marking = rescaled if problem.method == Method.WEIGHTED_SUM else net_flows
            scorer, precision = partial(np.dot, marking(problem)), _FINE_PRECISION
        score = scorer(weights)
    rank = ranks(score)
    _check(problem, rank)
    shifted = _shifted(problem, scorer, rank, trials, budget.share(_TRIALS_SHARE))
    winner, leeway = int(rank.argmin()), []
    for criterion in range(len(weights) if len(weights) > 1 and (rank == 1).sum() == 1 else 0):
        call = scorer, weights, criterion, winner, precision, budget
        leeway.append((_leeway(*call, end=0.0), _leeway(*call, end=1.0)))
    return Ranking(score, rank, *shifted, () if budget.expired() else tuple(leeway), distilled)


def ranks(score: np.ndarray) -> np.ndarray:
    """One more than the number of sites that score higher."""
    return 1 + len(score) - np.searchsorted(np.sort(score), score + _TIE, side="right")


def _standing(electre: Electre, weights: np.ndarray) -> np.ndarray:
    """The share of the other sites that each is ahead of, less that behind, over both orders."""
    lead = np.mean([ranks(own) - ranks(-own) for own in electre.places(weights)], axis=0)
    return lead / max(len(lead) - 1, 1)


def _check(problem: RankingProblem, rank: np.ndarray) -> None:
    """Whatever the method, a site that is as good in everything cannot rank behind."""
    merits = problem.merits
    for site in np.argsort(rank)[:_MOST_CHECKED]:
        as_good = (merits >= merits[site]).all(axis=1)
        verify(
            (rank[as_good] <= rank[site]).all(),
            tr("a site ranks behind one that is better in nothing"),
        )


def _shifted(
    problem: RankingProblem, scorer: Scorer, rank: np.ndarray, trials: int, budget: Budget
) -> tuple[int, np.ndarray, np.ndarray, np.ndarray]:
    """The number of trials, each site's share of the first places, and its best and worst ranks."""
    weights, shift = problem.criteria.weight, problem.shift
    rng = np.random.default_rng(problem.seed)
    first, best, worst, done = np.zeros(len(rank)), rank, rank, 0
    for shifted in weights * rng.uniform(1 - shift, 1 + shift, (trials, len(weights))):
        if budget.expired():
            break
        own = ranks(scorer(shifted / shifted.sum()))
        first += (own == 1) / (own == 1).sum()
        best, worst, done = np.minimum(best, own), np.maximum(worst, own), done + 1
    return done, first / (done or np.nan), best, worst


def _leeway(
    scorer: Scorer,
    weights: np.ndarray,
    criterion: int,
    winner: int,
    precision: float,
    budget: Budget,
    end: float,
) -> Leeway:
    alone = np.arange(len(weights)) == criterion
    others = np.where(alone, 0, weights) if weights[~alone].any() else ~alone

    def rival(weight: float) -> int | None:
        score = scorer(weight * alone + (1 - weight) * others / others.sum())
        return int(score.argmax()) if score.max() > score[winner] + _TIE else None

    safe = lost = float(weights[criterion])
    found = None
    while found is None and lost != end and not budget.expired():
        safe, lost = lost, float(np.clip(end, lost - _STEP, lost + _STEP))
        found = rival(lost)
    while found is not None and abs(lost - safe) > precision and not budget.expired():
        middle = (safe + lost) / 2
        if (other := rival(middle)) is None:
            safe = middle
        else:
            lost, found = middle, other
    return Leeway(end if found is None else safe, found)
