"""All that a planning algorithm gives, before any of it is written."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ...ui.charts import Chart
from .output import Output
from .run import Run
from .writing import write_file


@dataclass
class Outcome:
    layers: list[Output]  # the topmost on the map last
    numbers: dict[str, Any]
    charts: list[Chart] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)  # by parameter
    group: str = ""  # in the layer tree, if the layers get one of their own

    def layer(self, parameter: str) -> Output:
        return next(each for each in self.layers if each.parameter == parameter)

    def write_files(self, run: Run) -> dict[str, str]:
        return {name: write_file(run, name, content) for name, content in self.files.items()}
