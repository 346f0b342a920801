"""A location-routing problem and its answer."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..location.problem import SitingProblem
from ..routing.problem import Engine, Oversize, RoutingPlan, RoutingProblem


@dataclass(frozen=True)
class DepotProblem:
    siting: SitingProblem  # the stops and the candidates; demand is for all the collections
    collections: float  # in the period of the demand, the capacities and the fixed costs
    truck: float  # its capacity
    route_cost: float
    distance_cost: float
    hosts: np.ndarray  # rows (stop, site): the stop needs no route if the site opens
    oversize: Oversize = Oversize.SPLIT
    engine: Engine = Engine.AUTOMATIC

    @property
    def load(self) -> np.ndarray:
        """Of each stop, at one collection."""
        return self.siting.towns.demand / self.collections


@dataclass(frozen=True)
class DepotPlan:
    """A plan that passed the check. Its costs are for the whole period."""

    opened: np.ndarray
    home: np.ndarray  # for each stop, the open site that it lies on, or -1
    routed: RoutingProblem  # the other stops, with the open sites as depots
    routes: RoutingPlan
    received: np.ndarray  # by each open site
    opening: float
    driving: float

    @property
    def objective(self) -> float:
        return self.opening + self.driving


@dataclass(frozen=True)
class Comparison:
    plan: DepotPlan
    sequential: float | None  # the cost of siting first and routing second, if that gives a plan
