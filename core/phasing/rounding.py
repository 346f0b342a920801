"""Building plans without a search: a greedy one, and those near the relaxation's mean choices."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .instance import Instance

# Of a site's own cost. To the relaxation, a site more than is needed looks free.
_THRIFT = 0.3


def first_opening(instance: Instance) -> np.ndarray:
    """The sites that pay for themselves, and then those that are needed for room."""
    years, charge, haul = instance.years, instance.charge, instance.haul
    opening = np.where(instance.allowed[:, -1], years, 0)
    weight, waste = instance.weight.sum(axis=(0, 1)), instance.waste.sum(axis=1).max(axis=0)
    haul = np.minimum(haul, 2 * haul[np.isfinite(haul)].max(initial=0))
    holds = np.minimum(instance.void, instance.capacity * years)
    now = np.vstack([haul.max(axis=0), haul[opening == 0]]).min(axis=0)
    while True:
        nearer = np.maximum(now - haul, 0)
        drawn = (nearer > 0) @ waste
        saving = nearer @ weight * np.minimum(holds / np.where(drawn > 0, drawn, np.inf), 1)
        best = np.argmax(saving - charge[:, 0])
        if saving[best] <= charge[best, 0]:
            break
        opening[best], now = 0, np.minimum(now, haul[best])
    # A site that is opened only for its room fills up, from the towns nearest to it.
    order = haul.argsort(axis=1)
    taken = np.diff(np.minimum(waste[order].cumsum(axis=1), holds[:, None]), prepend=0)
    filling = (taken * np.sort(haul, axis=1)).sum(axis=1) * instance.worth.mean()
    price = charge + filling[:, None] * len(instance.waste) * (np.arange(years + 1) < years)
    return _with_room(instance, opening, np.where(instance.allowed, price, np.inf))


def rounded(instance: Instance, mean: np.ndarray, extra: np.ndarray) -> Iterator[np.ndarray]:
    """From how often each site made each choice, and what each choice adds to the bound."""
    is_open, choices = mean.cumsum(axis=1)[:, :-1], np.arange(instance.years + 1)
    # As many sites in each year as there are on average, and the likeliest of them.
    counted, kept = np.full(len(mean), instance.years), instance.sites
    for year in reversed(range(instance.years)):
        order = np.lexsort((-is_open[kept].sum(axis=1), -is_open[kept, year]))
        kept = kept[order[: round(is_open[:, year].sum())]]
        counted[kept] = year
    for wanted in (counted, (is_open < 0.5).sum(axis=1)):
        away = np.where(np.isfinite(extra), np.abs(choices - wanted[:, None]), np.inf)
        yield _with_room(instance, away.argmin(axis=1), extra + _THRIFT * instance.charge)


def _with_room(instance: Instance, opening: np.ndarray, price: np.ndarray) -> np.ndarray:
    """Opens sites, or opens them sooner, until no town and no span of years lacks room.

    `price` is that of each site and choice. If nothing helps, the plan is left as it is.
    """
    choices = np.arange(instance.years + 1)[None, :]
    while True:
        stranded = ~instance.reach[:, opening == 0].any(axis=1)
        lacking = instance.need - instance.room(opening[:, None]).sum(axis=0)
        if stranded.any():
            gain = instance.reach[stranded].sum(axis=0)[:, None] * (choices == 0)
        elif (lacking > 0).any():
            span = np.flatnonzero(lacking > 0)[:1]
            more = instance.room(choices, span) - instance.room(opening[:, None], span)
            gain = np.minimum(more, lacking[span])
        else:
            return opening
        sites, years = np.nonzero((gain > 0) & np.isfinite(price))
        if not len(sites):
            return opening
        best = np.argmin((price[sites, years] - price[sites, opening[sites]]) / gain[sites, years])
        opening[sites[best]] = years[best]
