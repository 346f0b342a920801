"""From a two-tier problem to a checked plan.

Two one-tier problems give a first bound and the first landfills. Branching and shaking the best
plan then take turns. The shares of time below trade the plan's cost against its proof.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .. import mip
from ..budget import Budget, solve_groups
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError, PlanError, TooLargeError
from ..language import tr
from ..location import diagnose, remedies
from ..location.solve import solve_siting
from ..wording import amount, listing
from .alternate import alternate, stations_for
from .branch import Tree
from .check import broken_limit, checked_plan, priced
from .improve import fill, shake
from .instance import ROOM_FOR_ERROR, Best, Instance, measure
from .problem import Comparison, Flows, TierProblem
from .split import split
from .ward import ward_flows

MOST_PAIRS = 25_000_000
_BRANCHED = 400_000_000  # towns times stations times landfills; with more, plans are only shaken

_SEARCH_SHARE, _WARD_SECONDS = 0.95, 2  # the rest is for the Ward plan to compare with
_SPLIT_SHARE, _SPLIT_SECONDS, _SPLIT_WAYS_A_SECOND = 0.4, 1, 2e7  # for the first bound
_ALTERNATING_SHARE = 0.3  # for the first plan
# If that plan is over a capacity: filling its sites, siting landfills alone, and each step after.
_FILL_SHARE, _REPAIR_SHARE = 0.15, 0.2
_SITING_SECONDS, _SITING_TOWNS_A_SECOND = 0.5, 30

_FIRST_TURN = 0.5  # seconds
_ROOT_SHARE = 0.8  # so that a slow root leaves time to better the plan
_BRANCHING_TO_SHAKING = 3
_SHAKE_SECONDS, _SHAKE_TOWNS_A_SECOND = 1, 100  # for one shake
_GROWTH = 1.5  # of a turn, after one that found no better plan
_SLIGHT_GROWTH = 1.01  # otherwise; it only marks the first turn as past


def plan_tiers(
    problems: Sequence[TierProblem], costs: Sequence[CostSource], budget: Budget
) -> list[Comparison]:
    """One plan for each group."""
    groups = [(each.stations.group, len(each.stations.towns) ** 2) for each in problems]
    return solve_groups(solve_tiers, problems, costs, groups, budget)


def solve_tiers(problem: TierProblem, costs: CostSource, budget: Budget) -> Comparison:
    _require_sensible(problem)
    instance = measure(problem, costs, budget)
    _require_reach(problem, instance, costs)
    best = Best(instance)
    bound = _search(problem, costs, best, budget.share(_SEARCH_SHARE))
    if best.flows is None:
        raise no_plan(problem, costs, proven=bound >= best.cutoff)
    try:
        counts = len(best.flows.stations), len(best.flows.landfills)
        ward = priced(
            problem, costs, ward_flows(problem, *counts, costs, budget.share(1, _WARD_SECONDS))
        )
    except (InfeasibleError, NoPlanFoundError) as error:
        return Comparison(checked_plan(problem, costs, best.flows, bound), None, str(error))
    fault = broken_limit(problem, ward)
    if not fault:
        best.offer(ward.flows)
    cost = ward.objective if np.isfinite(ward.objective) else None
    return Comparison(checked_plan(problem, costs, best.flows, bound), cost, fault)


def _search(problem: TierProblem, costs: CostSource, best: Best, budget: Budget) -> float:
    """Gives the bound reached."""
    instance, rng = best.instance, np.random.default_rng(problem.stations.seed)
    truck, trailer = problem.stations.transport_cost, problem.landfills.transport_cost
    size = instance.stations.first.size * len(instance.landfills)
    share = budget.share(_SPLIT_SHARE, _SPLIT_SECONDS + size / _SPLIT_WAYS_A_SECOND)
    start = split(instance, min(trailer / truck, 1) if truck else 1, rng, share)
    free = alternate(instance, start.landfills, rng, budget.share(_ALTERNATING_SHARE))
    best.offer(free)
    bound = start.bound
    if best.flows is None and instance.limited:
        trailers = _start_within_capacities(problem, costs, best, free, rng, budget)
        if instance.shortest is not None and trailer <= truck:
            bound = max(bound, ROOM_FOR_ERROR * trailers + start.first_hauls)
    tree = Tree(best, start.prices, rng)
    tree.stuck, turn = size > _BRANCHED, _FIRST_TURN
    while (bound := max(bound, tree.bound)) < best.cutoff and not budget.expired():
        tree.search(
            budget.share(_ROOT_SHARE) if best.flows and turn == _FIRST_TURN else budget, turn
        )
        before, shaking = (
            best.value,
            budget.share(1, turn / (1 if tree.stuck else _BRANCHING_TO_SHAKING)),
        )
        while tree.bound < best.cutoff and best.flows and not shaking.expired():
            seconds = _SHAKE_SECONDS + len(instance.demand) / _SHAKE_TOWNS_A_SECOND
            shake(best, tree.openness, rng, budget.share(1, seconds))
        if tree.stuck and best.flows is None:
            break
        turn *= _GROWTH if best.value == before else _SLIGHT_GROWTH
    return best.value if bound >= best.cutoff else bound


def _start_within_capacities(
    problem: TierProblem,
    costs: CostSource,
    best: Best,
    free: Flows,
    rng: np.random.Generator,
    budget: Budget,
) -> float:
    """The free plan's sites if they can take it all, and landfills that can for certain.

    Gives a bound on hauling everything straight to the landfills at the trailers' rate.
    """
    instance, nothing = best.instance, np.empty(0, dtype=int)
    fill(best, free, nothing, budget.share(_FILL_SHARE))
    if not np.isfinite(instance.landfills.capacity).any():
        return 0.0
    alone = replace(problem.landfills, max_distance=np.inf, serve_own=False, barred=None)
    with suppress(InfeasibleError, NoPlanFoundError):
        seconds = _SITING_SECONDS + len(instance.demand) / _SITING_TOWNS_A_SECOND
        plan = solve_siting(alone, costs, budget.share(_REPAIR_SHARE, seconds))
        stations = stations_for(
            instance, plan.opened, free.stations, rng, budget.share(_REPAIR_SHARE)
        )
        flows = instance.free_flows(stations, plan.opened)
        # A town keeps its landfill, and its station only if that sends there too.
        station = np.where(flows.landfill == plan.assignment, flows.station, -1)
        for each in (np.full_like(station, -1), station):
            flows = replace(flows, station=each, landfill=plan.assignment)
            best.offer(flows)
        fill(best, flows, nothing, budget.share(_REPAIR_SHARE))
        return plan.bound
    return 0.0


def _require_sensible(problem: TierProblem) -> None:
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


def _require_reach(problem: TierProblem, instance: Instance, costs: CostSource) -> None:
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
