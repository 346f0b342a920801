"""What a schedule amounts to, in layers, words and numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.language import marked, tr
from ...core.periodic.problem import PeriodicPlan
from ...core.wording import amount, counted, listing, roughly
from ...study.periodic import Cycle, Schedule
from ...study.prices import Prices
from ...study.run import Run
from ...study.streets import Kerbside
from ..outcome import Outcome
from ..routing.budget import add_budget
from ..routing.crews import describe_crews
from ..routing.doubts import warn_of_loads, warn_of_long_days, warn_of_unserved, warn_of_volumes
from ..routing.summary import describe_rules, state_quality
from ..routing.work import Work
from ..streets.summary import assume_passes, describe_compactness, describe_driving
from ..units import length_unit, waste_unit
from . import workload
from .calendar import calendar_table
from .days import Planned, by_day
from .drawing import draw_stops, draw_streets


def schedule_outcome(
    run: Run,
    schedule: Schedule,
    plans: Sequence[PeriodicPlan],
    prices: Prices,
    streets: Kerbside | None,
) -> Outcome:
    """The prices' collections are the days of a year."""
    cycle, planned = schedule.cycle, by_day(schedule, plans)
    demand, cycles = schedule.fractions[0].routing.demand, prices.collections / cycle.days
    if streets:
        drawn = draw_streets(run, schedule, planned.days, streets)
    else:
        drawn = draw_stops(run, schedule, planned.days)
    daily = workload.of_each_day(cycle, planned, drawn.works)
    routed = workload.added_up(drawn.works, sum(planned.fleet.values()))
    whole = replace(routed, unserved=routed.unserved + drawn.unservable)

    outcome = Outcome([workload.workload_layer(cycle, planned, drawn.works), *drawn.layers], {})
    outcome.summary = [workload.days_table(cycle, daily, whole.trucks, demand.unit)]
    if schedule.fractions[0].name:
        outcome.summary.append(workload.fractions_table(planned, drawn.works, demand.unit))
    outcome.summary.append(workload.waste_table(schedule, whole, cycles))
    outcome.details.append(calendar_table(cycle, outcome.layer("CALENDAR")))
    _describe(run, outcome, schedule, whole, math.fsum(plan.objective for plan in plans), cycles)
    _describe_days(run, cycle, daily, whole)
    _describe_hosts(run, schedule, whole)
    _assume(run, schedule, cycles, routed)
    _warn_of_amounts(run, schedule, planned)
    _judge_routes(run, outcome, planned, routed, streets)
    add_budget(run, outcome, demand, whole, replace(prices, collections=cycles), None, cycle=True)
    return outcome


def _describe(
    run: Run, outcome: Outcome, schedule: Schedule, work: Work, objective: float, cycles: float
) -> None:
    routing = schedule.fractions[0].routing
    priced = any(problem.priced for own in schedule.fractions for problem in own.routing.problems)
    driven, km, co2 = map(work.total, ("distance", "km", "co2"))
    unit = length_unit(routing.costs.unit)
    run.record.objective, run.record.km = "" if priced else unit, km
    if work.routes:
        text = tr(
            "A cycle of {} takes {}, with {} of driving to collect {}{}. That needs {}.",
            counted(schedule.cycle.days, "day"),
            counted(len(work.routes), "route"),
            amount(driven, unit),
            amount(work.routed, waste_unit(routing.demand.unit)),
            tr(", at a cost of {}", amount(objective)) * priced,
            counted(work.trucks, "truck"),
        )
        run.finding(text)
    if km > 0:
        yearly = amount(km * cycles, "km"), amount(co2 * cycles, "kg")
        run.finding(tr("In a year the trucks drive {}, and give off {} of CO2.", *yearly))
    figures = {"CO2": co2, "YEARLY_KM": km * cycles, "YEARLY_CO2": co2 * cycles}
    numbers: dict[str, Any] = {name: v if math.isfinite(v) else None for name, v in figures.items()}
    outcome.numbers.update(
        numbers,
        OBJECTIVE=objective,
        ROUTE_COUNT=len(work.routes),
        TRUCK_DISTANCE=driven,
        TRUCKS=work.trucks,
    )


def _describe_days(run: Run, cycle: Cycle, daily: Sequence[Work], whole: Work) -> None:
    if not whole.routes:
        return
    trucks = [daily[day].trucks for day in cycle.open]
    hours = [daily[day].total("hours") for day in cycle.open]
    if min(trucks) == max(trucks):
        text = tr("Every day with collection takes {}.", counted(max(trucks), "truck"))
    else:
        busiest = cycle.names(day for day in cycle.open if daily[day].trucks == max(trucks))
        text = tr(
            "A day takes from {} to {}; the busiest days are: {}.",
            amount(min(trucks)),
            counted(max(trucks), "truck"),
            busiest,
        )
    if all(map(math.isfinite, hours)):
        least, most = roughly(min(hours), "h"), roughly(max(hours), "h")
        span = most if least == most else tr("{} to {}", least, most)
        text += " " + tr("Together the crews work {} a day.", span)
    if whole.trucks > max(trucks):
        text += " " + tr(
            "The fleet is larger than that, because a truck keeps to its depot, type and fraction."
        )
    run.finding(text)


def _describe_hosts(run: Run, schedule: Schedule, work: Work) -> None:
    routing = schedule.fractions[0].routing
    if not (rows := sorted({row for own in schedule.fractions for row in own.routing.hosts})):
        return
    text = tr(
        "Trucks unload in {}, so the {} collected there is on no route, and its trucks and crews "
        "are not counted.",
        listing(routing.places.towns.labels(rows)),
        amount(work.hosted, waste_unit(routing.demand.unit)),
    )
    (run.finding if work.routes or work.unserved else run.warn)(text)


def _assume(run: Run, schedule: Schedule, cycles: float, work: Work) -> None:
    cycle = schedule.cycle
    text = tr(
        "The plan repeats after {}, which is {} times a year.",
        counted(cycle.days, "day"),
        amount(round(cycles, 2)),
    )
    if cycle.off:
        text += " " + tr("There is no collection on: {}.", cycle.names(cycle.off))
    run.assume(text)
    run.assume(
        tr("Waste builds up evenly on every day, and a visit collects all since the one before.")
        if schedule.builds_up
        else tr("Each visit collects the amount that is given, however long ago the last one was.")
    )
    if len(schedule.fractions) > 1:
        run.assume(tr("Each fraction has trucks of its own, and its days are chosen on their own."))
    if work.unserved and schedule.builds_up:
        run.assume(tr("What a visit leaves behind is not added to the next one."))


def _warn_of_amounts(run: Run, schedule: Schedule, planned: Planned) -> None:
    """By each stop's fullest visit."""
    for fraction in schedule.fractions:
        days = [day.routing for day in planned.days if day.fraction == fraction.name]
        fullest = replace(fraction.routing, load=np.max([own.load for own in days], axis=0))
        if fullest.volume is not None:
            volumes = np.array([own.volume for own in days])
            fullest = replace(fullest, volume=volumes.max(axis=0))
        warn_of_loads(run, fullest, marked("the frequencies"))
        warn_of_volumes(run, fullest)


def _judge_routes(
    run: Run, outcome: Outcome, planned: Planned, work: Work, streets: Kerbside | None
) -> None:
    """All the days' together, in the order of their numbers."""
    groups = [group for day in planned.days for group in day.routing.groups]
    every, plans = planned.days[0].routing, [plan for day in planned.days for plan in day.plans]
    every = replace(every, groups=groups)
    warn_of_unserved(run, every, plans, work)
    warn_of_long_days(run, plans)
    missed = (row for row in outcome.layer("STOPS").rows() if row["status"] == "unserved")
    outcome.numbers["UNSERVED"] = len({(row.get("kind"), row["point_id"]) for row in missed})
    outcome.numbers.update(dict.fromkeys(("COLLECT_KM", "EMPTY_KM", "COMPACTNESS_COST")))
    if not work.routes:
        return
    busy = [number for number, plan in enumerate(plans) if plan.routes]
    every, plans = replace(every, groups=[groups[n] for n in busy]), [plans[n] for n in busy]
    if not streets:
        describe_rules(run, every, plans)
        return
    describe_driving(run, outcome, outcome.layer("ROUTES"))
    outcome.numbers["COMPACTNESS_COST"] = describe_compactness(run, every, plans)
    assume_passes(run, streets, every)
    describe_crews(run, every, plans)
    state_quality(run)
