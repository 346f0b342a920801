"""The layers and numbers that every siting algorithm gives."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...core.demand import fits
from ...core.errors import PlanError
from ...core.location.problem import SitingPlan
from ...core.wording import amount, counted, listing
from ...ui import styles
from . import define
from .output import LINE, POINT, Columns, Output, extended_fields, make_fields, point, write
from .run import Run
from .siting import Group, Siting
from .trips import Trips, road_columns

HELP = (
    "<b>Results.</b> <i>Sites</i> holds the tonnes a year that each site receives, "
    "<i>Assignments</i> each municipality's site and distance, and <i>Lines</i> the hauls. The log "
    "gives the cost in tonne-kilometres a year. The status is <i>optimal</i> only if it is proven "
    "that no plan costs less. Otherwise it is <i>feasible</i>, and the gap is the most, in per "
    "cent, that any other plan could save."
)

_SITE_COLUMNS: Columns = [
    ("site_id", str),
    ("name", str),
    ("group_id", str),
    ("load", float),
    ("n_served", int),
    ("mean_dist", float),
    ("max_dist", float),
]
_TOWN_COLUMNS: Columns = [
    ("point_id", str),
    ("site_id", str),
    ("site_name", str),
    ("demand", float),
    ("distance", float),
]
_LINE_COLUMNS: Columns = [
    ("point_id", str),
    ("site_id", str),
    ("group_id", str),
    ("demand", float),
    ("distance", float),
]


def definitions() -> list[Any]:
    return [
        define.sink("SITES", "Sites", define.POINTS, optional=False),
        define.sink("ASSIGNMENTS", "Assignments", define.POINTS),
        define.sink("LINES", "Lines", define.LINES),
        QgsProcessingOutputNumber("OBJECTIVE", "Cost of the plan"),
        QgsProcessingOutputNumber("LOWER_BOUND", "Lower bound on any plan's cost"),
        QgsProcessingOutputNumber("GAP", "Gap (per cent)"),
        QgsProcessingOutputString("STATUS", "Status"),
    ]


class SitingLayers:
    """Collects the three layers. A model's own columns follow the shared ones."""

    def __init__(
        self,
        run: Run,
        siting: Siting,
        sites: Columns = (),
        towns: Columns = (),
        lines: Columns = (),
    ) -> None:
        self._run, self._siting = run, siting
        self._names: dict[str, str] = {}
        self._stations: set[str] = set()
        self._town_rows: dict[int, list[Any]] = {}
        crs, source = siting.places.crs, siting.demand.table.source
        town_fields = extended_fields(run, source, [*_TOWN_COLUMNS, *towns])
        self._sites = Output("SITES", make_fields([*_SITE_COLUMNS, *sites]), POINT, crs)
        self._towns = Output("ASSIGNMENTS", town_fields, POINT, crs)
        line_fields = make_fields([*_LINE_COLUMNS, *lines, *road_columns(siting.costs)])
        self._lines = Output("LINES", line_fields, LINE, crs)

    def add_site(
        self,
        group: Group,
        place: int,
        key: tuple[str, str],
        load: float,
        served: np.ndarray,
        distance: np.ndarray,
        *more: Any,
        station: bool = False,
    ) -> None:
        """`key` is the id and name; `served` and `distance` are of the site's municipalities."""
        self._names[key[0]] = key[1]
        if station:
            self._stations.add(key[0])
        mean = longest = None
        if len(served) and np.isfinite(distance).all():
            mean = np.average(distance, weights=served if served.any() else None)
            longest = distance.max()
        values = [*key, group.problem.group or None, load, len(served), mean, longest, *more]
        self._sites.add(point(self._siting.places.xy[place]), values)

    def add_town(self, row: int, site: tuple[str, str], distance: float, *more: Any) -> None:
        demand = self._siting.demand
        own = [demand.table.ids[row], *site, demand.amount[row], distance, *more]
        self._town_rows[row] = [*demand.table.features[row].attributes(), *own]

    def add_haul(
        self,
        group: Group,
        ends: tuple[int, int],
        site_id: str,
        load: float,
        leg: tuple[Trips, int],
        *more: Any,
    ) -> None:
        """A haul that goes nowhere gets no line: many tools reject one without length."""
        trips, index = leg
        places = self._siting.places
        if trips.cost[index] == 0 and (places.xy[ends[0]] == places.xy[ends[1]]).all():
            return
        values = [places.towns.ids[ends[0]], site_id, group.problem.group or None, load]
        values += [trips.cost[index], *more, *trips.figures(slice(index, index + 1))]
        self._lines.add(trips.line(index, ends), values)

    def write(self, plans: Sequence[SitingPlan]) -> dict[str, Any]:
        for row in sorted(self._town_rows):
            self._towns.add(point(self._siting.places.xy[row]), self._town_rows[row])
        names, stations = self._names, frozenset(self._stations)
        unit = "t/year" if self._siting.demand.in_tonnes else ""
        self._sites.style = partial(styles.style_sites, legend=names, stations=stations, unit=unit)
        self._towns.style = partial(styles.style_towns, legend=names)
        self._lines.style = partial(styles.style_hauls, legend=names)
        numbers = _summarise(self._run, self._siting, plans)
        return {**write(self._run, self._lines, self._towns, self._sites), **numbers}


def write_siting(run: Run, siting: Siting, plans: Sequence[SitingPlan]) -> dict[str, Any]:
    places, first = siting.places, siting.problems[0].sites
    _check_shared_sites(run, siting, plans)
    columns = [("capacity", float), ("used_pct", float)] * (first.capacity is not None)
    layers = SitingLayers(run, siting, columns + [("fixed_cost", float)] * _is_priced(siting))
    for group, plan in zip(siting.groups, plans):
        demand, capacity = group.problem.towns.demand, group.problem.sites.capacity
        trips = Trips(run, places, plan.legs)
        for site in plan.opened:
            run.stop_if_cancelled()
            row, towns = group.sites[site], np.flatnonzero(plan.assignment == site)
            place, key = places.of_sites(row), (places.sites.ids[row], places.sites.names[row])
            load, distance = math.fsum(demand[towns]), plan.legs.cost[towns]
            more = [] if capacity is None else [capacity[site], 100 * load / (capacity[site] or 1)]
            more += [group.problem.fixed[site]] if _is_priced(siting) else []
            layers.add_site(group, place, key, load, demand[towns], distance, *more)
            for town in towns:
                layers.add_town(group.towns[town], key, plan.legs.cost[town])
                ends = (group.towns[town], place)
                layers.add_haul(group, ends, key[0], demand[town], (trips, town))
    return {
        **layers.write(plans),
        **(_split_cost(run, siting, plans) if _is_priced(siting) else {}),
    }


def _is_priced(siting: Siting) -> bool:
    return siting.problems[0].sites.fixed_cost is not None


def _split_cost(run: Run, siting: Siting, plans: Sequence[SitingPlan]) -> dict[str, Any]:
    both = list(zip(siting.problems, plans))
    opening = math.fsum(problem.fixed[plan.opened].sum() for problem, plan in both)
    hauling = math.fsum(problem.weight @ plan.legs.cost for problem, plan in both)
    run.info(f"Of that, {amount(opening)} is for the sites and {amount(hauling)} for hauling.")
    count = sum(len(plan.opened) for plan in plans)
    return {"SITE_COUNT": count, "OPENING_COST": opening, "HAUL_COST": hauling}


def _check_shared_sites(run: Run, siting: Siting, plans: Sequence[SitingPlan]) -> None:
    """Groups are solved apart, so two may open one candidate and together overfill it."""
    sites = siting.places.sites
    users: Counter[int] = Counter()
    load, capacity = np.zeros(len(sites)), np.full(len(sites), np.inf)
    for group, plan in zip(siting.groups, plans):
        users.update(group.sites[plan.opened].tolist())
        np.add.at(load, group.sites[plan.assignment], group.problem.towns.demand)
        if group.problem.sites.capacity is not None:
            capacity[group.sites] = group.problem.sites.capacity
    if not fits(load, capacity).all():
        over = listing(sites.labels(np.flatnonzero(~fits(load, capacity))))
        raise PlanError(
            f"Several groups chose {over}, and together they exceed its capacity. Give the "
            "candidates a group field, or plan without groups."
        )
    if shared := [row for row, count in users.items() if count > 1]:
        paid = ", and each pays the fixed cost" * _is_priced(siting)
        run.warn(
            f"Several groups use {listing(sites.labels(shared))}. Sites has a row for each{paid}."
        )


def cost_unit(siting: Siting) -> str:
    if _is_priced(siting):
        return ""
    if not siting.problems[0].weight_by_demand:
        return siting.costs.unit
    return f"t·{siting.costs.unit or 'cost'} a year" if siting.demand.in_tonnes else ""


def _summarise(run: Run, siting: Siting, plans: Sequence[SitingPlan]) -> dict[str, Any]:
    unit = cost_unit(siting)
    for group, plan in zip(siting.groups, plans):
        problem = group.problem
        names = listing(problem.sites.names[site] for site in plan.opened)
        where = f"{problem.group}: " if problem.group else ""
        run.info(
            f"{where}{counted(len(plan.opened), 'site')} ({names}) at a cost of "
            f"{amount(plan.objective, unit)}."
        )
        if siting.costs.cut_off is not None:
            apart = siting.costs.cut_off[siting.places.of_sites(group.sites[plan.opened])]
            if names := listing(problem.sites.names[site] for site in plan.opened[apart]):
                run.warn(
                    f"{where}The plan opens {names} on roads that are cut off from the rest. "
                    "Unless that is an island, the reason is a gap in the road layer."
                )
    objective = math.fsum(plan.objective for plan in plans)
    bound = math.fsum(plan.bound for plan in plans)
    gap = 100 * (objective - bound) / objective if objective else 0.0
    optimal = all(plan.optimal for plan in plans)
    if optimal:
        run.info(f"The cost of {amount(objective, unit)} is proven to be the lowest possible.")
    else:
        run.warn(
            f"The plan costs {amount(objective, unit)} and is not proven optimal, but no plan "
            f"can save more than {gap:.3g}%. A longer time limit may narrow that."
        )
    status = "optimal" if optimal else "feasible"
    return {"OBJECTIVE": objective, "LOWER_BOUND": bound, "GAP": gap, "STATUS": status}
