"""All that a planning algorithm gives, before any of it is written."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable

from .layers.output import Output
from .look.charts import Chart


@dataclass
class Outcome:
    layers: list[Output]  # the topmost on the map last
    numbers: dict[str, Any]
    charts: list[Chart] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)  # by output
    catchments: Callable[[], Output] | None = None  # slow, so drawn only if wanted
    group: str = ""  # in the layer tree, if the layers get one of their own
    site_places: dict[str, int] = field(default_factory=dict)  # the run's place of each site_id

    def layer(self, name: str) -> Output:
        return next(each for each in self.layers if each.name == name)
