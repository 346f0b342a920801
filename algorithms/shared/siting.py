"""Siting parameters, and the problems that they describe."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.distances.source import CostSource
from ...core.errors import PlanError
from ...core.location.hauls import require_size
from ...core.location.problem import Sites, SitingProblem, Towns
from ...core.wording import Units, amount, listing
from . import define
from .costs import Costs, read_costs
from .demand import Demand, read_demand
from .places import Places, read_places, rows_of_groups
from .positions import warn_of_suspects
from .run import Run
from .table import Source, Table, read_table

HELP = (
    "<b>Candidates.</b> Any municipality may get a site, unless you give a layer of candidates. "
    "Under Advanced, a status field marks a candidate as <i>required</i> or <i>excluded</i>, and "
    "a maximum distance caps every haul."
)

_STATUSES = ("required", "excluded", "free", "")


def count_parameters(name: str, label: str, default: int) -> list[Any]:
    tip = "Replaces the number above, with one value for each group."
    return [
        define.integer(name, label, default, 1, "In each group, if there are groups."),
        *define.advanced(define.field(f"{name}_FIELD", f"{label}, from a field", "INPUT", tip=tip)),
    ]


def parameters() -> list[Any]:
    return [
        define.source(
            "CANDIDATES", "Candidate sites", define.PLACES, True, "The municipalities otherwise."
        ),
        *define.advanced(
            define.field("CANDIDATE_ID_FIELD", "Candidates' id field", "CANDIDATES"),
            define.field(
                "CANDIDATE_NAME_FIELD",
                "Candidates' name field",
                "CANDIDATES",
                tip="Otherwise one called like the municipalities' name field.",
            ),
            define.field(
                "CANDIDATE_GROUP_FIELD",
                "Candidates' group field",
                "CANDIDATES",
                tip="Otherwise one called like the municipalities' group field.",
            ),
            define.site_field("STATUS_FIELD", "Status field", "required, excluded, or empty."),
            define.number(
                "MAX_DISTANCE", "Maximum distance", None, "In km, or in the unit of the costs."
            ),
            define.flag(
                "WEIGHT_BY_DEMAND",
                "Weight each distance by its waste",
                True,
                "Otherwise a village counts as much as a city.",
            ),
        ),
    ]


def capacity_parameters() -> list[Any]:
    return [
        define.site_field("CAPACITY_FIELD", "Capacity field (tonnes a year)", "Of the sites."),
        define.number("CAPACITY", "Or one capacity for all (tonnes a year)", None),
        *define.advanced(define.flag("SERVE_OWN", "An open site serves its own town", True)),
    ]


def fixed_cost_parameters() -> list[Any]:
    return [
        define.site_field("FIXED_COST_FIELD", "Fixed cost field (a year)", "Of the sites."),
        define.number("FIXED_COST", "Or one fixed cost for all (a year)", None),
    ]


@dataclass(frozen=True)
class Group:
    problem: SitingProblem
    costs: CostSource
    towns: np.ndarray  # rows of the municipalities
    sites: np.ndarray  # rows of the candidates


@dataclass(frozen=True)
class Siting:
    demand: Demand
    places: Places
    costs: Costs
    groups: list[Group]

    @property
    def problems(self) -> list[SitingProblem]:
        return [group.problem for group in self.groups]

    @property
    def sources(self) -> list[CostSource]:
        return [group.costs for group in self.groups]


def read_siting(run: Run, every_pair: bool = True) -> Siting:
    """With `every_pair`, any town may haul to any site, which limits the size."""
    demand = read_demand(run)
    sites = _read_candidates(run) if run.given("CANDIDATES") else demand.table
    places = read_places(run, demand.table, sites)
    warn_of_suspects(run, places, demand.groups())
    status = _read_status(run, sites)
    if not places.separate:
        demand.dropped.refuse(
            _read_status(run, demand.dropped) == "required",
            "the site is required, but the municipality is below the minimum,",
            f"Lower {run.label('MIN_DEMAND')}, or give the sites as a layer of candidates",
        )
    allowed = status != "excluded"
    fixed = _read_site_numbers(run, sites, "FIXED_COST", allowed)
    capacity = _read_site_numbers(run, sites, "CAPACITY", allowed, optional=fixed is not None)
    limit = run.optional_number("MAX_DISTANCE")

    towns_of = sites_of = demand.groups()
    if places.separate:
        field = _like(run, sites.source, "CANDIDATE_GROUP_FIELD", "GROUP_FIELD")
        sites_of = rows_of_groups(run, sites, field, list(towns_of))
    sites_of = {name: rows[allowed[rows]] for name, rows in sites_of.items()}
    straight = not (every_pair and (run.given("MATRIX") or run.given("NETWORK")))
    for name, towns in towns_of.items():
        require_size(len(towns), len(sites_of[name]), straight)
    costs, groups = read_costs(run, places), []
    for name, towns in towns_of.items():
        rows = sites_of[name]
        used, local = np.unique(np.concatenate([towns, places.of_sites(rows)]), return_inverse=True)
        problem = SitingProblem(
            Towns(local[: len(towns)], demand.table.labels(towns), demand.amount[towns]),
            Sites(
                local[len(towns) :],
                sites.labels(rows),
                status[rows] == "required",
                _own_towns(places, towns, rows, costs.by_id),
                None if capacity is None else capacity[rows],
                None if fixed is None else fixed[rows],
            ),
            p=read_count(run, "P", demand.table, name, towns) if run.has("P") else None,
            max_distance=math.inf if limit is None else limit,
            weight_by_demand=run.flag("WEIGHT_BY_DEMAND"),
            serve_own=run.flag("SERVE_OWN") if run.has("SERVE_OWN") else True,
            seed=run.integer("SEED"),
            group=name,
            units=Units(demand.unit, costs.unit),
            transport_cost=run.finite("TRANSPORT_COST") if run.has("TRANSPORT_COST") else 1.0,
        )
        groups.append(Group(problem, costs.among(used), towns, rows))
    return Siting(demand, places, costs, groups)


def read_count(run: Run, name: str, table: Table, group: str, rows: np.ndarray) -> int:
    """The number `name`, or a group's one value in the field `name`_FIELD."""
    field = run.text(f"{name}_FIELD")
    if not field:
        return run.integer(name)
    numbers = table.take(rows).numbers(field, optional=True)
    values = np.unique(numbers[~np.isnan(numbers)])
    if len(values) != 1 or values[0] < 1 or values[0] % 1:
        where = f" in group “{group}”" if group else ""
        raise table.source.error(
            f"“{field}” holds {listing(map(amount, values)) or 'nothing'}{where}. It must hold one "
            "whole number of 1 or more for each group."
        )
    return int(values[0])


def _read_candidates(run: Run) -> Table:
    source = Source(run, "CANDIDATES")
    name_field = _like(run, source, "CANDIDATE_NAME_FIELD", "NAME_FIELD")
    table = read_table(source, run.text("CANDIDATE_ID_FIELD"), name_field)
    table.refuse_repeated_ids()
    return table


def _like(run: Run, source: Source, parameter: str, counterpart: str) -> str:
    """The field chosen for `parameter`, or else one named like that of `counterpart`."""
    return run.text(parameter) or source.first_of(run.text(counterpart))


def _read_status(run: Run, sites: Table) -> np.ndarray:
    field = run.text("STATUS_FIELD")
    texts = sites.texts(field) if field else [""] * len(sites)
    status = np.array([text.lower() for text in texts], dtype=object)
    unknown = [text not in _STATUSES for text in status]
    sites.refuse(
        unknown, f"“{field}” is not understood", "Use required, excluded or nothing", texts
    )
    return status


def _read_site_numbers(
    run: Run, sites: Table, name: str, needed: np.ndarray, optional: bool = False
) -> np.ndarray | None:
    """From the field `name`_FIELD, with the number `name` where that is empty."""
    if not run.has(name):
        return None
    field, usual = run.text(f"{name}_FIELD"), run.finite(name) if run.given(name) else None
    if not field and usual is None:
        if optional:
            return None
        raise PlanError(f"Give {run.label(f'{name}_FIELD')} or {run.label(name)}.")
    numbers = sites.numbers(field, optional=True) if field else np.full(len(sites), np.nan)
    if usual is not None:
        numbers[np.isnan(numbers)] = usual
    remedy = f"Fill it in, or give {run.label(name)} for them"
    sites.refuse(np.isnan(numbers) & needed, f"“{field}” is empty", remedy)
    return numbers


def _own_towns(places: Places, towns: np.ndarray, sites: np.ndarray, by_id: bool) -> np.ndarray:
    """The position in `towns` of the town that each site stands in, or -1."""
    if not places.separate:
        return np.searchsorted(towns, sites)
    free = {town: position for position, town in enumerate(towns.tolist())}
    own = np.full(len(sites), -1)
    for position, site in enumerate(sites.tolist()):
        here = [town for town in places.towns_at(site, by_id).tolist() if town in free]
        if here:
            own[position] = free.pop(here[0])
    return own
