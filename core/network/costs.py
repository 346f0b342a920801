"""Costs between places that are joined to a road network."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from ..distances.geodesic import earth_centred, geodesic_km
from ..distances.source import CostSource, Legs, Paths
from ..language import marked
from .check import Law, check_paths
from .contract import totals, unpack
from .graph import Graph, cost_table, paths
from .moves import NO_STREET
from .snap import OFF_ROAD
from .streets import Strategy, Streets

# Few trips are longer than this many straight lines and this many km. Those are searched again.
_LIKELY_DETOUR, _LIKELY_EXTRA = 2, 0.5


@dataclass(frozen=True)
class Network:
    """The contracted graph, and what turns its paths back into streets."""

    graph: Graph
    arc: np.ndarray  # the number of each of the graph's arcs
    shortcuts: np.ndarray
    street: np.ndarray  # of each plain arc, or NO_STREET
    streets: Streets
    law: Law
    lonlat: np.ndarray  # of each road node
    drawn: np.ndarray
    strategy: Strategy
    default_speed: float
    steered: bool  # by penalties or bans, so that a path's weight is not its cost
    ruled: bool  # last-resort roads are told apart

    def measures(self, *of_streets: np.ndarray) -> np.ndarray:
        """A row for each, by arc of the graph."""
        plain = (np.append(values, 0)[self.street] for values in of_streets)
        return np.array([totals(values, self.shortcuts)[self.arc] for values in plain])


@dataclass(frozen=True)
class RoadCosts(CostSource):
    """Penalties choose the paths. The costs are those paths' true km or minutes."""

    network: Network
    node: np.ndarray  # the road node where each place joins, or OFF_ROAD
    leave: np.ndarray  # the graph's node from which a trip leaves it
    arrive: np.ndarray
    access_km: np.ndarray  # from each place to its road; 0 if it is served from there
    spur: np.ndarray  # whether a trip goes on to the place itself
    spot: np.ndarray  # equal for places at one position, between which nothing is driven

    unreachable_remedy = marked(
        "Run “Check a road network” (wasteplanner:checknetwork) to see where the roads are "
        "broken. Mend them, or raise the tolerance or the snapping distance."
    )

    def __post_init__(self) -> None:
        # A stop on a track, or one at which to turn round, can make a way through it cheaper.
        object.__setattr__(self, "direct_is_shortest", not self.network.steered)

    def among(self, places: np.ndarray) -> RoadCosts:
        own = ("node", "leave", "arrive", "access_km", "spur", "spot")
        return replace(self, **{name: getattr(self, name)[places] for name in own})

    def between(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        origins, destinations = np.broadcast_arrays(origins, destinations)
        return self.legs(origins.ravel(), destinations.ravel()).cost.reshape(origins.shape)

    def nearest(self, origin: int, destinations: np.ndarray) -> float:
        return float(self.matrix(np.array([origin]), destinations, Budget(np.inf)).min())

    def matrix(self, origins: np.ndarray, destinations: np.ndarray, budget: Budget) -> np.ndarray:
        network, ends = self.network, (self.leave[origins], self.arrive[destinations])
        true = network.measures(self._measures()[0]) if network.steered else None
        table = cost_table(network.graph, *ends, budget, true)[-1]
        return self._with_access(table, origins, destinations, self._cost_off_road(self.access_km))

    def travel(self, places: np.ndarray, budget: Budget) -> Legs:
        network, ends = self.network, (self.leave[places], self.arrive[places])
        fastest = network.strategy == Strategy.FASTEST
        measures = network.measures(*self._measures()[not network.steered :])
        tables = cost_table(network.graph, *ends, budget, measures)[-2:]
        km, minutes = tables[::-1] if fastest else tables
        self._with_access(km, places, places, self.access_km)
        self._with_access(minutes, places, places, self.access_km * 60 / network.default_speed)
        return Legs(minutes if fastest else km, km, minutes)

    def _measures(self) -> tuple[np.ndarray, np.ndarray]:
        """Of each street: its cost, and the other of km and minutes."""
        km, minutes = self.network.streets.km, self.network.streets.minutes
        return (minutes, km) if self.network.strategy == Strategy.FASTEST else (km, minutes)

    def _with_access(
        self, table: np.ndarray, origins: np.ndarray, destinations: np.ndarray, access: np.ndarray
    ) -> np.ndarray:
        access = np.where(self.node == OFF_ROAD, np.inf, access)
        for rows in chunks(*table.shape):
            table[rows] += access[origins[rows], None] + access[destinations]
            table[rows][self.spot[origins[rows], None] == self.spot[destinations]] = 0
        return table

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        """Added up and checked street by street, so that they check the contracted graph."""
        network, streets, count = self.network, self.network.streets, len(origins)
        ends = np.column_stack([self.node[origins], self.node[destinations]])
        still = self.spot[origins] == self.spot[destinations]
        lost = ~still & (ends == OFF_ROAD).any(axis=1)
        driven = np.flatnonzero(~still & ~lost)
        straight = geodesic_km(*(earth_centred(network.lonlat[node]) for node in ends[driven].T))
        likely = self._cost_off_road(_LIKELY_DETOUR * straight + _LIKELY_EXTRA)
        start, end = self.leave[origins[driven]], self.arrive[destinations[driven]]
        arcs, trip, missing = paths(network.graph, start, end, likely)
        lost[driven[missing]] = True
        arcs, source = unpack(network.arc[arcs], network.shortcuts, len(network.street))
        on_street = network.street[arcs] != NO_STREET
        path, leg = network.street[arcs[on_street]], driven[trip[source[on_street]]]
        check_paths(network.law, streets, path, leg, ends)

        access = (self.access_km[origins] + self.access_km[destinations]) * ~still
        access[lost] = np.inf
        km = access + np.bincount(leg, streets.km[path], count)
        minutes = access * 60 / network.default_speed
        minutes += np.bincount(leg, streets.minutes[path], count)
        resort_km = np.bincount(leg, streets.km[path] * (streets.resort[path] > 0), count)

        spur = np.column_stack([self.spur[origins], self.spur[destinations]])
        node = streets.head[path]
        shown = network.drawn[node] | (np.diff(leg, append=count) != 0)
        begun = np.flatnonzero(~lost & ~(still & spur[:, 0]))
        leg, node = np.append(begun, leg[shown]), np.append(ends[begun, 0], node[shown])
        order = np.argsort(leg, kind="stable")
        first = np.searchsorted(leg[order], np.arange(count + 1))
        lines = Paths(first, network.lonlat[node[order]], spur)
        cost = minutes if network.strategy == Strategy.FASTEST else km
        return Legs(cost, km, minutes, lines, resort_km if network.ruled else None)

    def _cost_off_road(self, km: np.ndarray) -> np.ndarray:
        fastest = self.network.strategy == Strategy.FASTEST
        return km * 60 / self.network.default_speed if fastest else km
