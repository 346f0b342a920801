"""Measures the walks, and finds whether there is any plan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import offsets
from ..budget import Budget
from ..distances.metric import MetricCosts
from ..distances.source import CostSource
from ..errors import InfeasibleError, TooLargeError
from ..language import tr
from ..location import diagnose
from ..location.hauls import measure_hauls
from ..location.problem import SitingProblem, Towns
from ..wording import MOST_LISTED, amount, contrast, listing
from .instance import Instance
from .menu import SQUEEZE, make_menu
from .problem import BinProblem

MOST_PAIRS = 20_000_000  # within the radius
_PAIRS_AT_ONCE = 30_000_000  # on roads, where far pairs are measured too


def measure_walks(problem: BinProblem, costs: CostSource, budget: Budget) -> Instance:
    """Opening every site that has a pair is a plan."""
    siting, types = problem.siting, problem.types
    diagnose.require_enough_sites(siting)
    address, site, walk = _pairs(siting, costs, budget)
    counts = np.bincount(address, minlength=len(siting.towns))
    if not counts.all():
        raise diagnose.stranded(siting, costs, np.flatnonzero(counts == 0), tr("radius"))
    # In single precision, walks that differ only by rounding are equally long.
    order = np.lexsort((site, walk.astype(np.float32), address))
    waste = siting.towns.demand.astype(float)
    heaviest = np.minimum(np.bincount(site, waste[address], len(siting.sites)), siting.room).max()
    menu = make_menu(types, heaviest * SQUEEZE**2)
    room = np.minimum(siting.room * SQUEEZE, menu.holds[-1])
    walks = offsets(counts), site[order], walk[order]
    instance = Instance(*walks, waste, siting.fixed, siting.sites.required, room, menu)
    # Nobody walks past a required site.
    last = instance.chosen(instance.required)[instance.address]
    return _without_swamped(siting, instance.keeping(np.arange(len(site)) <= last))


def _pairs(siting: SitingProblem, costs: CostSource, budget: Budget) -> list[np.ndarray]:
    """The address, the site and the length of each walk within the radius."""
    towns, none = siting.towns, np.empty(0, dtype=np.int64)
    step = len(towns) if isinstance(costs, MetricCosts) else _PAIRS_AT_ONCE // len(siting.sites)
    found: list[tuple[np.ndarray, ...]] = [(none, none, np.empty(0))]
    count = 0
    for first in range(0, len(towns), step):
        some = slice(first, first + step)
        lot = replace(siting, towns=Towns(towns.places[some], (), towns.demand[some]))
        hauls = measure_hauls(lot, costs, budget)
        for rows, sites in hauls.within(np.full(hauls.towns, siting.max_distance * SQUEEZE**2)):
            block = hauls.block(rows, sites)
            row, column = np.nonzero(np.isfinite(block))
            found.append((first + rows[row], sites[column], block[row, column]))
            if (count := count + len(row)) > MOST_PAIRS:
                raise TooLargeError(
                    tr(
                        "More than {} pairs of address and candidate are within the radius of {}. "
                        "Give a smaller radius, a shorter layer of candidates or a group field.",
                        amount(MOST_PAIRS),
                        amount(siting.max_distance, siting.units.cost),
                    )
                )
    return [np.concatenate(column) for column in zip(*found)]


def _without_swamped(siting: SitingProblem, instance: Instance) -> Instance:
    """A site that overflows with all the others open does so in every plan, so it stays shut."""
    usable, received = np.ones(len(instance.fixed), dtype=bool), instance.least.copy()
    while True:
        chosen = instance.chosen(usable)
        load = instance.loads(chosen)
        over = load > instance.room
        received[over] = load[over]
        if len(lost := np.flatnonzero(chosen == instance.start[1:])):
            sites = np.unique(instance.site[np.isin(instance.address, lost)])
            who = listing(siting.towns.names[own] for own in lost)
            cause = tr("Every site within the radius of {} would overflow", who)
            raise _overflow(siting, instance, cause, sites, received)
        if len(sites := np.flatnonzero(over & instance.required)):
            raise _overflow(siting, instance, tr("A required site would overflow"), sites, received)
        if not over.any():
            return instance.keeping(usable[instance.site])
        usable &= ~over


def _overflow(
    siting: SitingProblem, instance: Instance, cause: str, sites: np.ndarray, received: np.ndarray
) -> InfeasibleError:
    """Those that overflow least come first: they are the cause, and the others follow from them."""
    sites, unit = sites[np.argsort(received[sites] - instance.room[sites])], siting.units.demand
    limits = np.minimum(siting.room, instance.room / SQUEEZE).round(9)
    figures = [
        tr("{} gets {} and takes {}", siting.sites.names[own], *contrast(*both, unit))
        for own in sites[:MOST_LISTED]
        for both in [(received[own], limits[own])]
    ]
    return InfeasibleError(
        tr(
            "{}, because people walk to the nearest open site: {}. Allow a site more bins or more "
            "capacity, collect more often, or add candidates there.",
            cause,
            "; ".join(figures),
        )
    )
