"""Location with capacities: the best plan so far, and the ways to better it.

This is the single-source problem, in which no town is split between sites. The bound comes from a
knapsack at each site. Once the sites are fixed, HiGHS assigns the towns.
"""

from __future__ import annotations

from typing import Callable, cast

import numpy as np

from ..budget import Budget
from ..demand import fits
from .branch import Incumbent, Root
from .filling import FilledRelaxation
from .instance import Instance
from .knapsack import Capacities, KnapsackRelaxation
from .lagrange import FREE, OPEN, Dual, Relaxation
from .model import Model, solve_model
from .packing import first_fit, roomy
from .reduction import reduced_model
from .shortlists import Shortlists

# The prices aim at the best plan, but a poor plan or none would make their steps far too long.
_AIM_ABOVE_BOUND = 1.3
_LEAST_AIM = 1e-4  # of the plan's cost, so that a bound of 0 can rise
# One hard model must not take all the time. It is tried again, for longer.
_MODEL_SECONDS = 1
_MODEL_SHARE = 0.5  # of the time spent so far, on top of those seconds


class Capacitated(Incumbent):
    def __init__(
        self, instance: Instance, lists: Shortlists, limits: Capacities, free: np.ndarray
    ) -> None:
        """`free` are the sites that would open without capacities."""
        super().__init__(instance, lists)
        self.limits = limits
        self.keeper: Callable[[np.ndarray, np.ndarray], None] = lambda opened, assignment: None
        # Set once compiled code is loaded: it tries a set of sites.
        self.trial: Callable[[np.ndarray], None] | None = None
        self.assignment: np.ndarray = np.empty(0, dtype=int)
        self.value = instance.penalty  # dearer than any plan
        self.expected = len(roomy(instance, limits, free))  # about so many sites will open

    def homeless(self) -> np.ndarray:
        """Towns that no site in reach has room for."""
        instance, limits = self.instance, self.limits
        housed = np.isin(instance.towns, limits.tied[limits.room >= 0])
        if not instance.hauls.has_gaps:
            return np.flatnonzero(~housed & (limits.demand > limits.room.max()))
        for towns, sites, cost in instance.blocks_below(instance.penalty * ~housed):
            roomy = limits.demand[towns, None] <= limits.room[sites]
            housed[towns] = (roomy & (cost < instance.penalty)).any(axis=1)
        return np.flatnonzero(~housed)

    def target(self, bound: float) -> float:
        return min(self.value, _AIM_ABOVE_BOUND * bound + _LEAST_AIM * self.value)

    def possible(self, state: np.ndarray) -> bool:
        capacity, count = self.limits.capacity, self.instance.count
        sure, spare = capacity[state == OPEN], np.sort(capacity[state == FREE])[::-1]
        more = spare if count is None else spare[: count - len(sure)]
        enough = fits(self.limits.demand.sum(), sure.sum() + more.sum())
        return bool(enough) and super().possible(state)

    def relax(self, lists: Shortlists, state: np.ndarray, ceiling: np.ndarray) -> Relaxation:
        kind = FilledRelaxation if self.trial else KnapsackRelaxation
        return kind(self.instance, lists, state, ceiling, self.limits, self.expected)

    def offer(self, opened: np.ndarray) -> None:
        if self.trial:
            self.trial(opened)

    def improve(self, opened: np.ndarray, budget: Budget) -> None:
        self.offer(opened)
        if not len(self.opened) and len(opened):
            opened = roomy(self.instance, self.limits, opened)
            if (assignment := first_fit(self.instance, self.limits, opened)) is not None:
                self.take(opened, assignment)

    def take(self, opened: np.ndarray, assignment: np.ndarray) -> None:
        instance = self.instance
        if instance.count is None:
            opened = opened[np.isin(opened, assignment) | instance.required[opened]]
        hauling = instance.weight @ instance.hauls.pairs(instance.towns, assignment)
        value = float(hauling + instance.fixed[opened].sum())
        if value < self.value:
            self.opened, self.assignment, self.value = np.sort(opened), assignment, value
            self.keeper(self.opened, assignment)

    def settle(self, relaxation: Relaxation, dual: Dual, budget: Budget) -> float:
        model = self._model(relaxation, dual, np.inf)
        if model is None:
            return np.inf
        seconds = _MODEL_SECONDS + budget.elapsed() * _MODEL_SHARE
        solution, bound = solve_model(model, self.cutoff, budget.share(1, seconds))
        if solution is not None:
            self.take(solution.opened, solution.assignment)
        return bound

    def whole_model(self, root: Root, most_pairs: int) -> Model | None:
        """A model that holds every better plan, if there is one of this size."""
        return self._model(root.relaxation, root.dual, most_pairs)

    def _model(self, relaxation: Relaxation, dual: Dual, most_pairs: float) -> Model | None:
        knapsacks, slack = cast(KnapsackRelaxation, relaxation), self.cutoff - dual.value
        return reduced_model(self.instance, self.limits, knapsacks, dual, slack, most_pairs)
