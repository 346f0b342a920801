"""Keeps a search within memory and time when each site would serve thousands of towns.

The search then sees a sample of the candidates. Its prices are put to all of them, which gives a
true bound and shows which candidates the sample lacks.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..budget import Budget
from ..keeper import forget
from .instance import Instance
from .shortlists import MOST_ENTRIES, expected_entries
from .swap import first_plan
from .uncapacitated import Uncapacitated

# The shortlist entries that are searched without sampling.
_ENTRIES_A_SECOND = 500_000  # of the time limit
_LEAST_WORTH_SAMPLING = 3  # times a sample's entries
_MOST_LISTED = 0.8  # of the shortlists' limit, which leaves room to lengthen them

_SAMPLED_ENTRIES = 2_000_000  # a larger sample misses less, but each round takes longer
_FIRST_SAMPLE = 0.5  # of those, because the sample grows
_GROWTH = 1.15  # of the sample, in a round
_ROUNDS = 20
_GREEDY_SHARE, _ROUND_SHARE = 0.3, 0.3  # of the time left; pricing all the sites needs some too
# Good sites lie beside the largest towns, so those are always in the sample.
_LARGEST_FOR_EACH_SITE, _MOST_LARGEST = 2, 200


@dataclass(frozen=True)
class Found:
    search: Uncapacitated
    sites: np.ndarray  # those that the search saw
    bound: float  # for all the sites

    @property
    def opened(self) -> np.ndarray:
        return self.sites[self.search.opened]


def search_freely(
    instance: Instance,
    rng: np.random.Generator,
    budget: Budget,
    start: np.ndarray | None = None,
    enough: float = -np.inf,
    favoured: np.ndarray | None = None,
    keeper: Callable[[np.ndarray], None] = forget,
) -> Found:
    """Without capacities. With `favoured` sites, only as far as a capacitated search needs."""
    opened = first_plan(instance, rng, budget.share(_GREEDY_SHARE)) if start is None else start
    most = np.clip(
        budget.remaining() * _ENTRIES_A_SECOND,
        _LEAST_WORTH_SAMPLING * _SAMPLED_ENTRIES,
        _MOST_LISTED * MOST_ENTRIES,
    )
    entries = expected_entries(instance, opened)
    if entries <= most:
        search = Uncapacitated(instance, opened, rng, budget)
        search.keeper = keeper
        if favoured is None:
            return Found(search, instance.sites, search.prove(budget, enough))
        bound = instance.rounded(search.climb(budget, fixing=False).bound)
        return Found(search, instance.sites, min(bound, search.value))

    drawn = rng.random(len(instance.sites)) < _SAMPLED_ENTRIES * _FIRST_SAMPLE / entries
    drawn[opened] = drawn[_beside_the_largest(instance, _LARGEST_FOR_EACH_SITE * len(opened))] = (
        True
    )
    drawn[opened if favoured is None else favoured] = True
    bound, prices, slowest = 0.0, None, 0.0
    for _ in range(_ROUNDS):
        started, sites = budget.elapsed(), np.flatnonzero(drawn)
        share = budget.share(_ROUND_SHARE)
        search = Uncapacitated(instance.among(sites), np.searchsorted(sites, opened), rng, share)
        search.prices = search.prices if prices is None else (prices + search.prices) / 2
        search.climb(share, enough, fixing=False)
        opened, prices = sites[search.opened], search.prices
        keeper(opened)
        value, excess = _priced_in_full(instance, prices, drawn, budget)
        bound, slowest = max(bound, value), max(slowest, budget.elapsed() - started)
        wanted = np.flatnonzero(~drawn & (excess > 0))
        done = bound >= search.cutoff or search.value <= enough
        if done or not len(wanted) or budget.remaining() < slowest:
            break
        # The very best would all stand in one spot.
        order = np.argsort(-excess[wanted] * rng.random(len(wanted)))
        drawn[wanted[order[: int((_GROWTH - 1) * len(sites)) + 1]]] = True
    if not done and favoured is None:
        search.prove(budget, enough)
    proven = bound >= search.cutoff
    return Found(search, sites, search.value if proven else instance.rounded(bound))


def _beside_the_largest(instance: Instance, count: int) -> np.ndarray:
    towns = np.argsort(-instance.weight)[: min(count, _MOST_LARGEST)]
    return instance.hauls.nearest(towns, instance.sites)


def _priced_in_full(
    instance: Instance, prices: np.ndarray, drawn: np.ndarray, budget: Budget
) -> tuple[float, np.ndarray]:
    """The Lagrangian bound, and by how much each site beats those that the sample would open."""
    reduced, offered = instance.fixed.astype(float), 0.0
    for towns, sites, block in instance.blocks_below(prices):
        if (
            budget.expired()
        ):  # the other towns offer nothing, which is a weaker bound but a true one
            break
        offered += prices[towns].sum()
        reduced[sites] += np.minimum(block - prices[towns, None], 0).sum(axis=0)
    rank = np.where(instance.required, -np.inf, reduced)
    if instance.count is None:
        return offered + reduced[rank < 0].sum(), -reduced
    chosen = np.argsort(rank)[: instance.count]
    return offered + reduced[chosen].sum(), np.sort(rank[drawn])[instance.count - 1] - reduced
