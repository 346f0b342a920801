"""The relaxation's choice of sites, among those that together can hold all the waste.

The rule is implied by the others, but not once they are priced. With a few nearly full sites of
unequal size it closes most of the gap (Cornuéjols, Sridharan and Thizy, 1991).
"""

from __future__ import annotations

import numpy as np

from ..compiling import kernel
from ..demand import FIT_TOLERANCE
from .lagrange import CLOSED, FREE, OPEN

MOST_SITES = 400  # among more, some set of the right size is always nearly as good


class Cover:
    def __init__(
        self, capacity: np.ndarray, demand: float, count: int | None, state: np.ndarray
    ) -> None:
        self._capacity, self._state = np.minimum(capacity, demand), state.astype(np.int8)
        self._rule = demand * (1 - 2 * FIT_TOLERANCE), -1 if count is None else count
        self._cheapest = kernel("siting_bound").cover

    def choose(self, reduced: np.ndarray) -> np.ndarray | None:
        """A mask of the sites. None if there is no such choice, or it is too hard to find."""
        chosen = np.empty(len(reduced), dtype=bool)
        value = self._cheapest(reduced, self._capacity, self._state, *self._rule, chosen)
        return chosen if value < np.inf else None

    def flip_costs(self, reduced: np.ndarray, chosen: np.ndarray) -> np.ndarray:
        """How much more than the mask `chosen` a choice costs with each site the other way."""
        state, other = self._state.copy(), np.empty(len(reduced), dtype=bool)
        value = np.full(len(reduced), np.inf)
        for site in np.flatnonzero(state == FREE):
            state[site] = CLOSED if chosen[site] else OPEN
            value[site] = self._cheapest(reduced, self._capacity, state, *self._rule, other)
            state[site] = FREE
        return np.fmax(value - reduced[chosen].sum(), 0)
