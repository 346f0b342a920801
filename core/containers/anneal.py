"""Simulated annealing over the open sites.

An address may go without a site for a fine, which rises until it has one again and then fades. So
the search can do with one site fewer, and mend the gaps afterwards.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from .. import compiling
from .instance import Instance

MODULE = "containers"


@dataclass(frozen=True)
class Schedule:
    heat: float  # at the start, as a share of the cost of a site with its bins
    lost: float  # the share of the addresses that is without a site at the start


AFRESH, GENTLY = Schedule(0.04, 0.003), Schedule(0.025, 0.001)  # the second keeps a plan's shape
_END = Schedule(0.01, 0.0002)
_MOVES_A_SITE = 100  # for each open site, between two changes of the fines
_FEWEST_MOVES = 1000
_FINE_RISES = 1.25
_MENDING_ROUNDS = 60  # at the end, in which the fines only rise
_LOAD_STEPS = 2.0**50  # in all the waste
_TIDYING_ROUNDS, _WALKS_WORTH = 10, 1e-7  # of a site's cost, for the longest walk


class Annealer:
    def __init__(self, instance: Instance, rng: np.random.Generator) -> None:
        self._instance, self._rng = instance, rng
        first, pairs = instance.by_site
        scale = _LOAD_STEPS / (instance.waste.sum() or 1)
        limits = instance.room, instance.menu.holds
        waste = np.round(instance.waste * scale)
        whole = [instance.start, instance.site, first, pairs, instance.address[pairs], waste]
        whole += [np.minimum(own * scale, 2 * _LOAD_STEPS) for own in limits]
        self._tables = [np.array(own, dtype=np.int64) for own in whole]
        self._tables += [np.array(own, dtype=float) for own in (instance.menu.cost, instance.fixed)]

    def cool(
        self, start: np.ndarray, schedule: Schedule, rounds: int, spent: Callable[[], float]
    ) -> np.ndarray:
        """The best plan on the way from `start`. `spent` gives the share of the time gone."""
        instance, opened = self._instance, start.copy()
        best, lowest = start, instance.cost(start)
        weight = np.full(len(instance.waste), lowest / len(instance.waste))
        unit, limits = lowest / start.sum(), (weight[0] / 100, lowest)
        no_walks, done, mended = np.zeros(len(instance.site)), 0, 0
        while mended < _MENDING_ROUNDS:
            done += 1
            progress = min(max(done / rounds, spent()), 1)
            heat = unit * schedule.heat * (_END.heat / schedule.heat) ** progress
            lost = self._shake(opened, no_walks, instance.menu.rate * instance.waste + weight, heat)
            if not lost.any() and (cost := instance.cost(opened)) < lowest:
                best, lowest = opened.copy(), cost
            if progress == 1 and not lost.any():
                break
            # The fines keep their level while this share of the addresses is lost.
            share = schedule.lost * (_END.lost / schedule.lost) ** progress
            weight = (weight * _FINE_RISES ** (lost - share)).clip(*limits)
            mended += progress == 1
        return instance.used(best)

    def tidy(self, start: np.ndarray) -> np.ndarray:
        """Many plans cost the same. This moves sites to shorten the walks, where that is free."""
        instance, opened, cost = self._instance, start.copy(), self._instance.cost(start)
        effort = instance.walk * instance.waste[instance.address]
        effort *= _WALKS_WORTH * cost / start.sum() / (effort.max() or 1)
        for _ in range(_TIDYING_ROUNDS):
            self._shake(opened, effort, np.full(len(instance.waste), 2 * cost + 1), 0.0)
        return instance.used(opened) if instance.cost(opened) <= cost else start

    def _shake(
        self, opened: np.ndarray, walk: np.ndarray, fine: np.ndarray, heat: float
    ) -> np.ndarray:
        """Changes `opened`, and gives the addresses that are then without a site."""
        lost, seed = np.empty(len(fine), dtype=bool), int(self._rng.integers(2**31))
        moves = max(_MOVES_A_SITE * int(opened.sum()), _FEWEST_MOVES)
        call = walk, fine, self._instance.required.copy(), opened, lost, heat, moves, seed
        compiling.kernel(MODULE).shake(*self._tables, *call)
        return lost
