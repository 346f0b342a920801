"""Routing parameters, and the problems that they describe."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.distances.source import CostSource
from ...core.routing.problem import ANY_DEPOT, Depots, Engine, Oversize, RoutingProblem, Stops
from ...core.wording import Units, listing
from . import define
from .costs import Costs, read_costs
from .demand import Demand, collections_parameter, read_demand
from .places import Places, read_places, rows_of_groups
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
    ]


def fleet_parameters() -> list[Any]:
    return [
        define.number("VEHICLE_CAPACITY", "Truck capacity (tonnes)", 16),
        collections_parameter(),
        *define.advanced(
            define.integer("VEHICLES", "Trucks per depot (0 for as many as needed)", 0, 0),
            define.choice(
                "OVERSIZE",
                "Stops larger than a truck",
                ["Split off full loads", "Send trucks in convoy", "Refuse"],
            ),
            define.flag("SKIP_HOSTS", "A stop at a depot's own point needs no route", True),
            define.choice("ENGINE", "Engine", ["Automatic", "PyVRP", "OR-Tools"]),
        ),
    ]


@dataclass(frozen=True)
class Group:
    problem: RoutingProblem
    costs: CostSource
    stops: np.ndarray  # rows of the input
    depots: np.ndarray  # rows of the depots


@dataclass(frozen=True)
class Routing:
    demand: Demand
    load: np.ndarray  # of one collection
    places: Places
    costs: Costs
    groups: list[Group]
    hosts: dict[int, int]  # the depot of each stop that needs no route

    @property
    def problems(self) -> list[RoutingProblem]:
        return [group.problem for group in self.groups]

    @property
    def sources(self) -> list[CostSource]:
        return [group.costs for group in self.groups]


def read_routing(run: Run) -> Routing:
    demand = read_demand(run)
    depots = _read_depots(run)
    places = read_places(run, demand.table, depots)
    # A site that several groups opened has a row for each.
    depots.refuse_repeated_ids([tuple(xy) for xy in places.xy[len(demand.table) :].tolist()])
    first_row = {own: row for row, own in reversed(list(enumerate(depots.ids)))}
    costs = read_costs(run, places, both_ways=True)
    assigned = _read_assigned(run, demand.table, depots, first_row)
    load, stops_of = demand.per_collection(run), demand.groups()
    if run.text("ASSIGNED_FIELD"):
        depots_of = {name: assigned[rows] for name, rows in stops_of.items()}
    else:
        field = next(filter(depots.source.has, (run.text("GROUP_FIELD"), "group_id")), "")
        depots_of = rows_of_groups(run, depots, field, list(stops_of))

    groups, hosts = [], {}
    for name, everyone in stops_of.items():
        rows = np.unique([first_row[depots.ids[row]] for row in depots_of[name]])
        if run.flag("SKIP_HOSTS"):
            hosts.update(_hosts(run, places, everyone, rows, assigned, costs.by_id))
        stops = np.array([row for row in everyone.tolist() if row not in hosts], dtype=int)
        depot = np.where(
            assigned[stops] == ANY_DEPOT, ANY_DEPOT, rows.searchsorted(assigned[stops])
        )
        problem = RoutingProblem(
            Stops(np.arange(len(stops)), demand.table.labels(stops), load[stops], depot),
            Depots(len(stops) + np.arange(len(rows)), depots.labels(rows)),
            capacity=run.positive("VEHICLE_CAPACITY"),
            vehicles=run.integer("VEHICLES"),
            oversize=Oversize(run.choice("OVERSIZE")),
            engine=Engine(run.choice("ENGINE")),
            seed=run.integer("SEED"),
            group=name,
            units=Units(demand.unit, costs.unit),
        )
        source = costs.among(np.concatenate([stops, places.of_sites(rows)]))
        groups.append(Group(problem, source, stops, rows))
    return Routing(demand, load, places, costs, groups, hosts)


def _read_depots(run: Run) -> Table:
    source = Source(run, "DEPOTS")
    id_field = run.text("DEPOT_ID_FIELD") or ("site_id" if source.has("site_id") else "")
    name_field = next(filter(source.has, (run.text("NAME_FIELD"), "name")), "")
    return read_table(source, id_field, name_field)


def _read_assigned(run: Run, stops: Table, depots: Table, row_of: dict[str, int]) -> np.ndarray:
    field = run.text("ASSIGNED_FIELD")
    if not field:
        return np.full(len(stops), ANY_DEPOT)
    texts, index = stops.texts(field), IdIndex(row_of)
    stops.refuse(
        [not text for text in texts],
        f"the depot “{field}” is empty",
        "Fill it in, or choose no field to have the depots chosen",
    )
    found = [index.find(text) or "" for text in texts]
    stops.refuse(
        [not own for own in found],
        f"“{field}” names a depot that is not in “{depots.source.name}”",
        f"The depots' ids are {listing(depots.ids)}; check {run.label('DEPOT_ID_FIELD')}",
        texts,
    )
    return np.array([row_of[own] for own in found])


def _hosts(
    run: Run,
    places: Places,
    stops: np.ndarray,
    depots: np.ndarray,
    assigned: np.ndarray,
    by_id: bool,
) -> dict[int, int]:
    hosts = {}
    for depot in depots.tolist():
        here = np.intersect1d(places.towns_at(depot, by_id), stops)
        here = here[np.isin(assigned[here], (ANY_DEPOT, depot))].tolist()
        hosts.update(dict.fromkeys(here, depot))
        if len(here) > 1:
            run.warn(
                f"{listing(places.towns.labels(here))} all lie on the depot "
                f"{places.sites.names[depot]}, so none gets a route. Check their positions."
            )
    return hosts
