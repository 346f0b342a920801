"""From a siting problem to a checked plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .. import mip
from ..arrays import chunks
from ..budget import Budget, solve_groups
from ..demand import fits
from ..distances.source import CostSource
from ..errors import NoPlanFoundError
from . import diagnose
from .capacitated import solve_capacitated
from .check import checked_plan
from .hauls import Hauls, measure_hauls
from .instance import Instance
from .problem import SitingPlan, SitingProblem, Solution
from .uncapacitated import Uncapacitated


def plan_sites(
    problems: Sequence[SitingProblem], costs: Sequence[CostSource], budget: Budget
) -> list[SitingPlan]:
    """One plan for each group."""
    return solve_groups(
        list(zip(problems, costs)),
        [problem.group for problem in problems],
        [len(problem.towns) * len(problem.sites) + 1 for problem in problems],
        lambda part, share: solve_siting(*part, share),
        budget,
    )


def solve_siting(problem: SitingProblem, costs: CostSource, budget: Budget) -> SitingPlan:
    diagnose.require_enough_sites(problem)
    if problem.sites.capacity is not None:
        diagnose.require_enough_capacity(problem, problem.sites.capacity)
        mip.load_pulp("Siting with capacities")
    solution = _solve(problem, costs, budget)
    return checked_plan(problem, costs, solution)


def _solve(problem: SitingProblem, costs: CostSource, budget: Budget) -> Solution:
    sites, capacity = problem.sites, problem.sites.capacity
    hauls = measure_hauls(problem, costs, budget)
    instance = Instance(hauls, problem.weight, np.zeros(len(sites)), sites.required, problem.p)
    if hauls.has_gaps:
        stranded = np.flatnonzero(instance.cheapest(instance.sites) >= instance.penalty)
        if len(stranded):
            raise diagnose.stranded(problem, costs, stranded)
    share = budget if capacity is None else budget.share(0.2)
    search = Uncapacitated(instance, problem.seed, share)
    if search.value >= instance.penalty:
        search.improve(_covering_sites(problem, instance, search.opened, budget), share)
    bound = search.prove(share)
    free = Solution(search.opened, _nearest(problem, hauls, search.opened), bound)
    if capacity is None:
        return free
    load = np.bincount(free.assignment, problem.towns.demand, len(sites))
    if bound == search.value and fits(load, capacity).all():
        return free
    solution = solve_capacitated(problem, search, capacity, budget)
    # The model is indifferent to where a town without waste goes.
    idle = problem.towns.demand == 0
    assignment = np.where(idle, _nearest(problem, hauls, solution.opened), solution.assignment)
    return Solution(solution.opened, assignment, max(solution.bound, bound))


def _covering_sites(
    problem: SitingProblem, instance: Instance, attempt: np.ndarray, budget: Budget
) -> np.ndarray:
    """p sites that leave no town out, from the problem of covering with the fewest."""
    weight, fixed = np.zeros(len(instance.towns)), np.ones(len(instance.sites))
    covering = replace(instance, weight=weight, fixed=fixed, count=None)
    share = budget.share(0.8)
    cover = Uncapacitated(covering, problem.seed, share)
    fewest = cover.prove(share, enough=problem.p)
    if fewest > problem.p:
        left_out = np.flatnonzero(instance.cheapest(attempt) >= instance.penalty)
        raise diagnose.too_few_to_cover(problem, left_out, int(fewest), len(cover.opened))
    if cover.value > problem.p:
        raise NoPlanFoundError(
            f"No {problem.p} sites within reach of every municipality were found in the time "
            "allowed, though they may exist. Raise the time limit, the maximum distance or the "
            "number of sites."
        )
    spare = np.setdiff1d(instance.sites, cover.opened)[: problem.p - len(cover.opened)]
    return np.concatenate([cover.opened, spare])


def _nearest(problem: SitingProblem, hauls: Hauls, opened: np.ndarray) -> np.ndarray:
    towns = np.arange(hauls.towns)
    blocks = (hauls.block(towns[part], opened) for part in chunks(len(towns), len(opened)))
    assignment = opened[np.concatenate([block.argmin(axis=1) for block in blocks])]
    # Where two sites are equally near, each keeps its own town.
    hosted = opened[problem.sites.own_town[opened] >= 0]
    assignment[problem.sites.own_town[hosted]] = hosted
    return assignment
