"""The routing problems of a run."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..core.distances.source import CostSource
from ..core.routing.driving import Round
from ..core.routing.problem import RoutingProblem, Vehicle
from .costs import Costs
from .demand import Demand
from .places import Places


@dataclass(frozen=True)
class Depot:
    id: str
    name: str
    place: int  # of the run


@dataclass(frozen=True)
class Fleet:
    vehicles: list[Vehicle]  # whose depots are numbered as the run's
    co2: list[float]  # kg per km
    types: Sequence[str] = ()  # the names in a fleet table, also of types without a truck
    rows: Sequence[int] = ()  # of each vehicle, in a fleet table

    def at(self, depots: np.ndarray) -> tuple[list[int], tuple[Vehicle, ...]]:
        """The kinds at these depots, and their vehicles with the depots numbered from 0."""
        number = {row: index for index, row in enumerate(depots.tolist())}
        kinds = [kind for kind, truck in enumerate(self.vehicles) if truck.depot in number]
        trucks = (self.vehicles[kind] for kind in kinds)
        return kinds, tuple(replace(truck, depot=number[truck.depot]) for truck in trucks)


@dataclass(frozen=True)
class Group:
    problem: RoutingProblem
    costs: CostSource
    places: np.ndarray  # of the run, for each of the problem's: stops, disposal sites, depots
    kinds: list[int]  # in the run's fleet, for each of the problem's vehicles


@dataclass(frozen=True)
class Current:
    """Today's routes, which may cross from one group to another."""

    everything: Group  # all the stops, tips and trucks, numbered as the run's
    rounds: Sequence[Round]
    locked: np.ndarray  # stops


@dataclass(frozen=True)
class Routing:
    demand: Demand
    load: np.ndarray  # of one collection
    places: Places
    costs: Costs
    depots: Sequence[Depot]
    fleet: Fleet
    groups: list[Group]
    hosts: dict[int, int | None]  # the depot of each stop that needs no route
    whole: Group | None = None  # all the groups as one, if they draw on the same trucks
    volume: np.ndarray | None = None  # of one collection
    current: Current | None = None

    def volume_of(self, place: int, load: float) -> float:
        """Of what is collected at a place. NaN if volumes are not given."""
        if self.volume is None:
            return math.nan
        if place >= len(self.load):
            return 0.0
        return self.volume[place] * (load / self.load[place] if self.load[place] else 1)

    @property
    def problems(self) -> list[RoutingProblem]:
        return [group.problem for group in self.groups]

    @property
    def sources(self) -> list[CostSource]:
        return [group.costs for group in self.groups]


class Transfer(NamedTuple):
    station: int  # among the depots
    landfill: int
    load: float  # in the period of the demand


@dataclass(frozen=True)
class Chosen:
    """A siting's open sites, as the depots of a plan."""

    depots: Sequence[Depot]
    depot_of: np.ndarray  # each town
    transfers: Sequence[Transfer]
    landfills: int  # how many of the depots are
