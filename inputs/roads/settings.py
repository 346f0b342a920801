"""How a road layer is to be read."""

from __future__ import annotations

from dataclasses import dataclass

from ...study.settings import Labelled
from ...study.table import Source


@dataclass(frozen=True)
class RoadSettings:
    source: Source
    direction_field: Labelled[str]
    forward: str  # its values for one-way roads
    backward: str
    speed_field: str
    default_speed: float  # km/h
    tolerance: float  # km
    reach: Labelled[float]  # km from a place to its road
    paths: Labelled[bool]  # are driven on
    read_osm: bool
