"""Local search that opens, closes and exchanges sites (Teitz and Bart, 1968).

The bookkeeping follows Resende and Werneck (2007), but the term for a pair of sites is worked out
for one open site at a time, so no p x m table is held.
"""

from __future__ import annotations

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from .instance import Instance
from .shortlists import Shortlists

_NONE = -1
_DRAWN = 3  # towns at each greedy step; more give a better start, at a column of costs each
_MOST_FAILURES = 5  # draws that save nothing, before no more sites are opened
_LEAST_CHANCE = 1e-12  # of the dearest town's, so that there is a draw when all cost nothing
_LEAST_PROFIT = 1e-11  # of the plan's cost; less is rounding


def first_plan(instance: Instance, rng: np.random.Generator, budget: Budget) -> np.ndarray:
    """Greedy, among sites near towns that are drawn in proportion to what they now cost."""
    is_open, failures = instance.required.copy(), 0
    cost = instance.cheapest(np.flatnonzero(is_open))
    while is_open.sum() < (instance.count or len(is_open)):
        if is_open.any() and budget.expired():  # any plan at all
            missing = (instance.count or 0) - is_open.sum()
            is_open[rng.permutation(np.flatnonzero(~is_open))[: max(missing, 0)]] = True
            break
        chance = cost + _LEAST_CHANCE * (cost.max() or 1)
        drawn = rng.choice(len(cost), _DRAWN, p=chance / chance.sum())
        closed = np.flatnonzero(~is_open)
        reach = instance.costs(drawn, closed) + instance.fixed[closed] * (drawn.size / cost.size)
        tried = closed[reach.argmin(axis=1)]
        after = np.minimum(instance.costs(instance.towns, tried), cost[:, None])
        saving = cost.sum() - after.sum(axis=0) - instance.fixed[tried]
        best = int(saving.argmax())
        if instance.count is None and is_open.any() and saving[best] <= 0:
            if (failures := failures + 1) > _MOST_FAILURES:
                break
            continue
        is_open[tried[best]] = True
        cost = after[:, best]
    return np.flatnonzero(is_open)


class SwapSearch:
    """The shortlists only limit which moves are seen; the costs held here are the true ones."""

    def __init__(self, instance: Instance, lists: Shortlists, opened: np.ndarray) -> None:
        self._instance, self._lists = instance, lists
        self.is_open = np.isin(instance.sites, opened)
        towns = instance.towns
        self.first, self.second = np.empty(len(towns)), np.empty(len(towns))  # the two best costs
        self.nearest, self._next = np.empty_like(towns), np.empty_like(towns)
        self._gain = -instance.fixed.astype(float)  # from opening each site as well
        self._locate(towns)
        self._credit(towns, 1.0)

    @property
    def opened(self) -> np.ndarray:
        return np.flatnonzero(self.is_open)

    @property
    def value(self) -> float:
        return float(self.first.sum() + self._instance.fixed[self.is_open].sum())

    def descend(self, budget: Budget) -> None:
        """Move until no move helps. Only sites near a change are looked at again."""
        pending = dict.fromkeys(self.opened.tolist())
        while pending and not budget.expired():
            site = next(iter(pending))
            del pending[site]
            if not self.is_open[site]:
                continue
            before = self.value
            profit, out, into = self._best_move(site)
            if profit > before * _LEAST_PROFIT:
                touched = self._move(out, into)
                if self.value < before:  # otherwise the profit was only rounding
                    pending.update(dict.fromkeys(touched.tolist()))
                else:
                    self._move(into, out)

    def _best_move(self, site: int) -> tuple[float, int, int]:
        instance = self._instance
        gain = np.where(self.is_open, -np.inf, self._gain)
        moves = [(0.0, _NONE, _NONE)]
        if instance.count is None:
            moves.append((gain.max(), _NONE, int(gain.argmax())))
        if not instance.required[site]:
            towns = np.flatnonzero(self.nearest == site)
            first, second = self.first[towns], self.second[towns]
            closing = instance.fixed[site] - (second - first).sum()
            if instance.count is None and self.is_open.sum() > 1:
                moves.append((closing, site, _NONE))
            entries, counts = self._lists.below(towns, second)
            paid = np.maximum(self._lists.cost[entries], np.repeat(first, counts))
            regained = np.repeat(second, counts) - paid
            gain += np.bincount(self._lists.site[entries], regained, len(gain))
            moves.append((closing + gain.max(), site, int(gain.argmax())))
        return max(moves)

    def _move(self, out: int, into: int) -> np.ndarray:
        """Close one site and open another; gives the open sites whose towns were affected."""
        affected = np.zeros(len(self.first), dtype=bool)
        if out != _NONE:
            self.is_open[out] = False
            affected |= (self.nearest == out) | (self._next == out)
        if into != _NONE:
            self.is_open[into] = True
            affected |= self._instance.column(into) <= self.second
        towns = np.flatnonzero(affected)
        before = self.first[towns]
        self._locate(towns)
        changed = self.first[towns] != before
        self._credit(towns[changed], -1.0, before[changed])
        self._credit(towns[changed], 1.0)
        return np.unique(np.concatenate([self.nearest[towns], self._next[towns]]))

    def _locate(self, towns: np.ndarray) -> None:
        opened = self.opened
        for part in chunks(len(towns), len(opened)):
            some = towns[part]
            block = self._instance.costs(some, opened)
            rows = np.arange(len(some))
            for costs, sites in ((self.first, self.nearest), (self.second, self._next)):
                best = block.argmin(axis=1)
                costs[some], sites[some] = block[rows, best], opened[best]
                block[rows, best] = self._instance.penalty

    def _credit(self, towns: np.ndarray, sign: float, first: np.ndarray | None = None) -> None:
        first = self.first[towns] if first is None else first
        entries, counts = self._lists.below(towns, first)
        saved = np.repeat(first, counts) - self._lists.cost[entries]
        self._gain += sign * np.bincount(self._lists.site[entries], saved, len(self._gain))
