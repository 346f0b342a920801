"""Finds where a visit costs least, overlooking a place now and then ("blinks")."""

from __future__ import annotations

import numpy as np

from .clock import SERVICE, in_time, onward
from .routes import (
    FIXED,
    PER_LENGTH,
    PER_TIME,
    added_scatter,
)
from .tables import (
    BROKEN,
    EARLY,
    EARLY_RESTED,
    FORBIDDEN,
    MEASURES,
    NEAR_TIPS,
    NONE,
    VOLUME,
    WEIGHT,
    Plan,
    Rules,
    allowed,
    chance,
    compiled,
    inlined,
    length,
    length_to,
    travel,
)

_BLINK = 0.01
# Visits. In a longer route, only the ends and the places beside a visit's neighbours are tried.
_LONG, _LONG_RUINED = 6, 30
_NEIGHBOURS = 16
_ANY_TIP = 0.05  # the chance that a new tipping may be at any tip, and not only at a near one
# The chance of trying a needless tipping: in a cost table, the way past a tip may be the shorter.
_BY_WAY_OF_TIP = 0.05
_LONE = 0.02  # the chance that a new route is opened though its fixed cost is not yet earned

# A cost, the slot to follow, the visit's form, and any tips to go before and after it.
Offer = tuple[float, int, int, int, int]


@compiled
def cheapest(rules: Rules, plan: Plan, visit: int) -> Offer:
    best, weight, kinds = (BROKEN, NONE, NONE, NONE, NONE), rules.load[visit, WEIGHT], rules.kinds
    long_routes = False
    for number in range(plan.used - 1, -1, -1):
        route = plan.order[number]
        if rules.periodic and rules.works_on[plan.kind[route]] != rules.day[visit]:
            continue
        if plan.free[route] < weight or not _takes(rules, plan, route, visit):
            continue
        extra = _surcharge(rules, plan, route, visit)
        if route < kinds:
            if not plan.idle[route] or plan.used == plan.routes:
                continue
            extra += rules.rate[route, FIXED] * (chance(plan) > _LONE)
        elif extra >= best[0] and rules.balance >= 1:
            continue
        slot, end = plan.first_start + route, plan.first_end + route
        if _is_long(plan, route):
            long_routes = True
            best = _try(rules, plan, slot, visit, extra, best)
            slot = plan.before[plan.before[end]] if rules.tip_count else plan.before[end]
        while slot != end:
            best = _try(rules, plan, slot, visit, extra, best)
            slot = plan.after[slot]
    return _beside_neighbours(rules, plan, visit, best) if long_routes else best


@inlined
def _beside_neighbours(rules: Rules, plan: Plan, visit: int, best: Offer) -> Offer:
    left = _NEIGHBOURS
    for number in range(1, rules.near_count):
        other = np.int64(rules.near[visit, number])
        route = plan.route[other]
        if (
            route != NONE
            and plan.free[route] >= rules.load[visit, WEIGHT]
            and _is_long(plan, route)
            and _takes(rules, plan, route, visit)
        ):
            extra = _surcharge(rules, plan, route, visit)
            best = _try(rules, plan, other, visit, extra, best)
            best = _try(rules, plan, np.int64(plan.before[other]), visit, extra, best)
        left -= route != NONE or not rules.periodic  # most of those with days are not due
        if not left:
            break
    return best


@inlined
def _is_long(plan: Plan, route: int) -> bool:
    return plan.size[route] > (_LONG_RUINED if plan.is_touched[route] else _LONG)


@inlined
def _takes(rules: Rules, plan: Plan, route: int, visit: int) -> bool:
    kind = plan.kind[route]
    fits = allowed(rules, visit, kind)
    for each in range(MEASURES):
        fits &= plan.carried[route, each] + rules.load[visit, each] <= rules.limit[kind, each]
    return fits


@inlined
def _surcharge(rules: Rules, plan: Plan, route: int, visit: int) -> float:
    """What the visit adds to this route wherever it goes."""
    extra, weight = 0.0, rules.load[visit, WEIGHT]
    if rules.cramped:
        depot = rules.depot[plan.kind[route]]
        over = plan.received[depot] + weight - rules.room[depot]
        extra += plan.room_price * min(max(over, 0), weight)
    if rules.compact:
        extra += added_scatter(rules, plan, route, visit)
    return extra


@inlined
def _try(rules: Rules, plan: Plan, slot: int, visit: int, extra: float, best: Offer) -> Offer:
    """The better of `best` and the place after `slot`."""
    here, there = plan.node[slot], plan.node[plan.after[slot]]
    rate = rules.rate[plan.kind[plan.route[slot]], PER_LENGTH]
    for option in range(2):
        form = np.int64(rules.forms[visit, option])
        if form == NONE:
            break
        come, go = length_to(rules, form, here), length(rules, form, there)
        cost = extra + rate * (come + go - plan.hop[slot])
        if cost >= best[0] and rules.balance >= 1:
            continue
        if rules.timed or rules.tip_count:
            best = _try_rules(rules, plan, slot, visit, form, extra, best)
        elif chance(plan) >= _BLINK and (max(come, go) < FORBIDDEN or rules.insist):
            best = cost, slot, int(form), NONE, NONE
    return best


@compiled
def _try_rules(
    rules: Rules, plan: Plan, slot: int, visit: int, form: int, extra: float, best: Offer
) -> Offer:
    """With times or tips. Where the trip is full, it is cut in two by a new tipping."""
    if chance(plan) < _BLINK:
        return best
    kind, following = plan.kind[plan.route[slot]], plan.after[slot]
    in_trip, ends_trip, starts_trip = True, False, False
    if rules.tip_count:
        in_trip, ends_trip, starts_trip = following < plan.first_end, True, slot < rules.visits
        for each in (WEIGHT, VOLUME):
            room = rules.capacity[kind, each] - rules.load[visit, each]
            in_trip &= plan.trip[slot, each] <= room
            ends_trip &= plan.aboard[slot, each] <= room
            starts_trip &= plan.trip[slot, each] - plan.aboard[slot, each] <= room
    if in_trip:
        best = _priced(rules, plan, (extra, slot, form, NONE, NONE), best)
        if not rules.tip_count or chance(plan) >= _BY_WAY_OF_TIP:
            return best
        ends_trip = following < rules.visits  # or the truck would go from one tip to the next
    any_tip = rules.tip_count <= NEAR_TIPS or chance(plan) < _ANY_TIP
    for number in range(rules.tip_count if any_tip else NEAR_TIPS):
        tip = np.int64(rules.tips[number] if any_tip else rules.near_tips[visit, number])
        if ends_trip:
            best = _priced(rules, plan, (extra, slot, form, NONE, tip), best)
        if starts_trip:
            best = _priced(rules, plan, (extra, slot, form, tip, NONE), best)
    return best


@inlined
def _priced(rules: Rules, plan: Plan, offer: Offer, best: Offer) -> Offer:
    extra, slot, form, tip_before, tip_after = offer
    route, following = plan.route[slot], plan.after[slot]
    kind, here, added = plan.kind[route], plan.node[slot], -plan.hop[slot]
    stretch = (tip_before, form, tip_after, np.int64(plan.node[following]))
    for there in stretch:
        if there != NONE:
            if length(rules, here, there) >= FORBIDDEN and not rules.insist:
                return best
            added, here = added + length(rules, here, there), there
    cost = extra + rules.rate[kind, PER_LENGTH] * added
    if rules.timed and (cost < best[0] or rules.balance < 1):
        here, early, rested = (
            plan.node[slot],
            plan.times[slot, EARLY],
            plan.times[slot, EARLY_RESTED],
        )
        longer = -travel(rules, here, stretch[3]) - rules.hours[here, SERVICE]
        for there in stretch:
            if there != NONE:
                longer += rules.hours[here, SERVICE] + travel(rules, here, there)
                early, rested = onward(rules, early, rested, here, there)
                here = there
        if not in_time(plan, early, rested, following):
            return best
        cost += rules.rate[kind, PER_TIME] * longer
        if rules.balance < 1:
            cost += _unevenness(rules, plan, plan.duration[route] + longer)
            cost -= _unevenness(rules, plan, plan.duration[route]) * (plan.size[route] > 0)
    return (cost, slot, form, tip_before, tip_after) if cost < best[0] else best


@inlined
def _unevenness(rules: Rules, plan: Plan, duration: int) -> float:
    """Steers visits to the short shifts."""
    usual = plan.usual_shift
    return plan.balance_price * max(abs(duration - usual) - usual * rules.balance / 2, 0)
