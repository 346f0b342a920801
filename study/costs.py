"""The travel costs between the places of a run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..core.distances.source import CostSource
from ..core.network.fit import Fit

_PASSED_OVER = 0.001  # km


@dataclass(frozen=True)
class Costs:
    # The source for some of the run's places, which it numbers from 0.
    among: Callable[[np.ndarray], CostSource]
    unit: str
    by_id: bool = False  # places are told apart by their ids, not their positions
    cut_off: np.ndarray | None = None  # on roads, the places that are not joined to the others

    @property
    def on_roads(self) -> bool:
        return self.cut_off is not None


def passed_over(fit: Fit) -> np.ndarray:
    """The places that join another road than their nearest, which is open but cut off."""
    return (fit.snaps.km > fit.snaps.nearest_km + _PASSED_OVER) & ~fit.kerbside & (fit.shut == 0)
