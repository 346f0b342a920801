"""From people to tonnes, and when a load fits."""

from __future__ import annotations

from enum import IntEnum
from typing import Any

import numpy as np

# Sums of floats miss an exact fill by a rounding error. This allows a milligram in a tonne.
FIT_TOLERANCE = 1e-9


class DemandUnit(IntEnum):
    INHABITANTS = 0
    TONNES_A_YEAR = 1
    AS_GIVEN = 2


def yearly_demand(values: np.ndarray, unit: DemandUnit, kg_per_capita: float) -> np.ndarray:
    return values * kg_per_capita / 1000 if unit == DemandUnit.INHABITANTS else values


def fits(load: Any, capacity: Any) -> Any:
    return load <= capacity * (1 + FIT_TOLERANCE)
