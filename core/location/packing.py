"""Shares the towns among given sites, within their capacities, by local search."""

from __future__ import annotations

import numpy as np

from ..arrays import chunks, offsets, ranges
from ..budget import Budget
from .instance import Instance
from .knapsack import Capacities

_OPTIONS = 8  # sites considered for each town
_MOST_EXCHANGES = 100_000  # looked at in one step


class Packing:
    """Overloads are allowed at a fine, which rises at a site for as long as it stays overloaded.

    That pushes the excess along from site to site until it reaches one with room.
    """

    def __init__(self, instance: Instance, limits: Capacities, opened: np.ndarray, known: np.ndarray | None) -> None:
        """`known` is an assignment that fits, to start from."""
        self._opened, self._known = opened, known is not None
        self._room = limits.room[opened]
        tied = limits.tied[opened]
        self._towns = np.setdiff1d(instance.towns, tied)
        self._demand = limits.demand[self._towns]
        self._whole = np.empty(len(instance.towns), dtype=int)
        self._whole[tied[tied >= 0]] = opened[tied >= 0]
        self._penalty = instance.penalty
        width = min(_OPTIONS, len(opened))
        self._slot = np.empty((len(self._towns), width), dtype=int)
        self._cost = np.empty(self._slot.shape)
        for part in chunks(len(self._towns), len(opened)):
            block = instance.costs(self._towns[part], opened)
            block[self._demand[part, None] > self._room] = instance.penalty
            rank = block.copy()
            if known is not None:
                rank[known[self._towns[part], None] == opened] = -1
            self._slot[part] = np.argsort(rank, axis=1)[:, :width]
            self._cost[part] = np.take_along_axis(block, self._slot[part], axis=1)
        self._rows = np.arange(len(self._towns))

    def solve(self, rent: np.ndarray, effort: int, budget: Budget) -> np.ndarray | None:
        """The site of each town, or None. `rent` is a first price per unit at each open site."""
        if (self._cost.min(axis=1) >= self._penalty).any() or self._room.min() < 0:
            return None
        self._pick = (self._cost + rent[self._slot] * self._demand[:, None]).argmin(axis=1)
        self._pick *= not self._known
        usable = self._cost[self._cost < self._penalty]
        unit = (usable.mean() if usable.any() else 1.0) / (self._demand.sum() / len(rent) or 1.0)
        fine = 1.2 * rent + 0.2 * unit
        best = self._pick.copy() if self._known else None
        best_cost = self._cost[:, 0].sum() if self._known else self._penalty
        for _ in range(effort):
            while (moved := self._step(fine)) and not budget.expired():
                pass
            over = self._excess() > 0
            if over.any():
                fine[over] *= 1.5
                fine[~over] *= 0.97
            else:
                cost = self._cost[self._rows, self._pick].sum()
                if cost >= best_cost:
                    break
                best, best_cost = self._pick.copy(), cost
                fine *= 0.5
            if moved:
                break
        if best is None:
            return None
        self._whole[self._towns] = self._opened[self._slot[self._rows, best]]
        return self._whole

    def _excess(self) -> np.ndarray:
        home = self._slot[self._rows, self._pick]
        return np.bincount(home, self._demand, len(self._room)) - self._room

    def _step(self, fine: np.ndarray) -> bool:
        """Make the best shifts and exchanges that share no site."""
        excess = self._excess()
        allowed = self._cost < self._penalty
        allowed[self._rows, self._pick] = False
        town, option = np.nonzero(allowed)
        source, target = self._slot[town, self._pick[town]], self._slot[town, option]
        change = self._cost[town, option] - self._cost[town, self._pick[town]]
        size = self._demand[town]
        first, second = self._exchanges(source, target, change / np.maximum(size, 1e-100))
        move = np.concatenate([np.arange(len(town)), first])
        back = np.concatenate([np.full(len(town), -1), second])
        net = np.concatenate([size, size[first] - size[second]])
        delta = np.concatenate([change, change[first] + change[second]])
        a, b, paid = source[move], target[move], fine * np.maximum(excess, 0)
        delta += fine[a] * np.maximum(excess[a] - net, 0) - paid[a]
        delta += fine[b] * np.maximum(excess[b] + net, 0) - paid[b]
        good = np.flatnonzero(delta < -1e-12 * (self._penalty + paid.sum()))
        good = good[np.argsort(delta[good])[: 20 * len(fine)]]
        busy: set[int] = set()
        for k, here, there in zip(good.tolist(), a[good].tolist(), b[good].tolist()):
            if here not in busy and there not in busy:
                busy.update((here, there))
                for made in (move[k], back[k]) if back[k] >= 0 else (move[k],):
                    self._pick[town[made]] = option[made]
        return bool(busy)

    def _exchanges(
        self, source: np.ndarray, target: np.ndarray, regret: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of shifts that run opposite ways between two sites, the least regretted first."""
        sites = len(self._room)
        key = source * sites + target
        order = np.lexsort((regret, key))
        keys, counts = np.unique(key[order], return_counts=True)
        if not len(keys):
            return order, order
        start = offsets(counts)[:-1]
        counts = np.minimum(counts, max(3, int((2 * _MOST_EXCHANGES / len(keys)) ** 0.5)))
        reverse = keys % sites * sites + keys // sites
        mirror = np.minimum(np.searchsorted(keys, reverse), len(keys) - 1)
        ahead = np.flatnonzero((keys[mirror] == reverse) & (keys < reverse))
        first = ranges(start[ahead], counts[ahead])
        partner = np.repeat(mirror[ahead], counts[ahead])
        second = ranges(start[partner], counts[partner])
        return order[np.repeat(first, counts[partner])], order[second]


def first_fit(instance: Instance, limits: Capacities, opened: np.ndarray) -> np.ndarray | None:
    """The largest towns first, each to its nearest site with room; failing that, to the fullest."""
    tied = limits.tied[opened]
    towns = np.setdiff1d(instance.towns, tied)
    towns = towns[np.argsort(-limits.demand[towns], kind="stable")]
    assignment = np.empty(len(instance.towns), dtype=int)
    assignment[tied[tied >= 0]] = opened[tied >= 0]
    for by_cost in (True, False):
        room = limits.room[opened]
        rows = (row for part in chunks(len(towns), len(opened)) for row in instance.costs(towns[part], opened))
        for town, cost in zip(towns.tolist(), rows):
            usable = (room >= limits.demand[town]) & (cost < instance.penalty)
            if not usable.any():
                break
            slot = np.where(usable, cost if by_cost else room, np.inf).argmin()
            room[slot] -= limits.demand[town]
            assignment[town] = opened[slot]
        else:
            return assignment
    return None
