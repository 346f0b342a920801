"""What the analyst can change when siting gives no plan, in the words of their own dialog."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from ..errors import NoPlanFoundError
from ..language import tr
from ..wording import listing
from .problem import SitingProblem

_EXAMINED_PAIRS = 2_000_000  # for gaps; a larger problem is sampled


def limits(tiers: Sequence[SitingProblem]) -> list[str]:
    """The rules in force that a setting can ease."""
    rules = {
        tr("the capacities"): any(each.sites.capacity is not None for each in tiers),
        tr("the number of sites"): any(each.p is not None and each.may_set.count for each in tiers),
        tr("the maximum distance"): any(math.isfinite(each.max_distance) for each in tiers),
        tr("the length of a shift"): any(each.bound_by_shift for each in tiers),
    }
    return [name for name, applies in rules.items() if applies]


def either(names: Sequence[str]) -> str:
    return tr("{} or {}", ", ".join(names[:-1]), names[-1]) if names[1:] else names[0]


def raising(names: Sequence[str]) -> str:
    return tr("Raise {}.", either(names)) if names else tr("Add candidates.")


def unticking(problem: SitingProblem) -> str:
    helps = problem.serve_own and problem.may_set.serve_own and (problem.sites.own_town >= 0).any()
    return tr(" Or untick “An open site serves its own town”.") if helps else ""


def gaps(problem: SitingProblem, costs: CostSource) -> str:
    """Names the towns that the roads or the table do not join to all their sites, if any."""
    if not costs.unreachable_remedy or not len(problem.sites):
        return ""
    step = len(problem.towns) * len(problem.sites) // _EXAMINED_PAIRS + 1
    towns, sites = np.arange(0, len(problem.towns), step), np.arange(len(problem.sites))
    missing = np.isinf(
        costs.matrix(problem.towns.places[towns], problem.sites.places, Budget(math.inf))
    )
    if problem.zone is not None:
        missing &= ~problem.bars(towns[:, None], sites)
    count = missing.sum(axis=1)
    worst = towns[np.argsort(-count, kind="stable")[: np.count_nonzero(count)]]
    if not len(worst):
        return ""
    names = listing(problem.towns.names[town] for town in worst)
    return tr(
        " There is no way to some of the sites from {}. {}", names, tr(costs.unreachable_remedy)
    )


def not_found(tiers: Sequence[SitingProblem], costs: CostSource) -> NoPlanFoundError:
    return NoPlanFoundError(
        tr(
            "No plan that serves every municipality was found in the time allowed, though one may "
            "exist.{} {}",
            gaps(tiers[-1], costs),
            raising([tr("the time limit"), *limits(tiers)]),
        )
    )
