"""Times along a route, in constant time for each trip.

Each slot has an earliest beginning without the crew's break and one with it. The break is taken at
a place, on leaving it or on arriving. Backwards, each slot has the latest beginnings that still let
the truck finish, as in Savelsbergh (1985).
"""

from __future__ import annotations

from .tables import (
    LATE,
    LATE_RESTED,
    NEVER,
    Plan,
    Rules,
    inlined,
    travel,
)

SERVICE, OPENS, CLOSES = range(3)


@inlined
def onward(rules: Rules, early: int, rested: int, here: int, there: int) -> tuple[int, int]:
    """From the earliest beginnings at the node `here` to those at `there`."""
    service, drive = rules.hours[here, SERVICE], travel(rules, here, there)
    opens, closes = rules.hours[there, OPENS], rules.hours[there, CLOSES]
    pause, first, last = rules.rest[0], rules.rest[1], rules.rest[2]
    arrival, rested = early + service + drive, rested + service + drive
    if pause and early + service <= last:
        rested = min(rested, max(early + service, first) + pause + drive)
        if arrival <= last:
            rested = min(rested, max(arrival, first) + pause)
    early, rested = max(arrival, opens), max(rested, opens)
    return early if early <= closes else NEVER, rested if rested <= closes else NEVER


@inlined
def backward(rules: Rules, late: int, rested: int, here: int, there: int) -> tuple[int, int]:
    """From the latest beginnings at the node `there` to those at `here`. Negative for none."""
    service, drive = rules.hours[here, SERVICE], travel(rules, here, there)
    pause, first, last = rules.rest[0], rules.rest[1], rules.rest[2]
    leave = late - drive if late >= rules.hours[there, OPENS] else -1
    rested = rested if rested >= rules.hours[there, OPENS] else -1
    if pause:
        if rested - drive - pause >= first:
            leave = max(leave, min(rested - drive - pause, last))
        if rested - pause >= first:
            leave = max(leave, min(rested - pause, last) - drive)
    closes = rules.hours[here, CLOSES]
    return min(leave - service, closes), min(rested - drive - service, closes)


@inlined
def in_time(plan: Plan, early: int, rested: int, slot: int) -> bool:
    """Whether a truck with these earliest beginnings at `slot` can finish its route."""
    return early <= plan.times[slot, LATE] or rested <= plan.times[slot, LATE_RESTED]
