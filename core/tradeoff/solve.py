"""From a problem with two aims to its checked front.

Swaps spread plans along the front at once. Going through every set of sites then proves it, or,
where there are too many or a town may pass its nearest site, a series of integer models does.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import mip
from ..budget import Budget, solve_groups
from ..demand import fits
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError, PlanError, TooLargeError
from ..keeper import Keeper
from ..language import tr
from ..location import diagnose
from ..location.hauls import measure_hauls
from ..location.solve import solve_siting
from ..wording import amount, contrast, listing
from .check import checked_front
from .instance import Archive, Instance
from .levels import Levels
from .problem import Choice, Front, TradeoffProblem
from .sets import can_enumerate, enumerate_sets, swap_sites

MOST_PAIRS = 10_000_000  # of a municipality and a candidate
# Shares of the time that is left.
_SEARCH_SHARE, _CHEAPEST_SHARE, _SWAP_SHARE = 0.95, 0.3, 0.7
_LEAST_SWAPPING = 0.3  # seconds, so that there is a front even if measuring took all the time


def plan_fronts(
    problems: Sequence[TradeoffProblem], costs: Sequence[CostSource], budget: Budget
) -> list[Front]:
    """One front for each group."""
    sitings = [each.siting for each in problems]
    groups = [(each.group, len(each.towns) * len(each.sites)) for each in sitings]
    return solve_groups(solve_front, problems, costs, groups, budget)


def solve_front(problem: TradeoffProblem, costs: CostSource, budget: Budget) -> Front:
    siting, keeper = problem.siting, Keeper(budget, "front", problem)
    diagnose.require_enough_sites(siting)
    _require_size(problem)
    hauls, search = measure_hauls(siting, costs, budget), budget.share(_SEARCH_SHARE)
    cheapest = solve_siting(siting, costs, search.share(_CHEAPEST_SHARE), hauls)
    with budget.unhurried():
        instance = Instance(problem, hauls, budget)
    archive, first = Archive(instance), instance.choice(cheapest.opened, cheapest.assignment)
    for choice in (first, *(keeper.kept or ())):
        archive.offer(choice)
    if not (exhaustive := can_enumerate(instance, search)):
        mip.load_pulp(tr("A front with a corridor, capacities or many sites"))
    swapping = search.share(_SWAP_SHARE)
    if swapping.remaining() < _LEAST_SWAPPING:
        with budget.unhurried():
            swap_sites(instance, archive, first.opened, Budget(_LEAST_SWAPPING))
    else:
        swap_sites(instance, archive, first.opened, swapping)
    keeper(archive.choices)
    levels = Levels(instance, archive, cheapest.bound)
    if exhaustive:
        complete = enumerate_sets(instance, archive, search)
    else:
        complete = levels.prove(lambda: keeper(archive.choices), search)
    if not (choices := archive.choices[::-1]):
        raise _over_the_ceilings(instance, first, complete)
    bounds = [own.cost if complete else levels.bound(own.exposed) for own in choices]
    with budget.unhurried():
        return checked_front(problem, costs, choices, bounds, complete)


def _require_size(problem: TradeoffProblem) -> None:
    towns, sites = len(problem.settlements.people), len(problem.siting.sites)
    if towns * sites > MOST_PAIRS:
        raise TooLargeError(
            tr(
                "{} municipalities and {} candidates make more than {} pairs, the limit for a "
                "front. Give a shorter layer of candidates, or filter the municipalities.",
                amount(towns),
                amount(sites),
                amount(MOST_PAIRS),
            )
        )


def _over_the_ceilings(instance: Instance, cheapest: Choice, proven: bool) -> PlanError:
    loads, ceiling = instance.passed_by(cheapest.assignment), instance.ceiling
    over, names = np.flatnonzero(~fits(loads, ceiling)), instance.problem.settlements.names
    described = (
        tr("{} ({} against {})", names[own], *contrast(loads[own], ceiling[own]))
        for own in over[np.argsort(ceiling[over] - loads[over])]
    )
    advice = tr(
        " In the cheapest plan, too many loads pass {}. Raise those ceilings, narrow the corridor, "
        "or open more sites.",
        listing(described),
    )
    if proven:
        return InfeasibleError(tr("No plan keeps every town within its ceiling.") + advice)
    return NoPlanFoundError(
        tr("No plan within the ceilings was found in the time allowed, though one may exist.")
        + advice
    )
