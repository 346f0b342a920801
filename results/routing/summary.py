"""What routes amount to, in words and numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.language import tr
from ...core.routing.diagnose import truckloads
from ...core.routing.problem import RoutingPlan
from ...core.wording import adding_up, amount, clock, counted, listing
from ...study.prices import Prices
from ...study.routing import Routing
from ...study.run import Run
from ..outcome import Outcome, Summary
from ..units import length_unit, waste_unit
from .budget import add_budget
from .crews import describe_crews
from .doubts import warn_of_loads, warn_of_long_days, warn_of_unserved, warn_of_volumes
from .routes import route_layers
from .work import Work


def routing_outcome(
    run: Run,
    routing: Routing,
    plans: Sequence[RoutingPlan],
    work: Work,
    prices: Prices,
    sites: float | None = None,
) -> Outcome:
    """`sites` is what they cost a year, if that is known."""
    outcome = Outcome(route_layers(run, routing, plans), {})
    outcome.summary = [
        _waste(run, routing, work, prices.collections),
        driving_summary(routing, work),
    ]
    outcome.numbers = describe_routes(run, routing, plans, work)
    _describe_hosts(run, routing, work)
    outcome.numbers["UNSERVED"] = warn_of_unserved(run, routing, plans, work)
    warn_of_loads(run, routing)
    warn_of_volumes(run, routing)
    warn_of_long_days(run, plans)
    if work.routes:
        assume_turns(run, plans)
        describe_rules(run, routing, plans)
    add_budget(run, outcome, routing.demand, work, prices, sites)
    return outcome


def describe_rules(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    """What the routes rest on, and how good they are known to be."""
    _assume_times(run, routing, plans)
    describe_crews(run, routing, plans)
    state_quality(run)


def state_quality(run: Run) -> None:
    run.quality(
        tr(
            "The routes passed an independent check. They are the best found, and not proven "
            "to be the best possible."
        )
    )


def _tonnes(routing: Routing, work: Work) -> list[str]:
    """On routes, in host towns, unserved and in all, rounded alike wherever they are told."""
    each = adding_up((work.routed, work.hosted, work.unserved))
    return [f"{figure} {waste_unit(routing.demand.unit)}" for figure in each]


def _waste(run: Run, routing: Routing, work: Work, collections: float) -> Summary:
    parts, unit = (work.routed, work.hosted, work.unserved), routing.demand.unit
    each, told = adding_up(parts), _tonnes(routing, work)
    run.finding(
        tr(
            "One collection is {}: {} on routes, {} in the host towns where trucks unload, and {} "
            "unserved.",
            told[-1],
            *told[:-1],
        )
    )
    names = tr("On routes"), tr("In host towns, on no route"), tr("Unserved"), tr("All the waste")
    yearly = adding_up([part * collections for part in parts]) if unit else [None] * len(names)
    shares = [
        f"{tr('{}%', share)}" for share in adding_up([100 * p / (sum(parts) or 1) for p in parts])
    ]
    headings = "", tr("One collection") + f" ({unit})" * bool(unit), tr("A year (t)"), tr("Share")
    return Summary(tr("The waste"), headings, list(zip(names, each, yearly, shares)))


def driving_summary(routing: Routing, work: Work) -> Summary:
    kinds = [(tr("Collection trucks"), work.trucks, work.routes)]
    kinds += [(tr("Trailers"), work.trailers, work.hauls)] * bool(work.hauls)
    columns: list[Sequence[str | None]] = [[*(name for name, _, _ in kinds), tr("In all")]]
    columns.append(adding_up([count for _, count, _ in kinds], 0))
    for measure in ("count", "km", "hours", "co2"):
        parts = [math.fsum(getattr(each, measure) for each in own) for _, _, own in kinds]
        known = all(map(math.isfinite, parts))
        columns.append(adding_up(parts, 0 if measure == "count" else None) if known else [None] * 3)
    headings = "", tr("Vehicles"), tr("Round trips"), "km", tr("Hours"), "CO₂ (kg)"
    note = tr("The trucks that collect inside the host towns are not counted.")
    rows = list(zip(*columns))[: None if work.hauls else 1]
    return Summary(tr("One collection"), headings, rows, bool(work.hauls), note * bool(work.hosted))


def describe_routes(
    run: Run, routing: Routing, plans: Sequence[RoutingPlan], work: Work
) -> dict[str, Any]:
    unit = length_unit(routing.costs.unit)
    length = math.fsum(math.fsum(plan.legs.cost) for plan in plans)
    driven = math.fsum(route.distance for route in work.routes)
    objective, co2 = math.fsum(plan.objective for plan in plans), work.total("co2")
    priced = any(problem.priced for problem in routing.problems)
    run.record.objective, run.record.km = "" if priced else unit, work.total("km")
    if work.routes:
        run.finding(
            tr(
                "One collection takes {}, with {} of driving to collect {}{}. That needs {}.",
                counted(len(work.routes), "route"),
                amount(length, unit),
                _tonnes(routing, work)[0],
                tr(", at a cost of {}", amount(objective)) * priced,
                counted(work.trucks, "truck"),
            )
        )
    if not math.isclose(driven, length):
        run.finding(tr("With each truck of a convoy counted, {} are driven.", amount(driven, unit)))
    if co2 > 0:
        run.finding(tr("All the driving of one collection gives off {} of CO2.", amount(co2, "kg")))
    return {
        "OBJECTIVE": objective,
        "ROUTE_COUNT": len(work.routes),
        "TRUCK_DISTANCE": driven,
        "TRUCKS": work.trucks,
        "CO2": co2 if math.isfinite(co2) else None,
    }


def _describe_hosts(run: Run, routing: Routing, work: Work) -> None:
    if not routing.hosts:
        return
    rows = sorted(routing.hosts, key=lambda row: -routing.load[row])
    names, hosted = (
        listing(routing.places.towns.labels(rows)),
        _tonnes(routing, work)[1],
    )
    text = tr(
        "Trucks unload in {}, so the {} collected there is on no route, and its trucks and crews "
        "are not counted.",
        names,
        hosted,
    )
    problem = routing.problems[0]
    size = max((truck.capacity for truck in routing.fleet.vehicles), default=math.inf)
    minutes = problem.loading * routing.load[rows] + problem.unloading * truckloads(
        routing.load[rows], size
    )
    if minutes.any() and math.isfinite(problem.shift.length):
        more = math.ceil(minutes.sum() / problem.shift.length)
        text += " " + tr("Loading and tipping it would alone take {} more.", counted(more, "truck"))
    run.finding(text)
    if not work.routes and not work.unserved:
        run.warn(
            tr(
                "There is no route at all, because every stop lies where trucks unload. Check that "
                "the stops are not also the places where they unload."
            )
        )


def assume_turns(run: Run, plans: Sequence[RoutingPlan]) -> None:
    if any(route.truck for plan in plans for route in plan.routes):
        run.assume(tr("A truck drives several routes in turn where they fit in one shift."))
    else:
        run.assume(tr("Each route has a truck of its own, and all of them are driven on one day."))


def _assume_times(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> None:
    problem = routing.problems[0]
    if not all(math.isfinite(sheet.duration) for plan in plans for sheet in plan.sheets):
        return
    own_times = any(plan.legs.minutes is not None for plan in plans)
    driving = tr("the roads' speeds") if routing.costs.on_roads else tr("the cost table's times")
    service = np.concatenate([each.stops.hours.service for each in routing.problems])
    tipping = np.concatenate([each.disposal.hours.service for each in routing.problems])
    tipping = tipping if len(tipping) else np.array([problem.unloading])
    text = tr(
        "Times rest on a start at {}, driving at {}, {} at a stop, {} to load a tonne and {} to "
        "tip.",
        clock(problem.shift.start),
        driving if own_times else amount(problem.shift.speed, "km/h"),
        *map(span_of_minutes, (service, np.array([problem.loading]), tipping)),
    )
    if not (service.any() or problem.loading):
        text += " " + tr("Collecting takes no time in them, so real routes take longer.")
    run.record.times = text
    run.assume(text)


def span_of_minutes(each: np.ndarray) -> str:
    most = amount(each.max(), "min")
    return most if each.min() == each.max() else tr("{} to {}", amount(each.min()), most)
