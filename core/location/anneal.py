"""Simulated annealing with capacities, a move for every town at each step.

Overloads are fined, not forbidden. A small problem is annealed in many copies side by side, because
numpy is fast only on long arrays.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import chunks, offsets
from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..partition import Columns, joined
from .instance import Instance
from .knapsack import FEW_TOWNS, Capacities
from .problem import Solution

WIDTH = 2000  # towns in all copies together, for a step to be worth its overhead
_OPTIONS = 8  # clusters that a town may move to
_PARTNERS = 2**18
_CLOSING = 0.85  # from this share of the time on, fines only rise
_SNAPSHOTS = 300
_KEPT_MEMBERS = 3_000_000


@dataclass(frozen=True)
class Annealing:
    instance: Instance
    limits: Capacities
    spots: np.ndarray  # a few sites near each town
    starts: Sequence[np.ndarray]  # the sites of each copy
    seed: int


def anneal(job: Annealing, budget: Budget) -> tuple[Solution | None, Columns]:
    """The best plan, and the clusters met on the way."""
    instance, starts, rng = job.instance, job.starts, np.random.default_rng(job.seed)
    state = _Clusters(instance, job.limits, job.spots, starts, rng)
    usual = state.usual_cost()
    hottest, coldest = usual * rng.uniform(0.15, 0.4), usual * rng.uniform(0.04, 0.08)
    best, lowest, met = None, instance.penalty, [state.columns()]
    snapshots = min(_SNAPSHOTS, _KEPT_MEMBERS // (len(starts) * len(instance.towns)))
    total, began, refreshed, refreshing = budget.remaining(), budget.elapsed(), 0.0, 0.0
    while not budget.expired():
        now = budget.elapsed() - began
        if now - refreshed >= 15 * refreshing + total / 200:
            state.find_options()
            refreshed = budget.elapsed() - began
            refreshing = refreshed - now
        progress = min(now / total, 1.0)
        heat = hottest * (coldest / hottest) ** progress * min(1, 10 * (1 - progress))
        state.move_towns(heat)
        state.move_towns(heat)
        state.move_sites(heat)
        changes = (1.03, 0.98) if progress < _CLOSING else (1.03 if best else 1.15, 1.0)
        values = state.adjust_fines(*changes)
        if values.min() < lowest:
            best, lowest = state.solution(int(values.argmin())), values.min()
        if progress > 0.1 + 0.9 * len(met) / snapshots:
            met.append(state.columns())
    return best, joined(met).distinct()


class _Clusters:
    """Towns and clusters are numbered through all the copies."""

    def __init__(
        self,
        instance: Instance,
        limits: Capacities,
        spots: np.ndarray,
        starts: Sequence[np.ndarray],
        rng: np.random.Generator,
    ) -> None:
        self._instance, self._limits, self._spots, self._rng = instance, limits, spots, rng
        counts, towns = np.array([len(sites) for sites in starts]), len(instance.towns)
        self._first, self._site = offsets(counts), np.concatenate(starts)
        self._copy = np.repeat(np.arange(len(starts)), counts)
        self._town = np.tile(instance.towns, len(starts))
        self._all, self._demand = np.arange(len(self._town)), limits.demand[self._town]
        self._capacity = limits.capacity * (1 + FIT_TOLERANCE / 2)
        self._occupied = np.zeros((len(starts), len(instance.sites)), dtype=bool)
        self._occupied[self._copy, self._site] = True
        self._width = min(_OPTIONS, counts.min())
        self._options = np.empty((len(self._town), self._width), dtype=int)
        self.find_options()
        self._cluster = self._options[:, 0].copy()
        self._locked = np.zeros(len(self._town), dtype=bool)
        hosts = np.flatnonzero(limits.tied[self._site] >= 0)
        own = self._copy[hosts] * towns + limits.tied[self._site[hosts]]
        self._cluster[own], self._locked[own] = hosts, True
        self._cost = instance.pair_costs(self._town, self._site[self._cluster])
        self._excess = np.empty(len(self._site))
        self._unit = self.usual_cost() / (limits.demand.mean() or 1)
        self._fine = np.full(len(self._site), 0.5 * self._unit)
        self.adjust_fines(1.0, 1.0)
        self._partner = np.zeros(_PARTNERS, dtype=int)
        self._claim = np.zeros(len(self._site), dtype=int)
        self._mover = np.zeros(len(self._town), dtype=int)
        self._large = towns > FEW_TOWNS * counts.min()
        # A heat that a city hardly feels would scatter the villages.
        share = instance.weight[self._town] / (instance.weight.mean() or 1)
        self._warmth = np.clip(share, 1e-3, 3) * min(1, (FEW_TOWNS * counts.min() / towns) ** 0.5)
        # Drawing afresh would take as long as the step; a random window on these does as well.
        size = 4 * len(self._town)
        self._luck = rng.exponential(size=size)
        self._rank = np.minimum(
            1 + (rng.geometric(0.4, size) - 1) % max(self._width - 1, 1), self._width - 1
        )
        self._order = rng.random(size)

    def usual_cost(self) -> float:
        made = self._cost[self._cost < self._instance.penalty]
        return float(made.mean()) if made.any() else 1.0

    def find_options(self) -> None:
        towns = self._instance.towns
        for copy, options in enumerate(np.split(self._options, len(self._occupied))):
            sites = self._site[self._first[copy] : self._first[copy + 1]]
            for part in chunks(len(towns), len(sites)):
                block = self._instance.hauls.block(towns[part], sites)
                near = np.argpartition(block, self._width - 1, axis=1)[:, : self._width]
                order = np.take_along_axis(block, near, axis=1).argsort(axis=1)
                options[part] = self._first[copy] + np.take_along_axis(near, order, axis=1)

    def move_towns(self, heat: float) -> None:
        """Each town tries a nearby cluster, alone or in exchange for one that wants the reverse."""
        here, cost, demand, excess = self._cluster, self._cost, self._demand, self._excess
        there = self._options.take(self._all * self._width + self._window(self._rank))
        there = np.where(there == here, self._options[:, 0], there)
        new = self._instance.pair_costs(self._town, self._site.take(there))
        rise = np.where(self._locked | (there == here), np.inf, new - cost)
        fine_here, fine_there = self._fine.take(here), self._fine.take(there)

        key = (here * 7919 + there) % _PARTNERS
        luck = heat * self._warmth
        eager = np.flatnonzero(rise < (fine_here * demand + 3 * luck) * self._window(self._luck))
        self._partner[key[eager]] = eager
        a, here, there, rise = eager, here[eager], there[eager], rise[eager]
        fine_here, fine_there, size = fine_here[eager], fine_there[eager], demand[eager]
        b = self._partner.take((there * 7919 + here) % _PARTNERS)
        back = self._instance.pair_costs(self._town.take(b), self._site.take(here))
        over_here, over_there = excess.take(here), excess.take(there)

        def fined(net: np.ndarray | float) -> np.ndarray:
            return fine_here * np.maximum(over_here - net, 0) + fine_there * np.maximum(
                over_there + net, 0
            )

        alone = rise + fined(size)
        together = rise + (back - cost.take(b)) + fined(size - demand.take(b))
        swaps = (together < alone) & (self._cluster.take(b) == there) & ~self._locked.take(b)
        change = np.where(swaps, together, alone) - fined(0.0)
        moves = np.flatnonzero(change < luck[a] * self._window(self._luck)[: len(a)])
        order = self._window(self._order)[: len(moves)]
        moves, b = moves[order.argsort()], np.where(swaps, b, a)
        net, ends = size - demand.take(b) * swaps, np.column_stack([here[moves], there[moves]])
        # A move's change is exact if it is its clusters' only one, or if they are far from full.
        allowed = self._sole(self._claim, ends)
        if self._large:
            asked = np.bincount(ends.ravel(), np.repeat(np.abs(net[moves]), 2), len(excess))
            allowed |= order[:, None] * asked[ends] < np.abs(excess[ends])
        moves = moves[allowed.all(axis=1)]
        if self._large:
            moves = moves[
                self._sole(self._mover, np.column_stack([a[moves], b[moves]])).all(axis=1)
            ]

        np.subtract.at(excess, here[moves], net[moves])
        np.add.at(excess, there[moves], net[moves])
        self._cluster[a[moves]], cost[a[moves]] = there[moves], new[a[moves]]
        moves = moves[swaps[moves]]
        self._cluster[b[moves]], cost[b[moves]] = here[moves], back[moves]

    def move_sites(self, heat: float) -> None:
        """Each cluster tries a site beside one of its towns."""
        instance, tied, old = self._instance, self._limits.tied, self._site
        count, towns = len(old), len(instance.towns)
        drawn = (self._window(self._order)[: 2 * count] * len(self._all)).astype(int)
        new = old.copy()
        column = self._rng.geometric(0.6) % self._spots.shape[1] - 1
        new[self._cluster[drawn]] = self._spots[self._town[drawn], column]
        cost = instance.pair_costs(self._town, new.take(self._cluster))
        excess = self._excess + self._capacity[old] - self._capacity[new]
        change = np.bincount(self._cluster, cost - self._cost, count)
        change += instance.fixed[new] - instance.fixed[old]
        change += self._fine * (np.maximum(excess, 0) - np.maximum(self._excess, 0))
        moves = np.flatnonzero(change < heat * self._rng.exponential(size=count))
        moves = moves[
            ~self._occupied[self._copy[moves], new[moves]] & ~instance.required[old[moves]]
        ]
        own = tied[new[moves]]
        moves = moves[(own < 0) | (self._cluster[self._copy[moves] * towns + own] == moves)]
        if not len(moves):
            return
        moves = moves[np.unique(self._copy[moves] * len(tied) + new[moves], return_index=True)[1]]
        for sites, state in ((old[moves], False), (new[moves], True)):
            self._occupied[self._copy[moves], sites] = state
            self._locked[(self._copy[moves] * towns + tied[sites])[tied[sites] >= 0]] = state
        old[moves], self._excess[moves] = new[moves], excess[moves]
        np.copyto(self._cost, cost, where=(old == new).take(self._cluster))

    def adjust_fines(self, up: float, down: float) -> np.ndarray:
        """Gives the cost of each copy; infinite for one with an overload."""
        load = np.bincount(self._cluster, self._demand, len(self._site))
        self._excess = load - self._capacity[self._site]
        over = self._excess > 0
        self._fine *= np.where(over, up, down)
        np.clip(self._fine, 0.1 * self._unit, 1e6 * self._unit, out=self._fine)
        opening = np.where(over, np.inf, self._instance.fixed[self._site])
        hauling = self._cost.reshape(len(self._occupied), -1).sum(axis=1)
        return hauling + np.add.reduceat(opening, self._first[:-1])

    def columns(self) -> Columns:
        """The clusters that are not overloaded."""
        count = len(self._site)
        cost = np.bincount(self._cluster, self._cost, count) + self._instance.fixed[self._site]
        members = self._town[np.argsort(self._cluster, kind="stable")]
        every = Columns(cost, self._site, np.bincount(self._cluster, minlength=count), members)
        return every.take(np.flatnonzero((self._excess <= 0) & (cost < self._instance.penalty)))

    def solution(self, copy: int) -> Solution:
        opened = self._site[self._first[copy] : self._first[copy + 1]]
        assignment = self._site[np.split(self._cluster, len(self._occupied))[copy]]
        return Solution(np.sort(opened), assignment, 0.0)

    def _sole(self, scratch: np.ndarray, claims: np.ndarray) -> np.ndarray:
        """Whether each row is the last to name each of its entries."""
        rows = np.arange(len(claims))[:, None]
        scratch[claims] = rows
        return scratch[claims] == rows

    def _window(self, numbers: np.ndarray) -> np.ndarray:
        start = int(self._rng.integers(len(numbers) - len(self._all)))
        return numbers[start : start + len(self._all)]
