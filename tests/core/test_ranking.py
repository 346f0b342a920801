"""The three ranking methods against published ones, and their trials against definitions.

The figures for the six sites were computed with pymcdm 1.4.0 (Shekhovtsov and others: WSM with
minmax_normalization, and PROMETHEE_II with "usual" and "vshape_2") and with pyDecision 5.1.8
(Pereira: the credibilities of electre_iii). pyDecision distils by a simpler rule than the usual
one, so the distillations are those of the five options in tests/outranking/test_distillation.py of
the library PatrykHub/ELECTRE-Methods.
"""

from dataclasses import replace

import numpy as np
import pytest

from waste_planner.core.budget import Budget
from waste_planner.core.errors import CheckFailedError, TooLargeError
from waste_planner.core.ranking import solve
from waste_planner.core.ranking.electre import MOST_SITES, Electre, distil
from waste_planner.core.ranking.problem import Criteria, Method, RankingProblem
from waste_planner.core.ranking.scores import net_flows

SITES = [
    [420, 3.1, 18, 62],
    [310, 1.2, 35, 40],
    [515, 4.4, 12, 75],
    [380, 2.6, 27, 55],
    [290, 0.8, 22, 31],
    [460, 3.5, 41, 80],
]
WEIGHTS, MORE = [0.35, 0.3, 0.2, 0.15], [False, True, False, True]
THRESHOLDS = [20, 0.2, 2, 5], [80, 1, 8, 15], [250, 3.5, 30, 60]


def posed(values, weights, method, more=True, thresholds=(0, 0, np.inf)):
    count = len(weights)
    limits = (np.broadcast_to(own, count).astype(float) for own in thresholds)
    criteria = Criteria(("",) * count, np.array(weights), np.broadcast_to(more, count), *limits)
    return RankingProblem(np.array(values, dtype=float), criteria, Method(method))


def ranked(*arguments, **changes):
    return solve.rank_sites(replace(posed(*arguments), **changes), Budget(60))


@pytest.mark.parametrize(
    "method, thresholds, expected",
    [
        (0, THRESHOLDS, [0.592963, 0.421153, 0.634694, 0.530021, 0.481034, 0.460556]),
        (1, (0, 0, np.inf), [0.14, -0.18, 0.24, -0.06, -0.06, -0.08]),
        (1, THRESHOLDS, [0.116167, -0.198, 0.272333, -0.006, -0.060333, -0.124167]),
    ],
)
def test_the_scores_are_those_of_pymcdm(method, thresholds, expected):
    ranking = ranked(SITES, WEIGHTS, method, MORE, thresholds)
    assert ranking.score == pytest.approx(expected, abs=1e-6)
    assert ranking.rank.tolist() == [1 + sum(other > own for other in expected) for own in expected]


def test_the_credibilities_are_those_of_pydecision():
    expected = [
        [0, 0.65, 0.446667, 0.883333, 0.65, 0.775],
        [0.313287, 0, 0.027034, 0.35, 0.8, 0.54321],
        [0.65, 0.491597, 0, 0.65, 0.273109, 0.795833],
        [0.6575, 0.708333, 0.35, 0, 0.55, 0.5875],
        [0.449032, 0.865, 0, 0.55, 0, 0.212455],
        [0.683333, 0.516667, 0.052826, 0.45, 0.350024, 0],
    ]
    found = Electre(posed(SITES, WEIGHTS, 2, MORE, THRESHOLDS)).credibility(np.array(WEIGHTS))
    assert found == pytest.approx(np.array(expected), abs=1e-6)


def test_the_distillations_are_those_of_a_worked_example():
    credible = np.array(
        [
            [0, 0, 1, 0.8, 1],
            [0, 0, 0, 0.9, 0.67],
            [0.6, 0, 0, 0.6, 0.8],
            [0.25, 0.8, 0.67, 0, 0.85],
            [0.67, 0, 0.8, 0.8, 0],
        ]
    )
    assert distil(credible).tolist() == [1, 2, 3, 3, 3]
    assert distil(credible, from_the_top=False).tolist() == [3, 3, 1, 2, 1]


def random_problem(seed, method):
    """Tenths, so that there are ties and differences that are exactly a threshold."""
    rng = np.random.default_rng(seed)
    count, low = rng.integers(2, 5), rng.integers(0, 3)
    high = low + rng.integers(0, 3, count)
    thresholds = low / 10, high / 10, (high + rng.choice([1, 4, np.inf], count)) / 10
    values = rng.integers(-4, 9, (rng.integers(2, 9), count)) / 10 + rng.choice([0, 1e4])
    return posed(values, rng.dirichlet(np.ones(count)), method, rng.random(count) < 0.5, thresholds)


@pytest.mark.parametrize("seed", range(30))
def test_the_net_flows_are_those_of_every_pair(seed):
    problem = random_problem(seed, 1)
    low, high = problem.criteria.indifference, problem.criteria.preference
    lead = (problem.merits[:, None] - problem.merits).round(6)
    preferred = np.where(lead > high, 1, (lead > low) * (lead - low) / np.maximum(high - low, 0.01))
    expected = (preferred.sum(axis=1) - preferred.sum(axis=0)) / (len(lead) - 1)
    assert net_flows(problem) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("seed", range(8))
def test_the_winner_changes_where_the_leeway_ends(seed, method, monkeypatch):
    monkeypatch.setattr(solve, "_TRIALS", 5)
    problem = random_problem(seed, method)
    ranking, weights = solve.rank_sites(problem, Budget(60)), problem.criteria.weight
    assert ranking.first.sum() == pytest.approx(1)
    assert bool(ranking.leeway) == ((ranking.rank == 1).sum() == 1)

    def ranks_with(criterion, weight):
        moved = weights * (1 - weight) / (1 - weights[criterion])
        moved[criterion] = weight
        other = replace(problem, criteria=replace(problem.criteria, weight=moved))
        return solve.rank_sites(other, Budget(0)).rank

    for criterion, both in enumerate(ranking.leeway):
        for own, side in zip(both, (-1, 1)):
            assert ranks_with(criterion, own.weight)[ranking.rank.argmin()] == 1
            if own.rival is None:
                assert own.weight == max(side, 0)
            else:
                beyond = ranks_with(criterion, np.clip(own.weight + side * 1e-3, 0, 1))
                assert beyond[ranking.rank.argmin()] > 1


def test_the_share_of_first_places_is_the_chance_of_winning():
    # The second wins if 0.4 v > 0.6 u, with both from 0.5 to 1.5: a triangle of area 3/16.
    ranking = ranked([[1, 0], [0, 1], [0, 0]], [0.6, 0.4], 0)
    assert ranking.first == pytest.approx([13 / 16, 3 / 16, 0], abs=0.03)
    assert (ranking.best.tolist(), ranking.worst.tolist()) == ([1, 1, 3], [2, 2, 3])
    assert ranked([[1, 0], [0, 1]], [0.6, 0.4], 0, shift=0.1).first.tolist() == [1, 0]


@pytest.mark.parametrize("method", Method)
def test_twins_share_the_first_place_and_one_site_has_it_alone(method):
    twins = ranked([[1, 2], [0, 0], [1, 2]], [0.5, 0.5], method)
    assert (twins.rank.tolist(), twins.first.tolist()) == ([1, 3, 1], [0.5, 0, 0.5])
    assert ranked([[1, 2]], [0.5, 0.5], method).first.tolist() == [1]


def test_a_veto_overrules_the_other_criteria():
    values, weights = [[5, 5, 0], [4, 4, 9]], [0.35, 0.35, 0.3]
    assert ranked(values, weights, 2).rank.tolist() == [1, 2]
    assert ranked(values, weights, 2, True, (0, 0, 8)).rank.tolist() == [2, 1]


def test_a_wrong_order_and_too_many_sites_are_refused(monkeypatch):
    with pytest.raises(TooLargeError, match="shortlist"):
        ranked(np.zeros((MOST_SITES + 1, 1)), [1.0], 2)
    monkeypatch.setattr(solve, "rescaled", lambda problem: -problem.merits)
    with pytest.raises(CheckFailedError):
        ranked([[1], [2]], [1.0], 0)
