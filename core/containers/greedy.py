"""A first plan: every site opens, and then each shuts if that costs nothing."""

from __future__ import annotations

from bisect import bisect_left

import numpy as np

from ..arrays import as_list
from .instance import Instance


def thinned(instance: Instance) -> np.ndarray:
    """Which sites stay open. Those that reach the fewest addresses for their cost go first."""
    count, menu = len(instance.fixed), instance.menu
    site, end, waste = map(as_list, (instance.site, instance.start[1:], instance.waste))
    holds, prices, room = as_list(menu.holds), [*as_list(menu.cost), np.inf], instance.room
    at, opened, load = as_list(instance.start[:-1]), [True] * count, as_list(instance.least)
    members: list[list[int]] = [[] for _ in range(count)]
    for address, pair in enumerate(at):
        members[site[pair]].append(address)

    def price(size: float) -> float:
        return prices[bisect_left(holds, size)]

    def onward(address: int) -> int:
        return next((n for n in range(at[address] + 1, end[address]) if opened[site[n]]), -1)

    dearness = (instance.fixed + menu.cost[:2].max()) / np.diff(instance.by_site[0])
    order = np.argsort(-dearness, kind="stable")
    for own in as_list(order[~instance.required[order]]):
        pairs = list(map(onward, members[own]))
        after: dict[int, float] = {}  # the loads of the sites that take over
        if -1 in pairs:
            continue
        for address, pair in zip(members[own], pairs):
            after[site[pair]] = after.get(site[pair], load[site[pair]]) + waste[address]
        extra = sum(price(size) - price(load[other]) for other, size in after.items())
        fitting = all(size <= room[other] for other, size in after.items())
        if fitting and extra <= instance.fixed[own] + price(load[own]):
            opened[own] = False
            for address, pair in zip(members[own], pairs):
                at[address], load[site[pair]] = pair, after[site[pair]]
                members[site[pair]].append(address)
    return instance.used(np.array(opened))
