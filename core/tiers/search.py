"""The search for the best flows of one group.

Two one-tier problems give a first bound and the first landfills. Branching and shaking the best
plan then take turns. The shares of time below trade the plan's cost against its proof.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from ..errors import InfeasibleError, NoPlanFoundError
from ..keeper import Keeper
from ..location.relocate import loaded
from ..location.solve import solve_siting
from .alternate import alternate, stations_for
from .branch import Tree
from .diagnose import no_plan
from .exhaust import exhaust
from .filling import FilledRelaxation
from .improve import fill, packed, shake
from .instance import ROOM_FOR_ERROR, Best, Instance
from .problem import DIRECT, Flows, TierProblem
from .relocate import relocate
from .split import split

_BRANCHED = 400_000_000  # towns times stations times landfills; with more, plans are only shaken

_SPLIT_SHARE, _SPLIT_SECONDS, _SPLIT_WAYS_A_SECOND = 0.4, 1, 2e7  # for the first bound
_ALTERNATING_SHARE = 0.3  # for the first plan
# If that plan is over a capacity: filling its sites, siting landfills alone, and each step after.
_FILL_SHARE, _REPAIR_SHARE = 0.15, 0.2
_SITING_SECONDS, _SITING_TOWNS_A_SECOND = 0.5, 30

# Compiled code takes a second to load, so a small problem first gets the chance to finish without.
_SOON_SOLVED, _COMPILED_AFTER = 400_000, 4  # ways, and seconds

_RELOCATED_A_SECOND = 120  # towns, in the first annealing
_RELOCATING_SHARE = 0.3
_CHANCE_TO_RELOCATE = 0.6  # in place of a shake
_FIRST_TURN = 0.5  # seconds
_ROOT_SHARE = 0.8  # so that a slow root leaves time to better the plan
_BRANCHING_TO_SHAKING = 3
_SHAKE_SECONDS, _SHAKE_TOWNS_A_SECOND = 1, 100  # for one shake
_GROWTH = 1.5  # of a turn, after one that found no better plan
_SLIGHT_GROWTH = 1.01  # otherwise; it only marks the first turn as past


def best_flows(
    problem: TierProblem, instance: Instance, costs: CostSource, budget: Budget
) -> tuple[Flows, float]:
    """With a bound."""
    keeper = Keeper(budget, "flows", problem)
    best = Best(instance, keeper)
    best.offer(keeper.kept)
    bound = _search(problem, costs, best, budget)
    if best.flows is None:
        raise no_plan(problem, costs, proven=bound >= best.cutoff)
    return best.flows, bound


def _search(problem: TierProblem, costs: CostSource, best: Best, budget: Budget) -> float:
    """Gives the bound reached."""
    instance, rng = best.instance, np.random.default_rng(problem.stations.seed)
    truck, trailer = problem.stations.transport_cost, problem.landfills.transport_cost
    size = instance.stations.first.size * len(instance.landfills)
    share = budget.share(_SPLIT_SHARE, _SPLIT_SECONDS + size / _SPLIT_WAYS_A_SECOND)
    with budget.unhurried():
        start = split(instance, min(trailer / truck, 1) if truck else 1, rng, share)
        free = alternate(instance, start.landfills, rng, budget.share(_ALTERNATING_SHARE))
        best.offer(free)
        bound = start.bound
        if best.flows is None and instance.limited:
            trailers = _start_within_capacities(problem, costs, best, free, rng, budget)
            if instance.shortest is not None and trailer <= truck:
                bound = max(bound, ROOM_FOR_ERROR * trailers + start.first_hauls)
        if best.flows is None:
            _start_within_reach(problem, costs, best, rng, budget.share(_REPAIR_SHARE))
    if best.flows and budget.expired():
        return best.value if bound >= best.cutoff else bound
    tree = Tree(best, start.prices, rng)
    tree.stuck, turn, compiled = size > _BRANCHED, _FIRST_TURN, False
    while (bound := max(bound, tree.bound)) < best.cutoff and not budget.expired():
        slow = size > _SOON_SOLVED or budget.elapsed() > _COMPILED_AFTER
        if instance.limited and slow and not compiled and (compiled := loaded(budget)):
            relocate(
                best,
                rng,
                len(instance.demand) / _RELOCATED_A_SECOND,
                budget.share(_RELOCATING_SHARE),
            )
            if not tree.stuck:
                tree = Tree(best, start.prices, rng, FilledRelaxation)
                tree.search(budget.share(_ROOT_SHARE), 0)
            bound = max(bound, exhaust(best, tree, budget))
            continue
        tree.search(
            budget.share(_ROOT_SHARE) if best.flows and turn == _FIRST_TURN else budget, turn
        )
        before, shaking = (
            best.value,
            budget.share(1, turn / (1 if tree.stuck else _BRANCHING_TO_SHAKING * (1 + compiled))),
        )
        while tree.bound < best.cutoff and best.flows and not shaking.expired():
            seconds = _SHAKE_SECONDS + len(instance.demand) / _SHAKE_TOWNS_A_SECOND
            if compiled and rng.random() < _CHANCE_TO_RELOCATE:
                relocate(best, rng, shaking.remaining(), budget)
            else:
                shake(
                    best,
                    tree.openness,
                    rng,
                    budget.share(1, min(seconds, turn) if compiled else seconds),
                )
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
    best.offer(packed(instance, free))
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
        best.offer(packed(instance, flows))
        # A town keeps its landfill, and its station only if that sends there too.
        station = np.where(flows.landfill == plan.assignment, flows.station, -1)
        for each in (np.full_like(station, -1), station):
            flows = replace(flows, station=each, landfill=plan.assignment)
            best.offer(flows)
        fill(best, flows, nothing, budget.share(_REPAIR_SHARE))
        return plan.bound
    return 0.0


def _start_within_reach(
    problem: TierProblem, costs: CostSource, best: Best, rng: np.random.Generator, budget: Budget
) -> None:
    """Landfills that every town can reach without a station, if there are any."""
    trucks, instance = problem.stations, best.instance
    direct = replace(
        problem.landfills, max_distance=trucks.max_distance, barred=trucks.barred, serve_own=False
    )
    with suppress(InfeasibleError, NoPlanFoundError):
        plan = solve_siting(direct, costs, budget.share(_REPAIR_SHARE, _SITING_SECONDS))
        stations = stations_for(instance, plan.opened, None, rng, budget.share(_REPAIR_SHARE))
        flows = instance.free_flows(stations, plan.opened)
        unused = np.full_like(flows.station, DIRECT)
        best.offer(replace(flows, station=unused, landfill=plan.assignment))
        best.offer(packed(instance, flows))
