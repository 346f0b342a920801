"""Routing parameters, and the problems that they describe."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.distances.source import CostSource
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
from . import define, fleet, times
from .costs import Costs, read_costs
from .demand import Demand, collections_parameter, read_demand
from .places import Places, read_places, rows_of_groups
from .positions import warn_of_suspects
from .run import Run
from .table import Source, Table, read_table
from .values import IdIndex


def depot_parameters() -> list[Any]:
    return [
        define.source("DEPOTS", "Depots", define.PLACES, tip="Such as a siting run's Sites."),
        define.field(
            "DEPOT_ID_FIELD",
            "Depots' id field",
            "DEPOTS",
            tip="Otherwise site_id if there is one, or the feature id.",
        ),
        define.field(
            "ASSIGNED_FIELD",
            "Field with each stop's depot",
            "INPUT",
            tip="site_id in a siting run's Assignments. Without it, the depots are chosen too.",
        ),
        define.source(
            "DISPOSAL",
            "Disposal sites, apart from the depots",
            define.PLACES,
            optional=True,
            tip="Trucks tip there as often as they need, and once more before they go home.",
        ),
        *define.advanced(define.field("DISPOSAL_ID_FIELD", "Disposal sites' id field", "DISPOSAL")),
    ]


def load_parameters() -> list[Any]:
    return [
        define.rounded(define.number("VEHICLE_CAPACITY", "Truck capacity (tonnes)", 16), 2),
        collections_parameter(),
    ]


def stop_parameters() -> list[Any]:
    return define.advanced(
        define.choice(
            "OVERSIZE",
            "Stops larger than a truck",
            ["Split off full loads", "Send trucks in convoy", "Refuse"],
        ),
        define.flag("SKIP_HOSTS", "A stop where trucks unload needs no route", True),
        define.choice("ENGINE", "Engine", ["Automatic", "PyVRP", "OR-Tools"]),
    )


def truck_parameters() -> list[Any]:
    return [
        *load_parameters(),
        *times.shift_parameters(),
        *fleet.parameters(),
        *define.advanced(
            *stop_parameters(),
            define.choice(
                "SHORTFALL",
                "If the fleet cannot serve every stop",
                ["Stop with an error", "Serve what fits, and mark the rest"],
            ),
            define.integer(
                "ITERATIONS",
                "Iterations (0 to go by time)",
                0,
                0,
                "With a count, the same seed gives the same routes. Some 2,000 take a second.",
            ),
        ),
    ]


@dataclass(frozen=True)
class Group:
    problem: RoutingProblem
    costs: CostSource
    places: np.ndarray  # of the run, for each of the problem's: stops, disposal sites, depots
    kinds: list[int]  # in the run's fleet, for each of the problem's vehicles


@dataclass(frozen=True)
class Routing:
    demand: Demand
    load: np.ndarray  # of one collection
    places: Places
    costs: Costs
    fleet: fleet.Fleet
    groups: list[Group]
    hosts: dict[int, int | None]  # the depot of each stop that needs no route

    @property
    def problems(self) -> list[RoutingProblem]:
        return [group.problem for group in self.groups]

    @property
    def sources(self) -> list[CostSource]:
        return [group.costs for group in self.groups]


def read_routing(run: Run) -> Routing:
    demand = read_demand(run)
    depots = _read_sites(run, "DEPOTS", "DEPOT_ID_FIELD")
    tips = _read_sites(run, "DISPOSAL", "DISPOSAL_ID_FIELD") if run.given("DISPOSAL") else None
    places = read_places(run, demand.table, depots, tips)
    warn_of_suspects(run, places, demand.groups())
    # A site that several groups opened has a row for each.
    for table, part in places.layers()[1:]:
        table.refuse_repeated_ids([tuple(xy) for xy in places.xy[part].tolist()])
    first_row = {own: row for row, own in reversed(list(enumerate(depots.ids)))}
    trucks, shift = fleet.read_fleet(run, depots, first_row), times.read_shift(run)
    hours = times.read_hours(run, demand.table, shift, "SERVICE")
    tip_hours = times.read_hours(run, tips, shift, "TIP", "DISPOSAL_") if tips else Hours.always(0)
    costs = read_costs(run, places, both_ways=True)
    run.record.units = Units(demand.unit, costs.unit)
    assigned = _read_assigned(run, demand.table, depots, first_row)
    load, stops_of = demand.per_collection(run), demand.groups()
    depots_of = {name: assigned[rows] for name, rows in stops_of.items()}
    if not run.text("ASSIGNED_FIELD"):
        depots_of = _of_groups(run, depots, list(stops_of))
    tips_of = _of_groups(run, tips, list(stops_of)) if tips else {}

    groups, hosts = [], {}
    for name, everyone in stops_of.items():
        rows = np.unique([first_row[depots.ids[row]] for row in depots_of[name]])
        tip_rows = tips_of.get(name, np.empty(0, dtype=int))
        tip_places = places.of(tips)[tip_rows] if tips else tip_rows
        if run.flag("SKIP_HOSTS"):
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
            oversize=Oversize(run.choice("OVERSIZE")),
            leave_out=bool(run.choice("SHORTFALL")),
            engine=Engine(run.choice("ENGINE")),
            iterations=run.integer("ITERATIONS"),
            seed=run.integer("SEED"),
            group=name,
            units=run.record.units,
        )
        groups.append(Group(problem, costs.among(used), used, kinds))
        _require_measures(run, groups[-1])
    return Routing(demand, load, places, costs, trucks, groups, hosts)


def _require_measures(run: Run, group: Group) -> None:
    """A cost table does not say what it measures."""
    costs, problem = group.costs, group.problem
    if not isinstance(costs, TableCosts) or costs.km_per_unit is not None:
        return
    if any(truck.per_km for truck in problem.fleet):
        raise PlanError(
            tr("A cost per km needs a cost table of lengths. Set {}.", run.label("MATRIX_UNIT"))
        )
    if problem.timed and costs.minutes is None:
        raise PlanError(
            tr(
                "Shifts, windows and costs per hour need driving times, and the cost table's unit "
                "is not known. Set {}, or choose {}.",
                run.label("MATRIX_UNIT"),
                run.label("MATRIX_DURATION"),
            )
        )


def _read_sites(run: Run, parameter: str, id_parameter: str) -> Table:
    source = Source(run, parameter)
    id_field = run.text(id_parameter) or source.first_of("site_id")
    name_field = source.first_of(run.text("NAME_FIELD"), "name")
    return read_table(source, id_field, name_field)


def _of_groups(run: Run, sites: Table, groups: list[str]) -> dict[str, np.ndarray]:
    field = sites.source.first_of(run.text("GROUP_FIELD"), "group_id")
    return rows_of_groups(run, sites, field, groups)


def _read_assigned(run: Run, stops: Table, depots: Table, row_of: dict[str, int]) -> np.ndarray:
    field = run.text("ASSIGNED_FIELD")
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
        tr("The depots' ids are {}; check {}", listing(depots.ids), run.label("DEPOT_ID_FIELD")),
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
