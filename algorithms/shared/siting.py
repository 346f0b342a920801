"""Siting parameters, and the problems that they describe."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.distances.source import CostSource
from ...core.errors import InfeasibleError
from ...core.language import marked, tr
from ...core.location.hauls import require_size
from ...core.location.problem import SitingProblem, Towns
from ...core.wording import Units, amount, listing
from . import candidates, define, rules
from .candidates import CANDIDATES, Role
from .costs import Costs, read_costs
from .demand import Demand, read_demand
from .places import Places, read_places
from .positions import warn_of_suspects
from .run import Run
from .table import Table

HELP = (candidates.HELP, rules.HELP)
_FROM_A_FIELD = marked("Replaces the number above, with one value for each group.")
_IN_EACH_GROUP = marked("In each group, if there are groups.")


def count_parameters(name: str, label: str, default: int | None, least: int = 1) -> list[Any]:
    from_field = tr("{}, from a field", tr(label))
    return [
        define.integer(name, label, default, least, _IN_EACH_GROUP),
        *define.advanced(define.field(f"{name}_FIELD", from_field, "INPUT", tip=_FROM_A_FIELD)),
    ]


def parameters(stations: bool = False) -> list[Any]:
    return [*candidates.parameters(), *rules.parameters(stations)]


def haul_parameters(weighted: bool = True) -> list[Any]:
    limit = define.number(
        "MAX_DISTANCE", "Maximum distance", None, "Of any haul: in km, or in the unit of the costs."
    )
    weight = define.flag(
        "WEIGHT_BY_DEMAND",
        "Weight each distance by its waste",
        True,
        "Otherwise a village counts as much as a city.",
    )
    return define.advanced(limit, *[weight] * weighted)


@dataclass(frozen=True)
class Group:
    problem: SitingProblem
    costs: CostSource
    towns: np.ndarray  # rows of the municipalities, which are also their places
    sites: np.ndarray  # the run's places


@dataclass(frozen=True)
class Siting:
    demand: Demand
    places: Places
    costs: Costs
    removed: dict[str, int]  # candidates, by each rule
    groups: list[Group]
    second: list[Group]  # the same towns and costs with another kind of site, if there is one

    @property
    def problems(self) -> list[SitingProblem]:
        return [group.problem for group in self.groups]

    @property
    def sources(self) -> list[CostSource]:
        return [group.costs for group in self.groups]


def read_siting(run: Run, *roles: Role, every_pair: bool = True, both_ways: bool = False) -> Siting:
    """With `every_pair`, any town may haul to any site, which limits the size."""
    demand, roles = read_demand(run), roles or (CANDIDATES,)
    tables = [candidates.read_layer(run, role, demand.table) for role in roles]
    places, towns_of = read_places(run, demand.table, *tables), demand.groups()
    warn_of_suspects(run, places, towns_of)
    ruling = rules.Rules(run, demand, places)
    kinds = [
        candidates.read_candidates(run, role, table, demand, places, ruling)
        for role, table in zip(roles, tables)
    ]
    removed = ruling.report()
    straight = not (every_pair and (run.given("MATRIX") or run.given("NETWORK")))
    for name, towns in towns_of.items():
        require_size(len(towns), len(kinds[0].rows_of[name]), straight)
        if any(removed.values()) and not len(kinds[0].rows_of[name]):
            raise InfeasibleError(
                in_group(
                    name,
                    tr(
                        "No candidate is left. Ease the exclusion areas or the distance from "
                        "settlements, or give a layer of candidates away from the towns."
                    ),
                )
            )
    costs = read_costs(run, places, both_ways)
    run.record.units = Units(demand.unit, costs.unit)
    groups: list[list[Group]] = [[], []]
    for name, towns in towns_of.items():
        every = [kind.sites(places, name, towns, costs.by_id) for kind in kinds]
        used = np.unique(np.concatenate([towns, *(sites.places for sites in every)]))
        own = Towns(used.searchsorted(towns), demand.table.labels(towns), demand.amount[towns])
        source = costs.among(used)
        for role, sites, kept in zip(roles, every, groups):
            problem = SitingProblem(
                own,
                replace(sites, places=used.searchsorted(sites.places)),
                p=read_count(run, role.count, demand.table, name, towns),
                max_distance=run.number("MAX_DISTANCE") if run.given("MAX_DISTANCE") else math.inf,
                weight_by_demand=run.flag("WEIGHT_BY_DEMAND", absent=True),
                serve_own=run.flag("SERVE_OWN", absent=True),
                seed=run.integer("SEED"),
                group=name,
                units=run.record.units,
                transport_cost=run.finite(role.rate) if run.has(role.rate) else 1.0,
            )
            kept.append(Group(problem, source, towns, sites.places))
    return Siting(demand, places, costs, removed, *groups)


def in_group(group: str, text: str) -> str:
    return f"{group}: {text}" if group else text


def read_count(run: Run, name: str, table: Table, group: str, rows: np.ndarray) -> int | None:
    """The number `name`, or a group's one value in the field `name`_FIELD."""
    if not run.has(name):
        return None
    definition, field = run.algorithm.parameterDefinition(name), run.text(f"{name}_FIELD")
    if not field:
        return run.integer(name) if run.given(name) or definition.defaultValue() else None
    numbers, least = table.take(rows).numbers(field, optional=True), int(definition.minimum())
    values = np.unique(numbers[~np.isnan(numbers)])
    if len(values) != 1 or values[0] < least or values[0] % 1:
        where = tr(" in group “{}”", group) if group else ""
        held = listing(map(amount, values)) or tr("nothing")
        raise table.source.error(
            tr(
                "“{}” holds {}{}. It must hold one whole number of {} or more for each group.",
                field,
                held,
                where,
                least,
            )
        )
    return int(values[0])
