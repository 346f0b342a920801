"""All the places of a run in one list: the towns, then the candidates or depots."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsUnitTypes

from .geometry import read_points, require_crs
from .run import Run
from .table import Table
from .values import IdIndex

_SAME_SPOT = 0.05  # metres; more than a change of CRS or file format moves a point


@dataclass(frozen=True)
class Places:
    towns: Table
    sites: Table  # the very same object, if the towns are the candidates
    xy: np.ndarray  # in the towns' CRS

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self.towns.source.crs

    @property
    def separate(self) -> bool:
        return self.sites is not self.towns

    @property
    def ids(self) -> list[str]:
        return [*self.towns.ids, *(self.sites.ids if self.separate else ())]

    def layers(self) -> list[tuple[Table, slice]]:
        """Each input, with its places."""
        towns = (self.towns, slice(len(self.towns)))
        return [towns, (self.sites, slice(len(self.towns), None))] if self.separate else [towns]

    def of_sites(self, rows: Any) -> Any:
        """The places of one row of the sites, or of an array of rows."""
        return rows + len(self.towns) * self.separate

    @cached_property
    def namesake(self) -> np.ndarray:
        """For each site, the town with its id, or -1."""
        index = IdIndex(self.towns.ids)
        row: dict[str | None, int] = {own: row for row, own in enumerate(self.towns.ids)}
        return np.array([row.get(index.find(own), -1) for own in self.sites.ids])

    def towns_at(self, site: int, by_id: bool) -> np.ndarray:
        """The towns on a site's own spot, its namesake first. With `by_id`, only that one."""
        order, xs = self._by_x
        here = self.xy[self.of_sites(site)]
        low, high = np.searchsorted(xs, [here[0] - self.tolerance, here[0] + self.tolerance])
        near = np.sort(order[low:high])
        near = near[np.abs(self.xy[near, 1] - here[1]) <= self.tolerance]
        same = near == self.namesake[site]
        return near[same] if by_id else np.concatenate([near[same], near[~same]])

    @cached_property
    def _by_x(self) -> tuple[np.ndarray, np.ndarray]:
        order = np.argsort(self.xy[: len(self.towns), 0])
        return order, self.xy[order, 0]

    @cached_property
    def tolerance(self) -> float:
        """Points this close, in the CRS's unit, are on one spot."""
        if not self.crs.isValid():
            return 1e-9
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        return _SAME_SPOT * QgsUnitTypes.fromUnitToUnitFactor(metres, self.crs.mapUnits())


def read_places(run: Run, towns: Table, sites: Table) -> Places:
    crs = towns.source.crs
    xy = read_points(run, towns, crs)
    if sites is not towns:
        if sites.source.crs != crs:
            require_crs(towns.source)
        xy = np.concatenate([xy, read_points(run, sites, crs)])
    return Places(towns, sites, xy)


def rows_of_groups(run: Run, sites: Table, field: str, groups: list[str]) -> dict[str, np.ndarray]:
    """The sites that each group may use: those marked for it or for none."""
    if groups == [""] or not field:
        if groups != [""]:
            run.info(f"“{sites.source.name}” has no group field, so every group may use all of it.")
        return {group: np.arange(len(sites)) for group in groups}
    index = IdIndex(groups)
    marks = np.array([text and (index.find(text) or text) for text in sites.texts(field)])
    rows = {group: np.flatnonzero((marks == group) | (marks == "")) for group in groups}
    for group in groups:
        if not len(rows[group]):
            raise sites.source.error(
                f"no feature has “{group}” in its group field “{field}”. Add one, or correct the "
                "spelling."
            )
    return rows
