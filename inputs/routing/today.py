"""Reads today's routes from the stops' fields."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import PlanError
from ...core.language import tr
from ...core.routing.driving import Round
from ...core.routing.problem import ANY_DEPOT
from ...core.wording import counted, listing
from ...study.routing import Current, Group, Routing
from ...study.run import Run
from ...study.settings import Labelled
from ...study.table import Table
from ...study.values import folded
from .sheet import TIPPING, Calls

_YES = {"1", "-1", "true", "t", "yes", "y", "x", "si", "s", "verdadero", "locked"}
_NO = {"", "0", "false", "f", "no", "n", "falso"}

District = tuple[int, int]  # a group, and the depot to which the stops are assigned


@dataclass(frozen=True)
class TodaySettings:
    route: Labelled[str]
    order: Labelled[str]
    lock: Labelled[str]

    def __post_init__(self) -> None:
        for own in (self.order, self.lock):
            if own.value and not self.route.value:
                text = tr("{} needs today's routes. Choose {}.", own.label, self.route.label)
                raise PlanError(text)


def read_today(
    run: Run, settings: TodaySettings, routing: Routing, everything: Group, calls: Calls
) -> Current:
    table, field = calls.table, settings.route.value
    names = table.texts(field)
    if not any(names):
        text = tr("“{}” is empty for every stop. Check {}.", field, settings.route.label)
        raise table.source.error(text)
    district_of = {
        int(row): (number, int(everything.problem.stops.depot[row]))
        for number, group in enumerate(routing.groups)
        for row in group.places[: len(group.problem.stops)]
    }
    districts = [district_of.get(stop) for stop in calls.stop.tolist()]
    order = _read_order(run, settings, table, [bool(n and d) for n, d in zip(names, districts)])
    rows_of, tippings = defaultdict(list), defaultdict(list)
    for row in np.argsort(order, kind="stable").tolist():
        if names[row] and districts[row]:
            rows_of[names[row]].append(row)
        elif names[row] and calls.stop[row] == TIPPING:
            tippings[names[row]].append(order[row])
    numbers = {own: number for number, own in enumerate(dict.fromkeys(district_of.values()))}
    locked = _read_locks(settings.lock.value, table, names, calls.stop >= 0)
    rounds, parted, tied = [], [], []
    for name, every in sorted(rows_of.items(), key=lambda each: (len(each[0]), each[0])):
        parts = defaultdict(list)
        # A name that several depots or groups use is one route only if its order runs through.
        as_one = settings.order.value and len(set(order[every])) == len(every)
        for row in every:
            parts[None if as_one else districts[row]].append(row)
        parted += [name] * (len(parts) > 1)
        for rows in parts.values():
            stops = calls.stop[rows]
            within = Counter(district_of[stop] for stop in stops.tolist())
            main = within.most_common(1)[0][0]
            _require_lockable(table, name, [r for r in rows if locked[r]], districts)
            tied += [name] * (len(set(order[rows])) < len(rows))
            vehicles, tips = _means(routing, everything, list(within))
            groups = len({group for group, _ in within})
            rounds.append(
                Round(
                    f"{name} ({_district(routing, main)})" if len(parts) > 1 else name,
                    tuple(stops.tolist()),
                    tuple((routing.load[stops] * calls.share[rows]).tolist()),
                    tuple((np.searchsorted(order[rows], tippings[name]) - 1).tolist()),
                    vehicles,
                    tips,
                    numbers[main],
                    (tr("it serves {}", counted(groups, "group")),) * (groups > 1),
                )
            )
    if parted:
        text = tr(
            "several depots or groups have a route {}. Each one's stops count as a route of their "
            "own. If it is one route, number its stops right through.",
            listing(parted),
        )
        table.source.warn(text)
    if tied:
        text = tr(
            "“{}” repeats a number on route {}, so those stops are taken in the layer's order.",
            settings.order.value,
            listing(dict.fromkeys(tied)),
        )
        table.source.warn(text)
    return Current(everything, rounds if routing.fleet.vehicles else [], calls.stop[locked])


def _read_order(run: Run, settings: TodaySettings, table: Table, routed: list[bool]) -> np.ndarray:
    if not (field := settings.order.value):
        run.warn(
            tr(
                "Today's stops are taken in the layer's order. If they are driven in another, "
                "today's cost and the saving are wrong: choose {}.",
                settings.order.label,
            )
        )
        return np.arange(len(table), dtype=float)
    order = table.numbers(field, signed=True, optional=True)
    table.refuse(
        np.isnan(order) & routed,
        tr("“{}” is empty", field),
        tr("Give each stop of a route its turn on it"),
    )
    return order


def _read_locks(field: str, table: Table, names: Sequence[str], stops: np.ndarray) -> np.ndarray:
    if not field:
        return np.zeros(len(table), dtype=bool)
    texts = table.texts(field)
    table.refuse(
        stops & [folded(text) not in _YES | _NO for text in texts],
        tr("“{}” is neither yes nor no", field),
        tr("Write 1 for a stop that stays on its route, and 0 or nothing for the others"),
        texts,
    )
    locked = stops & [folded(text) in _YES for text in texts]
    table.refuse(
        locked & [not name for name in names],
        tr("“{}” locks a stop that is on no route today", field),
        tr("Give it a route, or unlock it"),
    )
    return locked


def _require_lockable(
    table: Table, name: str, locked: list[int], districts: Sequence[District | None]
) -> None:
    if len({districts[row] for row in locked}) > 1:
        raise table.source.error(
            tr(
                "the locked stops of route {} belong to different depots or groups, so no route "
                "can keep them together: {}. Unlock some, or assign them alike.",
                name,
                listing(table.labels(locked)),
            )
        )


def _district(routing: Routing, district: District) -> str:
    group, depot = district
    home = "" if depot == ANY_DEPOT else routing.depots[depot].name
    return ", ".join(filter(None, (routing.groups[group].problem.group, home)))


def _means(
    routing: Routing, everything: Group, districts: Sequence[District]
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The vehicles and the tips that the plan has for these districts."""
    fleet = routing.fleet.vehicles
    vehicles = {
        kind
        for group, depot in districts
        for kind in routing.groups[group].kinds
        if depot in (ANY_DEPOT, fleet[kind].depot)
    }
    tips = {tip for group, _ in districts for tip in tips_of(everything, routing.groups[group])}
    return tuple(sorted(vehicles) or range(len(fleet))), tuple(sorted(tips))


def tips_of(everything: Group, group: Group) -> list[int]:
    """A group's tips, as visits of the whole run."""
    every, own = (each.places[each.problem.disposal.places] for each in (everything, group))
    return (len(everything.problem.stops) + np.flatnonzero(np.isin(every, own))).tolist()
