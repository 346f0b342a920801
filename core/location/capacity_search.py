"""How the time and the cores are spent on a problem with capacities.

Annealing finds plans, set partitioning recombines their clusters, and branching raises the bound.
They take turns of growing length. Branching gets more time the fewer sites open, and the longer
no better plan has turned up. The shares below trade the plan's cost against its proof.
"""

from __future__ import annotations

import itertools

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from ..helpers import Helper
from ..keeper import Keeper
from ..partition import Columns
from . import diagnose, remedies
from .anneal import WIDTH, Annealing, anneal
from .branch import Root, Tree
from .capacitated import Capacitated
from .hauls import StoredHauls
from .instance import Instance
from .knapsack import FEW_TOWNS, Capacities
from .model import solve_model
from .packing import largest, roomy
from .pool import Pool
from .problem import SitingProblem, Solution
from .relocate import Relocation, loaded
from .thinning import Found
from .uncapacitated import Uncapacitated
from .wide import is_wide, search_widely

_SOON_SOLVED = 150  # towns; one turn of annealing all but settles so few
_BRANCHED_SITES = 40  # with more, branching gets nowhere
_FEW_SITES = 5  # branching alone usually settles so few
_MOST_COPIES = 24  # annealed side by side; more give variety, but each gets fewer steps
_SPOTS = 4  # a town's cheapest sites, to which its cluster's site may move

# The opening: a short annealing, so that the prices have a plan to aim at, and then their climb.
_FIRST_SHARE, _FIRST_TOWNS_A_SECOND = 0.08, 1000
_CLIMB_SHARE = 0.3
_SECOND_CLIMB_SHARE = 0.15  # after the first turn, towards its better plan
# With few sites and towns: a glance at the tree, a short annealing, and the tree again.
_GLANCE = 0.15  # seconds
_QUICK_SHARE, _QUICK_TOWNS_A_SECOND = 0.1, 400
_QUICK_BRANCHING_SHARE, _QUICK_BRANCHING_SECONDS = 0.25, 2.5

# A longer turn cools more slowly and ends lower, but gives fewer plans to recombine.
_TURN_SECONDS, _TURN_TOWNS_A_SECOND = 0.1, 300
_TURN_GROWTH = 1.25
_TURNS_LEFT = 2.2  # with time for fewer, this turn is the last
_LAST_TURN_SHARE, _LEAST_TURN = 0.7, 0.05  # the rest of the time is for recombining
_RECOMBINING_SHARE, _LAST_RECOMBINING_SHARE = 0.5, 0.9

# Branching lasts a turn with `_EVEN_SITES` open. Trees grow steeply with the sites, so it falls
# by a power of their number. It rises with the square of the turns that found nothing.
_EVEN_SITES, _SITES_POWER, _MOST_FOR_FEW_SITES = 10, 3, 2
_MOST_MISSES = 4
_SLICE = 0.2  # seconds of branching between looks at the helper

# The chance that a lone copy starts from the best plan. Roundings of the relaxation give variety,
# but are no use while its bound is far from the plan.
_CLOSE_BOUND = 0.95
_TRUST_IF_CLOSE, _TRUST_IF_FAR = 0.3, 0.9

# Compiled code takes a second to load, so a small problem first gets the chance to finish without.
_COMPILED_AFTER = 2.5  # seconds
_COMPILED_PAIRS = 10_000_000

_ALONE = 1.0  # seconds before a helper is worth starting
_STUCK_AFTER = 3.0  # seconds, after which a helper tries for a proof during branching too
_LEAST_FOR_A_HELPER = 1  # second left
_HANDOVER = 0.3  # seconds for a helper's answer to come back in time
_PROVABLE_PAIRS = 20_000  # HiGHS seldom finishes a larger model
_SHIPPED_PAIRS = 20_000_000  # a larger matrix takes too long to send to a helper


def solve_capacitated(
    problem: SitingProblem,
    costs: CostSource,
    capacity: np.ndarray,
    whole: Instance,
    free: Found,
    rng: np.random.Generator,
    budget: Budget,
    widely: bool = True,
) -> Solution:
    """`free` is the search of `whole` without capacities."""
    sites, start = free.sites, free.search
    instance, opened = start.instance, start.opened
    if wide := widely and is_wide(whole, opened, budget):
        sites, instance, opened = whole.sites, whole, free.opened
    every_site = len(sites) == len(capacity)  # otherwise a bound holds only for the sample
    tied = problem.sites.own_town[sites] if problem.serve_own else np.full(len(sites), -1)
    limits = Capacities(problem.towns.demand, capacity[sites], tied)
    best = Capacitated(instance, start.lists, limits, opened)
    if len(homeless := best.homeless()) and every_site:
        raise diagnose.no_site_holds(problem, costs, homeless)
    keeper = Keeper(budget, "capacities", problem)
    best.keeper = lambda opened, assignment: keeper(Solution(sites[opened], sites[assignment], 0))
    if keeper.kept:
        return keeper.kept
    with budget.unhurried():
        best.improve(opened, budget)
        best.improve(largest(instance, limits), budget)  # if those sites gave no plan
    hurried = len(best.opened) and budget.expired()
    if hurried:
        bound = 0.0
    elif wide:
        if (reached := search_widely(best, opened, rng, budget)) is None:
            # Annealing packs harder cases, and branching can show that there is no plan.
            return solve_capacitated(problem, costs, capacity, whole, free, rng, budget, False)
        bound = reached
    else:
        bound = _Search(best, start, rng, budget).run()
    if len(best.opened):
        bound = best.value if bound >= best.cutoff else best.instance.rounded(bound)
        return Solution(sites[best.opened], sites[best.assignment], bound * every_site)
    if bound >= best.cutoff and every_site:
        raise diagnose.cannot_pack(problem, costs, capacity)
    raise remedies.not_found([problem], costs)


class _Search:
    """Annealing and branching by turns. A helper anneals too, or tries for a proof with HiGHS."""

    def __init__(
        self, best: Capacitated, free: Uncapacitated, rng: np.random.Generator, budget: Budget
    ) -> None:
        self._best, self._rng, self._budget = best, rng, budget
        self._towns, self._pool = len(free.prices), Pool(best, rng)
        self._helper: Helper | None = None
        self._proving = self._tried_proof = False
        self._bound = 0.0
        self._relocation: Relocation | None = None
        lists = best.lists
        entries = np.minimum(lists.start[:-1, None] + np.arange(_SPOTS), lists.start[1:, None] - 1)
        self._spots = np.append(lists.site, 0)[entries].astype(int)

        # The prices need a fair plan to aim at.
        self._root = Root(best, free.prices, closed=best.limits.room < 0)
        if self._towns > _SOON_SOLVED:
            self._compile()
        self._better(budget.share(_FIRST_SHARE, self._towns / _FIRST_TOWNS_A_SECOND), free.opened)
        climbing = budget.share(_CLIMB_SHARE)
        if self._towns > _SOON_SOLVED:
            sites = best.opened if len(best.opened) else free.opened
            self._employ(
                min(climbing.remaining(), self._towns / _TURN_TOWNS_A_SECOND),
                stuck=False,
                sites=sites,
            )
        self._root.climb_on(climbing)
        self._collect(wait=True)
        self._tree = Tree(best, self._root)

    def run(self) -> float:
        """Gives the bound reached."""
        best, budget = self._best, self._budget
        turn, misses = _TURN_SECONDS + self._towns / _TURN_TOWNS_A_SECOND, 0
        if best.expected <= _FEW_SITES and self._towns <= _SOON_SOLVED:
            self._tree.search(budget, pause=_GLANCE)
            if not self._finished():
                self._take(
                    anneal(
                        self._annealing(),
                        budget.share(_QUICK_SHARE, self._towns / _QUICK_TOWNS_A_SECOND),
                    )
                )
            self._branch(min(_QUICK_BRANCHING_SECONDS, budget.remaining() * _QUICK_BRANCHING_SHARE))
        for count in itertools.count():
            if self._finished():
                break
            if budget.elapsed() > _COMPILED_AFTER and self._compile():
                self._root.climb_on(budget.share(_SECOND_CLIMB_SHARE))
                self._tree = Tree(best, self._root)
            before, last = best.value, budget.remaining() < _TURNS_LEFT * turn
            turn = max(budget.remaining() * _LAST_TURN_SHARE, _LEAST_TURN) if last else turn
            self._employ(turn, stuck=misses > 0)
            self._better(budget.share(1, turn))
            self._collect(wait=not self._proving)
            self._employ(turn * (not last), stuck=misses > 0 or self._towns <= _SOON_SOLVED)
            if len(best.opened) and self._has_small_clusters() and not self._relocation:
                share = _LAST_RECOMBINING_SHARE if last else _RECOMBINING_SHARE
                self._pool.recombine(self._root, budget.share(share, turn))
            if count == 0 and not last and not self._finished():
                self._root.climb_on(budget.share(_SECOND_CLIMB_SHARE))
                self._tree = Tree(best, self._root)
            misses = misses + 1 if best.value == before else 0
            if best.expected <= _BRANCHED_SITES:
                promise = min(_MOST_FOR_FEW_SITES, (_EVEN_SITES / best.expected) ** _SITES_POWER)
                self._branch(turn * min(misses + 1, _MOST_MISSES) ** 2 * promise)
            self._collect(wait=False)
            turn *= _TURN_GROWTH
        self._collect(wait=self._reached() < best.cutoff)
        if self._helper:
            self._helper.dismiss()
        return self._reached()

    def _compile(self) -> bool:
        """Whether compiled code takes over at this call."""
        best, hauls = self._best, self._best.instance.hauls
        suited = best.expected <= _BRANCHED_SITES and hauls.towns * hauls.sites <= _COMPILED_PAIRS
        if self._relocation or not suited or not loaded(self._budget):
            return False
        self._relocation = Relocation(best, np.flatnonzero(best.limits.room >= 0), self._rng)
        best.trial = self._relocation.offer
        return True

    def _better(self, budget: Budget, sites: np.ndarray | None = None) -> None:
        best = self._best
        if self._relocation and len(best.opened):
            start = self._root.rounding(self._rng) if sites is None else sites
            self._relocation.start_from(roomy(best.instance, best.limits, start))
            self._relocation.search(self._root.ascent.openness, budget)
        else:
            self._take(anneal(self._annealing(sites), budget))

    def _reached(self) -> float:
        self._bound = max(self._bound, self._root.bound, self._tree.bound)
        return self._bound

    def _finished(self) -> bool:
        return self._reached() >= self._best.cutoff or self._budget.expired()

    def _has_small_clusters(self) -> bool:
        """Large clusters of different plans never fit together."""
        return self._towns <= FEW_TOWNS * self._best.expected

    def _branch(self, seconds: float) -> None:
        slices = int(seconds / _SLICE) + 1
        for _ in range(slices):
            if self._finished() or not self._tree.search(self._budget, pause=seconds / slices):
                return
            self._collect(wait=False)
            self._employ(0, stuck=self._budget.elapsed() > _STUCK_AFTER)

    def _annealing(self, sites: np.ndarray | None = None) -> Annealing:
        """From `sites` or else from roundings of the relaxation."""
        best, rng, copies = self._best, self._rng, np.clip(WIDTH // self._towns, 1, _MOST_COPIES)
        starts = [self._root.rounding(rng) if sites is None else sites for _ in range(copies)]
        starts = [roomy(best.instance, best.limits, start) for start in starts]
        close = self._root.bound > _CLOSE_BOUND * best.value
        trust = _TRUST_IF_CLOSE if close else _TRUST_IF_FAR
        if sites is None and len(best.opened) and (copies > 1 or rng.random() < trust):
            starts[0] = best.opened
        return Annealing(best.instance, best.limits, self._spots, starts, int(rng.integers(2**31)))

    def _employ(self, seconds: float, stuck: bool, sites: np.ndarray | None = None) -> None:
        budget, hauls = self._budget, self._best.instance.hauls
        bulky = isinstance(hauls, StoredHauls) and hauls.matrix.size > _SHIPPED_PAIRS
        if (
            self._helper
            or bulky
            or budget.elapsed() + seconds < _ALONE
            or budget.remaining() < _LEAST_FOR_A_HELPER
        ):
            return
        model, left = None, budget.remaining() - _HANDOVER
        if stuck and not self._tried_proof:
            self._tried_proof = True
            model = self._best.whole_model(self._root, _PROVABLE_PAIRS)
        if (model or seconds) and (hired := budget.helpers.hire(1)):
            self._helper, self._proving = hired[0], model is not None
            if model:
                self._helper.submit(solve_model, (model, self._best.cutoff), left)
            else:
                self._helper.submit(anneal, [self._annealing(sites)], min(seconds, left))

    def _collect(self, wait: bool) -> None:
        if self._helper and (wait or self._helper.ready()):
            (solution, more), self._helper = self._helper.result(), None
            if self._proving:
                self._bound = max(self._bound, more)
            self._take((solution, None if self._proving else more))

    def _take(self, result: tuple[Solution | None, Columns | None]) -> None:
        solution, columns = result
        if solution:
            self._best.take(solution.opened, solution.assignment)
        if columns and self._has_small_clusters():
            self._pool.add(columns)
