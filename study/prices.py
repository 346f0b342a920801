"""What a yearly budget is worked out from."""

from __future__ import annotations

from dataclasses import dataclass

from .settings import Labelled


@dataclass(frozen=True)
class Prices:
    """None where a price is not given."""

    collections: float  # a year
    km: Labelled[float | None]
    hour: Labelled[float | None]
    truck: float | None  # a year
    gate: float | None  # a tonne
    currency: str
