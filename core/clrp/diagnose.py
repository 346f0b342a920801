"""Why a location-routing problem has no plan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..distances.source import CostSource
from ..errors import InfeasibleError, PlanError, TooLargeError
from ..language import tr
from ..location import diagnose as siting
from ..location import remedies
from ..location.problem import Towns
from ..routing import diagnose as routing
from ..routing.problem import Oversize
from ..wording import amount, listing
from .check import routing_problem
from .instance import Instance, Visits
from .problem import DepotProblem

MOST_NODES = 6000


def require_sensible(problem: DepotProblem) -> None:
    siting.require_enough_sites(problem.siting)
    nowhere = np.full(len(problem.load), -1)
    stops = routing_problem(problem, np.zeros(1, dtype=int), nowhere)
    routing.require_plausible(stops)
    large = np.flatnonzero(routing.truckloads(problem.load, problem.truck) > 1)
    if len(large) and problem.oversize == Oversize.REFUSE:
        raise routing.too_large(stops, large, problem.truck)


def require_room(problem: DepotProblem, visits: Visits) -> None:
    towns, sites = problem.siting.towns, problem.siting.sites
    if (nodes := len(visits.stop) + len(sites)) > MOST_NODES:
        raise TooLargeError(
            tr(
                "Sites and routes are chosen together for at most {} stops, full loads and "
                "candidates, and there are {}. Give a shorter layer of candidates or a group "
                "field, or site first and route afterwards.",
                amount(MOST_NODES),
                amount(nodes),
            )
        )
    if sites.capacity is not None:
        names = tuple(towns.names[stop] for stop in visits.stop)
        loads = Towns(towns.places[visits.stop], names, visits.load * problem.collections)
        apart = replace(problem.siting, towns=loads, serve_own=False)
        siting.require_enough_capacity(apart, sites.capacity)


def usable_sites(problem: DepotProblem, instance: Instance) -> np.ndarray:
    """Those with room for the stops on their own spot."""
    visit, site = instance.hosts.T
    own = np.bincount(site, instance.weight[visit], len(instance.fixed))
    cramped = own > instance.capacity
    too_little = instance.capacity[~cramped].sum() < instance.weight.sum() or cramped.all()
    if cramped.any() and (too_little or instance.required[cramped].any()):
        blamed = cramped if too_little else cramped & instance.required
        raise InfeasibleError(
            tr(
                "No plan can do without {}, where the capacity is less than the town's own waste. "
                "Raise it, or untick “A stop where trucks unload needs no route”.",
                listing(problem.siting.sites.names[each] for each in np.flatnonzero(blamed)),
            )
        )
    return np.flatnonzero(~cramped)


def require_reach(
    problem: DepotProblem, visits: Visits, instance: Instance, costs: CostSource
) -> None:
    """By way of other stops too: a cost table may lack the direct trip."""
    count, arcs = len(instance), instance.cost < instance.forbidden
    lost = np.zeros(count, dtype=bool)
    for links in (arcs, arcs.T):
        reached = newest = np.arange(len(arcs)) >= count
        while newest.any():
            newest = links[newest].any(axis=0) & ~reached
            reached = reached | newest
        lost |= ~reached[:count]
    lost[instance.hosts[:, 0]] = False
    if lost.any():
        names = (problem.siting.towns.names[stop] for stop in np.unique(visits.stop[lost]))
        raise InfeasibleError(
            tr(
                "No truck can get from a candidate to {} and back. {}",
                listing(names),
                tr(costs.unreachable_remedy),
            )
        )


def no_plan(problem: DepotProblem, costs: CostSource, proven: bool) -> PlanError:
    gaps, rules = remedies.gaps(problem.siting, costs), remedies.limits([problem.siting])
    if not proven:
        return remedies.not_found([problem.siting], costs)
    text = tr(
        "It is proven that no sites and routes can serve every stop.{} {}",
        gaps,
        remedies.raising(rules),
    )
    return InfeasibleError(text)
