"""A location-routing problem as the search sees it, with the costs of one collection.

Nodes number the visits, then the candidates. A stop larger than a truck is several visits. Where
stops have headings, a route takes the best for its order.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product

import numpy as np

from ..arrays import as_list, chunks
from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..distances.source import CostSource
from ..routing.diagnose import truckloads
from ..routing.headings import best_turns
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
    cost: np.ndarray  # between nodes, at their best headings; an arc from a site includes a route's
    # The same between forms: the visits, some of those passed the other way, and the candidates.
    passed: np.ndarray
    forms: np.ndarray  # rows of each node's two; the same twice if it has one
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

    @property
    def headed(self) -> bool:
        return len(self.passed) > len(self.cost)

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
        turns = [0, *self.turns(route), 0] if self.headed else 0
        path = self.forms[[len(self) + route[0], *route[1], len(self) + route[0]], turns]
        return float(self.passed[path[:-1], path[1:]].sum())

    def turns(self, route: DraftRoute) -> list[bool]:
        """Whether each visit is best passed the other way."""
        if not self.headed:
            return [False] * len(route[1])
        ways = self.forms[[len(self) + route[0], *route[1], len(self) + route[0]]].T
        legs = [self.passed[start[:-1], end[1:]] for start, end in product(ways, repeat=2)]
        return best_turns(as_list(np.column_stack(legs)))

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
    sites, count, costs = problem.siting.sites, len(visits.stop), costs.for_routes()
    first, other = costs.passing(problem.siting.towns.places[visits.stop])
    other = np.full(count, -1) if other is None else other
    turnable = np.flatnonzero(other >= 0)
    owner = np.append(np.arange(count), turnable)
    places = np.concatenate([first, other[turnable], sites.places])
    passed, missing = _arcs(
        problem, visits.stop[owner], visits.trucks[owner], places, costs, budget
    )
    fixed = problem.siting.fixed / problem.collections
    # Twice what any plan can cost, which has at most two arcs for each visit.
    forbidden = float(4 * count * passed.max() + 2 * fixed.sum()) or 1.0
    passed[missing] = forbidden
    np.fill_diagonal(passed, 0)
    forms = np.tile(np.append(np.arange(count), np.arange(len(owner), len(passed))), (2, 1)).T
    forms[turnable, 1] = np.arange(count, len(owner))
    cost = passed
    if len(turnable):
        cost = reduce(np.minimum, (passed[np.ix_(*ways)] for ways in product(forms.T, repeat=2)))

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
        passed,
        forms,
        forbidden,
        _usual_step(cost[:count], forbidden),
        np.minimum(weight, TRUCK),
        weight,
        np.minimum(capacity, weight.sum()),
        fixed,
        sites.required,
        np.array(pairs, dtype=int).reshape(-1, 2),
    )


def _arcs(
    problem: DepotProblem,
    stop: np.ndarray,
    trucks: np.ndarray,
    nodes: np.ndarray,
    costs: CostSource,
    budget: Budget,
) -> tuple[np.ndarray, np.ndarray]:
    """Their costs, and which are missing, between the places of calls at `stop` and the sites."""
    places, node = np.unique(nodes, return_inverse=True)
    cost, count = costs.matrix(places, places, budget)[np.ix_(node, node)], len(stop)
    missing = np.isinf(cost)
    if problem.siting.barred is not None:  # merged groups keep to their own stops and sites
        zone = problem.siting.barred_rows[stop]
        barred = problem.siting.bars(stop[:, None], np.arange(len(problem.siting.sites)))
        missing[:count, :count] |= zone[:, None] != zone
        missing[:count, count:] |= barred
        missing[count:, :count] |= barred.T
    cost[missing] = 0
    cost *= problem.distance_cost
    cost[count:, :count] += problem.route_cost
    for convoy in np.flatnonzero(trucks > 1):
        cost[convoy] *= trucks[convoy]
        cost[:, convoy] *= trucks[convoy]
        missing[convoy, :count] = missing[:count, convoy] = True
    return cost, missing


def _usual_step(cost: np.ndarray, forbidden: float) -> float:
    parts = (cost[rows] for rows in chunks(*cost.shape))
    near = np.concatenate(
        [np.sort(np.where(p > 0, p, forbidden))[:, :_STEP_NEIGHBOURS].ravel() for p in parts]
    )
    near = near[near < forbidden]
    return float(near.mean()) if len(near) else forbidden / _STEPS_IN_FORBIDDEN
