"""The Lagrangian relaxation of siting with capacities: a knapsack at each site, then the choice.

A site's entries run from `start[site]` to `start[site + 1]`, each with a town and its cost.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit

_OPTIONS = {"cache": True, "nogil": True, "error_model": "numpy"}
_LISTS = "i8[::1], i8[::1], i4[::1], f8[::1], f8[::1], f8[::1], f8[::1], f8[::1], f8[::1]"
_MOST_STEPS = 20_000  # of one search for a cover
_SPREAD = 4  # times the mean pay for a tonne, over which the buckets reach
CLOSED, FREE, OPEN = -1, 0, 1


@njit(f"void({_LISTS})", fastmath={"reassoc", "nsz", "nnan"}, **_OPTIONS)
def estimate(
    sites: Any,
    start: Any,
    town: Any,
    cost: Any,
    demand: Any,
    room: Any,
    prices: Any,
    rent: Any,
    earned: Any,
) -> None:
    """A bound on each knapsack in one pass, with the room let at the site's last `rent`."""
    for site in sites:
        charge, total = rent[site], 0.0
        towns, costs = town[start[site] : start[site + 1]], cost[start[site] : start[site + 1]]
        if charge > 0:
            for entry in range(len(towns)):
                own = np.uint32(towns[entry])
                total += min(costs[entry] - prices[own] + charge * demand[own], 0.0)
        else:
            for entry in range(len(towns)):
                total += min(costs[entry] - prices[np.uint32(towns[entry])], 0.0)
        earned[site] = total - charge * room[site]


@njit(nogil=True, error_model="numpy")
def sort_by(key: Any, item: Any, count: int, step: int) -> None:
    """Shell's method, which compiles in a fraction of the time that numba's own sort takes."""
    while step > 0:
        for place in range(step, count):
            own, held, hole = key[place], item[place], place
            while hole >= step and key[hole - step] > own:
                key[hole], item[hole] = key[hole - step], item[hole - step]
                hole -= step
            key[hole], item[hole] = own, held
        step = 0 if step == 1 else max((step - 1) * 4 // 9, 1)


@njit(f"void({_LISTS}, f4[::1], f8, i8)", **_OPTIONS)
def fill(
    sites: Any,
    start: Any,
    town: Any,
    cost: Any,
    demand: Any,
    room: Any,
    prices: Any,
    rent: Any,
    earned: Any,
    share: Any,
    grain: float,
    deepest: int,
) -> None:
    """Each knapsack, with the `share` taken of each entry.

    It is filled greedily. If the town that is split is over `grain` of the room, both ways of
    keeping it whole are tried, down to the `deepest` level. So the result is never too high.
    """
    most = len(demand) + 1
    bucket, listed = np.empty(most, np.int64), np.empty(most, np.int64)
    key, item, state = np.empty(most), np.empty(most, np.int64), np.empty(most, np.int64)
    size, margin, trail = np.empty(most), np.empty(most), np.empty(deepest + 1, np.int64)
    for site in sites:
        count, wanted, total = 0, 0.0, 0.0
        for entry in range(start[site], start[site + 1]):
            gain, load = cost[entry] - prices[town[entry]], demand[town[entry]]
            share[entry] = gain < 0
            if gain < 0:
                margin[count], listed[count] = gain / load if load > 0 else -np.inf, entry
                count, wanted, total = count + 1, wanted + load, total + gain
        earned[site], rent[site] = total, 0.0
        if wanted <= room[site] or wanted == 0:
            continue
        # Dealt into buckets first, the towns are nearly in order.
        for place in range(count + 1):
            state[place] = 0
        scale = 0.0
        for place in range(count):
            scale += max(margin[place], _SPREAD * total / wanted)
        scale = count * count / (_SPREAD * scale)
        for place in range(count):
            bucket[place] = count - 1 - int(min(margin[place] * scale, count - 1.0))
            state[bucket[place] + 1] += 1
        for place in range(count):
            state[place + 1] += state[place]
        for place in range(count):
            hole = state[bucket[place]]
            key[hole], item[hole], state[bucket[place]] = margin[place], listed[place], hole + 1
        sort_by(key, item, count, 1)
        for place in range(count):
            own = town[item[place]]
            size[place], margin[place] = demand[own], cost[item[place]] - prices[own]
            state[place] = FREE
        best, depth, space, sure = np.inf, 0, room[site], 0.0
        while True:
            left, total, split = space, sure, count
            for place in range(count if space >= 0 else 0):
                if state[place] == FREE:
                    if size[place] <= left:
                        left, total = left - size[place], total + margin[place]
                    else:
                        split, total = place, total + key[place] * left
                        break
            if depth == 0 and split < count:
                rent[site] = -key[split]
            if space >= 0 and total < best:
                if split < count and depth < deepest and size[split] > grain * room[site]:
                    trail[depth], state[split], depth = split, CLOSED, depth + 1
                    continue
                best = total
                for place in range(count):
                    taken = state[place] == OPEN or (state[place] == FREE and place < split)
                    share[item[place]] = left / size[place] if place == split else 1.0 * taken
            while depth > 0 and state[trail[depth - 1]] == OPEN:
                depth -= 1
                place = trail[depth]
                state[place], space, sure = FREE, space + size[place], sure - margin[place]
            if depth == 0:
                break
            place = trail[depth - 1]
            state[place], space, sure = OPEN, space - size[place], sure + margin[place]
        earned[site] = best


@njit("void(i8[::1], i8[::1], i4[::1], f4[::1], i8[::1], f8[::1])", **_OPTIONS)
def serve(sites: Any, start: Any, town: Any, share: Any, tied: Any, unserved: Any) -> None:
    for site in sites:
        if tied[site] >= 0:
            unserved[tied[site]] -= 1
        for entry in range(start[site], start[site + 1]):
            unserved[town[entry]] -= share[entry]


@njit("f8(f8[::1], f8[::1], i1[::1], f8, i8, b1[::1])", **_OPTIONS)
def cover(reduced: Any, capacity: Any, state: Any, need: float, count: int, chosen: Any) -> float:
    """The cheapest sites that hold `need` together: `count` of them, or any number if negative.

    Gives their cost, which is infinite if there are none, and NaN if the search was too long.
    """
    sites, counted = len(reduced), count >= 0
    key, item, trail = np.empty(sites), np.empty(sites, np.int64), np.empty(sites, np.int64)
    free, total, largest = 0, 0.0, np.empty(sites + 1)
    for site in range(sites):
        chosen[site] = state[site] == OPEN or (
            state[site] == FREE and not counted and reduced[site] < 0
        )
        if chosen[site]:
            need, total, count = need - capacity[site], total + reduced[site], count - 1
        elif state[site] == FREE and (counted or capacity[site] > 0):
            key[free], item[free] = reduced[site] / (1.0 if counted else capacity[site]), site
            free += 1
    if counted and count < 0:
        return np.inf
    sort_by(key, item, free, free // 3 + 1)
    largest[free] = 0.0
    for place in range(free - 1, -1, -1):
        largest[place] = max(largest[place + 1], capacity[item[place]])
    best, depth, first = np.inf, 0, 0
    for _ in range(_MOST_STEPS):
        bound, short = total, need
        if counted:
            hopeless = first + count - depth > free or need > (count - depth) * largest[first]
            for place in range(first, first if hopeless else first + count - depth):
                bound += key[place]
        else:
            for place in range(first, free):
                if short <= 0:
                    break
                bound += key[place] * min(short, capacity[item[place]])
                short -= capacity[item[place]]
            hopeless = short > 0
        if not hopeless and bound < best:
            if depth < count if counted else need > 0:
                site, trail[depth] = item[first], first
                need, total = need - capacity[site], total + reduced[site]
                depth, first = depth + 1, first + 1
                continue
            best = total
            for place in range(free):
                chosen[item[place]] = False
            for level in range(depth):
                chosen[item[trail[level]]] = True
        if depth == 0:
            return best
        depth -= 1
        site, first = item[trail[depth]], trail[depth] + 1
        need, total = need + capacity[site], total - reduced[site]
    return np.nan


@njit("i8(i8[::1], i8[::1], b1[:, ::1], i8[:, ::1], i1[::1])", **_OPTIONS)
def keep_quotas(order: Any, sites: Any, inside: Any, quota: Any, state: Any) -> int:
    """Opens and closes what each region's least and most demand. Gives how many are not met.

    `order` runs from the cheapest of `sites`. Regions do not cross, and the inner come first.
    """
    missed = 0
    for region in range(len(quota)):
        count = 0
        for place in order:
            count += inside[region, sites[place]] and state[place] == OPEN
        missed += count > quota[region, 1]
        for place in order:
            if inside[region, sites[place]] and state[place] == FREE:
                count += 1
                if count <= quota[region, 0]:
                    state[place] = OPEN
                elif count > quota[region, 1]:
                    state[place] = CLOSED
        missed += count < quota[region, 0]
    return missed
