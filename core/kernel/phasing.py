"""Landfills over time: what each site would earn if the towns paid a price for every tonne.

A site takes the tonnes that earn most, within each year's capacity and its void. Those limits
nest, so the greedy choice is the best. Going back from the last year gives every year of opening
in one pass. Indices are unsigned where that spares numba's test for negative ones.

For the void, tonnes are sorted into bands by what they earn, which overstates the earnings a little
and so keeps the bound true.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit

_CUBE, _TABLE, _ROW = "f8[:, :, ::1]", "f8[:, ::1]", "f8[::1]"
_BANDS = 512
_GUESS = 0.92  # of the last call's rent; tonnes that earn less are passed over if others fill up


@njit(nogil=True, _nrt=False, inline="always")
def _shed(earning: Any, tonnes: Any, begin: Any, end: Any, excess: float) -> float:
    """Drops the `excess` that earns least, and gives what the last of it earned."""
    low, high, pivot, below, equal = 0.0, np.inf, np.inf, 0.0, 0.0
    while True:  # a selection by weight; the heaviest item between the two is the likeliest
        heaviest = 0.0
        for item in range(begin, end):
            if tonnes[item] > heaviest and low < earning[item] < high:
                heaviest, pivot = tonnes[item], earning[item]
        if heaviest == 0:  # by rounding
            break
        below, equal = 0.0, 0.0
        for item in range(begin, end):
            below += tonnes[item] if earning[item] < pivot else 0.0
            equal += tonnes[item] if earning[item] == pivot else 0.0
        if below <= excess <= below + equal:
            break
        low, high = (low, pivot) if below > excess else (pivot, high)
    kept = max(1 - max(excess - below, 0.0) / equal, 0.0) if equal > 0 else 0.0
    for item in range(begin, end):
        tonnes[item] *= (earning[item] > pivot) + kept * (earning[item] == pivot)
    return pivot


@njit(
    f"f8({_CUBE}, {_CUBE}, {_TABLE}, {_ROW}, {_ROW}, {_ROW}, {_CUBE}, {_TABLE}, i8[::1], {_CUBE})",
    cache=True,
    nogil=True,
    error_model="numpy",
    fastmath={"reassoc", "nsz"},
)
def choose_years(
    price: Any,
    waste: Any,
    haul: Any,
    worth: Any,
    capacity: Any,
    void: Any,
    rent: Any,
    charge: Any,
    opening: Any,
    taken: Any,
) -> float:
    """Takes the earnings off each `charge` [site, year], and gives the sum of each site's lowest.

    `opening` gets those years, and `taken` the tonnes that the sites then take. That, `price` and
    `waste` are by future, year and town, and `haul` is by site and town. `rent`, by site, future
    and year, only saves time: it keeps what a tonne had to earn to fit into the capacity.
    """
    futures, years, towns = waste.shape
    cells = futures * years * towns + 1
    highest, near, cost = np.zeros(towns), np.empty(towns + 1, np.uint32), np.empty(towns + 1)
    earning, tonnes, town_of = np.empty(cells), np.empty(cells), np.empty(cells, np.uint32)
    bands = np.empty((_BANDS + 1, 2))  # the tonnes in each, and their earnings
    # By future and year: its items, the lowest band that is taken, and the part of that.
    begins, ends = np.empty((futures, years), np.int64), np.empty((futures, years), np.int64)
    lowest, part = np.empty((futures, years), np.int64), np.empty((futures, years))
    to_band, total = np.zeros(futures), 0.0
    taken[:] = 0.0
    for future in range(futures):
        for year in range(years):
            for town in range(towns):
                highest[town] = max(highest[town], price[future, year, town])

    for site in range(len(haul)):
        first, count, item = 0, 0, 0
        while first < years and charge[site, first] == np.inf:
            first += 1
        for town in range(towns if first < years else 0):
            near[count], cost[count] = town, haul[site, town]
            count += haul[site, town] < highest[town]
        for future in range(futures if first < years else 0):
            most, loads = 0.0, 0.0
            for year in range(years - 1, first - 1, -1):
                begin, least = item, _GUESS * rent[site, future, year]
                paid, made, load = price[future, year], waste[future, year], 0.0
                while True:
                    item, load = begin, 0.0
                    for k in range(count):
                        slot = np.uint64(item)
                        earning[slot] = (paid[near[k]] - cost[k]) * worth[year]
                        town_of[slot] = near[k]
                        item += earning[slot] > least
                    for own in range(np.uint64(begin), np.uint64(item)):
                        tonnes[own] = made[town_of[own]]
                        load, most = load + tonnes[own], max(most, earning[own])
                    if load >= capacity[site] or least == 0:
                        break
                    least = 0.0
                rent[site, future, year] = 0.0
                if load > capacity[site]:
                    rent[site, future, year] = _shed(
                        earning, tonnes, np.uint64(begin), np.uint64(item), load - capacity[site]
                    )
                begins[future, year], ends[future, year] = begin, item
                loads += min(load, capacity[site])

            fills, band, held, earned = loads > void[site], 0, 0.0, 0.0
            to_band[future] = _BANDS / most if fills else 0.0
            if fills:
                bands[:] = 0.0
            for year in range(years - 1, first - 1, -1):
                for own in range(np.uint64(begins[future, year]), np.uint64(ends[future, year])):
                    its = np.uint32(earning[own] * to_band[future])
                    counted = tonnes[own] if its >= band else 0.0
                    held, earned = held + counted, earned + counted * earning[own]
                    if fills:
                        bands[its, 0] += counted
                        bands[its, 1] += counted * earning[own]
                while fills and band < _BANDS and held - bands[band, 0] > void[site]:
                    held, earned, band = held - bands[band, 0], earned - bands[band, 1], band + 1
                excess, lost = held - void[site], 0.0
                lowest[future, year], part[future, year] = band, 1.0
                if fills and excess > 0 and bands[band, 0] > 0:
                    spare, width = bands[band, 0] - excess, most / _BANDS
                    lost = max(excess * band * width, bands[band, 1] - spare * (band + 1) * width)
                    part[future, year] = spare / bands[band, 0]
                charge[site, year] -= earned - lost

        best = years
        for year in range(years - 1, first - 1, -1):
            if charge[site, year] < charge[site, best]:
                best = year
        opening[site] = best
        total += charge[site, best]
        for future in range(futures if best < years else 0):
            band = lowest[future, best]
            for year in range(best, years):
                for own in range(np.uint64(begins[future, year]), np.uint64(ends[future, year])):
                    its = np.uint32(earning[own] * to_band[future])
                    share = (its > band) + part[future, best] * (its == band)
                    taken[future, year, town_of[own]] += share * tonnes[own]
    return total
