"""From a routing problem to checked routes.

Stops become visits, a stop larger than a truck making several. What no truck could serve is found
first and explained. A handful of visits is solved exactly, and more go to the search.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import as_list, grouped
from ..budget import Budget, solve_groups
from ..distances.metric import MetricCosts
from ..distances.source import CostSource
from ..errors import PlanError, TooLargeError
from ..language import tr
from ..optional import installed, require
from ..wording import amount
from . import diagnose, exact, ortools_engine, pyvrp_engine
from .check import checked_routes
from .instance import DraftRoute, Instance, Travel, scaled
from .problem import (
    ANY_DEPOT,
    Engine,
    LeftOut,
    Oversize,
    Reason,
    Route,
    RoutingPlan,
    RoutingProblem,
)
from .search import Search

MOST_STOPS = 20_000  # in one search, with straight lines
MOST_STORED_STOPS = 10_000  # with roads or a cost table


def plan_routes(
    problems: Sequence[RoutingProblem], costs: Sequence[CostSource], budget: Budget
) -> list[RoutingPlan]:
    """One plan for each group."""
    groups = [(each.group, len(each.stops)) for each in problems]
    return solve_groups(solve_routing, problems, costs, groups, budget)


def solve_routing(problem: RoutingProblem, costs: CostSource, budget: Budget) -> RoutingPlan:
    diagnose.require_plausible(problem)
    depot_of = _depots_of_stops(problem, costs, budget)
    parts = grouped(depot_of)
    most = MOST_STOPS if isinstance(costs, MetricCosts) else MOST_STORED_STOPS
    if (largest := max(map(len, parts), default=0)) > most:
        raise TooLargeError(
            tr(
                "At most {} stops are routed together, and there are {}. Assign the stops to "
                "depots first, or give a group field.",
                amount(most),
                amount(largest),
            )
        )
    routes: list[Route] = []
    left_out: list[LeftOut] = []
    for part, share in budget.split([len(stops) for stops in parts]):
        district = _District(problem, costs, parts[part], depot_of[parts[part][0]])
        routes += district.route(share)
        left_out += district.left_out
    routes.sort(key=lambda r: (problem.fleet[r.vehicle].depot, min(r.visits), -sum(r.loads)))
    return checked_routes(problem, costs, routes, left_out)


def _depots_of_stops(problem: RoutingProblem, costs: CostSource, budget: Budget) -> np.ndarray:
    """A convoy's size depends on the stops of its depot, so those are settled first."""
    stops, depots = problem.stops, problem.depots
    capacity = max((truck.capacity for truck in problem.fleet), default=np.inf)
    oversize = diagnose.truckloads(stops.load, capacity).max(initial=1) > 1
    if problem.oversize != Oversize.CONVOY or not oversize or (stops.depot != ANY_DEPOT).all():
        return stops.depot
    manned = np.unique([truck.depot for truck in problem.fleet])
    if len(manned) > 1:
        budget.info(tr("Convoys are needed, so each stop is served from its nearest depot."))
    out = costs.matrix(depots.places[manned], stops.places, budget)
    return manned[
        (out + costs.matrix(stops.places, depots.places[manned], budget).T).argmin(axis=0)
    ]


class _District:
    """The stops of one depot, or those that any depot may serve."""

    def __init__(
        self, problem: RoutingProblem, costs: CostSource, stops: np.ndarray, depot: int
    ) -> None:
        self._problem, self._costs, self._stops = problem, costs, stops
        self._kinds = [
            n for n, truck in enumerate(problem.fleet) if depot in (ANY_DEPOT, truck.depot)
        ]
        self._fleet = [problem.fleet[kind] for kind in self._kinds]
        self._convoy = 1
        self.left_out: list[LeftOut] = []

    def route(self, budget: Budget) -> list[Route]:
        problem = self._problem
        stop, load = self._visits()
        if not len(stop):
            return []
        if not problem.leave_out:
            diagnose.require_fleet(problem, self._fleet, load, self._convoy)
        depots = np.unique([truck.depot for truck in self._fleet])
        places = (
            problem.stops.places[self._stops],
            problem.disposal.places,
            problem.depots.places[depots],
        )
        travel = Travel(problem, self._costs, np.concatenate(places), budget)
        instance = self._instance(travel, depots, stop, load)
        found = diagnose.obstacles(problem, instance, tr(self._costs.unreachable_remedy))
        if found and not problem.leave_out:
            raise diagnose.impossible(problem, {stop[visit]: why for visit, why in found.items()})
        self.left_out += [LeftOut(stop[visit], load[visit], why[0]) for visit, why in found.items()]
        searched = ~np.isin(np.arange(len(stop)), list(found))

        routes = []
        for draft in _full_loads(instance, stop, searched):
            routes.append(self._route(instance, draft, stop, load))
            searched[draft[1]] = False
        stop, load = stop[searched], load[searched]
        if not len(stop):
            return routes
        instance = self._instance(travel, depots, stop, load, len(routes))
        drafts = _search(problem, instance, budget)
        missing = [LeftOut(stop[n], load[n], Reason.FLEET) for n in instance.left_out(drafts)]
        if missing and not problem.leave_out:
            has_gaps = travel.matrix is not None and np.isinf(travel.matrix).any()
            gaps = tr(self._costs.unreachable_remedy) if has_gaps else None
            raise diagnose.not_found(problem, self._fleet, missing, gaps)
        self.left_out += missing
        return routes + [self._route(instance, draft, stop, load) for draft in drafts]

    def _visits(self) -> tuple[np.ndarray, np.ndarray]:
        """The stop and the load of each call that a truck must make."""
        problem, stops = self._problem, self._stops
        load = problem.stops.load[stops]
        size = max((truck.capacity for truck in self._fleet), default=np.inf)
        trucks = diagnose.truckloads(load, size)
        refused = (trucks > 1) & (problem.oversize == Oversize.REFUSE) | (not self._fleet)
        if refused.any() and not problem.leave_out:
            if self._fleet:
                raise diagnose.too_large(problem, stops[refused], size)
            raise diagnose.no_trucks(problem, stops)
        reason = Reason.TOO_LARGE if self._fleet else Reason.NO_TRUCK
        self.left_out += [LeftOut(*each, reason) for each in zip(stops[refused], load[refused])]
        if problem.oversize == Oversize.CONVOY and trucks.max() > 1:
            if len({truck.capacity for truck in self._fleet}) > 1:
                raise PlanError(
                    tr("Convoys need trucks of one size. Split off full loads instead.")
                )
            self._convoy = int(trucks.max())
            return stops, load
        stops, load, full = stops[~refused], load[~refused], trucks[~refused] - 1
        rest = load - full * size if len(stops) else load
        return np.concatenate([stops, np.repeat(stops, full)]), np.append(rest, [size] * full.sum())

    def _instance(
        self, travel: Travel, depots: np.ndarray, stop: np.ndarray, load: np.ndarray, gone: int = 0
    ) -> Instance:
        """`gone` trucks are away with full loads."""
        tips, convoy = len(self._problem.disposal), self._convoy
        others = len(self._stops) + np.arange(tips + len(depots))
        place = np.concatenate([np.searchsorted(self._stops, stop), others])
        fleet = [
            (
                len(stop) + tips + int(np.searchsorted(depots, truck.depot)),
                replace(
                    truck,
                    capacity=truck.capacity * convoy,
                    count=None if truck.count is None else truck.count // convoy - gone,
                ),
            )
            for truck in self._fleet
        ]
        return scaled(self._problem, travel, place, stop, load, fleet)

    def _route(
        self, instance: Instance, draft: DraftRoute, stop: np.ndarray, load: np.ndarray
    ) -> Route:
        first_tip = len(self._problem.stops) - len(instance)
        calls = [
            (int(stop[n]), float(load[n])) if n < len(instance) else (first_tip + n, 0.0)
            for n in draft[1]
        ]
        visits, loads = zip(*calls)
        return Route(self._kinds[draft[0]], visits, loads, self._convoy)


def _full_loads(instance: Instance, stop: np.ndarray, searched: np.ndarray) -> list[DraftRoute]:
    """With trucks to spare and nowhere to tip, a full load is a route of its own."""
    if len(instance.tips) or any(truck.count < len(instance) for truck in instance.trucks):
        return []
    drafts, best = [], {}
    waiting = np.flatnonzero(searched)
    for visit in as_list(waiting[waiting >= len(np.unique(stop))]):
        if stop[visit] not in best:
            kinds = range(len(instance.trucks))
            best[stop[visit]] = min((instance.cost((kind, [visit])), kind) for kind in kinds)
        if best[stop[visit]][0] < np.inf:
            drafts.append((best[stop[visit]][1], [visit]))
    return drafts


def means_pyvrp(choice: Engine) -> bool:
    return choice == Engine.PYVRP or (choice == Engine.AUTOMATIC and installed("pyvrp"))


def require_engine(budget: Budget) -> None:
    """A job that fails if no routes can be planned."""
    if not installed("pyvrp"):
        require("ortools", tr("Vehicle routing"))


def _search(problem: RoutingProblem, instance: Instance, budget: Budget) -> list[DraftRoute]:
    pyvrp = means_pyvrp(problem.engine)
    if pyvrp:
        require("pyvrp", tr("The PyVRP engine (Python 3.11 or later)"))
        engine = pyvrp_engine.search
    else:
        require("ortools", tr("Vehicle routing"))
        engine = ortools_engine.search
    if drafts := exact.shortest_routes(instance):
        return drafts
    drafts = Search(instance, engine, pyvrp, problem.iterations, problem.seed, budget).run()
    if problem.iterations and budget.expired():
        budget.warn(tr("The time limit came before the last iteration, so another run may differ."))
    return drafts
