"""The cheapest set of bins for any load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import pair_key
from ..demand import FIT_TOLERANCE
from ..errors import TooLargeError
from ..language import tr
from ..wording import amount
from .problem import BinTypes

_MOST_BINS, _MOST_SETS = 5000, 100_000
_SAME = 1e-12  # relatively: sums that differ by less are equal but for rounding
# Half of what the check allows, so that adding up in another order cannot overfill a site.
SQUEEZE = 1 + FIT_TOLERANCE / 2


@dataclass(frozen=True)
class Menu:
    """The sets of bins that no other beats on both room and cost, from the empty one up."""

    holds: np.ndarray
    cost: np.ndarray
    bins: np.ndarray  # a row for each set, and a column for each type
    rate: float  # the least that a unit of room costs
    limited: bool  # by a number of bins, so that two sites may hold a load for less than one

    def choice(self, load: np.ndarray | float) -> np.ndarray:
        """The cheapest set that holds each load, or one past the last."""
        return np.asarray(np.searchsorted(self.holds, load))

    def price(self, load: np.ndarray | float) -> np.ndarray:
        return np.append(self.cost, np.inf)[self.choice(load)]


def make_menu(types: BinTypes, heaviest: float) -> Menu:
    """For loads up to `heaviest`. Each pass adds a bin to the sets that the last one found."""
    kinds = len(types.names)
    bins, fresh = np.zeros((1, kinds), dtype=np.int64), np.array([heaviest > 0])
    fewest = min(heaviest / types.capacity.max(), types.most or np.inf)
    for count in range(types.most or _MOST_BINS + 1):
        if not fresh.any():
            break
        if max(count, fewest) >= _MOST_BINS or len(bins) > _MOST_SETS:
            raise TooLargeError(
                tr(
                    "One site could need {} bins or more. Check that the waste and the bins' "
                    "capacities are in the units that you think, or lower the radius.",
                    amount(max(count, int(fewest))),
                )
            )
        more = (bins[fresh][:, None] + np.eye(kinds, dtype=np.int64)).reshape(-1, kinds)
        every = np.concatenate([bins, more])
        kept = _unbeaten(every @ types.capacity, every @ types.cost, every.sum(axis=1))
        fresh = (kept >= len(bins)) & (every[kept] @ types.capacity * SQUEEZE < heaviest)
        bins = every[kept]
    rate = float((types.cost / types.capacity).min() / SQUEEZE)
    return Menu(bins @ types.capacity * SQUEEZE, bins @ types.cost, bins, rate, bool(types.most))


def _unbeaten(holds: np.ndarray, cost: np.ndarray, count: np.ndarray) -> np.ndarray:
    """In ascending order. At the same cost, fewer bins count as cheaper."""
    size, price = _levels(holds), pair_key(_levels(cost), count)
    order = np.lexsort((price, -size))
    cheapest = np.minimum.accumulate(price[order])
    return order[np.append(True, price[order][1:] < cheapest[:-1])][::-1]


def _levels(values: np.ndarray) -> np.ndarray:
    """Whole numbers in the same order, which are equal where only rounding differs."""
    order = np.argsort(values)
    rises = np.diff(values[order]) > _SAME * values[order][1:]
    levels = np.empty(len(values), dtype=np.int64)
    levels[order] = np.append(0, np.cumsum(rises))
    return levels
