"""A file of places, as it was read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem


@dataclass(frozen=True)
class Imported:
    fields: Sequence[tuple[str, type]]
    columns: Sequence[Sequence[Any]]
    xy: np.ndarray
    crs: QgsCoordinateReferenceSystem
    skipped: Sequence[tuple[int, str, str]]  # a row's number, the reason, and its content
