"""Plans with capacities in compiled code, by a search over the sets of open sites.

A set is judged by its transportation problem, in which towns may be split. That also prices each
site's room, which shows where another site would pay. Only the sets that could beat the best plan
have their towns packed whole.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass

import numpy as np

from ..arrays import chunks, offsets
from ..budget import Budget
from ..compiling import kernel, ready
from ..demand import FIT_TOLERANCE, fits
from .capacitated import Capacitated
from .whole import Split, made_whole

_WORTH_LOADING = 2.0  # seconds left
# A town is kept whole in judging a set if it is over this share of a site, and so many mean towns.
_LARGE_SHARE, _LARGE_TOWNS = 0.03, 4
_SWEEPS = 400  # of a set's first packing
_EFFORT_GROWTH, _MOST_SWEEPS = 3, 10**12  # each packing of a set counts for so many times the last
_PACKING_SHARE = 0.3  # of a search's time, for packing the best sets again
_WARMTH = 0.02  # of a site's mean cost: how much worse a set the search will readily go on from
_PATIENCE = 300  # kicks, after which it returns to the best set
_CHANCE_OF_DEAR, _CHANCE_OF_LEFT = 0.3, 0.3  # of the kinds of town beside which a site opens
_CHANCE_OF_MORE = 0.4  # that a kick closes one more site
# A kicked set is given up if it exceeds the limit by the hauls of so many sites, or by so many
# times the gain of its last step.
_HOPE, _FURTHER_GAINS = 1.5, 4
_NEAR = 6  # sites beside such a town, of which one is drawn
_LEAST_HINT = 0.01  # a site that the relaxation never opens keeps a slight chance
_MOST_REMEMBERED = 200_000  # sets


def loaded(budget: Budget, *modules: str) -> bool:
    """Loads the compiled code for siting, if there is time to gain from it."""
    modules = modules or ("siting_flow", "siting_bound")
    return budget.remaining() > _WORTH_LOADING and all(ready(budget, each) for each in modules)


@dataclass(frozen=True)
class _Shared:
    sites: np.ndarray  # among the candidates
    rents: np.ndarray
    slot: np.ndarray  # of each town, in `sites`
    bound: float  # no plan with these sites costs less
    value: float  # with the large towns whole


class Relocation:
    def __init__(self, best: Capacitated, sites: np.ndarray, rng: np.random.Generator) -> None:
        """Among the candidates `sites`, which ascend and include the required ones."""
        instance, limits = best.instance, best.limits
        self._best, self._rng, self._kernel = best, rng, kernel("siting_flow")
        self.sites, self._count = sites, instance.count
        self._costs: np.ndarray = np.empty((len(sites), len(instance.towns)))
        for part in chunks(*self._costs.shape):
            cost = instance.pair_costs(instance.towns[None, :], sites[part, None])
            self._costs[part] = np.where(cost < instance.penalty, cost, np.inf)
        self._demand, self._tied = limits.demand.astype(float), limits.tied[sites]
        total = self._demand.sum()
        self._capacity = np.minimum(limits.capacity[sites], total) * (1 + FIT_TOLERANCE / 2)
        self._fixed, self._required = instance.fixed[sites], instance.required[sites]
        self._large = max(_LARGE_SHARE * total / best.expected, _LARGE_TOWNS * self._demand.mean())
        self._rents = np.zeros(len(sites))
        self._scratch, self._packs = np.empty(0), True
        self._offered: set[bytes] = set()
        self._packed: dict[bytes, tuple[float, int]] = {}  # the value, and the sweeps so far
        self._current: _Shared | None = None
        self._lowest: _Shared | None = None

    def coarsened(self, group: np.ndarray) -> Relocation:
        """A quicker search, in which the small towns of each `group` move as one."""
        towns = np.arange(len(group))
        alone = np.isin(towns, self._tied) | (self._demand > _LARGE_TOWNS * self._demand.mean())
        _, group = np.unique(np.where(alone, -1 - towns, group), return_inverse=True)
        twin = copy.copy(self)
        order, start = np.argsort(group, kind="stable"), offsets(np.bincount(group))[:-1]
        twin._costs = np.array([np.add.reduceat(row[order], start) for row in self._costs])
        twin._demand = np.bincount(group, self._demand)
        twin._tied = np.where(self._tied >= 0, group[self._tied], -1)
        twin._current = twin._lowest = None
        twin._offered, twin._packs = set(), False
        return twin

    @property
    def lowest(self) -> np.ndarray:
        """The best set of sites so far, whether or not its towns could be packed."""
        return self.sites[self._lowest.sites] if self._lowest else self._best.opened

    def offer(self, opened: np.ndarray) -> None:
        """These very sites, if they are candidates."""
        sites = np.flatnonzero(np.isin(self.sites, opened))
        if len(sites) == len(opened) and (key := sites.tobytes()) not in self._offered:
            if len(self._offered) < _MOST_REMEMBERED:
                self._offered.add(key)
            self._note(self._share(sites, self._best.value))

    def start_from(self, opened: np.ndarray) -> None:
        sites = np.flatnonzero(np.isin(self.sites, opened))
        shared = self._descend(sites, np.inf) if len(sites) == len(opened) else None
        self._current = shared or self._current
        self._note(shared)

    def search(self, hint: np.ndarray, budget: Budget) -> None:
        """`hint` says how promising each site of the instance is."""
        if self._packs:
            self.offer(self._best.opened)
        kicking, misses = budget.share(1 - _PACKING_SHARE * self._packs), 0
        chance = hint[self.sites] + _LEAST_HINT * self._best.expected / len(self.sites)
        while (current := self._current or self._lowest) and not kicking.expired():
            warmth = _WARMTH * current.value / len(current.sites)
            limit = current.value + warmth * self._rng.exponential()
            shared = self._descend(self._kicked(current, chance), limit)
            self._note(shared)
            if shared and shared.value < limit:
                self._current = shared
            misses = 0 if shared and shared is self._lowest else misses + 1
            if misses % _PATIENCE == 0:
                self._current = self._lowest
        while self._packs and not budget.expired() and self._pack_again():
            pass

    def prices(self) -> tuple[np.ndarray, np.ndarray] | None:
        """What each town pays in the best set, rent included, and would at its next best site."""
        if self._lowest is None:
            return None
        paid = np.sort(self._paid(self._lowest), axis=0)
        return paid[0], paid[min(1, len(paid) - 1)]

    def _paid(self, shared: _Shared) -> np.ndarray:
        return self._costs[shared.sites] + shared.rents[:, None] * self._demand

    def _share(self, sites: np.ndarray, enough: float) -> _Shared | None:
        sites, towns = np.sort(sites).astype(np.int64), len(self._demand)
        if len(sites) != (self._count or len(sites) or 1):
            return None
        if self._required[sites].sum() < self._required.sum():
            return None
        slot, tied = np.full(towns, -1, dtype=np.int64), self._tied[sites]
        slot[tied[tied >= 0]] = np.flatnonzero(tied >= 0)
        if len(self._scratch) < (size := 2 * (towns + 1) * len(sites)):
            self._scratch = np.empty(size)
        fixed, rents = self._fixed[sites].sum(), self._rents[sites]
        bound, value = self._kernel.transport(
            *(self._costs, sites, self._demand, self._capacity[sites], rents, slot),
            *(self._large, enough - fixed, self._scratch[:size].reshape(2, -1, len(sites))),
        )
        if value == np.inf:
            return None
        self._rents[sites] = rents
        return _Shared(sites, rents, slot, bound + fixed, value + fixed)

    def _descend(self, sites: np.ndarray, limit: float) -> _Shared | None:
        """Each site moves to the best place for its towns, while `limit` seems within reach."""
        reach = limit + _HOPE * (limit - self._fixed[sites].sum()) / max(len(sites), 1)
        shared = self._share(sites, max(reach, limit))
        while shared:
            sites = self._centred(shared)
            better = None if sites is shared.sites else self._share(sites, shared.value)
            if better is None or better.value >= shared.value:
                break
            gain, shared = shared.value - better.value, better
            if shared.value - _FURTHER_GAINS * gain > limit:
                break
        return shared

    def _centred(self, shared: _Shared) -> np.ndarray:
        sites = shared.sites.copy()
        moved = self._kernel.centre(
            *(self._costs, self._demand, self._capacity, self._fixed, self._tied.astype(np.int64)),
            *(self._required, shared.slot, sites, self._rents),
        )
        return sites if moved else shared.sites

    def _kicked(self, current: _Shared, chance: np.ndarray) -> np.ndarray:
        """With a site or two closed, and others opened until the waste fits."""
        rng, sites, free = self._rng, current.sites, self._count is None
        loose = rng.permutation(np.flatnonzero(~self._required[sites]))
        closing = loose[: rng.geometric(1 - _CHANCE_OF_MORE)]
        kept, chance = np.delete(sites, closing), chance.copy()
        chance[sites] = 0
        wanted, total = self._count or len(sites) + rng.integers(-1, 2), self._demand.sum()
        while chance.any() and (
            len(kept) < wanted or (free and self._capacity[kept].sum() < total)
        ):
            town, near = self._wanting(current, closing), np.flatnonzero(chance)
            if town is not None:
                near = near[np.argsort(self._costs[near, town])[:_NEAR]]
            site = near[_drawn(chance[near], rng)]
            kept, chance[site] = np.append(kept, site), 0
        return kept

    def _wanting(self, current: _Shared, closing: np.ndarray) -> int | None:
        """A town beside which to open a site: one that pays much, or that loses its own."""
        draw, slot = self._rng.random(), current.slot
        if draw < _CHANCE_OF_DEAR:
            paid = self._costs[current.sites[slot], np.arange(len(slot))]
            return _drawn(paid + current.rents[slot] * self._demand, self._rng)
        if draw < _CHANCE_OF_DEAR + _CHANCE_OF_LEFT and len(closing):
            return _drawn(slot == closing[self._rng.integers(len(closing))], self._rng)
        return None

    def _note(self, shared: _Shared | None) -> None:
        if shared is None:
            return
        if self._lowest is None or shared.value < self._lowest.value:
            self._lowest = shared
        if (
            self._packs
            and shared.value < self._best.cutoff
            and shared.sites.tobytes() not in self._packed
        ):
            self._pack(shared, _SWEEPS)

    def _pack_again(self) -> bool:
        """The set whose packing came nearest, allowing for the effort spent on it."""
        cutoff = self._best.cutoff
        self._packed = {key: each for key, each in self._packed.items() if each[0] < cutoff}
        if not self._packed:
            return False

        def promise(key: bytes) -> float:
            bound, sweeps = self._packed[key]
            return (cutoff - bound) ** 3 / sweeps

        key = max(self._packed, key=promise)
        if shared := self._share(np.frombuffer(key, dtype=np.int64), np.inf):
            self._pack(shared, min(self._packed[key][1] * _EFFORT_GROWTH, _MOST_SWEEPS))
        else:
            del self._packed[key]
        return True

    def _pack(self, shared: _Shared, sweeps: int) -> None:
        best, sites, slack = self._best, self.sites[shared.sites], self._best.value - shared.bound
        costs, room, tied = (own[shared.sites] for own in (self._costs, self._capacity, self._tied))
        job = Split(costs, self._demand, room, tied, shared.rents, shared.slot)
        slot = made_whole(job, slack, sweeps, self._rng)
        load = np.bincount(slot, self._demand, len(sites))
        if fits(load, best.limits.capacity[sites]).all():
            best.take(sites, sites[slot])
        self._packed[shared.sites.tobytes()] = shared.value, sweeps


def _drawn(weights: np.ndarray, rng: np.random.Generator) -> int:
    running = np.cumsum(weights)
    return min(int(running.searchsorted(rng.random() * running[-1], "right")), len(running) - 1)
