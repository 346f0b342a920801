"""The places where a site may open: their parameters, and their reading."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import PlanError
from ...core.language import marked, tr
from ...core.location.problem import Sites
from . import define
from .demand import Demand
from .places import Places, rows_of_groups
from .rules import Rules
from .run import Run
from .table import Source, Table, read_table

HELP = marked(
    "<b>Candidates.</b> Any municipality may get a site, unless you give a layer of candidates. "
    "Under Advanced, a status field marks a candidate as <i>required</i> or <i>excluded</i>."
)
_STATUSES = ("required", "excluded", "free", "")


@dataclass(frozen=True)
class Role:
    """The parameters that describe one kind of site. An algorithm need not have them all."""

    layer: str
    keys: str  # in front of ID_FIELD, NAME_FIELD and GROUP_FIELD
    values: str  # in front of STATUS_FIELD, CAPACITY and FIXED_COST
    count: str = ""
    rate: str = ""  # of the hauls that its problem stands for
    ruled: bool = True


CANDIDATES = Role("CANDIDATES", "CANDIDATE_", "", "P", "TRANSPORT_COST")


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
        ),
    ]


def capacity_parameters() -> list[Any]:
    return [
        define.site_field("CAPACITY_FIELD", "Capacity field (tonnes a year)", "Of the sites."),
        define.number("CAPACITY", "Or one capacity for all (tonnes a year)", None),
    ]


def serve_own_parameters() -> list[Any]:
    return define.advanced(define.flag("SERVE_OWN", "An open site serves its own town", True))


def fixed_cost_parameters() -> list[Any]:
    return [
        define.site_field("FIXED_COST_FIELD", "Fixed cost field (a year)", "Of the sites."),
        define.number("FIXED_COST", "Or one fixed cost for all (a year)", None),
    ]


def require_values(run: Run, name: str) -> None:
    if not run.given(name) and not run.text(f"{name}_FIELD"):
        raise PlanError(tr("Give {} or {}.", run.label(f"{name}_FIELD"), run.label(name)))


@dataclass(frozen=True)
class Candidates:
    table: Table
    required: np.ndarray
    capacity: np.ndarray | None
    fixed: np.ndarray | None
    rows_of: dict[str, np.ndarray]  # those that each group may open

    def sites(self, places: Places, group: str, towns: np.ndarray, by_id: bool) -> Sites:
        """With the run's own numbers for their places."""
        rows = self.rows_of[group]
        where = places.of(self.table)[rows]
        return Sites(
            where,
            self.table.labels(rows),
            self.required[rows],
            own_towns(places, towns, where, by_id),
            None if self.capacity is None else self.capacity[rows],
            None if self.fixed is None else self.fixed[rows],
        )


def read_layer(run: Run, role: Role, towns: Table) -> Table:
    if not run.given(role.layer):
        return towns
    source = Source(run, role.layer)
    name_field = _like(run, source, role, "NAME_FIELD")
    table = read_table(source, run.text(f"{role.keys}ID_FIELD"), name_field)
    table.refuse_repeated_ids()
    return table


def read_candidates(
    run: Run, role: Role, table: Table, demand: Demand, places: Places, rules: Rules
) -> Candidates:
    status, rows_of = _read_status(run, role, table), demand.groups()
    if table is demand.table:
        demand.dropped.refuse(
            _read_status(run, role, demand.dropped) == "required",
            tr("the site is required, but the municipality is below the minimum,"),
            tr("Lower {}, or give the sites as a layer of candidates", run.label("MIN_DEMAND")),
        )
    else:
        rows_of = rows_of_groups(run, table, group_field(run, role, table), list(rows_of))
    required, allowed = status == "required", status != "excluded"
    if role.ruled and allowed.any():
        allowed[allowed] = rules.allow(places.of(table)[allowed], required[allowed])
    return Candidates(
        table,
        required,
        _read_numbers(run, table, f"{role.values}CAPACITY", allowed),
        _read_numbers(run, table, f"{role.values}FIXED_COST", allowed),
        {name: rows[allowed[rows]] for name, rows in rows_of.items()},
    )


def group_field(run: Run, role: Role, table: Table) -> str:
    return _like(run, table.source, role, "GROUP_FIELD")


def own_towns(places: Places, towns: np.ndarray, sites: np.ndarray, by_id: bool) -> np.ndarray:
    """The position in `towns` of the town that each site stands in, or -1. No town comes twice."""
    if (sites < len(places.towns)).all():
        return np.searchsorted(towns, sites)
    free = {town: position for position, town in enumerate(towns.tolist())}
    own = np.full(len(sites), -1)
    for position, site in enumerate(sites.tolist()):
        here = [town for town in places.towns_at(site, by_id).tolist() if town in free]
        if here:
            own[position] = free.pop(here[0])
    return own


def _like(run: Run, source: Source, role: Role, parameter: str) -> str:
    """The field chosen for the role, or else one named like the municipalities'."""
    return run.text(role.keys + parameter) or source.first_of(run.text(parameter))


def _read_status(run: Run, role: Role, sites: Table) -> np.ndarray:
    field = run.text(f"{role.values}STATUS_FIELD")
    texts = sites.texts(field) if field else [""] * len(sites)
    status = np.array([text.lower() for text in texts], dtype=object)
    unknown = [text not in _STATUSES for text in status]
    remedy = tr("Use required, excluded or nothing")
    sites.refuse(unknown, tr("“{}” is not understood", field), remedy, texts)
    return status


def _read_numbers(run: Run, sites: Table, name: str, needed: np.ndarray) -> np.ndarray | None:
    """From the field `name`_FIELD, with the number `name` where that is empty."""
    field, usual = run.text(f"{name}_FIELD"), run.finite(name) if run.given(name) else None
    if not field and usual is None:
        return None
    numbers = sites.numbers(field, optional=True) if field else np.full(len(sites), np.nan)
    if usual is not None:
        numbers[np.isnan(numbers)] = usual
    remedy = tr("Fill it in, or give {} for them", run.label(name))
    sites.refuse(np.isnan(numbers) & needed, tr("“{}” is empty", field), remedy)
    return numbers
