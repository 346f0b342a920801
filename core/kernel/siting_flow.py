"""Shares the towns among a few open sites with capacities.

`transport` solves the transportation problem, in which a town may be split, by successive shortest
paths between the sites. `pack` then anneals whole towns.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit

_NOTHING = 1e-13  # of all the room
_WHOLE = 1 - 1e-6  # of a town; with so much at one site it is not split
_PATHS_A_TOWN = 50  # far more than are needed, so that rounding cannot cause an endless loop
_RAISE, _LOWER = 1.02, 0.99  # of the fines, after a sweep without and with a plan that fits
_HURRY = 1.1  # in place of the rise, until some plan has fitted
_EASE = 0.998  # of the fine of a site that fits while others do not
_LOOKS = 100  # in a sweep, for a better plan


@njit(nogil=True, error_model="numpy")
def _enter(town: int, site: int, rate: Any, members: Any, size: Any, gap: Any, mover: Any) -> None:
    members[site, size[site]] = town
    size[site] += 1
    for other in range(len(size)):
        step = rate[town, other] - rate[town, site]
        if step < gap[site, other]:
            gap[site, other], mover[site, other] = step, town


@njit(nogil=True, error_model="numpy")
def _leave(town: int, site: int, rate: Any, members: Any, size: Any, gap: Any, mover: Any) -> None:
    size[site] -= 1
    for place in range(size[site]):
        if members[site, place] == town:
            members[site, place] = members[site, size[site]]
            break
    for other in range(len(size)):
        if mover[site, other] == town and other != site:
            least, best = np.inf, -1
            for place in range(size[site]):
                member = members[site, place]
                step = rate[member, other] - rate[member, site]
                if step < least:
                    least, best = step, member
            gap[site, other], mover[site, other] = least, best


@njit(nogil=True, error_model="numpy")
def _path(source: int, excess: Any, nothing: float, gap: Any, rent: Any, work: Any) -> int:
    """To the nearest site with room, or -1. The rents rise so that the path costs nothing."""
    count, away, done, previous = len(rent), work[0], work[1], work[2]
    for site in range(count):
        away[site], done[site] = np.inf, 0
    here, away[source] = source, 0.0
    while excess[here] >= -nothing:
        done[here], least, nearest = 1, np.inf, -1
        for site in range(count):
            if not done[site]:
                length = away[here] + max(gap[here, site] + rent[site] - rent[here], 0.0)
                if length < away[site]:
                    away[site], previous[site] = length, here
                if away[site] < least:
                    least, nearest = away[site], site
        if nearest < 0:
            return -1
        here = nearest
    for site in range(count):
        if done[site]:
            rent[site] += away[here] - away[site]
    return here


@njit(
    "UniTuple(f8, 2)"
    "(f8[:, ::1], i8[::1], f8[::1], f8[::1], f8[::1], i8[::1], f8, f8, f8[:, :, ::1])",
    cache=True,
    nogil=True,
    error_model="numpy",
)
def transport(
    costs: Any,
    sites: Any,
    demand: Any,
    capacity: Any,
    rents: Any,
    slot: Any,
    large: float,
    enough: float,
    scratch: Any,
) -> tuple[float, float]:
    """The least cost with split towns, and the cost once those over `large` are made whole.

    Both are infinite if they reach `enough`. `costs` is by site and town. `rents` are the prices of
    room, from a guess. `slot` holds a town's place in `sites` if it has no choice, or else -1, and
    receives where most of it goes. `scratch` holds two tables of towns + 1 by sites.
    """
    towns, count = len(demand), len(sites)
    rate, flow = scratch[0], scratch[1]
    members, size = np.empty((count, towns + 1), np.int64), np.empty(count, np.int64)
    gap, mover = np.empty((count, count)), np.empty((count, count), np.int64)
    work, moved = np.empty((3, count)), np.empty(count, np.int64)
    excess, rent, left = np.empty(count), np.empty(count), np.empty(count)
    nothing, spare, total = 0.0, 0.0, 0.0
    for site in range(count):
        size[site], rent[site], left[site] = 0, rents[site], capacity[site]
        excess[site], spare = -capacity[site], spare + capacity[site]
        for other in range(count):
            gap[site, other], mover[site, other] = np.inf, -1
    nothing = spare * _NOTHING
    # One more town stands for the room that stays empty.
    for town in range(towns + 1):
        real = town < towns
        load = demand[town] if real else spare
        spare -= load
        least, best, inverse = np.inf, -1, 1 / load if load > 0 else 1.0
        for site in range(count):
            usable = real and load <= capacity[site]
            cost = costs[sites[site], town] * inverse if usable else np.inf if real else 0.0
            rate[town, site], flow[town, site] = cost, 0.0
            cost += rent[site] if load > 0 else 0.0
            if cost < least:
                least, best = cost, site
        held = real and slot[town] >= 0
        best = slot[town] if held else best
        if best < 0 or load < 0:
            return np.inf, np.inf
        excess[best] += load
        if real:
            total, slot[town] = total + costs[sites[best], town], best
        if held:
            left[best] -= load
        elif load > 0:
            flow[town, best] = load
            _enter(town, best, rate, members, size, gap, mover)
    split, dives = np.inf, 0
    for _ in range(_PATHS_A_TOWN * (towns + count)):
        source, value, lowest = 0, total, np.inf
        for site in range(count):
            value, lowest = value + rent[site] * excess[site], min(lowest, rent[site])
            source = site if excess[site] > excess[source] else source
        if value >= enough:
            break
        if excess[source] > nothing * count:
            end = _path(source, excess, nothing, gap, rent, work)
            if end < 0:
                break
            load, site = min(excess[source], -excess[end]), end
            while site != source:
                before = int(work[2, site])
                moved[site] = mover[before, site]
                load, site = min(load, flow[moved[site], before]), before
            excess[source], excess[end], site = excess[source] - load, excess[end] + load, end
            while site != source:
                before, town = int(work[2, site]), moved[site]
                if flow[town, site] == 0:
                    _enter(town, site, rate, members, size, gap, mover)
                flow[town, site] += load
                flow[town, before] -= load
                total += load * (rate[town, site] - rate[town, before])
                if flow[town, before] == 0:
                    _leave(town, before, rate, members, size, gap, mover)
                site = before
            continue
        if dives == 0:
            split = total
            for site in range(count):
                rents[site] = rent[site] - lowest
        largest, load = -1, large
        for site in range(count):
            for place in range(size[site]):
                town = members[site, place]
                if town < towns:
                    if flow[town, site] > flow[town, slot[town]]:
                        slot[town] = site
                    if demand[town] > load and 0.5 - abs(flow[town, site] / demand[town] - 0.5) > (
                        1 - _WHOLE
                    ):
                        largest, load = town, demand[town]
        best = -1
        for site in range(count if largest >= 0 and dives < count else 0):
            roomy = load <= left[site] and rate[largest, site] < np.inf
            if roomy and (best < 0 or flow[largest, site] > flow[largest, best]):
                best = site
        if best < 0:
            return split, total
        for site in range(count):
            if flow[largest, site] > 0:
                excess[site] -= flow[largest, site]
                total -= flow[largest, site] * rate[largest, site]
                _leave(largest, site, rate, members, size, gap, mover)
        excess[best], left[best] = excess[best] + load, left[best] - load
        slot[largest], total, dives = best, total + load * rate[largest, best], dives + 1
    return split, np.inf


@njit(
    "f8(f8[:, ::1], f8[::1], f8[::1], f8[::1], i8[:, ::1], i8[::1], i8[::1], i8[::1], f8[::1], i8)",
    cache=True,
    nogil=True,
    error_model="numpy",
)
def pack(
    cost: Any,
    demand: Any,
    room: Any,
    fine: Any,
    options: Any,
    start: Any,
    partners: Any,
    slot: Any,
    heats: Any,
    seed: int,
) -> float:
    """Anneals `slot`, a sweep at each of `heats`. Gives its cost, infinite if nothing fitted.

    `cost` is by town and site. A town moves to one of its `options`, alone or in exchange for one
    of the `partners` that `start` lists for the two sites. A tonne too many costs a site's `fine`.
    """
    towns, count, width = len(demand), len(room), options.shape[1]
    at, over, total, lowest = np.empty(towns, np.int64), np.empty(count), 0.0, np.inf
    for site in range(count):
        over[site] = -room[site]
    for town in range(towns):
        at[town] = slot[town]
        over[at[town]] += demand[town]
        total += cost[town, at[town]]
    overfull, luck, every = 0, seed, towns // _LOOKS + 1
    for site in range(count):
        overfull += over[site] > 0
    for heat in heats:
        fitted, wait = False, 0
        for town in range(towns):
            wait -= 1
            if overfull == 0:
                fitted = True
                if total < lowest and wait <= 0:
                    lowest, wait = total, every
                    for each in range(towns):
                        slot[each] = at[each]
            luck = luck * 6364136223846793005 + 1442695040888963407  # Knuth's, which wraps round
            here, there = at[town], options[town, ((luck >> 56) & 255) * width >> 8]
            if here == there:
                continue
            load, change, other = demand[town], cost[town, there] - cost[town, here], -1
            first, last = start[here * count + there], start[here * count + there + 1]
            if last > first:
                other = partners[first + (((luck >> 40) & 65535) * (last - first) >> 16)]
                if at[other] == there:
                    load -= demand[other]
                    change += cost[other, here] - cost[other, there]
                else:
                    other = -1
            gives, takes = over[here] - load, over[there] + load
            worse = change + fine[here] * (max(gives, 0.0) - max(over[here], 0.0))
            worse += fine[there] * (max(takes, 0.0) - max(over[there], 0.0))
            if worse <= 0 or (
                worse < 12 * heat and ((luck >> 20) & 1048575) < 1048576 * np.exp(-worse / heat)
            ):
                overfull += (gives > 0) + (takes > 0) - (over[here] > 0) - (over[there] > 0)
                over[here], over[there], at[town], total = gives, takes, there, total + change
                if other >= 0:
                    at[other] = here
        for site in range(count):
            if over[site] > 0 and not fitted:
                fine[site] = min(fine[site] * (_RAISE if lowest < np.inf else _HURRY), 1e100)
            elif over[site] <= 0:
                fine[site] = max(fine[site] * (_LOWER if fitted else _EASE), 1e-100)
    return lowest


@njit(
    "b1(f8[:, ::1], f8[::1], f8[::1], f8[::1], i8[::1], b1[::1], i8[::1], i8[::1], f8[::1])",
    cache=True,
    nogil=True,
    error_model="numpy",
)
def centre(
    costs: Any,
    demand: Any,
    capacity: Any,
    fixed: Any,
    tied: Any,
    required: Any,
    slot: Any,
    sites: Any,
    rents: Any,
) -> bool:
    """Moves each of `sites` to where its towns are served for least. False if none moved."""
    members, taken, moved = np.empty(len(slot), np.int64), np.empty(len(fixed), np.int64), False
    for site in range(len(fixed)):
        taken[site] = 0
    for site in sites:
        taken[site] = 1
    for place in range(len(sites)):
        own, size, load, least = sites[place], 0, 0.0, fixed[sites[place]]
        for town in range(len(slot)):
            if slot[town] == place:
                members[size], size = town, size + 1
                load, least = load + demand[town], least + costs[own, town]
        load, best = min(load, capacity[own]), own
        for site in range(0 if required[own] else len(fixed)):
            if taken[site] or capacity[site] < load:
                continue
            if tied[site] >= 0 and slot[tied[site]] != place:
                continue
            total = fixed[site]
            for member in range(size):
                total += costs[site, members[member]]
                if total >= least:
                    break
            if total < least:
                least, best = total, site
        if best != own:
            taken[best], sites[place], rents[best], moved = 1, best, rents[own], True
    return moved
