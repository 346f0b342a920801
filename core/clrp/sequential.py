"""Siting first and routing second, with the models that do each alone.

This gives the joint search a start, and the figure that its saving is measured against. Salhi and
Rand (1989) showed that sites chosen without their routes can be the wrong ones.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..distances.source import CostSource
from ..distances.table import SquareCosts
from ..errors import InfeasibleError, NoPlanFoundError
from ..location.solve import solve_siting
from ..routing.engines import means_ortools
from ..routing.problem import Depots, Hours, RoutingProblem, Stops, Vehicle
from ..routing.solve import solve_routing
from .instance import TRUCK, Instance, Layout
from .problem import DepotProblem

_SITING_SHARE = 0.5  # of the time; the rest is for the routes


class Sequential:
    """The fixed-charge model, with each tonne paying for its share of a truck's round trip."""

    def __init__(
        self, problem: DepotProblem, costs: CostSource, instance: Instance, stop: np.ndarray
    ) -> None:
        """`stop` is of each visit."""
        self._problem, self._costs, self._instance, self._stop = problem, costs, instance, stop
        self._siting = replace(
            problem.siting,
            transport_cost=2 * problem.distance_cost / problem.truck,
            serve_own=len(problem.hosts) > 0,
        )
        self._objective = math.inf
        self.proven = False  # that no sites are better in the fixed-charge model
        self.layout: Layout | None = None

    def solve(self, budget: Budget, among: Sequence[int] = ()) -> None:
        """With `among`, only those candidates, which count if they beat the sites found before."""
        siting, instance = self._siting, self._instance
        kept = np.array(among or range(len(siting.sites)))
        try:
            part = replace(siting, sites=siting.sites.take(kept))
            sites = solve_siting(part, self._costs, budget.share(_SITING_SHARE))
        except (InfeasibleError, NoPlanFoundError):
            return
        self.proven = sites.optimal and not among
        if sites.objective < self._objective:
            opened = tuple(kept[sites.opened].tolist())
            depot = np.where(instance.home(opened) < 0, kept[sites.assignment[self._stop]], -1)
            layout = rerouted(self._problem, instance, opened, depot, budget)
            if layout and instance.value(layout) < math.inf:
                self._objective, self.layout = sites.objective, layout


def rerouted(
    problem: DepotProblem,
    instance: Instance,
    opened: tuple[int, ...],
    depot: np.ndarray,
    budget: Budget,
) -> Layout | None:
    """By the routing engines, for visits that each have a `depot`, or -1 if they need none."""
    visits, count = np.flatnonzero(depot >= 0), len(instance)
    own, hours = np.searchsorted(opened, depot[visits]), Hours.always(len(visits))
    second = instance.forms[visits, 1]
    other = np.where(second != visits, second, -1) if instance.headed else None
    routing = RoutingProblem(
        Stops(visits, ("",) * len(visits), instance.size[visits], own, hours, other=other),
        Depots(instance.forms[count + np.array(opened), 0], ("",) * len(opened)),
        tuple(Vehicle(number, float(TRUCK)) for number in range(len(opened))),
        engine=problem.engine,
        seed=problem.siting.seed,
    )
    costs = SquareCosts(np.where(instance.passed < instance.forbidden, instance.passed, np.inf))
    try:
        if not means_ortools(problem.engine, budget):
            plan = solve_routing(routing, costs, budget)
        else:  # OR-Tools cannot load beside HiGHS
            plan = budget.apart(solve_routing, routing, costs)
    except (InfeasibleError, NoPlanFoundError):
        return None
    routes = [(opened[r.vehicle], as_list(visits[list(r.visits)])) for r in plan.routes]
    return Layout(opened, routes)
