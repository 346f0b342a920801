"""A location-routing problem as the search sees it, with the costs of one collection.

Nodes number the visits, then the candidates. A stop larger than a truck is several visits.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..distances.source import CostSource
from ..routing.diagnose import truckloads
from ..routing.instance import DraftRoute
from ..routing.problem import Oversize
from .problem import DepotProblem

# Loads are whole numbers of this share of a truck, so that sums of them are exact.
_TRUCKLOAD = 2.0**40
TRUCK = math.floor(_TRUCKLOAD * (1 + FIT_TOLERANCE / 2))
_STEP_NEIGHBOURS = 3  # the nearest, to which a good route usually goes on
_STEPS_IN_FORBIDDEN = 1e6  # where no trip costs anything, a step need only be small


@dataclass(frozen=True)
class Layout:
    """Open sites, and routes that each begin with the number of their site."""

    opened: tuple[int, ...]
    routes: Sequence[DraftRoute]


@dataclass(frozen=True)
class Visits:
    stop: np.ndarray
    load: np.ndarray
    trucks: np.ndarray  # more than one for a convoy, which serves no other stop


@dataclass(frozen=True)
class Instance:
    cost: np.ndarray  # between nodes; an arc from a site includes the cost of a route
    forbidden: float  # the cost of an arc that does not exist: more than any plan without one
    step: float  # the usual cost from a visit to a neighbour
    size: np.ndarray  # what each visit takes up in a truck
    weight: np.ndarray  # and at a site
    capacity: np.ndarray
    fixed: np.ndarray
    required: np.ndarray
    hosts: np.ndarray  # rows (visit, site)

    def __len__(self) -> int:
        return len(self.size)

    @cached_property
    def round_trips(self) -> np.ndarray:
        """From each site to each visit and back, with the visits as rows."""
        count = len(self)
        return self.cost[:count, count:] + self.cost[count:, :count].T

    def home(self, opened: Sequence[int]) -> np.ndarray:
        """For each visit, the first open site that it lies on, or -1."""
        home = np.full(len(self), len(self.fixed))
        np.minimum.at(home, *self.hosts[np.isin(self.hosts[:, 1], opened)].T)
        return np.where(home < len(self.fixed), home, -1)

    def room(self, home: np.ndarray) -> np.ndarray:
        """What each site can take from the trucks."""
        return self.capacity - np.bincount(home[home >= 0], self.weight[home >= 0], len(self.fixed))

    def length(self, route: DraftRoute) -> float:
        path = [len(self) + route[0], *route[1], len(self) + route[0]]
        return float(self.cost[path[:-1], path[1:]].sum())

    def trimmed(self, layout: Layout) -> Layout:
        """Without the sites that do nothing."""
        used = {site for site, _ in layout.routes} | set(self.home(layout.opened).tolist())
        kept = tuple(site for site in layout.opened if site in used or self.required[site])
        return Layout(kept, layout.routes)

    def value(self, layout: Layout) -> float:
        """Infinite if a site is overfilled, a truck overloaded or an arc missing."""
        room = self.room(self.home(layout.opened))
        for site, nodes in layout.routes:
            room[site] -= self.weight[list(nodes)].sum()
            if self.size[list(nodes)].sum() > TRUCK:
                return math.inf
        total = sum(map(self.length, layout.routes)) + self.fixed[list(layout.opened)].sum()
        return float(total) if room.min() >= 0 and total < self.forbidden else math.inf


def visits_of(problem: DepotProblem) -> Visits:
    load, stops = problem.load, np.arange(len(problem.load))
    trucks = truckloads(load, problem.truck)
    if problem.oversize != Oversize.SPLIT:
        return Visits(stops, load, trucks)
    stop = np.concatenate([stops, np.repeat(stops, trucks - 1)])
    pieces = np.full(len(stop), float(problem.truck))
    pieces[stops] = load - (trucks - 1) * problem.truck
    return Visits(stop, pieces, np.ones(len(stop), dtype=int))


def measure(problem: DepotProblem, visits: Visits, costs: CostSource, budget: Budget) -> Instance:
    towns, sites, count = problem.siting.towns, problem.siting.sites, len(visits.stop)
    nodes = np.concatenate([towns.places[visits.stop], sites.places])
    places, node = np.unique(nodes, return_inverse=True)
    cost = costs.matrix(places, places, budget)[np.ix_(node, node)]
    missing = np.isinf(cost)
    if problem.siting.barred is not None:  # merged groups keep to their own stops and sites
        zone = problem.siting.barred_rows[visits.stop]
        barred = problem.siting.bars(visits.stop[:, None], np.arange(len(sites)))
        missing[:count, :count] |= zone[:, None] != zone
        missing[:count, count:] |= barred
        missing[count:, :count] |= barred.T
    cost[missing] = 0
    cost *= problem.distance_cost
    cost[count:, :count] += problem.route_cost
    for convoy in np.flatnonzero(visits.trucks > 1):
        cost[convoy] *= visits.trucks[convoy]
        cost[:, convoy] *= visits.trucks[convoy]
        missing[convoy, :count] = missing[:count, convoy] = True
    fixed = problem.siting.fixed / problem.collections
    # Twice what any plan can cost, which has at most two arcs for each visit.
    forbidden = float(4 * count * cost.max() + 2 * fixed.sum()) or 1.0
    cost[missing] = forbidden
    np.fill_diagonal(cost, 0)

    unit = _TRUCKLOAD / problem.truck
    weight = np.ceil(visits.load * unit)
    capacity = np.full(len(sites), np.inf) if sites.capacity is None else sites.capacity
    capacity = np.floor(capacity / problem.collections * unit * (1 + FIT_TOLERANCE / 2))
    pairs = [
        (visit, site)
        for stop, site in problem.hosts.tolist()
        for visit in np.flatnonzero(visits.stop == stop)
    ]
    return Instance(
        cost,
        forbidden,
        _usual_step(cost[:count], forbidden),
        np.minimum(weight, TRUCK),
        weight,
        np.minimum(capacity, weight.sum()),
        fixed,
        sites.required,
        np.array(pairs, dtype=int).reshape(-1, 2),
    )


def _usual_step(cost: np.ndarray, forbidden: float) -> float:
    parts = (cost[rows] for rows in chunks(*cost.shape))
    near = np.concatenate(
        [np.sort(np.where(p > 0, p, forbidden))[:, :_STEP_NEIGHBOURS].ravel() for p in parts]
    )
    near = near[near < forbidden]
    return float(near.mean()) if len(near) else forbidden / _STEPS_IN_FORBIDDEN
