"""How the time and the cores are spent on a problem with capacities."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..budget import Budget
from ..crew import Helper
from ..errors import NoPlanFoundError
from . import diagnose
from .anneal import WIDTH, anneal
from .branch import Tree
from .capacitated import Capacitated
from .hauls import StoredHauls
from .knapsack import FEW_TOWNS, Capacities
from .model import solve_model
from .pool import Pool
from .problem import SitingProblem, Solution
from .thinning import Found

_ALONE = 1.0  # seconds before a helper is worth starting
_PROVABLE_PAIRS = 20_000
_SHIPPED_PAIRS = 20_000_000
_SPOTS = 4
_SLICE = 0.2  # seconds of branching between looks at the helper


def solve_capacitated(
    problem: SitingProblem,
    capacity: np.ndarray,
    free: Found,
    rng: np.random.Generator,
    budget: Budget,
) -> Solution:
    """`free` is the search without capacities."""
    sites, start = free.sites, free.search
    every_site = len(sites) == len(capacity)  # otherwise a bound holds only for the sample
    tied = problem.sites.own_town[sites] if problem.serve_own else np.full(len(sites), -1)
    limits = Capacities(problem.towns.demand, capacity[sites], tied)
    best = Capacitated(start.instance, start.lists, limits, start.opened)
    if len(homeless := best.homeless()) and every_site:
        raise diagnose.no_site_holds(problem, homeless)
    best.improve(start.opened, budget.share(0.1))
    bound = _Search(best, start.prices, rng, budget).run()
    if len(best.opened):
        bound = best.value if bound >= best.cutoff else best.instance.rounded(bound)
        return Solution(sites[best.opened], sites[best.assignment], bound * every_site)
    if bound >= best.cutoff and every_site:
        raise diagnose.cannot_pack(problem, capacity)
    raise NoPlanFoundError(
        "No plan that keeps to the capacities was found in the time allowed, though one may "
        "exist. Raise the time limit, the capacities or the number of sites."
    )


class _Search:
    """Annealing and branching by turns. A helper anneals too, or tries for a proof with HiGHS."""

    def __init__(
        self, best: Capacitated, prices: np.ndarray, rng: np.random.Generator, budget: Budget
    ) -> None:
        self._best, self._rng, self._budget = best, rng, budget
        self._root = best.climb(prices, budget.share(0.25))
        self._tree, self._pool = Tree(best, self._root), Pool(best, rng)
        self._bound, self._towns = self._root.bound, len(prices)
        self._helper: Helper | None = None
        self._proving = self._tried_proof = False
        lists = best.lists
        entries = np.minimum(lists.start[:-1, None] + np.arange(_SPOTS), lists.start[1:, None] - 1)
        self._spots = np.append(lists.site, 0)[entries].astype(int)

    def run(self) -> float:
        """Gives the bound reached."""
        best, budget = self._best, self._budget
        turn, misses = 0.1 + self._towns / 300, 0
        self._tree.search(budget, pause=0.3 if self._towns < 50 else 0)
        first = True
        while not self._finished():
            before, turn = best.value, min(turn, max(budget.remaining() / 3, 0.1))
            self._employ(turn, stuck=misses > 0)
            self._take(anneal(*self._annealing(), budget.share(1, turn)))
            self._collect(wait=not self._proving)
            self._employ(turn, stuck=misses > 0)
            if len(best.opened) and self._towns <= FEW_TOWNS * len(best.opened):
                self._pool.recombine(budget.share(0.6, turn))
            if first and not self._finished():  # the prices settle better once there is a good plan
                self._root = best.climb(self._root.ascent.prices, budget.share(0.15), False)
                self._tree, self._bound = Tree(best, self._root), max(self._bound, self._root.bound)
            misses, first = misses + 1 if best.value == before else 0, False
            self._branch(turn * min(misses + 1, 4) ** 2 * min(2, (10 / best.expected) ** 3))
            self._collect(wait=False)
            turn *= 1.25
        if self._helper and max(self._bound, self._tree.bound) < best.cutoff:
            self._collect(wait=True)
        if self._helper:
            self._helper.dismiss()
        return max(self._bound, self._tree.bound)

    def _finished(self) -> bool:
        return self._tree.finished or self._bound >= self._best.cutoff or self._budget.expired()

    def _branch(self, seconds: float) -> None:
        slices = int(seconds / _SLICE) + 1
        for _ in range(slices):
            if self._finished() or not self._tree.search(self._budget, pause=seconds / slices):
                return
            self._collect(wait=False)
            self._employ(0, stuck=self._budget.elapsed() > 3 * _ALONE)

    def _annealing(self) -> tuple[Any, ...]:
        best, rng = self._best, self._rng
        starts = [self._root.rounding(rng) for _ in range(max(WIDTH // self._towns, 1))]
        starts = [roomy if len(roomy := best.roomy(start)) else start for start in starts]
        if len(best.opened) and (len(starts) > 1 or rng.random() < 0.4):
            starts[0] = best.opened
        return best.instance, best.limits, self._spots, starts, int(rng.integers(2**31))

    def _employ(self, seconds: float, stuck: bool) -> None:
        budget, hauls = self._budget, self._best.instance.hauls
        bulky = isinstance(hauls, StoredHauls) and hauls.matrix.size > _SHIPPED_PAIRS
        if self._helper or bulky or budget.elapsed() + seconds < _ALONE or budget.remaining() < 1:
            return
        model = None
        if stuck and not self._tried_proof:
            self._tried_proof = True
            model = self._best.whole_model(self._root, _PROVABLE_PAIRS)
        if (model or seconds) and (hired := budget.crew.hire(1)):
            self._helper, self._proving = hired[0], model is not None
            if model:
                self._helper.submit(solve_model, (model, self._best.cutoff), budget.remaining() - 0.5)
            else:
                self._helper.submit(anneal, self._annealing(), min(seconds, budget.remaining() - 0.5))

    def _collect(self, wait: bool) -> None:
        if self._helper and (wait or self._helper.ready()):
            result, self._helper = self._helper.result(), None
            if self._proving:
                solution, bound = result
                self._bound = max(self._bound, bound)
                result = solution, None
            self._take(result)

    def _take(self, result: tuple[Solution | None, Any]) -> None:
        solution, columns = result
        if solution:
            self._best.take(solution.opened, solution.assignment)
        if columns and self._towns <= FEW_TOWNS * self._best.expected:
            self._pool.add(columns, self._root)
        DEBUG and self._budget.info(f"{self._best.value} {self._bound} {self._tree.bound} {self._tree._visited}")
import os; DEBUG=os.environ.get("DEBUG")
