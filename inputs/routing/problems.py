"""Reads the routing problems of a run, one for each group."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

import numpy as np

from ...core.distances.table import TableCosts
from ...core.errors import PlanError
from ...core.language import tr
from ...core.routing.problem import (
    ANY_DEPOT,
    Depots,
    Disposal,
    Engine,
    Hours,
    Oversize,
    RoutingProblem,
    Stops,
)
from ...core.wording import Units, listing
from ...study.places import Places
from ...study.routing import Group, Routing
from ...study.run import Run
from ...study.settings import Labelled, Search
from ...study.table import Source, Table
from ...study.values import IdIndex
from ..costs.choice import CostSettings, read_costs
from ..costs.table import Measures
from ..places.demand import DemandSettings, read_demand
from ..places.features import KeyedLayer, read_table
from ..places.groups import rows_of_groups
from ..places.points import read_places
from ..places.suspects import warn_of_suspects
from .fleet import FleetSettings, read_fleet
from .times import TimeSettings, read_hours


@dataclass(frozen=True)
class DepotSettings:
    layer: Source
    id_field: Labelled[str]
    assigned_field: str  # of the stops; the depots are chosen too without one
    tips: KeyedLayer | None = None


@dataclass(frozen=True)
class StopSettings:
    oversize: Oversize = Oversize.SPLIT
    skip_hosts: bool = True
    engine: Engine = Engine.AUTOMATIC


@dataclass(frozen=True)
class RoutingSettings:
    demand: DemandSettings
    collections: float  # in the period of the demand
    depots: DepotSettings
    fleet: FleetSettings
    times: TimeSettings
    costs: CostSettings
    search: Search
    stops: StopSettings = dataclasses.field(default_factory=StopSettings)
    leave_out: bool = False  # what the fleet cannot serve
    iterations: int = 0


def read_routing(run: Run, settings: RoutingSettings) -> Routing:
    demand, given = read_demand(run, settings.demand), settings.depots
    depots = _read_sites(given.layer, given.id_field.value, settings.demand)
    tips = None
    if given.tips:
        tips = _read_sites(given.tips.source, given.tips.id_field, settings.demand)
    places = read_places(run, demand.table, depots, tips)
    warn_of_suspects(run, places, demand.groups())
    # A site that several groups opened has a row for each.
    for table, part in places.layers()[1:]:
        table.refuse_repeated_ids([tuple(xy) for xy in places.xy[part].tolist()])
    first_row = {own: row for row, own in reversed(list(enumerate(depots.ids)))}
    trucks, shift = read_fleet(run, settings.fleet, depots, first_row), settings.times.shift
    hours = read_hours(run, demand.table, shift, settings.times.stops)
    tip_hours = read_hours(run, tips, shift, settings.times.tips) if tips else Hours.always(0)
    costs = read_costs(run, settings.costs, places, both_ways=True)
    run.record.units = Units(demand.unit, costs.unit)
    assigned = _read_assigned(given, demand.table, depots, first_row)
    load, stops_of = demand.amount / settings.collections, demand.groups()
    depots_of = {name: assigned[rows] for name, rows in stops_of.items()}
    if not given.assigned_field:
        depots_of = _of_groups(run, depots, settings.demand, list(stops_of))
    tips_of = _of_groups(run, tips, settings.demand, list(stops_of)) if tips else {}

    groups, hosts = [], {}
    for name, everyone in stops_of.items():
        rows = np.unique([first_row[depots.ids[row]] for row in depots_of[name]])
        tip_rows = tips_of.get(name, np.empty(0, dtype=int))
        tip_places = places.of(tips)[tip_rows] if tips else tip_rows
        if settings.stops.skip_hosts:
            unloading = tip_rows if tips else rows
            hosts.update(_hosts(run, places, everyone, unloading, assigned, costs.by_id))
        stops = np.array([row for row in everyone.tolist() if row not in hosts], dtype=int)
        depot = np.where(
            assigned[stops] == ANY_DEPOT, ANY_DEPOT, rows.searchsorted(assigned[stops])
        )
        kinds, vehicles = trucks.at(rows)
        used = np.concatenate([stops, tip_places, places.of_sites(rows)])
        own, tipping, homes = np.split(np.arange(len(used)), np.cumsum([len(stops), len(tip_rows)]))
        problem = RoutingProblem(
            Stops(own, demand.table.labels(stops), load[stops], depot, hours.take(stops)),
            Depots(homes, depots.labels(rows)),
            vehicles,
            Disposal(tipping, tips.labels(tip_rows) if tips else (), tip_hours.take(tip_rows)),
            shift,
            oversize=settings.stops.oversize,
            leave_out=settings.leave_out,
            engine=settings.stops.engine,
            iterations=settings.iterations,
            seed=settings.search.seed,
            group=name,
            units=run.record.units,
        )
        groups.append(Group(problem, costs.among(used), used, kinds))
        if settings.costs.table and settings.costs.table.measures:
            _require_measures(settings.costs.table.measures, groups[-1])
    return Routing(demand, load, places, costs, trucks, groups, hosts)


def _require_measures(measures: Measures, group: Group) -> None:
    """A cost table does not say what it measures."""
    costs, problem = group.costs, group.problem
    if not isinstance(costs, TableCosts) or costs.km_per_unit is not None:
        return
    if any(truck.per_km for truck in problem.fleet):
        raise PlanError(
            tr("A cost per km needs a cost table of lengths. Set {}.", measures.unit.label)
        )
    if problem.timed and costs.minutes is None:
        raise PlanError(
            tr(
                "Shifts, windows and costs per hour need driving times, and the cost table's unit "
                "is not known. Set {}, or choose {}.",
                measures.unit.label,
                measures.duration_field.label,
            )
        )


def _read_sites(source: Source, id_field: str, stops: DemandSettings) -> Table:
    name_field = source.first_of(stops.layer.name_field, "name")
    return read_table(source, id_field or source.first_of("site_id"), name_field)


def _of_groups(
    run: Run, sites: Table, stops: DemandSettings, groups: list[str]
) -> dict[str, np.ndarray]:
    field = sites.source.first_of(stops.group_field, "group_id")
    return rows_of_groups(run, sites, field, groups)


def _read_assigned(
    settings: DepotSettings, stops: Table, depots: Table, row_of: dict[str, int]
) -> np.ndarray:
    field = settings.assigned_field
    if not field:
        return np.full(len(stops), ANY_DEPOT)
    texts, index = stops.texts(field), IdIndex(row_of)
    stops.refuse(
        [not text for text in texts],
        tr("the depot “{}” is empty", field),
        tr("Fill it in, or choose no field to have the depots chosen"),
    )
    found = [index.find(text) or "" for text in texts]
    stops.refuse(
        [not own for own in found],
        tr("“{}” names a depot that is not in “{}”", field, depots.source.name),
        tr("The depots' ids are {}; check {}", listing(depots.ids), settings.id_field.label),
        texts,
    )
    return np.array([row_of[own] for own in found])


def _hosts(
    run: Run,
    places: Places,
    stops: np.ndarray,
    sites: np.ndarray,
    assigned: np.ndarray,
    by_id: bool,
) -> dict[int, int | None]:
    """The stops that lie on one of `sites`, where trucks unload, each with its depot if any."""
    hosts: dict[int, int | None] = {}
    for site, place in zip(sites.tolist(), places.of(places.third or places.sites)[sites]):
        here = np.intersect1d(places.towns_at(place, by_id), stops)
        if not places.third:
            here = here[np.isin(assigned[here], (ANY_DEPOT, site))]
        hosts.update(dict.fromkeys(here.tolist(), None if places.third else site))
        if len(here) > 1:
            run.warn(
                tr(
                    "{} all lie where trucks unload, so none gets a route. Check their positions.",
                    listing(places.towns.labels(here)),
                )
            )
    return hosts
