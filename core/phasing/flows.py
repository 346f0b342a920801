"""The cheapest flows once the years of opening are known: a linear program for each future.

The search solves many, so they go to HiGHS as arrays. Each starts with the hauls that are likely to
be used, and takes in others for as long as they would lower the cost.
"""

from __future__ import annotations

import numpy as np

from .. import mip
from ..budget import Budget
from ..language import tr
from ..optional import require
from .instance import Instance
from .problem import Flows, Schedule

_FIRST_HAULS = 3  # from each town in each year, to start with
_TOLERANCE = 1e-9  # of a town's waste; a smaller share is rounding


class UnsolvedError(Exception):
    """HiGHS gave no answer, as a rule because the time was up."""


def cheapest_flows(
    instance: Instance, opening: np.ndarray, budget: Budget, price: np.ndarray | None = None
) -> Schedule | None:
    """None if there are none. Hauls below a town's `price` are likely ones.

    A site opens no sooner than it is first used, which costs no more.
    """
    sites = np.flatnonzero(opening < instance.years)
    is_open = opening[sites] <= np.arange(instance.years)[:, None]
    haul = np.where(is_open[:, None], instance.haul[sites].T, np.inf)  # by year, town and site
    nearest = _cheapest(haul, _FIRST_HAULS)
    columns, hauling = [], 0.0
    for future, waste in enumerate(instance.waste):
        program = _Program(waste, instance.capacity[sites], instance.void[sites])
        likely = nearest if price is None else nearest | (haul <= price[future, :, :, None])
        if not program.cheapest(haul * instance.worth[:, None, None], likely, budget):
            return None
        year, town, site, tonnes = program.flows()
        columns.append((np.full(len(year), future), year, town, sites[site], tonnes))
        hauling += float((haul[year, town, site] * instance.worth[year]) @ tonnes)
    flows = Flows(*map(np.concatenate, zip(*columns)))
    first_used = np.where(instance.required, 0, instance.years)
    np.minimum.at(first_used, flows.site, flows.year)
    paid = instance.charge[instance.sites, first_used].sum()
    return Schedule(first_used, flows, hauling + float(paid))


def shortfall(instance: Instance) -> tuple[np.ndarray, np.ndarray]:
    """With every site open and the most waste: what each year lacks, and which towns share in that.

    Each year takes all that it can before the next. The towns are by year.
    """
    years, waste = instance.years, instance.waste.max(axis=0)
    reach, kind = np.unique(np.isfinite(instance.haul).T, axis=0, return_inverse=True)
    alike = kind.reshape(-1, 1) == np.arange(len(reach))
    # One more site takes anything, at a cost that falls with the years.
    cost = np.empty((years, len(reach), len(instance.sites) + 1))
    cost[:, :, :-1] = np.where(reach, 0, np.inf)
    cost[:, :, -1] = np.arange(2 * years, years, -1)[:, None]
    limits = np.append(instance.capacity, 2 * waste.sum()), np.append(instance.void, np.inf)
    program = _Program(waste @ alike, *limits)
    program.cheapest(cost, np.isfinite(cost), Budget(np.inf))
    year, town, site, tonnes = program.flows()
    short, lost = np.zeros(cost.shape[:2]), site == len(instance.sites)
    short[year[lost], town[lost]] = tonnes[lost]
    return short.sum(axis=1), (short @ alike.T > 0) & (waste > 0)


def _cheapest(cost: np.ndarray, count: int) -> np.ndarray:
    """Which are among the `count` lowest along the last axis."""
    return cost <= np.sort(cost, axis=2)[:, :, :count].max(axis=2, initial=0, keepdims=True)


class _Program:
    """A variable is a share of a town's waste in a year. The rows are scaled for HiGHS."""

    def __init__(self, waste: np.ndarray, capacity: np.ndarray, void: np.ndarray) -> None:
        self._highspy = require("highspy", tr("Phasing"))
        self._highs, self._waste = self._highspy.Highs(), waste
        for name, value in (
            ("output_flag", False),
            ("threads", 1),
            ("presolve", "off"),
            ("primal_feasibility_tolerance", _TOLERANCE),
        ):
            self._highs.setOptionValue(name, value)
        self._usable = (capacity > 0) & (void > 0)
        limits = np.concatenate([np.tile(capacity, len(waste)), np.minimum(void, 2 * waste.sum())])
        self._scale = np.array([mip.scale_for(limit) for limit in limits])
        served = (waste > 0).ravel().astype(float)
        lower = np.append(served, np.full(len(limits), -np.inf))
        upper, none = np.append(served, limits * self._scale), np.empty(0, dtype=np.int32)
        self._highs.addRows(len(lower), lower, upper, 0, none, none, np.empty(0))
        self._columns: list[tuple[np.ndarray, ...]] = []

    def cheapest(self, cost: np.ndarray, likely: np.ndarray, budget: Budget) -> bool:
        """`cost` is that of a tonne, by year, town and site."""
        waste, highs, known = self._waste, self._highs, self._highspy.HighsModelStatus
        waiting = np.isfinite(cost) & (waste > 0)[..., None] & self._usable
        if not waiting.any():
            return not waste.any()
        cost = np.where(waiting, cost, 0) * waste[..., None]
        # The median, since a prohibitive cost would shrink the others to nothing.
        cost *= mip.scale_for(float(np.median(cost[cost > 0]))) if cost.any() else 1
        new, more = waiting & likely, _FIRST_HAULS
        while True:
            self._add(np.nonzero(new), cost[new])
            waiting &= ~new
            highs.setOptionValue("time_limit", highs.getRunTime() + budget.remaining())
            highs.run()
            if highs.getModelStatus() == known.kOptimal:
                dual = np.array(highs.getSolution().row_dual)
                rent = (dual[waste.size :] * self._scale).reshape(len(waste) + 1, 1, -1)
                paid = dual[: waste.size].reshape(*waste.shape, 1)
                new = waiting & (cost < paid + (rent[:-1] + rent[-1]) * waste[..., None])
                if not new.any():
                    return True
            elif highs.getModelStatus() != known.kInfeasible:
                raise UnsolvedError
            elif not waiting.any():
                return False
            else:
                more *= 2
                new = waiting & _cheapest(np.where(waiting, cost, np.inf), more)

    def flows(self) -> tuple[np.ndarray, ...]:
        """Years, towns, sites and tonnes."""
        if not self._columns:
            return (*[np.empty(0, dtype=int)] * 3, np.empty(0))
        share = np.array(self._highs.getSolution().col_value)
        used = share > _TOLERANCE
        year, town, site = (np.concatenate(each)[used] for each in zip(*self._columns))
        return year, town, site, share[used] * self._waste[year, town]

    def _add(self, hauls: tuple[np.ndarray, ...], cost: np.ndarray) -> None:
        (year, town, site), (years, towns), count = hauls, self._waste.shape, len(cost)
        limits = np.column_stack([year, np.full(count, years)]) * len(self._usable) + site[:, None]
        rows = np.column_stack([year * towns + town, years * towns + limits]).astype(np.int32)
        loads = self._waste[year, town][:, None] * self._scale[limits]
        values, starts = (
            np.column_stack([np.ones(count), loads]),
            3 * np.arange(count, dtype=np.int32),
        )
        bounds = np.zeros(count), np.full(count, np.inf)
        self._highs.addCols(count, cost, *bounds, 3 * count, starts, rows.ravel(), values.ravel())
        self._columns.append(hauls)
