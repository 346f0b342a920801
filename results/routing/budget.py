"""What a plan costs in a year."""

from __future__ import annotations

import math
from typing import Any

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import adding_up, amount
from ...study.demand import Demand
from ...study.prices import Prices
from ...study.run import Run
from ...study.settings import Labelled
from ..outcome import Outcome, Summary
from .work import Work


def add_budget(
    run: Run,
    outcome: Outcome,
    demand: Demand,
    work: Work,
    prices: Prices,
    sites: float | None,
    cycle: bool = False,
) -> None:
    """The work is one collection's, or a whole `cycle`'s, which the prices then count as one."""
    tonnes = (work.routed + work.hosted) * prices.collections
    lines = {
        tr("Hauling"): _running(work, prices, "km", "per_km", prices.km),
        tr("Crews"): _running(work, prices, "hours", "per_hour", prices.hour),
        tr("Trucks"): _vehicles(work, prices),
        tr("Sites"): sites,
        tr("Gate fees"): None if prices.gate is None else prices.gate * tonnes,
    }
    priced = {name: cost for name, cost in lines.items() if cost is not None}
    outcome.numbers.update(dict.fromkeys(("YEARLY_COST", "COST_PER_TONNE", "COST_PER_HEAD")))
    if not priced:
        return
    if not 0 < prices.collections < math.inf:
        raise PlanError(tr("A yearly budget needs a number of collections a year above 0."))
    total, weighed = math.fsum(priced.values()), tonnes * (not demand.counted)
    shares = [1 / each if each else None for each in (1, weighed, demand.people)]
    columns = [
        adding_up([cost * share for cost in priced.values()], 2 if n or total < 1000 else 0)
        if share
        else [None] * (len(priced) + 1)
        for n, share in enumerate(shares)
    ]
    outcome.numbers.update(
        zip(
            ("YEARLY_COST", "COST_PER_TONNE", "COST_PER_HEAD"),
            (share and total * share for share in shares),
        )
    )
    money = f" ({prices.currency})" * bool(prices.currency)
    headings = "", tr("A year") + money, tr("A tonne") + money, tr("An inhabitant") + money
    note = tr("The budget leaves out the collection inside the host towns.") * bool(work.hosted)
    rows = list(zip([*priced, tr("In all")], *columns))
    outcome.summary.append(Summary(tr("The yearly budget"), headings, rows, note=note))
    _describe(run, list(priced), columns, prices.currency)
    if lacking := [name.lower() for name in lines if name not in priced]:
        run.finding(tr("The budget has no price for: {}.", ", ".join(lacking)))
    year = tr("A year has {} collections like this one.", amount(prices.collections))
    paid = tr(
        "Crews are paid for the hours of their routes, and gate fees for all the waste that is "
        "served."
    )
    run.assume(paid if cycle else f"{year} {paid}")
    if note:
        run.assume(note)


def _describe(run: Run, names: list[str], columns: list[Any], currency: str) -> None:
    year, tonne, head = (own[-1] and f"{own[-1]} {currency}".strip() for own in columns)
    parts = ", ".join(f"{name.lower()} {cost}" for name, cost in zip(names, columns[0]))
    text = tr("A year costs {}: {}.", year, parts)
    if tonne:
        text += " " + (
            tr("That is {} a tonne and {} an inhabitant.", tonne, head)
            if head
            else tr("That is {} a tonne.", tonne)
        )
    run.finding(text)


def _running(
    work: Work, prices: Prices, measure: str, own: str, usual: Labelled[float | None]
) -> float | None:
    """At the fleet table's rate `own` for the trucks that have one."""
    every = (*work.routes, *work.hauls)
    rates = [getattr(each.vehicle, own, 0) or usual.value for each in every]
    if usual.value is None and not any(rates):
        return None
    cost = math.fsum(rate * getattr(each, measure) for rate, each in zip(rates, every) if rate)
    if math.isnan(cost):
        raise PlanError(
            tr(
                "{} cannot be applied, because the cost table gives no {}. Say which unit the "
                "table has, or leave that price empty.",
                usual.label,
                tr("kilometres") if measure == "km" else tr("times"),
            )
        )
    return cost * prices.collections


def _vehicles(work: Work, prices: Prices) -> float | None:
    shifts = math.fsum(each.vehicle.fixed_cost * each.count for each in work.routes if each.vehicle)
    if prices.truck is None and not shifts:
        return None
    return (prices.truck or 0) * (work.trucks + work.trailers) + shifts * prices.collections
