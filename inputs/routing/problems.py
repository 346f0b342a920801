"""Reads the routing problems of a run, one for each group."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ...core.language import tr
from ...core.routing.problem import ANY_DEPOT, Hours, RoutingProblem
from ...core.wording import listing
from ...study.costs import Costs
from ...study.demand import Demand
from ...study.places import Places
from ...study.routing import Depot, Routing
from ...study.run import Run
from ...study.settings import Search
from ...study.table import Table
from ...study.values import IdIndex
from ..costs.choice import CostSettings, read_costs
from ..places.demand import DemandSettings
from ..places.features import KeyedLayer, read_table
from ..places.groups import rows_of_groups
from ..places.points import read_places
from ..places.repeats import once_each
from ..places.suspects import warn_of_suspects
from .crews import CrewSettings, read_types, read_volumes
from .fleet import FleetSettings, read_fleet
from .groups import Scope, StopSettings, pose, pose_group, require_measures, template
from .sheet import read_calls
from .times import TimeSettings, read_hours
from .today import TodaySettings, read_today


@dataclass(frozen=True)
class DepotSettings:
    layer: KeyedLayer
    id_label: str
    assigned_field: str  # of the stops; the depots are chosen too without one
    tips: KeyedLayer | None = None
    fractions_field: str = ""  # of the tips


@dataclass(frozen=True)
class RoutingSettings:
    demand: DemandSettings
    collections: float  # in the period of the demand
    depots: DepotSettings
    fleet: FleetSettings
    times: TimeSettings
    costs: CostSettings
    search: Search
    crews: CrewSettings
    today: TodaySettings
    stops: StopSettings = dataclasses.field(default_factory=StopSettings)
    leave_out: bool = False  # what the fleet cannot serve
    iterations: int = 0


@dataclass(frozen=True)
class Draft:
    """All that is read, before the groups' problems are posed."""

    routing: Routing  # without groups or hosts
    template: RoutingProblem  # the rules, and all the run's stops
    scopes: Sequence[Scope]  # of each group
    everything: Scope


def read_routing(run: Run, settings: RoutingSettings) -> Routing:
    today = settings.today
    demand, calls = read_calls(run, settings.demand, bool(today.route.value))
    draft = read_draft(run, settings, demand, calls.whole)
    routing = posed(run, draft, settings)
    if not today.route.value:
        return routing
    everything = pose_group(routing, draft.template, draft.everything)
    return replace(routing, current=read_today(run, today, routing, everything, calls))


def posed(run: Run, draft: Draft, settings: RoutingSettings) -> Routing:
    routing = pose(run, draft.routing, draft.template, draft.scopes, settings.stops.skip_hosts)
    for group in routing.groups:
        require_measures(settings.costs, group)
    return routing


def read_draft(
    run: Run, settings: RoutingSettings, demand: Demand, whole: np.ndarray | float = 1.0
) -> Draft:
    """`whole` is each stop's waste over that of its row, in an earlier run's Stops."""
    places = read_places(run, demand.table, *read_bases(run, settings))
    warn_of_suspects(run, places, demand.groups())
    costs = partial(read_costs, run, settings.costs, places, both_ways=True, hauls=False)
    return draft_of(run, settings, demand, places, costs, whole)


def read_bases(run: Run, settings: RoutingSettings) -> tuple[Table, Table | None]:
    """The depots and the tips."""
    given = settings.depots
    depots = _read_sites(given.layer, settings.demand)
    tips = _read_sites(given.tips, settings.demand) if given.tips else None
    depots = _once_each(
        run, depots, given.layer, settings, bool(given.assigned_field or settings.fleet.table)
    )
    if tips and given.tips:
        work = settings.times.tips
        fields = work.minutes.field, work.open_field, work.close_field, given.fractions_field
        tips = _once_each(run, tips, given.tips, settings, False, fields)
    return depots, tips


def draft_of(
    run: Run,
    settings: RoutingSettings,
    demand: Demand,
    places: Places,
    read: Callable[[], Costs],
    whole: np.ndarray | float = 1.0,
) -> Draft:
    """The costs are slow to `read`, so the other inputs are checked first."""
    given, crews, depots, tips = settings.depots, settings.crews, places.sites, places.third
    # A site that several groups opened has a row for each.
    for table, part in places.layers()[1:]:
        table.refuse_repeated_ids([tuple(xy) for xy in places.xy[part].tolist()])
    first_row = {own: row for row, own in reversed(list(enumerate(depots.ids)))}
    trucks, times = read_fleet(run, settings.fleet, depots, first_row), settings.times
    volume = read_volumes(
        run, crews.volume_field, demand.table, trucks, settings.fleet.volume.label
    )
    if volume is not None and crews.volume_field.value.lower() == "volume":
        volume *= whole  # an earlier run's Stops share it out among a split stop's rows
    types = read_types(crews.types_field, demand.table, trucks)
    hours = read_hours(run, demand.table, times.shift, times.stops)[1]
    tip_rows, tip_hours = np.empty(0, dtype=int), Hours.always(0)
    if tips:  # one that is open at both ends of a night shift comes twice
        tip_rows, tip_hours = read_hours(run, tips, times.shift, times.tips, every=True)
    costs = read()
    assigned, stops_of = _read_assigned(given, demand.table, depots, first_row), demand.groups()
    depots_of = {name: assigned[rows] for name, rows in stops_of.items()}
    if not given.assigned_field:
        depots_of = _of_groups(run, depots, settings.demand, list(stops_of))
    tips_of = _of_groups(run, tips, settings.demand, list(stops_of)) if tips else {}
    scopes = []
    for name, stops in stops_of.items():
        homes = np.unique([first_row[depots.ids[row]] for row in depots_of[name]])
        own = np.flatnonzero(np.isin(tip_rows, tips_of.get(name, ())))
        scopes.append(Scope(name, stops, homes, tip_rows[own], tip_hours.take(own)))

    every = list(map(Depot, depots.ids, depots.names, map(int, places.of(depots))))
    load = demand.amount / settings.collections
    routing = Routing(demand, load, places, costs, every, trucks, [], {}, volume=volume)
    rules = template(
        routing,
        times,
        assigned,
        hours,
        types,
        crew=crews.rules,
        oversize=settings.stops.oversize,
        leave_out=settings.leave_out,
        engine=settings.stops.engine,
        iterations=settings.iterations,
        seed=settings.search.seed,
    )
    run.record.units = rules.units
    everything = Scope("", np.arange(len(load)), np.arange(len(every)), tip_rows, tip_hours)
    return Draft(routing, rules, scopes, everything)


def _read_sites(layer: KeyedLayer, stops: DemandSettings) -> Table:
    source = layer.source
    name_field = layer.name_field or source.first_of(stops.layer.name_field, "name")
    return read_table(source, layer.id_field or source.first_of("site_id"), name_field)


def _once_each(
    run: Run,
    sites: Table,
    layer: KeyedLayer,
    settings: RoutingSettings,
    referred_to: bool,
    fields: Sequence[str] = (),
) -> Table:
    """Rows that differ in `fields` stay apart, and so do those whose ids are in use."""
    by_id = referred_to or bool(layer.id_field or settings.costs.table)
    group_field = sites.source.first_of(settings.demand.group_field, "group_id")
    return once_each(run, sites, group_field, fields, by_id)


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
        tr("The depots' ids are {}; check {}", listing(depots.ids), settings.id_label),
        texts,
    )
    return np.array([row_of[own] for own in found])
