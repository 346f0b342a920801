"""Routes as a driver follows them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Waypoint:
    lon: float
    lat: float
    name: str = ""
    note: str = ""


@dataclass(frozen=True)
class Course:
    name: str
    line: np.ndarray  # longitudes and latitudes
    calls: Sequence[Waypoint]  # from the depot back to it, or none
