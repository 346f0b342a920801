"""The roads round a plan, as maps and directions need them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

# The values of the field `kind`, the most telling on a map first.
KINDS = ("main", "ferry", "link", "street", "service", "path")


@dataclass(frozen=True)
class Road:
    xy: np.ndarray
    name: str = ""
    ref: str = ""  # its number, such as A-23
    kind: str = "street"
    oneway: int | None = None  # 1 as drawn, -1 against that, 0 for both ways; None if unknown
    roundabout: bool = False
