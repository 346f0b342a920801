"""Today's routes beside the plan: what they cost, the rules that they break, and the saving."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.language import tr
from ...core.routing.problem import Route, RoutingPlan
from ...core.routing.today import Driven, Today, costs_without
from ...core.wording import MOST_LISTED, amount, counted, listing, per_cent
from ...study.routing import Current, Group, Routing
from ...study.run import Run
from ..outcome import Listing, Outcome, Summary
from ..siting.summary import saving
from ..units import in_unit, length_unit, waste_unit

NO_COMPARISON = {"CURRENT_COST": None, **saving(None, None)}

Side = Sequence[tuple[Group, Sequence[Route]]]


def name_faults(run: Run, today: Today) -> None:
    """Before the search, so that the log has them even if no plan is found."""
    faulty = [each for each in today.routes if each.score.faults]
    for number, each in enumerate(faulty):
        text = tr("Today's route {}: {}.", _name(each), "; ".join(each.score.faults))
        (run.warn if number < MOST_LISTED else run.info)(text)
    if len(faulty) > MOST_LISTED:
        text = tr(
            "{} of today's routes break rules. The log and the report name them all.",
            amount(len(faulty)),
        )
        run.warn(text)
    for fault in today.faults:
        run.warn(tr("Today's routes: {}.", fault))


def compare_with_today(
    run: Run,
    outcome: Outcome,
    routing: Routing,
    plans: Sequence[RoutingPlan],
    current: Current,
    today: Today,
) -> None:
    if not today.routes:
        run.warn(
            tr("Today's routes are not scored: none has both a truck and a stop that needs one.")
        )
        return
    old: Side = [(current.everything, [each.route for each in today.routes])]
    new: Side = [(group, plan.routes) for group, plan in zip(routing.groups, plans)]
    before, after = (_collected(routing, side) for side in (old, new))
    cost = math.fsum(each.score.cost for each in today.routes)
    objective, unit = outcome.numbers["OBJECTIVE"], _unit(routing)
    broken = bool(today.faults) or any(each.score.faults for each in today.routes)
    columns = [_column(old, before, cost), _column(new, after, objective)]
    names = [tr("Routes"), tr("Stops"), in_unit(tr("Load"), routing.demand.unit), _measure(routing)]
    compared = [cost, objective]
    if not (same := np.allclose(before, after, rtol=1e-8, atol=0, equal_nan=True)):
        _warn_of_other_waste(run, routing, before, after)
        compared = _on_common_waste(run, old, new, np.minimum(before, after))
        names.append(tr("The same, for only the waste that both collect"))
        columns = [[*own, _figure(each)] for own, each in zip(columns, compared)]
    outcome.numbers["CURRENT_COST"] = cost if math.isfinite(cost) else None
    if math.isfinite(cost):
        count = counted(len(today.routes), "route")
        text = tr("Today one collection takes {}, with {} of driving.", count, amount(cost, unit))
        run.finding(text if broken else f"{text} {tr('They break no rule.')}")
    if all(map(math.isfinite, compared)) and not np.isnan(before + after).all():
        outcome.numbers.update(saving(compared[1], compared[0]))
        _describe_saving(run, compared[0], compared[1], unit, broken, same)
    else:
        run.warn(
            tr(
                "No saving can be given, because a trip that the comparison needs has no way, or "
                "today's routes and the plan have no stop in common."
            )
        )
    headings = "", tr("Today"), tr("This plan")
    rows = list(zip(names, *columns))
    outcome.summary.append(Summary(tr("Today and this plan"), headings, rows, summed=False))
    outcome.details.append(_table(routing, today))
    _assume(run, routing, current, today)


def _collected(routing: Routing, side: Side) -> np.ndarray:
    """At each stop; NaN where no truck calls."""
    loads = np.full(len(routing.load), np.nan)
    for group, routes in side:
        for visit, load in (call for r in routes for call in zip(r.visits, r.loads)):
            if visit < len(group.problem.stops):
                row = group.places[visit]
                loads[row] = load if math.isnan(loads[row]) else loads[row] + load
    return loads


def _on_common_waste(run: Run, old: Side, new: Side, common: np.ndarray) -> list[float]:
    groups, routes = zip(*old, *new)
    kept = [common[group.places[: len(group.problem.stops)]] for group in groups]
    job = [group.problem for group in groups], [group.costs for group in groups], routes, kept
    first, *others = run.prepare(costs_without, *job)
    return [first, math.fsum(others)]


def _warn_of_other_waste(run: Run, routing: Routing, before: np.ndarray, after: np.ndarray) -> None:
    def more(one: np.ndarray, other: np.ndarray, text: str) -> str:
        extra = one - np.nan_to_num(other)
        rows = np.flatnonzero((extra > 1e-8 * one) | (np.isnan(other) & ~np.isnan(one)))
        load = amount(extra[rows].sum(), waste_unit(routing.demand.unit))
        names = listing(routing.demand.table.labels(rows))
        return text.format(load, counted(len(rows), "stop"), names) if len(rows) else ""

    sentences = (
        tr("Today's routes and the plan do not cover the same waste."),
        more(after, before, tr("Only the plan collects {} at {}: {}.")),
        more(before, after, tr("Only today's routes collect {} at {}: {}.")),
        tr("For the saving, both pass those by."),
    )
    run.warn(" ".join(filter(None, sentences)))


def _describe_saving(
    run: Run, before: float, after: float, unit: str, broken: bool, same: bool
) -> None:
    gain = 0.0 if math.isclose(before, after) else before - after
    change = amount(abs(gain), unit), per_cent(100 * abs(gain) / (before or after or 1))
    if gain > 0:
        text = tr("The plan saves {} ({}) on today's routes, in each collection.", *change)
    elif gain < 0:
        text = tr("The plan comes to {} ({}) more than today's routes.", *change)
    else:
        text = tr("The plan saves nothing on today's routes.")
    if not same:
        both = amount(before, unit), amount(after, unit)
        text += " " + tr("That is for the waste that both collect: {} today, and {} now.", *both)
    if gain < 0 and broken:
        text += " " + tr("Today's routes are cheaper, but they break rules that the plan keeps.")
    run.finding(text)
    if gain < 0 and same and not broken:
        run.warn(
            tr(
                "Today's routes keep every rule and are better than the plan. Keep them, or raise "
                "the time limit."
            )
        )


def _assume(run: Run, routing: Routing, current: Current, today: Today) -> None:
    run.assume(
        tr(
            "Today's routes are scored with the plan's own distances, times and prices. Each gets "
            "the depot and the truck that suit it best, as far as the fleet allows."
        )
    )
    if len(current.everything.problem.disposal):
        run.assume(
            tr(
                "On today's routes a truck tips when the next stop would not fit, and at the end, "
                "at the open site that is least out of its way."
            )
        )
    if extra := sum(each.full_load for each in today.routes):
        text = tr(
            "As in the plan, stops larger than a truck have their full loads fetched apart, which "
            "adds {} to today's.",
            counted(extra, "route"),
        )
        run.assume(text)
    if routing.hosts:
        run.assume(tr("Stops where trucks unload count neither in today's routes nor in the plan."))
    if locked := len(set(current.locked.tolist()) - set(routing.hosts)):
        text = tr(
            "Locked stops stay together with their truck, in any order. The plan has {}.",
            counted(locked, "locked stop"),
        )
        run.assume(text)


def _column(side: Side, collected: np.ndarray, cost: float) -> list[str]:
    routes = sum(len(own) for _, own in side)
    return list(map(_figure, (routes, np.isfinite(collected).sum(), np.nansum(collected), cost)))


def _table(routing: Routing, today: Today) -> Listing:
    def row(each: Driven) -> list[str | float | None]:
        route, score = each.route, each.score
        truck = routing.fleet.vehicles[route.vehicle]
        calls = sum(visit < len(routing.load) for visit in route.visits)
        figures = math.fsum(route.loads), score.duration, score.cost
        return [
            _name(each),
            routing.depots[truck.depot].name,
            truck.name or None,
            calls,
            len(route.visits) - calls or None,
            *(float(own) if math.isfinite(own) else None for own in figures),
            "; ".join(score.faults) or None,
        ]

    headings = [tr("Route"), tr("Depot"), tr("Vehicle"), tr("Stops"), tr("Trips")]
    headings += [in_unit(tr("Load"), routing.demand.unit), tr("Minutes"), _measure(routing)]
    return Listing(
        tr("Today's routes"), [*headings, tr("Rules broken")], list(map(row, today.routes))
    )


def _name(each: Driven) -> str:
    return tr("{} (a full load)", each.name) if each.full_load else each.name


def _unit(routing: Routing) -> str:
    return (
        ""
        if any(problem.priced for problem in routing.problems)
        else length_unit(routing.costs.unit)
    )


def _measure(routing: Routing) -> str:
    priced = any(problem.priced for problem in routing.problems)
    return tr("Cost") if priced else in_unit(tr("Length"), routing.costs.unit)


def _figure(value: float) -> str:
    return amount(value) if math.isfinite(value) else "?"
