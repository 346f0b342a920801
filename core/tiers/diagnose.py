"""Why a two-tier problem has no plan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import mip
from ..distances.source import CostSource
from ..errors import InfeasibleError, PlanError, TooLargeError
from ..language import tr
from ..location import diagnose, remedies
from ..wording import amount, listing
from .instance import Instance
from .problem import TierProblem

MOST_PAIRS = 25_000_000


def require_sensible(problem: TierProblem) -> None:
    stations, landfills = problem.stations, problem.landfills
    for tier, name in ((stations, tr("Stations")), (landfills, tr("Landfills"))):
        try:
            if tier is landfills or tier.p is not None:
                diagnose.require_enough_sites(tier)
            if tier is landfills and tier.sites.capacity is not None:
                diagnose.require_enough_capacity(
                    replace(tier, serve_own=False), tier.sites.capacity
                )
        except InfeasibleError as error:
            raise InfeasibleError(f"{name}: {error}") from None
    sources = len(np.union1d(stations.towns.places, stations.sites.places))
    targets = len(np.union1d(stations.sites.places, landfills.sites.places))
    if sources * targets > MOST_PAIRS:
        raise TooLargeError(
            tr(
                "Two tiers take at most {} pairs of places, and there are {}. Give shorter layers "
                "of candidates, a minimum population, or a group field.",
                amount(MOST_PAIRS),
                amount(sources * targets),
            )
        )
    mip.load_pulp(tr("Siting in two tiers"))


def require_reach(problem: TierProblem, instance: Instance, costs: CostSource) -> None:
    linked = np.isfinite(instance.link).any(axis=1) & (problem.stations.p != 0)
    served = np.isfinite(instance.stations.first[:, linked]).any(axis=1)
    lost = np.flatnonzero(~served & np.isinf(instance.landfills.first).all(axis=1))
    if not len(lost):
        return
    towns, tiers = problem.stations.towns, (problem.stations, problem.landfills)
    ends = problem.landfills.sites.places
    cut_off = [town for town in lost if np.isinf(costs.nearest(towns.places[town], ends))]
    if not cut_off and problem.stations.bound_by_shift:
        raise diagnose.beyond_a_shift(problem.stations, lost)
    limited = any(np.isfinite(tier.max_distance) for tier in tiers)
    raise InfeasibleError(
        tr(
            "No landfill can be reached from {}, directly or through a station. {}",
            listing(towns.names[town] for town in cut_off or lost),
            tr("Raise the maximum distance, or add candidates there.")
            if limited and not cut_off
            else tr(costs.unreachable_remedy),
        )
    )


def no_plan(problem: TierProblem, costs: CostSource, proven: bool) -> PlanError:
    tiers = problem.stations, problem.landfills
    if not proven:
        return remedies.not_found(tiers, costs)
    return InfeasibleError(
        tr(
            "It is proven that no such stations and landfills can take every municipality's "
            "waste.{} {}",
            remedies.gaps(problem.landfills, costs),
            remedies.raising(remedies.limits(tiers)),
        )
    )
