"""Puts the absent visits back, each where it costs least."""

from __future__ import annotations

import numpy as np

from .clock import SERVICE
from .offers import Offer, cheapest
from .routes import (
    PER_LENGTH,
    added_scatter,
    measure,
    new_tipping,
    put_after,
    set_kind,
    touch,
)
from .tables import (
    MEASURES,
    NONE,
    WEIGHT,
    Plan,
    Rules,
    chance,
    compiled,
    inlined,
    pick,
)

# How often the visits come at random, heaviest first and farthest first; else nearest first.
_AT_RANDOM, _HEAVY, _FAR = 4 / 11, 8 / 11, 10 / 11
_ANY_DAYS = 0.02  # the chance that a stop takes a pattern at random
_MOST_TRIED = 30  # of the visits that were left out before the step
_FUSSY_FIRST, _LAST = 0.3, 1e13  # how often those come first that not every truck may serve


@compiled
def recreate(rules: Rules, plan: Plan, left_out: int, allowance: float) -> bool:
    """The first `left_out` absent visits were so before. Gives up once it has cost `allowance`."""
    count, skipped = plan.absences, max(left_out - _MOST_TRIED, 0)
    for number in range(left_out - 1, skipped - 1 if skipped else left_out, -1):
        other = pick(plan, number + 1)
        plan.absent[number], plan.absent[other] = plan.absent[other], plan.absent[number]
    _queue(rules, plan, skipped, count)
    plan.absences = skipped
    for number in range(count - skipped):
        visit = np.int64(plan.queue[number])
        if rules.periodic and plan.queued[rules.stop[visit]] < 0:
            continue
        if rules.periodic and _may_choose(rules, plan, np.int64(rules.stop[visit])):
            allowance -= _choose_days(rules, plan, np.int64(rules.stop[visit]))
        else:
            allowance -= _accept(rules, plan, visit, cheapest(rules, plan, visit))
        if allowance < 0:
            return False
    return True


@inlined
def _may_choose(rules: Rules, plan: Plan, stop: int) -> bool:
    """A stop takes other days only when none of its visits is on a route."""
    pattern = plan.pattern[stop]
    calls = rules.first_call[pattern + 1] - rules.first_call[pattern]
    return rules.first_pattern[stop + 1] - rules.first_pattern[stop] > 1 and (
        plan.queued[stop] == calls
    )


@compiled
def _choose_days(rules: Rules, plan: Plan, stop: int) -> float:
    """Gives the stop its cheapest pattern, and puts those visits in. Gives the rise in cost."""
    for visit in range(rules.first_visit[stop], rules.first_visit[stop + 1]):
        cost, slot, form, tip_before, tip_after = cheapest(rules, plan, np.int64(visit))
        work = (
            rules.hours[rules.forms[visit, 0], SERVICE]
            if rules.timed
            else rules.load[visit, WEIGHT]
        )
        cost += plan.work_price * plan.work[rules.day[visit]] * work
        plan.quote[visit] = rules.prize[visit] if slot == NONE else cost
        plan.quoted[visit, 0], plan.quoted[visit, 1] = slot, form
        plan.quoted[visit, 2], plan.quoted[visit, 3] = tip_before, tip_after
    first, end = rules.first_pattern[stop], rules.first_pattern[stop + 1]
    best, least = first + pick(plan, end - first), np.inf
    for pattern in range(first, end if chance(plan) > _ANY_DAYS else first):
        total = _quoted(rules, plan, np.int64(pattern)) + chance(plan)  # breaks ties
        if total < least:
            best, least = pattern, total
    plan.switched[plan.switches, 0], plan.switched[plan.switches, 1] = stop, plan.pattern[stop]
    plan.switches += 1
    plan.pattern[stop], plan.queued[stop] = best, -1
    rise, day = 0.0, np.int64(NONE)
    for call in range(rules.first_call[best], rules.first_call[best + 1]):
        due = np.int64(rules.calls[call])
        offer = (
            0.0,
            np.int64(plan.quoted[due, 0]),
            np.int64(plan.quoted[due, 1]),
            np.int64(plan.quoted[due, 2]),
            np.int64(plan.quoted[due, 3]),
        )
        if rules.day[due] == day or plan.used == plan.routes:  # the quote is out of date
            offer = cheapest(rules, plan, due)
        rise, day = rise + _accept(rules, plan, due, offer), np.int64(rules.day[due])
    return rise


@inlined
def _quoted(rules: Rules, plan: Plan, pattern: int) -> float:
    """Visits on one day, such as a street's blocks, share the detour that each was quoted."""
    total = of_day = count = 0.0
    end = rules.first_call[pattern + 1]
    for call in range(rules.first_call[pattern], end):
        visit = rules.calls[call]
        of_day, count = of_day + plan.quote[visit], count + 1
        if call + 1 == end or rules.day[rules.calls[call + 1]] != rules.day[visit]:
            total, of_day, count = total + of_day / count, 0.0, 0.0
    return total


@compiled
def _accept(rules: Rules, plan: Plan, visit: int, offer: Offer) -> float:
    """Gives the rise in cost. Without a place, the visit stays absent."""
    if offer[1] != NONE:
        return _place(rules, plan, visit, offer)
    plan.absent[plan.absences] = visit
    plan.absences += 1
    return plan.absence_price * rules.prize[visit]


@inlined
def _queue(rules: Rules, plan: Plan, first: int, count: int) -> None:
    draw = chance(plan)
    fussy_first = rules.picky and (not plan.written or chance(plan) < _FUSSY_FIRST)
    for number in range(first, count):
        visit, key = plan.absent[number], chance(plan)
        if draw >= _HEAVY:
            key += rules.remoteness[visit] * (-1 if draw < _FAR else 1)
        elif draw >= _AT_RANDOM:
            key -= rules.load[visit, WEIGHT]
        key += _LAST * rules.freedom[visit] * fussy_first
        at = number - first
        while at and plan.keys[at - 1] > key:
            plan.keys[at], plan.queue[at] = plan.keys[at - 1], plan.queue[at - 1]
            at -= 1
        plan.keys[at], plan.queue[at] = key, visit
    if rules.periodic:
        for number in range(first, count):
            plan.queued[rules.stop[plan.absent[number]]] = 0
        for number in range(first, count):
            plan.queued[rules.stop[plan.absent[number]]] += 1


@inlined
def _place(rules: Rules, plan: Plan, visit: int, offer: Offer) -> float:
    """Gives the rise in the route's cost."""
    _, slot, form, tip_before, tip_after = offer
    route = plan.route[slot]
    kind = plan.kind[route]
    if route < rules.kinds:
        route = plan.order[plan.used]
        slot = plan.first_start + route
        touch(plan, route)
        set_kind(rules, plan, route, kind)
    elif not plan.is_touched[route]:
        touch(plan, route)
    before, hop = plan.cost[route], plan.hop[slot]
    plan.node[visit] = form
    put_after(rules, plan, slot, visit)
    if tip_before != NONE:
        put_after(rules, plan, slot, new_tipping(plan, tip_before))
    if tip_after != NONE:
        put_after(rules, plan, visit, new_tipping(plan, tip_after))
    if rules.timed or rules.tip_count or not plan.size[route] or plan.gaps[route] or rules.insist:
        measure(rules, plan, route)
    else:
        plan.cost[route] += rules.rate[kind, PER_LENGTH] * (plan.hop[slot] + plan.hop[visit] - hop)
        if rules.compact:
            plan.cost[route] += added_scatter(rules, plan, route, visit)
            plan.centre[route, 0] += rules.position[visit, 0]
            plan.centre[route, 1] += rules.position[visit, 1]
        plan.size[route] += 1
        plan.free[route] -= rules.load[visit, WEIGHT]
        plan.received[rules.depot[kind]] += rules.load[visit, WEIGHT]
        for each in range(MEASURES):
            plan.carried[route, each] += rules.load[visit, each]
    return plan.cost[route] - before
