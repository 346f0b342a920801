"""Goes through every set of landfills that can hold the waste, where there are few.

Nearly full landfills make the Lagrangian bound weak, but they also leave few sets. The least cost
with split towns is a bound, and its sites give a plan. The stations' capacities, and which of them
are required, are left out of the bound.
"""

from __future__ import annotations

import numpy as np

from ..arrays import ranges
from ..budget import Budget
from ..compiling import kernel
from ..demand import FIT_TOLERANCE, fits
from ..location.relocate import loaded
from .branch import Tree
from .instance import Best, Instance
from .relocate import keep_whole

_MOST_SETS = 300_000
_MOST_STATIONS = 3  # the work on one set, which cannot be cut short, grows with this power
_MOST_HAULS = 100_000  # from towns to stations
_FIRST_LOT, _LOT_SECONDS = 4, 0.1  # sets between looks at the clock
# After this share of the time it gives up, if it would need so many times as long as there is.
_TRIAL_SHARE, _PATIENCE = 0.1, 4
_SEARCH_SHARE = 0.9  # the rest is for keeping the towns whole
_ROUNDING = 1 - 1e-11


def exhaust(best: Best, tree: Tree, budget: Budget) -> float:
    """Gives a bound. The sets go in order of the bounds that the root of `tree` puts on them."""
    instance = best.instance
    stations, landfills = instance.stations, instance.landfills
    if (
        stations.count is None
        or stations.count > _MOST_STATIONS
        or stations.first.size > _MOST_HAULS
    ):
        return 0.0
    sets = _roomy_sets(instance)
    if sets is None or not loaded(budget, "siting_links"):
        return 0.0
    floors, total = tree.bounds(sets), instance.demand.sum()
    sets, floors = sets[np.argsort(floors)], np.append(np.sort(floors), np.inf)
    hauls = (np.minimum(tier.first.T, instance.penalty) for tier in (landfills, stations))
    # A link that cannot be made costs every town with waste the penalty, or else nothing.
    far = instance.penalty / instance.trailer[instance.trailer > 0].min(initial=np.inf)
    room = np.minimum(landfills.capacity, total) * (1 + FIT_TOLERANCE)
    figures = (
        *(*hauls, np.where(instance.link < np.inf, instance.link, far), instance.trailer),
        *(instance.demand, room, landfills.fixed, stations.fixed),
    )
    tables = [np.ascontiguousarray(each, dtype=float) for each in figures]
    chosen, links = np.full(sets.shape[1], -1, np.int64), np.zeros((stations.count, 2), np.int64)
    lowest, done, lot = best.value, 0, _FIRST_LOT
    began, seconds = budget.elapsed(), budget.remaining()
    searching = budget.share(_SEARCH_SHARE)
    while floors[done] < lowest and not searching.expired():
        part = sets[done : done + lot]
        lowest = kernel("siting_links").cheapest_links(part, *tables, lowest, chosen, links)
        done, spent = done + len(part), budget.elapsed() - began
        lot = int(min(2 * lot, done * _LOT_SECONDS / (spent or 1))) + 1
        needed = spent / done * floors.searchsorted(lowest)
        if spent > _TRIAL_SHARE * seconds and needed > _PATIENCE * seconds:
            break
    if chosen[0] >= 0:
        keep_whole(best, chosen, links[:, 0], links[:, 1], budget)
    return min(lowest, floors[done]) * _ROUNDING


def _roomy_sets(instance: Instance) -> np.ndarray | None:
    """One in each row. None if there are too many, or their size is not given."""
    tier, total = instance.landfills, instance.demand.sum()
    if tier.count is None:
        return None
    capacity, sure = np.minimum(tier.capacity, total), np.flatnonzero(tier.required)
    order = np.flatnonzero(~tier.required)
    order = order[np.argsort(-capacity[order])]
    running = np.append(0, np.cumsum(capacity[order]))
    sets, held, after = sure[None, :], capacity[sure].sum()[None], np.zeros(1, dtype=int)
    for left in range(tier.count - len(sure), 0, -1):
        # The most that `left` sites hold, from each place in the order on. It only falls.
        most = (running[left:] - running[:-left]) * (1 + 2 * FIT_TOLERANCE)
        needed = total - held * (1 + 2 * FIT_TOLERANCE)
        counts = np.maximum(np.searchsorted(-most, -needed, "right") - after, 0)
        if counts.sum() > _MOST_SETS:
            return None
        place = ranges(after, counts)
        sets = np.column_stack([np.repeat(sets, counts, axis=0), order[place]])
        held, after = np.repeat(held, counts) + capacity[order[place]], place + 1
    return sets[fits(total, held * (1 + FIT_TOLERANCE))].astype(np.int64)
