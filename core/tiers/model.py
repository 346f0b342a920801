"""The integer model of two tiers, over a list of ways.

A variable stands for a town's whole way to its landfill. Such a path formulation is larger than one
with flows on each tier, but its LP bound is tighter.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list, grouped
from ..budget import Budget
from ..location.lagrange import CLOSED, OPEN
from .instance import Instance
from .problem import DIRECT, Flows
from .relax import Ways

TERMS_A_WAY = 10  # about as much work to state


def solve_ways(
    instance: Instance, state: np.ndarray, ways: Ways, below: float, budget: Budget
) -> tuple[Flows | None, float]:
    """The best flows found that cost less than `below`, and a bound up to `below`."""
    if len(np.unique(ways.town)) < len(instance.demand):
        return None, below
    if not mip.in_time(len(ways) * TERMS_A_WAY, budget):
        return None, -np.inf
    pulp = mip.load_pulp()
    model = WayModel(instance, state, ways, pulp.LpProblem("tiers", pulp.LpMinimize))
    costs = np.concatenate([instance.fixed[model.sites], ways.cost])
    variables = [*model.opens.values(), *model.takes]
    while True:
        outcome = mip.cheapest(
            model.problem, variables, costs, below, budget, True, mip_allow_restart=False
        )
        if outcome.values is None:
            return None, outcome.bound
        chosen = outcome.values > 0.5
        flows, used = model.flows(chosen), chosen[len(model.sites) :]
        if not model.forbid(instance.overfilled(flows), used):
            value = instance.value(flows)
            return flows, min(value if outcome.finished else outcome.bound, value, below)


def _flows(instance: Instance, sites: np.ndarray, used: Ways) -> Flows:
    count, used = len(instance.stations), used.take(np.argsort(used.town))
    stations, landfills = sites[sites < count], sites[sites >= count] - count
    onward, via = instance.nearest(stations, landfills), used.station < count
    onward[np.searchsorted(stations, used.station[via])] = used.landfill[via]
    return Flows(stations, landfills, onward, np.where(via, used.station, DIRECT), used.landfill)


class WayModel:
    """States the model in a PuLP `problem`, with a `prefix` before its names."""

    def __init__(
        self, instance: Instance, state: np.ndarray, ways: Ways, problem: Any, prefix: str = ""
    ) -> None:
        self.problem, self._ways, self._prefix, count = (
            problem,
            ways,
            prefix,
            len(instance.stations),
        )
        self._instance, self.sites = instance, np.flatnonzero(state != CLOSED)
        self._ends = (np.where(ways.station < count, ways.station, -1), count + ways.landfill)
        self.opens = {
            site: mip.variable(problem, f"{prefix}open_{site:06}", int(state[site] == OPEN))
            for site in as_list(self.sites)
        }
        self.takes = [mip.variable(problem, f"{prefix}take_{way:07}") for way in range(len(ways))]
        for tier, own in (
            (instance.stations, self.sites < count),
            (instance.landfills, self.sites >= count),
        ):
            if tier.count is not None and own.any():
                self.problem += self._sum(self.opens, self.sites[own]) == tier.count
        for some in grouped(ways.town):
            self.problem += self._sum(self.takes, some) == 1
        for some in grouped(ways.town * len(state) + ways.landfill):
            landfill = count + int(ways.landfill[some[0]])
            if state[landfill] != OPEN:
                self._only_if(some, self.opens[landfill])
        self._link_stations(ways)
        self._limit_loads(ways)

    def flows(self, chosen: np.ndarray) -> Flows:
        """From which of `opens`, and then of `takes`, are 1."""
        is_open, used = np.split(chosen, [len(self.sites)])
        return _flows(self._instance, self.sites[is_open], self._ways.take(np.flatnonzero(used)))

    def intake(self, site: int) -> list[tuple[Any, float]]:
        some = np.flatnonzero((self._ends[0] == site) | (self._ends[1] == site))
        demand = as_list(self._instance.demand[self._ways.town[some]])
        return [(self.takes[way], size) for way, size in zip(some, demand)]

    def forbid(self, overfilled: np.ndarray, used: np.ndarray) -> bool:
        """HiGHS lets a constraint be missed by a ten-millionth. Such a load is cut off."""
        for site in overfilled:
            some = np.flatnonzero(used & ((self._ends[0] == site) | (self._ends[1] == site)))
            self.problem += self._sum(self.takes, some) <= len(some) - 1
        return len(overfilled) > 0

    def _link_stations(self, ways: Ways) -> None:
        """A station sends all to one landfill."""
        count = len(self._instance.stations)
        for some in grouped(ways.station):
            if (station := int(ways.station[some[0]])) == count:
                continue
            bundles = [some[each] for each in grouped(ways.landfill[some])]
            links = [self.opens[station]]
            if len(bundles) > 1:
                names = (f"{self._prefix}link_{station}_{number}" for number in range(len(bundles)))
                links = [mip.variable(self.problem, name) for name in names]
                self.problem += (
                    mip.total([*((link, 1) for link in links), (self.opens[station], -1)]) <= 0
                )
            for link, bundle in zip(links, bundles):
                for way in bundle:
                    self._only_if(np.array([way]), link)

    def _limit_loads(self, ways: Ways) -> None:
        instance = self._instance
        for end in self._ends:
            for some in grouped(end):
                site, demand = int(end[some[0]]), instance.demand[ways.town[some]]
                if site >= 0 and demand.sum() > (room := instance.capacity[site]):
                    scale = mip.scale_for(room or demand.max())
                    load = zip(some.tolist(), (demand * scale).tolist())
                    terms = [(self.takes[way], size) for way, size in load]
                    self.problem += (
                        mip.total([*terms, (self.opens[site], -float(room) * scale)]) <= 0
                    )

    def _only_if(self, some: np.ndarray, switch: Any) -> None:
        terms = [(self.takes[way], 1) for way in some.tolist()]
        self.problem += mip.total([*terms, (switch, -1)]) <= 0

    @staticmethod
    def _sum(variables: Any, some: np.ndarray) -> Any:
        return mip.total([(variables[each], 1) for each in some.tolist()])
