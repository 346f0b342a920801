"""Local search that opens, closes and exchanges sites (Teitz and Bart, 1968).

The bookkeeping follows Resende and Werneck (2007), but the term for a pair of sites is worked out
for one open site at a time, so no p x m table is held.
"""

from __future__ import annotations

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from .instance import Instance
from .shortlists import Shortlists, first_shortlists

_NONE = -1
_DRAWN = 3  # towns at each greedy step; more give a better start, at a column of costs each
_MOST_FAILURES = 5  # draws that save nothing, before no more sites are opened
_LEAST_CHANCE = 1e-12  # of the dearest town's, so that there is a draw when all cost nothing
_SURE_WORK, _STEP_WORK = 500_000, 2000  # towns looked at, and a step's overhead, even with no time
_LOT_ONE_IN = 3  # after that, the open sites grow by this part at a time
_HURRIED = 0.25  # seconds; with less left, the search may end before its first swaps
_SAMPLE, _DRAWS_A_SITE = 800, 3  # towns drawn for those swaps, and for each site among them
_LEAST_PROFIT = 1e-11  # of the plan's cost; less is rounding


def first_plan(instance: Instance, rng: np.random.Generator, budget: Budget) -> np.ndarray:
    """A sound plan, however little time there is: the search after it may get none."""
    opened = _greedy(instance, rng, budget)
    return _swapped(instance, opened, rng) if budget.remaining() < _HURRIED else opened


def _swapped(instance: Instance, opened: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """After swaps whose work is limited by size, not time. A large problem is sampled."""
    part, sites = instance, instance.sites
    if len(instance.towns) * len(sites) > _SAMPLE**2:
        if len(opened) > _SAMPLE // _DRAWS_A_SITE:
            return opened
        cost = instance.cheapest(opened)
        chance = cost / (cost.sum() or 1) + instance.weight / (instance.weight.sum() or 1)
        chance += _LEAST_CHANCE
        chance /= chance.sum()
        towns, times = np.unique(rng.choice(len(cost), _SAMPLE, p=chance), return_counts=True)
        sites = np.union1d(opened, instance.hauls.nearest(towns[::_DRAWS_A_SITE], sites))
        weight = instance.weight[towns] * times / (_SAMPLE * chance[towns])
        opening = instance.fixed[sites], instance.required[sites], instance.count
        part = Instance(instance.hauls.part(towns, sites), weight, *opening)
    start, unlimited = np.searchsorted(sites, opened), Budget(np.inf)
    search = SwapSearch(part, first_shortlists(part, start, unlimited), start)
    search.descend(unlimited)
    return min(sites[search.opened], opened, key=instance.value)


def _drawn_in_lots(
    instance: Instance, is_open: np.ndarray, cost: np.ndarray, rng: np.random.Generator
) -> None:
    """Opens the remaining sites many at a time, beside towns drawn by what they now cost."""
    while (missing := (instance.count or len(is_open)) - is_open.sum()) > 0:
        chance, closed = cost + _LEAST_CHANCE * (cost.max() or 1), np.flatnonzero(~is_open)
        lot = min(missing, is_open.sum() // _LOT_ONE_IN + 1, len(cost))
        drawn = rng.choice(len(cost), lot, replace=False, p=chance / chance.sum())
        sites = np.unique(instance.hauls.nearest(drawn, closed))
        after = np.minimum(cost, instance.cheapest(sites))
        if instance.count is None and cost.sum() - after.sum() <= instance.fixed[sites].sum():
            return
        is_open[sites], cost = True, after


def _greedy(instance: Instance, rng: np.random.Generator, budget: Budget) -> np.ndarray:
    """Among sites near towns that are drawn in proportion to what they now cost."""
    is_open, failures, steps = instance.required.copy(), 0, 0
    cost = instance.cheapest(np.flatnonzero(is_open))
    while is_open.sum() < (instance.count or len(is_open)):
        steps += 1
        if is_open.any() and steps * (len(cost) + _STEP_WORK) > _SURE_WORK and budget.expired():
            _drawn_in_lots(instance, is_open, cost, rng)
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
