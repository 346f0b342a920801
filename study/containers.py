"""The types of bin of a run."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.containers.problem import BinTypes


@dataclass(frozen=True)
class Bins:
    names: tuple[str, ...]
    holds: np.ndarray  # when full: in tonnes, or in the unit of a demand that is taken as given
    cost: np.ndarray
    collections: float  # in the period of the demand
    fill: float  # the share of a bin that the plan may use
    most: int | None  # at one site

    @property
    def types(self) -> BinTypes:
        return BinTypes(self.names, self.holds * self.collections * self.fill, self.cost, self.most)
