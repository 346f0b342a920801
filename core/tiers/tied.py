"""A group with two tiers, among others with which it shares stations or landfills."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Callable

import numpy as np

from ..budget import Budget
from ..distances.source import CostSource
from ..location.joint import Stated
from ..location.lagrange import CLOSED, FREE, OPEN
from ..location.member import Member, Part
from .instance import Instance, Tier
from .model import TERMS_A_WAY, WayModel
from .problem import Flows, TierProblem
from .relax import Ways, ways_below

Search = Callable[[TierProblem, Instance, CostSource, Budget], tuple[Flows, float]]


class TwoTiers(Member):
    def __init__(
        self, problem: TierProblem, instance: Instance, costs: CostSource, search: Search
    ) -> None:
        self.tiers = problem.stations, problem.landfills
        self._problem, self._instance, self._costs, self._search = problem, instance, costs, search

    def solve(self, fixed: np.ndarray, capacity: np.ndarray, budget: Budget) -> tuple[Part, float]:
        count = [len(self._instance.stations)]
        figures = zip(self.tiers, np.split(fixed, count), np.split(capacity, count))
        stations, landfills = (tier.priced_and_limited(*own) for tier, *own in figures)
        problem = replace(self._problem, stations=stations, landfills=landfills)
        flows, bound = self._search(problem, self._instance.posed(problem), self._costs, budget)
        return self.part(flows), bound

    def hauls(self, towns: np.ndarray) -> list[np.ndarray]:
        return [self._instance.stations.first[towns], self._instance.landfills.first[towns]]

    def terms(self, sites: np.ndarray) -> float:
        ways = self._ways(self._state_of(sites))
        return np.inf if ways is None else len(ways) * TERMS_A_WAY

    def state(self, problem: Any, prefix: str, sites: np.ndarray, fixed: np.ndarray) -> Stated:
        state = self._state_of(sites)
        ways = self._ways(state)
        if ways is None:
            raise ValueError(sites)  # `terms` was finite
        model = WayModel(self._instance, state, ways, problem, prefix)
        variables = [*model.opens.values(), *model.takes]
        costs = list(zip(variables, [*fixed[model.sites].tolist(), *ways.cost.tolist()]))
        return Stated(model.opens, costs, model.intake, lambda own: self.part(model.flows(own)))

    def part(self, flows: Flows) -> Part:
        instance, flows = self._instance, self._without_idle_sites(flows)
        opened = np.concatenate([flows.stations, len(instance.stations) + flows.landfills])
        is_open = np.isin(np.arange(len(instance.fixed)), opened)
        return Part(flows, is_open, instance.loads(flows), float(instance.hauling(flows).sum()))

    def _without_idle_sites(self, flows: Flows) -> Flows:
        """A site that another group pays for costs this one nothing, so it may be open in vain."""

        def needed(tier: Tier, opened: np.ndarray, used: np.ndarray) -> np.ndarray:
            return np.isin(opened, used) | tier.required[opened] | (tier.count is not None)

        instance = self._instance
        kept = needed(instance.stations, flows.stations, flows.station)
        landfills = flows.landfills[needed(instance.landfills, flows.landfills, flows.landfill)]
        stations, onward = flows.stations[kept], flows.onward[kept]
        onward = np.where(np.isin(onward, landfills), onward, instance.nearest(stations, landfills))
        return replace(flows, stations=stations, landfills=landfills, onward=onward)

    def _state_of(self, sites: np.ndarray) -> np.ndarray:
        state = np.full(len(self._instance.fixed), CLOSED)
        state[sites] = FREE
        state[np.concatenate([tier.sites.required for tier in self.tiers])] = OPEN
        return state

    def _ways(self, state: np.ndarray) -> Ways | None:
        return ways_below(self._instance, state, np.full(len(self._instance.demand), np.inf))
