"""Reads the problems of cost against exposure."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.distances.metric import Metric, MetricCosts
from ...core.errors import PlanError
from ...core.language import tr
from ...core.tradeoff.corridor import find_passing
from ...core.tradeoff.problem import Corridor, Settlements, TradeoffProblem
from ...core.wording import amount
from ...study.run import Run
from ...study.settings import Figure
from ...study.siting import Siting
from ..places.points import on_globe, on_map, read_points
from .problems import SitingSettings, read_siting


@dataclass(frozen=True)
class CorridorSettings:
    metres: float
    payload: float
    ceiling: Figure


@dataclass(frozen=True)
class ExposureSettings:
    radius: float  # km
    people_field: str  # otherwise the field of the demand
    corridor: CorridorSettings | None


def read_tradeoff(
    run: Run, settings: SitingSettings, exposure: ExposureSettings
) -> tuple[Siting, list[TradeoffProblem]]:
    """People live in the municipalities below the minimum too, and in those of other groups."""
    siting = read_siting(run, settings)
    if siting.tied:
        raise PlanError(
            tr(
                "Each group has its own front, so groups cannot share a site that has a capacity. "
                "Give every candidate a group, or clear the group field."
            )
        )
    demand, places, field = siting.demand, siting.places, exposure.people_field
    tables = [table for table in (demand.table, demand.dropped) if len(table)]
    people = np.concatenate([own.numbers(field) for own in tables]) if field else demand.size
    left_out = [read_points(run, table, places.crs) for table in tables[1:]]
    xy = np.concatenate([places.xy[: len(demand.table)], *left_out, places.xy])
    on_grid = settings.costs.straight and settings.costs.metric != Metric.GEODESIC
    where = (on_map if on_grid else on_globe)(run, demand.table.source, xy)
    apart = MetricCosts(where, Metric.EUCLIDEAN if on_grid else Metric.GEODESIC)
    names = tuple(name for table in tables for name in table.labels(range(len(table))))
    settlements, corridor = Settlements(names, people, apart), None
    if own := exposure.corridor:
        ceiling = np.concatenate([table.figures(own.ceiling) for table in tables])
        ceiling[np.isnan(ceiling)] = np.inf
        corridor = Corridor(own.metres / 1000, where.xy, own.payload, ceiling)
    problems = [
        TradeoffProblem(
            each.problem,
            settlements,
            each.towns,
            len(people) + each.sites,
            exposure.radius,
            corridor,
        )
        for each in siting.groups
    ]
    _state(run, siting, exposure, field or settings.demand.field)
    if corridor:
        run.feedback.setProgressText(tr("Finding who lives along the hauls"))
        found = run.prepare(find_passing, problems, siting.sources)
        problems = [replace(each, passing=rows) for each, rows in zip(problems, found)]
    return siting, problems


def _state(run: Run, siting: Siting, exposure: ExposureSettings, field: str) -> None:
    run.assume(
        tr(
            "A municipality is exposed, whole and once, if its point is within {} of an open site "
            "in a straight line.",
            amount(exposure.radius, "km"),
        )
        + tr(" It counts by its “{}”.", field) * bool(field)
    )
    if len(siting.demand.dropped) or len(siting.groups) > 1:
        run.assume(tr("Municipalities below the minimum, or in another group, are exposed too."))
    if own := exposure.corridor:
        run.assume(
            tr(
                "A municipality within {} of a haul counts again for each load that passes, its "
                "own included. A load is {}, and hauls keep to their usual path.",
                amount(own.metres, "m"),
                amount(own.payload, siting.demand.unit),
            )
        )
        if any((each.sites.own_town >= 0).any() for each in siting.problems):
            run.warn(
                tr(
                    "A town that hosts a site has no haul, so the corridor favours sites in the "
                    "largest towns. Give a layer of candidates outside the towns."
                )
            )
