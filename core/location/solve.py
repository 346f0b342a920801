"""From a siting problem to a checked plan.

Every problem is first solved without capacities. That is the answer if there are none or the plan
keeps to them, and otherwise a bound and a start for the search with capacities.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .. import mip
from ..budget import Budget, solve_groups
from ..demand import fits
from ..distances.source import CostSource
from ..keeper import Keeper
from ..language import tr
from . import diagnose, remedies
from .capacity_search import solve_capacitated
from .check import checked_plan
from .hauls import Hauls, measure_hauls, within_size
from .instance import Instance
from .merge import Merger
from .problem import SitingPlan, SitingProblem, Solution
from .swap import first_plan
from .thinning import search_freely
from .tied import OneTier, solve_tied
from .uncapacitated import Uncapacitated
from .wide import is_wide

# Shares of the time that is left. They are limits, and what a step does not use goes to the next.
_GREEDY_SHARE, _HINT_SHARE = 0.25, 0.1
_FREE_SHARE, _WIDE_FREE_SHARE = 0.2, 0.04  # the search without capacities is only a start
_REPAIR_SHARE, _REPAIR_SECONDS = 0.15, 2.0  # swaps reach every town soon or not at all
_COVER_SHARE = 0.9  # without a cover there is no plan to improve
_ROOMIEST = 2  # large sites for each open one, which a sample of the candidates must hold


def plan_sites(
    problems: Sequence[SitingProblem], costs: Sequence[CostSource], budget: Budget
) -> list[SitingPlan]:
    """One plan for each group."""
    if problems[0].tied:
        return _solve_together(problems, costs[0], budget)
    groups = [(each.group, len(each.towns) * len(each.sites)) for each in problems]
    return solve_groups(solve_siting, problems, costs, groups, budget)


def _solve_together(
    problems: Sequence[SitingProblem], costs: CostSource, budget: Budget
) -> list[SitingPlan]:
    if all(each.p is None and each.barred is None for each in problems):
        merger = Merger(problems)
        if within_size(merger.problem, costs):
            plan = solve_siting(merger.problem, costs, budget)
            with budget.unhurried():
                return merger.plans(plan, costs)
    members = [OneTier(each, costs, solve_siting, budget) for each in problems]
    return solve_tied(members, costs, budget)


def solve_siting(
    problem: SitingProblem,
    costs: CostSource,
    budget: Budget,
    hauls: Hauls | None = None,
    hint: np.ndarray | None = None,
) -> SitingPlan:
    """`hauls` saves measuring them again. The plan is at least as good as the sites `hint`."""
    diagnose.require_enough_sites(problem)
    if problem.sites.capacity is not None:
        diagnose.require_enough_capacity(problem, problem.sites.capacity)
        mip.load_pulp(tr("Siting with capacities"))
    hauls = hauls or measure_hauls(problem, costs, budget)
    solution = _solve(problem, costs, hauls, hint, budget)
    with budget.unhurried():
        return checked_plan(problem, costs, solution)


def _solve(
    problem: SitingProblem, costs: CostSource, hauls: Hauls, hint: np.ndarray | None, budget: Budget
) -> Solution:
    sites, capacity = problem.sites, problem.sites.capacity
    instance = Instance(hauls, problem.weight, problem.fixed, sites.required, problem.p)
    if hauls.has_gaps and len(stranded := hauls.stranded()):
        raise diagnose.stranded(problem, costs, stranded)
    rng = np.random.default_rng(problem.seed)
    keeper = Keeper(budget, "sites", problem)
    hint = hint if keeper.kept is None else keeper.kept
    with budget.unhurried():
        start = _first_sites(problem, costs, instance, hint, rng, budget)
    if capacity is None and budget.expired() and len(start) < len(sites):
        with budget.unhurried():
            return Solution(np.sort(start), assign_nearest(problem, hauls, np.sort(start)), 0.0)
    if capacity is None:
        found = search_freely(instance, rng, budget, start, keeper=keeper)
    else:
        roomiest = np.argsort(-capacity * diagnose.can_open(problem))[: _ROOMIEST * len(start)]
        share = budget.share(_WIDE_FREE_SHARE if is_wide(instance, start, budget) else _FREE_SHARE)
        found = search_freely(instance, rng, share, start, favoured=roomiest)
    free = Solution(found.opened, assign_nearest(problem, hauls, found.opened), found.bound)
    if capacity is None:
        return free
    load = np.bincount(free.assignment, problem.towns.demand, len(sites))
    if found.bound >= found.search.cutoff and fits(load, capacity).all():
        return free
    solution = solve_capacitated(problem, costs, capacity, instance, found, rng, budget)
    # The model is indifferent to where a town without waste goes.
    idle = problem.towns.demand == 0
    assignment = np.where(
        idle, assign_nearest(problem, hauls, solution.opened), solution.assignment
    )
    return Solution(solution.opened, assignment, max(solution.bound, found.bound))


def _first_sites(
    problem: SitingProblem,
    costs: CostSource,
    instance: Instance,
    hint: np.ndarray | None,
    rng: np.random.Generator,
    budget: Budget,
) -> np.ndarray:
    """Sites that leave no town out, if need be from the problem of covering with the fewest."""
    attempt, p = first_plan(instance, rng, budget.share(_GREEDY_SHARE)), problem.p
    if hint is not None:
        kept = replace(instance, required=instance.required | np.isin(instance.sites, hint))
        if p is None or kept.required.sum() <= p:
            attempt = min(
                attempt, first_plan(kept, rng, budget.share(_HINT_SHARE)), key=instance.value
            )
    if not instance.hauls.has_gaps or instance.value(attempt) < instance.penalty:
        return attempt
    if p is None:
        left_out = np.flatnonzero(instance.cheapest(attempt) >= instance.penalty)
        return np.union1d(attempt, instance.hauls.nearest(left_out, instance.sites))
    share = budget.share(_REPAIR_SHARE, _REPAIR_SECONDS)
    search = Uncapacitated(instance, attempt, rng, share)
    if search.value < instance.penalty:
        return search.opened
    left_out = np.flatnonzero(search.held.first >= instance.penalty)
    del search
    weight, fixed = np.zeros(len(instance.towns)), np.ones(len(instance.sites))
    covering = replace(instance, weight=weight, fixed=fixed, count=None)
    cover = search_freely(covering, rng, budget.share(_COVER_SHARE), enough=p)
    if cover.bound > p:
        raise diagnose.too_few_to_cover(
            problem, costs, left_out, int(cover.bound), len(cover.opened)
        )
    if cover.search.value > p:
        raise remedies.not_found([problem], costs)
    spare = rng.permutation(np.setdiff1d(instance.sites, cover.opened))[: p - len(cover.opened)]
    return np.concatenate([cover.opened, spare])


def assign_nearest(problem: SitingProblem, hauls: Hauls, opened: np.ndarray) -> np.ndarray:
    assignment = hauls.nearest(np.arange(hauls.towns), opened)
    # Where two sites are equally near, each keeps its own town.
    hosted = opened[problem.sites.own_town[opened] >= 0]
    assignment[problem.sites.own_town[hosted]] = hosted
    return assignment
