"""Better plans from the best one, by freeing a few of its sites at a time.

Without capacities, one landfill moves to a town that is dear to serve, and the tiers alternate from
there. With them, HiGHS chooses anew among the sites round a random town, with the others held.
"""

from __future__ import annotations

import numpy as np

from ..arrays import grouped
from ..budget import Budget
from ..location.lagrange import CLOSED, FREE, OPEN
from .alternate import alternate
from .instance import Best, Instance
from .model import solve_ways
from .problem import DIRECT, Flows
from .relax import Ways, ways_below

# More ways and more sites allow better plans, but HiGHS takes longer over them.
_MODELLED_WAYS = 6000
_LEAST_EACH = 4  # ways for a town
_FREED_STATIONS, _FREED_LANDFILLS = 3, 2
_SPARE_FOR_EACH = 2  # closed sites that may take the place of a freed one

_KEEP_STATIONS = 0.7  # the chance; starting them afresh is slower, but leads somewhere new
_LEAST_CHANCE, _NOT_ZERO = 1e-9, 1e-300  # so that there is a draw when no haul costs anything
_LEAST_HINT = 0.02  # a site that the relaxation never opens keeps a slight chance
_NEAR_ENOUGH = 0.05  # the nearest sites, up to about this share of all, are favoured alike


def packed(instance: Instance, flows: Flows) -> Flows | None:
    """With the same sites: the largest towns first, each by its cheapest way that has room."""
    stations, landfills, count = flows.stations, flows.landfills, len(instance.stations)
    station = np.concatenate([np.full(len(landfills), DIRECT), stations])
    landfill = np.concatenate([landfills, flows.onward])
    room, way = np.append(instance.capacity, np.inf), np.empty(len(instance.demand), dtype=int)
    for town in np.argsort(-instance.demand, kind="stable"):
        through = instance.through(town, stations, flows.onward)
        cost = np.concatenate([instance.landfills.first[town, landfills], through])
        cost[np.minimum(room[station], room[count + landfill]) < instance.demand[town]] = np.inf
        way[town] = best = cost.argmin()
        if cost[best] == np.inf:
            return None
        room[[station[best], count + landfill[best]]] -= instance.demand[town]
    return Flows(stations, landfills, flows.onward, station[way], landfill[way])


def fill(
    best: Best, flows: Flows, spare: np.ndarray, budget: Budget, freed: np.ndarray | None = None
) -> None:
    """Flows within the capacities, among the sites of `flows` and some `spare` ones."""
    instance, count = best.instance, len(best.instance.stations)
    required = np.concatenate([instance.stations.required, instance.landfills.required])
    state = np.full(len(required), CLOSED)
    state[np.concatenate([flows.stations, count + flows.landfills])] = OPEN
    state[spare if freed is None else np.union1d(spare, freed)] = FREE
    state[required] = OPEN
    ways = ways_below(instance, state, np.full(len(instance.demand), instance.penalty))
    if ways is not None and not budget.expired():
        best.offer(
            solve_ways(instance, state, _likeliest(instance, ways, flows), best.cutoff, budget)[0]
        )


def shake(best: Best, hint: np.ndarray, rng: np.random.Generator, budget: Budget) -> None:
    """`hint` says how promising each site is."""
    instance, flows, count = best.instance, best.flows, len(best.instance.stations)
    if flows is None:
        return
    if not instance.limited:
        landfills = flows.landfills.copy()
        loose = np.flatnonzero(~instance.landfills.required[landfills])
        closed = np.setdiff1d(np.arange(len(instance.landfills)), landfills)
        if len(loose) and len(closed):
            cost = instance.hauling(flows) + _LEAST_CHANCE * best.value + _NOT_ZERO
            town = rng.choice(len(cost), p=cost / cost.sum())
            landfills[rng.choice(loose)] = closed[instance.landfills.first[town, closed].argmin()]
        stations = flows.stations if rng.random() < _KEEP_STATIONS else None
        best.offer(alternate(instance, np.sort(landfills), rng, budget, stations))
        return
    town, freed, spare = rng.integers(len(instance.demand)), [], []
    for tier, opened, first, few in (
        (instance.stations, flows.stations, 0, _FREED_STATIONS),
        (instance.landfills, flows.landfills, count, _FREED_LANDFILLS),
    ):
        freed.append(first + opened[np.argsort(tier.first[town, opened])[:few]])
        near = np.argsort(np.argsort(tier.first[town])) / (len(tier) or 1)
        promise = (
            (hint[first : first + len(tier)] + _LEAST_HINT)
            * rng.random(len(tier))
            / (_NEAR_ENOUGH + near) ** 2
        )
        promise[opened] = -1
        spare.append(first + np.argsort(-promise)[: _SPARE_FOR_EACH * few])
    fill(best, flows, np.concatenate(spare), budget, np.concatenate(freed))


def _likeliest(instance: Instance, ways: Ways, flows: Flows) -> Ways:
    """Each town's cheapest, the direct ones to the open landfills, and the one that it has now."""
    each = max(_MODELLED_WAYS // len(instance.demand), _LEAST_EACH)
    direct = ways.station == len(instance.stations)
    kept = (ways.landfill == flows.landfill[ways.town]) & (
        direct | (ways.station == flows.station[ways.town])
    )
    for some in grouped(ways.town):
        order = some[np.argsort(ways.cost[some])]
        kept[order[:each]] = kept[order[direct[order]][:each]] = True
    return ways.take(np.flatnonzero(kept))
