"""Covers every town: with the fewest sites for a radius, or the least radius for so many sites.

The first is set covering (Toregas, Swain, ReVelle and Bergman, 1971), and the p-center is a series
of those (Minieka, 1970). Swaps look for a cover, and a Lagrangian bound or HiGHS shows that there
is none. Large problems start from a few towns and add those left out (Chen and Chen, 2009).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arrays import first_of_each
from ..budget import Budget
from ..location.hauls import Hauls
from .models import JUST_OVER, NOISE, can_model, cover_with, priced_bound
from .reach import Rows, essential, reach_matrix
from .swaps import Swaps

_FEW_PAIRS = 80_000  # up to which every town is looked at from the start
_FEW_EACH = 100  # sites in reach of a town, likewise
_SAMPLED_TOWNS = 50  # enough for a rough count of those

# The p-center: quick cuts of the radius, proofs just below the best, and then a bound by halving.
_QUICK_SHARE = 0.25  # of the time
_CUT = 4  # a quick cut takes off one part in so many of the gap, because failures are slow
_PROOF_SHARE = 0.9  # the rest is kept for the bound, in case the proof fails
_SPENT_TO_KEPT = 9  # the same ratio, over all the proofs
_BOUND_SHARE = 0.5
_LOWEST_TRIED = 0.94  # of the doubted radius; the bound is usually nearer than half way
_SAME_RADIUS = 0.998  # radii this close are not worth another attempt

# Swaps before a cover is doubted. More find harder covers, and delay the proof that there is none.
_STEPS, _STEPS_A_TOWN, _STEPS_A_TOWN_BEFORE_PROOF = 100, 1, 4
_SWAP_SHARE = 0.5
_PRICING_SHARE, _PRICING_SECONDS = 0.5, 5


@dataclass(frozen=True)
class Attempt:
    sites: np.ndarray | None  # that cover every town, without the required ones
    least: int  # fewer cannot


class Effort(IntEnum):
    SEARCH = 0
    BOUND = 1  # without branching
    PROOF = 2


class Covering:
    """Where many sites reach each town, only those that prove awkward are looked at."""

    def __init__(self, hauls: Hauls, required: np.ndarray, rng: np.random.Generator) -> None:
        self._hauls, self._required, self._rng = hauls, required, rng
        self._towns = np.arange(hauls.towns)
        self._given = self.distances(required)
        self._awkward = self._towns[:1]

    def distances(self, sites: np.ndarray) -> np.ndarray:
        if not len(sites):
            return np.full(len(self._towns), np.inf)
        return self._hauls.pairs(self._towns, self._hauls.nearest(self._towns, sites))

    def spread(self, sites: np.ndarray, count: float, radius: float = -1) -> np.ndarray:
        """Adds a site at the worst served town, up to `count` or until all is within `radius`."""
        away, opened = np.minimum(self._given, self.distances(sites)), sites.tolist()
        every = np.arange(self._hauls.sites)
        closed = ~np.isin(every, [*opened, *self._required])
        while len(opened) < count and away.max() > radius and closed.any():
            near = self._hauls.block(np.array([away.argmax()]), every[closed])[0]
            opened.append(site := int(every[closed][near.argmin()]))
            closed[site] = False
            away = np.minimum(away, self._hauls.block(self._towns, np.array([site]))[:, 0])
        return np.array(opened, dtype=int)

    def fewest(self, radius: float, budget: Budget) -> tuple[np.ndarray, int]:
        """The sites beside the required ones, and a bound on their number."""
        with budget.unhurried():
            best, least = self.spread(self._towns[:0], math.inf, radius), 0
        while len(best) > least and not budget.expired():
            attempt = self.attempt(radius, len(best) - 1, best, budget, shrink=True)
            least = max(least, attempt.least)
            if attempt.sites is None:
                break
            best = attempt.sites
        return best, least

    def tightest(self, count: int, budget: Budget) -> tuple[np.ndarray, float]:
        """`count` sites beside the required ones, and a bound on the longest trip."""
        with budget.unhurried():
            best = self.spread(self._towns[:0], count)
        lower = failed = float(self._hauls.shortest().max())
        quick, ceiling = budget.share(_QUICK_SHARE), float(self._hauls.longest.max())
        while (
            failed < _SAME_RADIUS * (upper := self._longest(best)) < math.inf
            and not quick.expired()
        ):
            radius = (failed + (_CUT - 1) * upper) / _CUT
            sites = self.attempt(radius, count, best, quick, Effort.SEARCH).sites
            best, failed = (best, radius) if sites is None else (self.spread(sites, count), failed)
        while (
            lower < (upper := self._longest(best))
            and budget.remaining() > budget.elapsed() / _SPENT_TO_KEPT
        ):
            radius = min(float(np.nextafter(upper, -1)), ceiling)
            attempt = self.attempt(radius, count, best, budget.share(_PROOF_SHARE))
            if attempt.sites is None:
                lower = upper if attempt.least > count else lower
                break
            best = self.spread(attempt.sites, count)
        doubted = self._longest(best)
        while lower < _SAME_RADIUS * doubted < math.inf and not budget.expired():
            radius = max((lower + doubted) / 2, _LOWEST_TRIED * doubted)
            if (
                self.attempt(radius, count, best, budget.share(_BOUND_SHARE), Effort.BOUND).least
                > count
            ):
                lower = radius
            else:
                doubted = radius
        return best, lower

    def attempt(
        self,
        radius: float,
        count: int,
        start: np.ndarray,
        budget: Budget,
        effort: Effort = Effort.PROOF,
        shrink: bool = False,
    ) -> Attempt:
        """With up to `count` sites, and as few as come easily if `shrink`."""
        needy, least = np.flatnonzero(self._given > radius), 0
        if not len(needy) or not count:
            return Attempt(None if len(needy) else start[:0], min(len(needy), 1))
        sample = needy[:: len(needy) // _SAMPLED_TOWNS + 1]
        each = (self._hauls.block(sample, np.arange(self._hauls.sites)) <= radius).sum() / len(
            sample
        )
        whole = each <= _FEW_EACH or each * len(needy) <= _FEW_PAIRS
        while not budget.expired():
            towns = needy if whole else np.union1d(np.intersect1d(self._awkward, needy), needy[:1])
            attempt = self._solve(towns, radius, count, start, budget, effort, shrink and whole)
            least = max(least, attempt.least)
            if attempt.sites is None:
                break
            start = attempt.sites
            nearest = self._hauls.nearest(needy, start)
            away = self._hauls.pairs(needy, nearest)
            if away.max() <= radius:
                return Attempt(start, least)
            farthest = first_of_each(nearest, -away)
            self._awkward = np.union1d(self._awkward, needy[farthest[away[farthest] > radius]])
        return Attempt(None, least)

    def _solve(
        self,
        towns: np.ndarray,
        radius: float,
        count: int,
        start: np.ndarray,
        budget: Budget,
        effort: Effort,
        shrink: bool,
    ) -> Attempt:
        whole = reach_matrix(self._hauls, towns, radius)
        if not np.diff(whole.indptr).all():
            return Attempt(None, self._hauls.sites + 1)
        sites, matrix = essential(whole, budget)
        swaps = Swaps(matrix, np.ones(matrix.shape[0]), self._rng)
        # Each site of the start gives way to the one left that is most like it.
        swaps.start(np.asarray((whole[:, start].T @ whole[:, sites]).argmax(axis=1)).ravel(), count)
        per_town = _STEPS_A_TOWN_BEFORE_PROOF if effort == Effort.PROOF else _STEPS_A_TOWN
        found, steps = None, _STEPS + per_town * matrix.shape[0]
        easy = budget.share(_SWAP_SHARE)
        while swaps.cover(easy.expired, steps):
            found = sites[swaps.opened]
            if not shrink or len(found) == 1:
                break
            swaps.start(swaps.opened, len(found) - 1)
        if found is not None or effort == Effort.SEARCH:
            return Attempt(found, 0)
        pricing = budget.share(_PRICING_SHARE, _PRICING_SECONDS)
        least = math.ceil(priced_bound(matrix, None, 0, count + JUST_OVER, pricing) - NOISE)
        if least > count or effort == Effort.BOUND:
            return Attempt(None, least)
        if not can_model(matrix, budget):
            return Attempt(sites[swaps.opened] if swaps.cover(budget.expired) else None, least)
        proof = budget.race(swaps.cover, cover_with, Rows.of(matrix), count)
        chosen, bound = proof or (swaps.opened, 0)
        return Attempt(None if chosen is None else sites[chosen], max(least, int(bound)))

    def _longest(self, sites: np.ndarray) -> float:
        return float(np.minimum(self._given, self.distances(sites)).max())
