"""The two-tier relaxation with capacities, in compiled code.

Each link from a station to a landfill is a knapsack, which holds no more than the smaller of the
two, and so is each landfill's direct intake. A station then needs no charge. The landfills that
are chosen must hold all the waste.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import offsets
from ..demand import FIT_TOLERANCE
from ..location.cover import MOST_SITES, Cover
from ..location.filling import Knapsacks
from .instance import Instance
from .relax import Dual, Prices, Relaxation, Ways

_RUNNERS_UP = 8  # knapsacks, at first


class FilledRelaxation(Relaxation):
    def __init__(
        self, instance: Instance, state: np.ndarray, ways: Ways, ceiling: np.ndarray
    ) -> None:
        super().__init__(instance, state, ways, ceiling)
        count, landfills = len(instance.stations), instance.landfills
        self._limited[:count], self._capacity[:count] = False, 0
        room = np.minimum.outer(np.append(instance.stations.capacity, np.inf), landfills.capacity)
        order = np.argsort(self._pair.astype(np.min_scalar_type(room.size)), kind="stable")
        length = np.bincount(self._pair, minlength=room.size)
        self._pairs = np.flatnonzero(length).astype(np.int64)
        self._knapsacks = Knapsacks(
            *(offsets(length), self._cell[order], ways.cost[order]),
            *(np.repeat(instance.demand, len(landfills)), room.ravel() * (1 + FIT_TOLERANCE)),
            *(np.full(room.size, -1), np.zeros(room.size)),
        )
        self._cover = None
        if len(landfills) <= MOST_SITES and self._limited.any():
            total = instance.demand.sum()
            self._cover = Cover(landfills.capacity, total, landfills.count, state[count:])

    def evaluate(self, prices: Prices) -> Dual:
        instance, knapsacks = self._instance, self._knapsacks
        count, width = len(instance.stations), len(instance.landfills)
        prices = replace(prices, charge=prices.charge * self._limited)
        paid = (
            prices.offer[:, None] - prices.toll - instance.demand[:, None] * prices.charge[count:]
        )
        paid, stations = paid.ravel(), np.arange(count)
        opening = instance.fixed - prices.charge * self._capacity
        opening[count:] -= prices.toll.sum(axis=0)
        gain, rough = knapsacks.earned.reshape(-1, width), np.zeros((count + 1, width), dtype=bool)
        knapsacks.estimate(self._pairs, paid)
        rough.ravel()[self._pairs] = True
        for turn in range(rough.size + 1):
            onward = gain[:count].argmin(axis=1)
            reduced = opening + np.concatenate([gain[stations, onward], gain[count]])
            chosen = self._choose(reduced)
            active = np.concatenate([stations * width + onward, count * width + np.arange(width)])
            if not rough.ravel()[active[chosen]].any():
                break
            wanted = active[chosen]
            if turn:  # one choice after another may fall, so the runners-up are filled too
                links = gain[:count] + opening[:count, None]
                wanted = np.append(wanted, _lowest(links.ravel(), _RUNNERS_UP * turn**2))
                wanted = np.append(
                    wanted, count * width + _lowest(reduced[count:], _RUNNERS_UP * turn)
                )
            wanted = wanted[rough.ravel()[wanted]]
            knapsacks.fill(wanted, paid)
            rough.ravel()[wanted] = False
        served = (1 - knapsacks.unserved(active[chosen])).reshape(-1, width)
        load = np.concatenate([np.zeros(count), instance.demand @ served])
        overload = (load - self._capacity * chosen) * self._limited
        slopes = (1.0 - served.sum(axis=1), served - 1.0 * chosen[count:], overload)
        value = float(prices.offer.sum() + reduced[chosen].sum())
        return Dual(prices, value, reduced, chosen, gain[:count] + opening[:count, None], slopes)

    def flip_costs(self, dual: Dual) -> np.ndarray:
        flip, own = super().flip_costs(dual), slice(len(self._instance.stations), None)
        if self._cover and self._cover.choose(dual.reduced[own]) is not None:
            flip[own] = self._cover.flip_costs(dual.reduced[own], dual.chosen[own])
        return flip

    def _choose(self, reduced: np.ndarray) -> np.ndarray:
        chosen, own = super()._choose(reduced), slice(len(self._instance.stations), None)
        if self._cover and (covering := self._cover.choose(reduced[own])) is not None:
            chosen[own] = covering
        return chosen


def _lowest(values: np.ndarray, count: int) -> np.ndarray:
    return np.argpartition(values, count)[:count] if count < len(values) else np.arange(len(values))
