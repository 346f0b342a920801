"""Warns of routes that suggest a slip in the input."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.language import marked, tr
from ...core.routing.problem import RoutingPlan
from ...core.wording import DAY, amount, counted, listing, roughly
from ...study.routing import Routing
from ...study.run import Run
from .work import Work

# A stop of so many truckloads, or half the stops with so many each, suggest the wrong unit.
_HUGE_STOP, _LARGE_STOPS = 10, 3


def warn_of_unserved(run: Run, routing: Routing, plans: Sequence[RoutingPlan], work: Work) -> int:
    both = zip(routing.groups, plans)
    rows = dict.fromkeys(group.places[each.stop] for group, plan in both for each in plan.left_out)
    if rows:
        text = tr(
            "A load of {} is not collected, at {}: {}. The field “reason” of Stops says why.",
            amount(work.unserved, routing.demand.unit),
            counted(len(rows), "stop"),
            listing(routing.places.towns.labels(rows)),
        )
        run.warn(text if work.routes else f"{tr('There is no route at all.')} {text}")
    return len(rows)


def warn_of_loads(
    run: Run, routing: Routing, often: str = marked("the collections a year")
) -> None:
    """`often` is the setting that says how often a stop is visited."""
    if large := _large(routing, routing.load, [each.capacity for each in routing.fleet.vehicles]):
        run.warn(
            tr(
                "One collection is many truckloads at {}. Check that the waste and the truck "
                "capacity are in the same unit, such as tonnes and not kilograms, and check {}.",
                large,
                tr(often),
            )
        )


def warn_of_volumes(run: Run, routing: Routing) -> None:
    sizes = [truck.volume for truck in routing.fleet.vehicles]
    if routing.volume is not None and (large := _large(routing, routing.volume, sizes)):
        run.warn(
            tr(
                "The volume is many truckloads at {}. Check that it is one collection's, and in "
                "the unit of the truck's volume, such as cubic metres and not litres.",
                large,
            )
        )


def _large(routing: Routing, amounts: np.ndarray, sizes: Sequence[float]) -> str:
    """The stops that are suspiciously large, with their truckloads."""
    stops = np.setdiff1d(np.arange(len(amounts)), list(routing.hosts))
    loads = amounts[stops] / max(sizes, default=math.inf)
    least = _LARGE_STOPS if len(stops) and np.median(loads) >= _LARGE_STOPS else _HUGE_STOP
    large = [n for n in np.argsort(-loads, kind="stable") if loads[n] >= least]
    return listing(f"{routing.demand.table.label(stops[n])} ({roughly(loads[n])})" for n in large)


def warn_of_long_days(run: Run, plans: Sequence[RoutingPlan]) -> None:
    minutes = [sheet.duration for plan in plans for sheet in plan.sheets]
    if long := [(number, own) for number, own in enumerate(minutes, 1) if own > DAY]:
        run.warn(
            tr(
                "Longer than a day, so that no crew can drive it: route {}. Give a shift length "
                "of less than a day, and check the times.",
                listing(f"{number} ({roughly(own / 60, 'h')})" for number, own in long),
            )
        )
