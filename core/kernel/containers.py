"""Container sites: opens, shuts and moves sites at one temperature.

Waste is in whole numbers here, so that a load that comes and goes leaves no trace.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit

_WHOLE, _REAL, _FLAGS = "i8[::1]", "f8[::1]", "b1[::1]"
_OPENING, _SHUTTING = 0.08, 0.16  # of the moves, cumulatively; the rest move a site
_IN_A_ROW = 25  # moves of one site, whose surroundings then stay in the processor's cache


@njit(nogil=True, _nrt=False)
def _price(holds: Any, cost: Any, load: int) -> float:
    low, high = 0, len(holds) - 1
    while low < high:
        middle = (low + high) >> 1
        if holds[middle] < load:
            low = middle + 1
        else:
            high = middle
    return cost[low]


@njit(nogil=True, _nrt=False)
def _next_open(site: Any, opened: Any, pair: int, end: int) -> int:
    while pair < end and not opened[site[pair]]:
        pair += 1
    return min(pair, end)


@njit(
    f"void({', '.join([_WHOLE] * 8 + [_REAL] * 4 + [_FLAGS] * 3)}, f8, i8, i8)",
    cache=True,
    nogil=True,
)
def shake(
    start: Any,
    site: Any,
    first: Any,
    pairs: Any,
    addresses: Any,
    waste: Any,
    room: Any,
    holds: Any,
    cost: Any,
    fixed: Any,
    walk: Any,
    fine: Any,
    required: Any,
    opened: Any,
    lost: Any,
    heat: float,
    moves: int,
    seed: int,
) -> None:
    """Changes `opened`, and writes which addresses are `lost`, with no open site in reach.

    A site's `pairs` and their `addresses` begin at `first`. Every site has some. `walk` is what
    each pair costs, and `fine` what an address costs while it is lost.
    """
    np.random.seed(seed)
    # Each address's pairs with its nearest open site and with the next, or the end of its pairs.
    at, then = np.empty(len(waste), np.int64), np.empty(len(waste), np.int64)
    load, change = np.zeros(len(fixed), np.int64), np.zeros(len(fixed), np.int64)
    for address in range(len(waste)):
        end = start[address + 1]
        at[address] = _next_open(site, opened, start[address], end)
        then[address] = _next_open(site, opened, at[address] + 1, end)
        if at[address] < end:
            load[site[at[address]]] += waste[address]
    free, count = np.empty(len(fixed), np.int64), 0  # the open sites that may shut
    for own in range(len(fixed)):
        if opened[own] and not required[own]:
            free[count], count = own, count + 1
    touched, seen = np.empty(len(fixed), np.int64), np.full(len(fixed), -1)
    placed = np.full(len(waste), -1)  # the last move that gave each address to the new site

    slot = 0  # of the site whose turn it is
    for move in range(moves):
        kind, new, old = np.random.random(), -1, -1
        if move % _IN_A_ROW == 0 or slot >= count:
            slot = int(np.random.random() * count)
        if kind < _OPENING or count == 0:
            new = int(np.random.random() * len(fixed))
        else:
            old = free[slot]
            if kind >= _SHUTTING:  # to a site near one of its addresses, more often a close one
                near = np.random.random() ** 2 * (first[old + 1] - first[old])
                address = addresses[first[old] + int(near)]
                near = np.random.random() ** 2 * (start[address + 1] - start[address])
                new = site[start[address] + int(near)]
        if new >= 0 and opened[new]:
            continue

        delta, sites = 0.0, 0
        for own in (new, old):
            if own < 0:
                continue
            delta += fixed[own] if own == new else -fixed[own]
            for entry in range(first[own], first[own + 1]):
                address, after = addresses[entry], pairs[entry]
                before, end = at[address], start[address + 1]
                if own == new:
                    if after > before and (after > then[address] or site[before] != old):
                        continue
                    placed[address] = move
                elif before == after and placed[address] != move:
                    after = then[address]
                else:
                    continue
                for pair, sign in ((before, -1), (after, 1)):
                    if pair == end:
                        delta += sign * fine[address]
                        continue
                    other = site[pair]
                    if seen[other] != move:
                        seen[other], change[other], touched[sites] = move, 0, other
                        sites += 1
                    change[other] += sign * waste[address]
                    delta += sign * walk[pair]
        for index in range(sites):
            own = touched[index]
            if change[own] > 0 and load[own] + change[own] > room[own]:
                delta = np.inf
                break
            delta += _price(holds, cost, load[own] + change[own]) - _price(holds, cost, load[own])
        if delta > -heat * np.log(1 - np.random.random()):
            continue

        for index in range(sites):
            load[touched[index]] += change[touched[index]]
        if new >= 0:
            opened[new], free[count], count = True, new, count + 1
        if old >= 0:
            opened[old], count = False, count - 1
            free[slot] = free[count]
        for own in (new, old):
            if own < 0:
                continue
            for entry in range(first[own], first[own + 1]):
                address = addresses[entry]
                if pairs[entry] <= then[address]:
                    end = start[address + 1]
                    at[address] = _next_open(site, opened, min(at[address], pairs[entry]), end)
                    then[address] = _next_open(site, opened, at[address] + 1, end)
    for address in range(len(waste)):
        lost[address] = at[address] == start[address + 1]
