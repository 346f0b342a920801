"""Better sites for landfills with capacities, by annealing over the sites and links.

With those held, sharing the towns among the landfills is a transportation problem, which compiled
code solves in microseconds. HiGHS then keeps the towns whole at the best sites met. The stations'
capacities are left to it.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..budget import Budget
from ..compiling import kernel
from ..demand import FIT_TOLERANCE, fits
from .improve import fill, packed
from .instance import Best, Instance

_WARMTH = 0.04  # of a site's mean cost, at the start
_ANNEALING_SHARE, _FILL_SECONDS = 0.5, 2.0
_LANDFILL_MOVES, _STATION_MOVES = 0.5, 0.6  # their chances; a tenth of the moves are both
_CHANCE_OF_NEAR, _NEAR = 0.5, 8  # a site moves to one of so many, or else anywhere
_CHANCE_TO_RELINK = 0.2  # in place of moving a station
_LARGE_SHARE = 0.1  # of a landfill's mean load; a larger town is kept whole


def relocate(best: Best, rng: np.random.Generator, seconds: float, budget: Budget) -> None:
    """Anneals for `seconds`."""
    instance, flows = best.instance, best.flows
    if flows is None:
        return
    sharing = _Sharing(instance, len(flows.landfills))
    state = flows.landfills, flows.stations, np.searchsorted(flows.landfills, flows.onward)
    value = start = sharing.cost(*state, np.inf)
    lowest, chosen = start, state
    warmth = _WARMTH * best.value / (len(flows.landfills) + len(flows.stations))
    annealing = budget.share(_ANNEALING_SHARE, seconds)
    seconds = annealing.remaining() or 1
    while not annealing.expired():
        limit = value + warmth * annealing.remaining() / seconds * rng.exponential()
        trial = _moved(instance, *state, rng)
        if (cost := sharing.cost(*trial, limit)) < limit:
            state, value = trial, cost
            if cost < lowest:
                lowest, chosen = cost, trial
    if lowest < start:
        landfills, stations, link = chosen
        keep_whole(best, landfills, stations, landfills[link], budget)


def keep_whole(
    best: Best, landfills: np.ndarray, stations: np.ndarray, onward: np.ndarray, budget: Budget
) -> None:
    """Offers plans with these sites, if they include the required ones."""
    instance, order = best.instance, np.argsort(stations)
    if instance.stations.required[stations].sum() < instance.stations.required.sum():
        return
    free = instance.free_flows(stations[order], np.sort(landfills))
    whole = None
    if np.isfinite(instance.link[stations, onward]).all():
        best.offer(whole := packed(instance, replace(free, onward=onward[order])))
    fill(best, whole or free, np.empty(0, dtype=int), budget.share(1, _FILL_SECONDS))


def _moved(
    instance: Instance,
    landfills: np.ndarray,
    stations: np.ndarray,
    link: np.ndarray,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    landfills, stations, link, draw = landfills.copy(), stations.copy(), link.copy(), rng.random()
    moves = [(instance.landfills, landfills)] * (draw < _LANDFILL_MOVES or not len(stations))
    moves += [(instance.stations, stations)] * (draw > 1 - _STATION_MOVES and len(stations) > 0)
    for tier, opened in moves:
        slot = rng.integers(len(opened))
        if opened is stations and rng.random() < _CHANCE_TO_RELINK:
            link[slot] = rng.integers(len(landfills))
            continue
        site = rng.integers(len(tier))
        if rng.random() < _CHANCE_OF_NEAR and len(tier) > _NEAR:
            town = tier.first[:, opened[slot]].argmin()
            site = np.argpartition(tier.first[town], _NEAR)[rng.integers(_NEAR)]
        if not tier.required[opened[slot]] and site not in opened:
            opened[slot] = site
            if opened is stations and rng.random() < _CHANCE_OF_NEAR:
                link[slot] = instance.link[site, landfills].argmin()
    return landfills, stations, link


class _Sharing:
    def __init__(self, instance: Instance, count: int) -> None:
        self._instance, self._transport = instance, kernel("siting_flow").transport
        self._demand, self._towns = instance.demand.astype(float), np.arange(len(instance.demand))
        self._total = float(self._demand.sum())
        self._room = np.minimum(instance.landfills.capacity, self._total) * (1 + FIT_TOLERANCE / 2)
        self._slots = np.arange(count, dtype=np.int64)
        self._scratch = np.empty((2, len(self._towns) + 1, count))

    def cost(
        self, landfills: np.ndarray, stations: np.ndarray, link: np.ndarray, limit: float
    ) -> float:
        """With small towns split. Infinite if it reaches `limit`."""
        instance, room = self._instance, self._room[landfills]
        if not fits(self._total, room.sum()):
            return np.inf
        costs = np.ascontiguousarray(instance.landfills.first[:, landfills].T)
        through = instance.through(self._towns, stations[:, None], landfills[link, None])
        for slot, cost in zip(link, through):
            np.minimum(costs[slot], cost, out=costs[slot])
        fixed = instance.landfills.fixed[landfills].sum() + instance.stations.fixed[stations].sum()
        rents, slots = np.zeros(len(room)), np.full(len(self._towns), -1, dtype=np.int64)
        large = _LARGE_SHARE * self._total / len(room)
        figures = self._demand, room, rents, slots, large, limit - fixed, self._scratch
        return fixed + self._transport(costs, self._slots, *figures)[1]
