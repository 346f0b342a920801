"""Two tiers with few sites: the best stations for each set of landfills, with towns split.

A link is a station with its landfill. At fixed rents, links together never save more than the sum
of what each saves alone, so the best savings bound all that can follow a partial choice.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit

from .siting_bound import sort_by
from .siting_flow import transport

_TABLE, _ROW = "f8[:, ::1]", "f8[::1]"


@njit(nogil=True, _nrt=False, fastmath={"reassoc", "nsz", "nnan"})
def _saving(worth: Any, end: int, first: Any, station: int, trailer: Any, length: float) -> float:
    total = 0.0
    for town in range(len(trailer)):
        saved = worth[end, town] - first[station, town] - trailer[town] * length
        total += saved if saved > 0 else 0.0
    return total


@njit(
    f"f8(i8[:, ::1], {', '.join([_TABLE] * 3 + [_ROW] * 5)}, f8, i8[::1], i8[:, ::1])",
    cache=True,
    nogil=True,
    error_model="numpy",
)
def cheapest_links(
    sets: Any,
    direct: Any,
    first: Any,
    length: Any,
    trailer: Any,
    demand: Any,
    capacity: Any,
    landfill_fixed: Any,
    station_fixed: Any,
    lowest: float,
    landfills: Any,
    links: Any,
) -> float:
    """The least cost over these `sets` of landfills, if that is below `lowest`.

    Its `landfills` and `links` are then written. The hauls, `direct` and `first`, are by site and
    town. All costs are finite.
    """
    count, towns, wanted = sets.shape[1], len(demand), len(links)
    levels, options = wanted + 1, len(first) * count
    costs, worth = np.empty((levels, count, towns)), np.empty((count, towns))
    change, option = np.empty((levels, options)), np.empty((levels, options), np.int64)
    value, paid, rents = np.empty(levels), np.empty(levels), np.empty(count)
    size, place = np.empty(levels, np.int64), np.empty(levels, np.int64)
    room, slots, slot = np.empty(count), np.empty(count, np.int64), np.empty(towns, np.int64)
    scratch = np.empty((2, towns + 1, count))
    for row in range(len(sets)):
        own, level, paid[0] = sets[row], 0, 0.0
        for end in range(count):
            room[end], rents[end], slots[end] = capacity[own[end]], 0.0, end
            paid[0] += landfill_fixed[own[end]]
            for town in range(towns):
                costs[0, end, town] = direct[own[end], town]
        while level >= 0:
            for town in range(towns):
                slot[town] = -1
            enough = lowest - paid[level] if level == wanted else np.inf
            value[level] = (
                paid[level]
                + transport(
                    costs[level], slots, demand, room, rents, slot, np.inf, enough, scratch
                )[0]
            )
            size[level], place[level] = 0, -1
            if level == wanted and value[level] < lowest:
                lowest = value[level]
                for end in range(count):
                    landfills[end] = own[end]
                for each in range(wanted):
                    link = option[each, place[each]]
                    links[each, 0], links[each, 1] = link // count, own[link % count]
            elif level < wanted and value[level] < np.inf:
                for town in range(towns):
                    price, load = np.inf, demand[town]
                    for end in range(count):
                        if load <= room[end]:
                            price = min(price, costs[level, end, town] + rents[end] * load)
                    for end in range(count):
                        worth[end, town] = price - rents[end] * load if load <= room[end] else 0.0
                # Only the links that the level above left in play, which come after its own.
                begin, stop, rest, taken = 0, options, -np.inf, -1
                if level:
                    above, begin, stop = level - 1, place[level - 1] + 1, size[level - 1]
                    rest, taken = value[above], option[above, begin - 1] // count
                    for each in range(begin - 1, begin - 1 + wanted - level):
                        rest += change[above, each]
                for each in range(begin, stop):
                    link = option[level - 1, each] if level else each
                    if level and rest + change[level - 1, each] >= lowest:
                        break
                    station, end = link // count, link % count
                    if station != taken:
                        saved = _saving(
                            worth, end, first, station, trailer, length[station, own[end]]
                        )
                        change[level, size[level]] = station_fixed[station] - saved
                        option[level, size[level]] = link
                        size[level] += 1
                sort_by(change[level], option[level], size[level], size[level] // 3 + 1)
            while level >= 0:
                place[level] += 1
                bound, stop = value[level], place[level] + wanted - level
                if level < wanted and stop <= size[level]:
                    for each in range(place[level], stop):
                        bound += change[level, each]
                    if bound < lowest:
                        break
                level -= 1
            if level >= 0:
                station, linked = divmod(option[level, place[level]], count)
                for end in range(count):
                    for town in range(towns):
                        cost = costs[level, end, town]
                        if end == linked:
                            onward = trailer[town] * length[station, own[end]]
                            cost = min(cost, first[station, town] + onward)
                        costs[level + 1, end, town] = cost
                paid[level + 1], level = paid[level] + station_fixed[station], level + 1
    return lowest
