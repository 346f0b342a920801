"""Site landfills with capacities (capacitated p-median)."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..inputs.siting.problems import SitingSettings
from .parameters import candidates
from .parameters.values import Values
from .pmedian import PMedian


class CapacitatedPMedian(PMedian):
    ID = "cpmp"
    TITLE = "Site landfills with capacities (CPMP)"
    TAGS = "location,allocation,facility,landfill,waste,capacitated,p-median"
    HELP = (
        "Opens a given number of landfills so that the waste travels least and none receives more "
        "than its capacity. A municipality is never split, so some may go past a nearer site that "
        "is full. If the capacities cannot work, the error says by how much. This needs the "
        "solvers: run <i>Install solvers</i> once.",
        "<b>Capacity</b> is in tonnes a year, or in the waste field's unit if that is taken as "
        "given. Choose a field of the candidates, or one figure for all. With both, the figure "
        "stands in where the field is empty.",
        *PMedian.HELP[1:],
    )

    def site_parameters(self) -> list[Any]:
        return [*candidates.capacity_parameters(), *candidates.serve_own_parameters()]

    def read_sites(self, values: Values, settings: SitingSettings) -> SitingSettings:
        settings = replace(settings, serve_own=candidates.read_serve_own(values))
        capacity = candidates.read_capacity(values, required=True)
        return super().read_sites(values, settings).with_sites(capacity=capacity)
