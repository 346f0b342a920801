"""A routing problem and its answer."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from ..distances.source import Legs
from ..wording import Units

ANY_DEPOT = -1


class Oversize(IntEnum):
    SPLIT = 0
    CONVOY = 1
    REFUSE = 2


class Engine(IntEnum):
    AUTOMATIC = 0
    PYVRP = 1
    ORTOOLS = 2


@dataclass(frozen=True)
class Stops:
    places: np.ndarray  # in the cost source
    names: tuple[str, ...]
    load: np.ndarray  # of one collection
    depot: np.ndarray  # that must serve each, or ANY_DEPOT

    def __len__(self) -> int:
        return len(self.places)


@dataclass(frozen=True)
class Depots:
    places: np.ndarray
    names: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.places)


@dataclass(frozen=True)
class RoutingProblem:
    stops: Stops
    depots: Depots
    capacity: float
    vehicles: int = 0  # at each depot; 0 for as many as needed
    oversize: Oversize = Oversize.SPLIT
    engine: Engine = Engine.AUTOMATIC
    seed: int = 0
    group: str = ""
    units: Units = field(default_factory=Units)


@dataclass(frozen=True)
class Route:
    depot: int
    stops: tuple[int, ...]
    loads: tuple[float, ...]  # collected at each stop
    trucks: int = 1


@dataclass(frozen=True)
class RoutingPlan:
    """Routes that passed the check."""

    routes: tuple[Route, ...]
    legs: Legs  # of all the routes in turn, each from its depot and back to it
    objective: float
