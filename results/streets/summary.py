"""What routes along streets amount to, in words and numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.kerbside.passes import Kerb
from ...core.kerbside.reach import Fault
from ...core.language import tr
from ...core.routing.problem import RoutingPlan
from ...core.wording import adding_up, amount, clock, counted, listing, per_cent, roughly
from ...study.prices import Prices
from ...study.routing import Routing
from ...study.run import Run
from ...study.streets import Kerbside
from ..layers.output import Output
from ..outcome import Outcome, Summary
from ..routing.budget import add_budget
from ..routing.crews import describe_crews
from ..routing.doubts import warn_of_loads, warn_of_long_days, warn_of_unserved, warn_of_volumes
from ..routing.summary import (
    assume_turns,
    describe_routes,
    driving_summary,
    span_of_minutes,
    state_quality,
)
from ..routing.work import Work, measure_work
from .doors import doors_layer
from .layers import street_layers
from .legs import with_streets
from .unserved import add_unservable, unservable_load, warn_of_unservable


def kerbside_outcome(
    run: Run, kerbside: Kerbside, routing: Routing, plans: Sequence[RoutingPlan], prices: Prices
) -> Outcome:
    drawn = street_layers(run, kerbside, routing, plans)
    add_unservable(kerbside, drawn)
    plans = with_streets(kerbside, routing, plans)
    work = measure_work(routing, plans)
    warn_of_unserved(run, routing, plans, work)
    warn_of_unservable(run, kerbside)
    work = replace(work, unserved=work.unserved + unservable_load(kerbside))

    outcome = Outcome([doors_layer(kerbside, drawn), *drawn.layers], {})
    outcome.summary = [_waste(run, routing, work, prices), driving_summary(routing, work)]
    outcome.numbers = describe_routes(run, routing, plans, work)
    missed = [row for row in drawn.stops.rows() if row["status"] == "unserved"]
    outcome.numbers["UNSERVED"] = len({(row["kind"], row["point_id"]) for row in missed})
    describe_driving(run, outcome, drawn.routes)
    outcome.numbers["COMPACTNESS_COST"] = describe_compactness(run, routing, plans)
    warn_of_loads(run, routing)
    warn_of_volumes(run, routing)
    warn_of_long_days(run, plans)
    if work.routes:
        assume_turns(run, plans)
        assume_passes(run, kerbside, routing)
        describe_crews(run, routing, plans)
        state_quality(run)
        outcome.decision = _decision(outcome.numbers, work, routing.demand.unit)
    add_budget(run, outcome, routing.demand, work, prices, None)
    return outcome


def _decision(numbers: dict[str, Any], work: Work, unit: str) -> str:
    text = tr(
        "Collect along {} of streets with {} on {}.",
        roughly(numbers["COLLECT_KM"], "km"),
        counted(work.trucks, "truck"),
        counted(len(work.routes), "route"),
    )
    if not numbers["UNSERVED"]:
        return text
    missed = tr("The plan leaves {} of each collection unserved.", roughly(work.unserved, unit))
    return f"{text} {missed}"


def _waste(run: Run, routing: Routing, work: Work, prices: Prices) -> Summary:
    parts, unit = (work.routed, work.unserved), routing.demand.unit
    each = adding_up(parts)
    routed, unserved, whole = (f"{figure} {unit}".strip() for figure in each)
    run.finding(tr("One collection is {}: {} on routes, and {} unserved.", whole, routed, unserved))
    names = tr("On routes"), tr("Unserved"), tr("All the waste")
    yearly = adding_up([part * prices.collections for part in parts]) if unit else [None] * 3
    headings = "", tr("One collection") + f" ({unit})" * bool(unit), tr("A year (t)"), tr("Share")
    return Summary(tr("The waste"), headings, list(zip(names, each, yearly, _shares(parts))))


def describe_driving(run: Run, outcome: Outcome, routes: Output) -> None:
    rows = routes.rows()
    parts = [math.fsum(row[name] for row in rows) for name in ("collect_km", "empty_km")]
    outcome.numbers.update(COLLECT_KM=parts[0], EMPTY_KM=parts[1])
    if not rows:
        return
    km, shares = adding_up(parts), _shares(parts)
    text = tr(
        "Of the routes' {} km, {} km are driven collecting and {} km ({}) without collecting.",
        km[2],
        *km[:2],
        shares[1],
    )
    run.finding(text)
    names = tr("Collecting"), tr("Without collecting"), tr("In all")
    headings = "", "km", tr("Share")
    outcome.summary.append(Summary(tr("The driving"), headings, list(zip(names, km, shares))))


def _shares(parts: Sequence[float]) -> list[str]:
    return [tr("{}%", own) for own in adding_up([100 * p / (sum(parts) or 1) for p in parts])]


def describe_compactness(run: Run, routing: Routing, plans: Sequence[RoutingPlan]) -> float | None:
    """Gives its price, in the unit of the objective, if that is known."""
    if not routing.problems[0].compactness:
        return None
    if any(plan.left_out for plan in plans) or all(plan.sprawling is None for plan in plans):
        run.finding(tr("What compactness costs is not known, since no plan compares with this."))
        return None
    cost = math.fsum(plan.objective for plan in plans)
    free = math.fsum(min(plan.objective, plan.sprawling or math.inf) for plan in plans)
    if math.isclose(cost, free):
        run.finding(tr("Compactness costs nothing: no better plan was found without it."))
        return 0.0
    unit = "" if routing.problems[0].priced else routing.costs.unit
    text = tr(
        "Compactness costs {} ({}), against {} for the best plan found without it.",
        roughly(cost - free, unit),
        per_cent(100 * (cost - free) / free),
        amount(free, unit),
    )
    run.finding(text)
    return cost - free


def assume_passes(run: Run, kerbside: Kerbside, routing: Routing) -> None:
    """How the streets are served, and what the times rest on."""
    one_side = kerbside.laid.passes.kerb != Kerb.BOTH
    kinds = (
        (~one_side, tr("in one pass for both sides")),
        (one_side, tr("in passes for one side")),
    )
    servable = kerbside.fault == Fault.NONE
    told = [
        f"{roughly(kerbside.km[own & servable].sum(), 'km')} {text}"
        for own, text in kinds
        if (own & servable).any()
    ]
    run.assume(
        tr(
            "The streets are planned as {}, each from a junction to the next: {}.",
            counted(int(servable.sum()), "pass", "passes"),
            listing(told),
        )
    )
    problem = routing.problems[0]
    tipping = np.concatenate([each.disposal.hours.service for each in routing.problems])
    run.record.times = tr(
        "Times rest on a start at {}, driving at the roads' speeds, collecting at {}, {} to load a "
        "tonne and {} to tip.",
        clock(problem.shift.start),
        amount(kerbside.speed, "km/h"),
        amount(problem.loading, "min"),
        span_of_minutes(tipping if len(tipping) else np.array([problem.unloading])),
    )
    run.assume(run.record.times)
