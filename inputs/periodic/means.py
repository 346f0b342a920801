"""Gives each fraction its own trucks and tips."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.language import tr
from ...core.wording import listing
from ...study.routing import Fleet
from ...study.table import Source, Table
from ..places.features import read_table
from ..routing.fleet import FleetSettings
from ..routing.groups import Scope
from ..routing.problems import RoutingSettings
from .fractions import Terms, key_of

_MARK = "fraction"  # among the fleet table's fields
_SEPARATORS = re.compile(r"[,;|/+&\n]|\b(?:and|or|y|o)\b")


def with_marks(settings: RoutingSettings, stops_field: str) -> RoutingSettings:
    """Names the fields that say which fractions a tip or a type of truck takes."""

    def field(source: Source) -> str:
        usual = "fractions", "fraction", "fracciones", "fraccion", "fracción"
        return source.first_of(stops_field, *usual)

    depots, fleet = settings.depots, settings.fleet
    if depots.tips:
        depots = replace(depots, fractions_field=field(depots.tips.source))
    if table := fleet.table:
        mark = replace(table.fields["type"], value=field(table.source))
        fleet = replace(fleet, table=replace(table, fields={**table.fields, _MARK: mark}))
    return replace(settings, depots=depots, fleet=fleet)


def fleets_of(every: Sequence[Terms], fleet: Fleet, settings: FleetSettings) -> list[Fleet]:
    if not settings.table:
        return [_sized(terms, fleet) for terms in every]
    source, field = settings.table.source, settings.table.fields[_MARK].value
    table = read_table(source)
    takes = np.array([_taking(table, field, terms.name)[list(fleet.rows)] for terms in every])
    if idle := [own.name for own in every if own.capacity or own.vehicles is not None]:
        text = tr(
            "it gives the trucks, so the capacity and count of {} are not used.", listing(idle)
        )
        source.warn(text)
    limited = np.array([truck.count is not None for truck in fleet.vehicles], dtype=bool)
    if len(shared := np.flatnonzero(limited & (takes.sum(axis=0) > 1))):
        names = (fleet.vehicles[n].name or table.label(fleet.rows[n]) for n in shared)
        source.warn(
            tr(
                "fractions never share a truck, so each gets the whole count of {}. To share them "
                "out, give each row one fraction in a field “fraction”.",
                listing(dict.fromkeys(names)),
            )
        )
    if bare := [terms.name for terms, own in zip(every, takes) if not own.any()]:
        text = tr("no truck takes {}. Add a row, or check the field “{}”.", listing(bare), field)
        raise source.error(text)
    return [
        Fleet([fleet.vehicles[n] for n in own], [fleet.co2[n] for n in own], fleet.types)
        for own in map(np.flatnonzero, takes)
    ]


def _sized(terms: Terms, fleet: Fleet) -> Fleet:
    trucks = [
        replace(
            truck,
            capacity=terms.capacity or truck.capacity,
            count=truck.count if terms.vehicles is None else terms.vehicles or None,
        )
        for truck in fleet.vehicles
    ]
    return replace(fleet, vehicles=trucks)


def with_own_tips(scope: Scope, name: str, tips: Table | None, field: str) -> Scope:
    if not tips or not field:
        return scope
    own = np.flatnonzero(_taking(tips, field, name)[scope.tips])
    if not len(own):
        raise tips.source.error(
            tr(
                "no site takes {}. Name it in the field “{}”; a site whose cell is empty takes "
                "every fraction.",
                name + f" ({scope.name})" * bool(scope.name),
                field,
            )
        )
    return replace(scope, tips=scope.tips[own], tip_hours=scope.tip_hours.take(own))


def _taking(table: Table, field: str, name: str) -> np.ndarray:
    """The rows that name the fraction, or none."""

    def parts(text: str) -> set[str]:
        return {part.strip() for part in _SEPARATORS.split(key_of(text))} - {""}

    texts = table.texts(field) if field else [""] * len(table)
    # A name may hold a separator itself, as "paper and card" does.
    return np.array([not text or parts(name) <= parts(text) for text in texts], dtype=bool)
