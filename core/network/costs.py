"""Costs between places that are joined to a road network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from ..distances.geodesic import earth_centred, geodesic_km
from ..distances.source import CostSource, Legs, Paths
from ..language import marked
from .contract import totals, unpack
from .graph import Graph, cost_table, paths
from .snap import OFF_ROAD

# Few trips are longer than this many straight lines and this many km. Those are searched again.
_LIKELY_DETOUR, _LIKELY_EXTRA = 2, 0.5


class Strategy(IntEnum):
    SHORTEST = 0
    FASTEST = 1


@dataclass(frozen=True)
class Network:
    """The contracted graph, and what turns its paths back into streets."""

    graph: Graph
    arc: np.ndarray  # the number of each of the graph's arcs
    shortcuts: np.ndarray
    head: np.ndarray  # of each plain arc, as a vertex
    km: np.ndarray
    minutes: np.ndarray
    lonlat: np.ndarray  # of each vertex
    drawn: np.ndarray
    vertex: np.ndarray  # of each of the graph's nodes
    strategy: Strategy
    default_speed: float


@dataclass(frozen=True)
class RoadCosts(CostSource):
    network: Network
    node: np.ndarray  # where each place joins the graph, or OFF_ROAD
    access_km: np.ndarray  # from each place to there
    spot: np.ndarray  # equal for places at one position, between which nothing is driven

    direct_is_shortest = True
    unreachable_remedy = marked(
        "Run “Check a road network” (wasteplanner:checknetwork) to see where the roads are "
        "broken. Mend them, or raise the tolerance or the snapping distance."
    )

    def among(self, places: np.ndarray) -> RoadCosts:
        return replace(
            self, node=self.node[places], access_km=self.access_km[places], spot=self.spot[places]
        )

    def between(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        origins, destinations = np.broadcast_arrays(origins, destinations)
        return self.legs(origins.ravel(), destinations.ravel()).cost.reshape(origins.shape)

    def nearest(self, origin: int, destinations: np.ndarray) -> float:
        return float(self.matrix(np.array([origin]), destinations, Budget(np.inf)).min())

    def matrix(self, origins: np.ndarray, destinations: np.ndarray, budget: Budget) -> np.ndarray:
        node = np.maximum(self.node, 0)
        table = cost_table(self.network.graph, node[origins], node[destinations], budget)[0]
        return self._with_access(table, origins, destinations, self._cost_off_road(self.access_km))

    def travel(self, places: np.ndarray, budget: Budget) -> Legs:
        network, node = self.network, np.maximum(self.node[places], 0)
        fastest = network.strategy == Strategy.FASTEST
        other = totals(network.km if fastest else network.minutes, network.shortcuts)[network.arc]
        tables = cost_table(network.graph, node, node, budget, other)
        km, minutes = tables[::-1] if fastest else tables
        self._with_access(km, places, places, self.access_km)
        self._with_access(minutes, places, places, self.access_km * 60 / network.default_speed)
        return Legs(minutes if fastest else km, km, minutes)

    def _with_access(
        self, table: np.ndarray, origins: np.ndarray, destinations: np.ndarray, access: np.ndarray
    ) -> np.ndarray:
        access = np.where(self.node == OFF_ROAD, np.inf, access)
        for rows in chunks(*table.shape):
            table[rows] += access[origins[rows], None] + access[destinations]
            table[rows][self.spot[origins[rows], None] == self.spot[destinations]] = 0
        return table

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> Legs:
        """Added up street by street, so that they check the contracted graph's costs."""
        network, count = self.network, len(origins)
        still = self.spot[origins] == self.spot[destinations]
        lost = ~still & ((self.node[origins] == OFF_ROAD) | (self.node[destinations] == OFF_ROAD))
        driven = np.flatnonzero(~still & ~lost)
        start, end = self.node[origins[driven]], self.node[destinations[driven]]
        ends = (earth_centred(network.lonlat[network.vertex[node]]) for node in (start, end))
        likely = self._cost_off_road(_LIKELY_DETOUR * geodesic_km(*ends) + _LIKELY_EXTRA)
        arcs, trip, missing = paths(network.graph, start, end, likely)
        lost[driven[missing]] = True
        arcs, source = unpack(network.arc[arcs], network.shortcuts, len(network.km))
        leg = driven[trip[source]]

        access = (self.access_km[origins] + self.access_km[destinations]) * ~still
        access[lost] = np.inf
        km = access + np.bincount(leg, network.km[arcs], count)
        minutes = access * 60 / network.default_speed
        minutes += np.bincount(leg, network.minutes[arcs], count)

        vertex = network.head[arcs]
        shown = network.drawn[vertex] | (np.diff(leg, append=count) != 0)
        joined = ~lost[driven]
        leg = np.concatenate([driven[joined], leg[shown]])
        vertex = np.concatenate([network.vertex[start[joined]], vertex[shown]])
        order = np.argsort(leg, kind="stable")
        first = np.searchsorted(leg[order], np.arange(count + 1))
        cost = minutes if network.strategy == Strategy.FASTEST else km
        return Legs(cost, km, minutes, Paths(first, network.lonlat[vertex[order]]))

    def _cost_off_road(self, km: np.ndarray) -> np.ndarray:
        fastest = self.network.strategy == Strategy.FASTEST
        return km * 60 / self.network.default_speed if fastest else km
