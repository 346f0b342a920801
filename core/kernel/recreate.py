"""Puts each absent visit where it costs least, overlooking a place now and then ("blinks")."""

from __future__ import annotations

import numpy as np

from .clock import SERVICE, in_time, onward
from .routes import (
    FIXED,
    PER_LENGTH,
    PER_TIME,
    is_tipping,
    link,
    measure,
    new_tipping,
    put_after,
    set_kind,
    take_out,
    touch,
)
from .tables import (
    BROKEN,
    EARLY,
    EARLY_RESTED,
    FORBIDDEN,
    FORMS,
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
    pick,
    travel,
)

_BLINK = 0.01
# How often the visits come at random, heaviest first and farthest first; else nearest first.
_AT_RANDOM, _HEAVY, _FAR = 4 / 11, 8 / 11, 10 / 11
# Visits. In a longer route, only the ends and the places beside a visit's neighbours are tried.
_LONG, _LONG_RUINED = 6, 30
_NEIGHBOURS = 20
_MOST_TRIED = 30  # of the visits that were left out before the step
_FUSSY_FIRST, _LAST = 0.3, 1e13  # how often those come first that not every truck may serve
_ANY_TIP = 0.05  # the chance that a new tipping may be at any tip, and not only at a near one
_LONE = 0.02  # the chance that a new route is opened though its fixed cost is not yet earned

# A cost, the slot to follow, the visit's form, and any tips to go before and after it.
Offer = tuple[float, int, int, int, int]


@compiled
def recreate(rules: Rules, plan: Plan, left_out: int, allowance: float) -> bool:
    """The first `left_out` absent visits were so before. Gives up once it has cost `allowance`."""
    count, skipped = plan.absences, max(left_out - _MOST_TRIED, 0)
    for number in range(left_out - 1, skipped - 1 if skipped else left_out, -1):
        other = pick(plan, number + 1)
        plan.absent[number], plan.absent[other] = plan.absent[other], plan.absent[number]
    _sort(rules, plan, skipped, count)
    plan.absences = skipped
    for number in range(skipped, count):
        visit = plan.absent[number]
        offer = _cheapest(rules, plan, visit)
        if offer[1] == NONE:
            plan.absent[plan.absences] = visit
            plan.absences += 1
            allowance -= rules.prize[visit]
        else:
            allowance -= _place(rules, plan, visit, offer)
        if allowance < 0:
            return False
    return True


@inlined
def _sort(rules: Rules, plan: Plan, first: int, count: int) -> None:
    draw = chance(plan)
    fussy_first = rules.picky and (not plan.written or chance(plan) < _FUSSY_FIRST)
    for number in range(first, count):
        visit, key = plan.absent[number], chance(plan)
        if draw >= _HEAVY:
            key += rules.remoteness[visit] * (-1 if draw < _FAR else 1)
        elif draw >= _AT_RANDOM:
            key -= rules.load[visit, WEIGHT]
        key += _LAST * rules.freedom[visit] * fussy_first
        at = number
        while at > first and plan.keys[at - 1] > key:
            plan.keys[at], plan.absent[at] = plan.keys[at - 1], plan.absent[at - 1]
            at -= 1
        plan.keys[at], plan.absent[at] = key, visit


@inlined
def _cheapest(rules: Rules, plan: Plan, visit: int) -> Offer:
    best, weight, kinds = (BROKEN, NONE, NONE, NONE, NONE), rules.load[visit, WEIGHT], rules.kinds
    for option in range(FORMS):
        form = np.int64(rules.forms[visit, option])
        if form == NONE:
            break
        long_routes = False
        for number in range(plan.used - 1, -1, -1):
            route = plan.order[number]
            if plan.free[route] < weight or not _takes(rules, plan, route, visit):
                continue
            extra = _surcharge(rules, plan, route, weight)
            if route < kinds:
                if not plan.idle[route] or plan.used == plan.routes:
                    continue
                extra += rules.rate[route, FIXED] * (chance(plan) > _LONE)
            slot, end = plan.first_start + route, plan.first_end + route
            if _is_long(plan, route):
                long_routes = True
                best = _try(rules, plan, slot, visit, form, extra, best)
                slot = plan.before[plan.before[end]] if rules.tip_count else plan.before[end]
            while slot != end:
                best = _try(rules, plan, slot, visit, form, extra, best)
                slot = plan.after[slot]
        for number in range(1, min(_NEIGHBOURS, rules.near_count) * long_routes):
            other = np.int64(rules.near[visit, number])
            route = plan.route[other]
            if (
                route != NONE
                and plan.free[route] >= weight
                and _is_long(plan, route)
                and _takes(rules, plan, route, visit)
            ):
                extra = _surcharge(rules, plan, route, weight)
                best = _try(rules, plan, other, visit, form, extra, best)
                best = _try(rules, plan, np.int64(plan.before[other]), visit, form, extra, best)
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
def _surcharge(rules: Rules, plan: Plan, route: int, weight: int) -> float:
    if not rules.cramped:
        return 0.0
    depot = rules.depot[plan.kind[route]]
    over = plan.received[depot] + weight - rules.room[depot]
    return plan.room_price * min(max(over, 0), weight)


@inlined
def _try(
    rules: Rules, plan: Plan, slot: int, visit: int, form: int, extra: float, best: Offer
) -> Offer:
    """The better of `best` and the place after `slot`."""
    here, there = plan.node[slot], plan.node[plan.after[slot]]
    come, go = length_to(rules, form, here), length(rules, form, there)
    kind = plan.kind[plan.route[slot]]
    cost = extra + rules.rate[kind, PER_LENGTH] * (come + go - plan.hop[slot])
    if cost >= best[0] and rules.balance >= 1:
        return best
    if rules.timed or rules.tip_count:
        return _try_rules(rules, plan, slot, visit, form, extra, best)
    if chance(plan) < _BLINK or (max(come, go) >= FORBIDDEN and not rules.insist):
        return best
    return cost, slot, form, NONE, NONE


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
        return _priced(rules, plan, (extra, slot, form, NONE, NONE), best)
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
        plan.size[route] += 1
        plan.free[route] -= rules.load[visit, WEIGHT]
        plan.received[rules.depot[kind]] += rules.load[visit, WEIGHT]
        for each in range(MEASURES):
            plan.carried[route, each] += rules.load[visit, each]
    return plan.cost[route] - before


@compiled
def tidy_tips(rules: Rules, plan: Plan, route: int) -> None:
    """Drops each tipping that is not needed, and takes the others to the best tip."""
    kind, slot = plan.kind[route], plan.after[plan.first_start + route]
    while slot < plan.first_start:
        behind, following = plan.before[slot], plan.after[slot]
        if is_tipping(rules, plan, slot):
            here, there = plan.node[behind], plan.node[following]
            early, rested = plan.times[behind, EARLY], plan.times[behind, EARLY_RESTED]
            least, best = plan.hop[behind] + plan.hop[slot], plan.node[slot]
            for number in range(rules.tip_count):
                tip = rules.tips[number]
                detour = length(rules, here, tip) + length(rules, tip, there)
                if detour < least and (
                    not rules.timed or _passes(rules, plan, early, rested, here, tip, following)
                ):
                    least, best = detour, tip
            needless = following < plan.first_end and length(rules, here, there) <= least
            for each in (WEIGHT, VOLUME):
                needless &= (
                    plan.trip[behind, each] + plan.trip[slot, each] <= rules.capacity[kind, each]
                )
            if needless and rules.timed:
                early, rested = onward(rules, early, rested, here, there)
                needless = in_time(plan, early, rested, following)
            if needless:
                take_out(rules, plan, slot)
                measure(rules, plan, route)
            elif best != plan.node[slot]:
                plan.node[slot] = best
                link(rules, plan, behind, slot)
                link(rules, plan, slot, following)
                measure(rules, plan, route)
        slot = following


@inlined
def _passes(
    rules: Rules, plan: Plan, early: int, rested: int, here: int, tip: int, slot: int
) -> bool:
    early, rested = onward(rules, early, rested, here, tip)
    early, rested = onward(rules, early, rested, tip, plan.node[slot])
    return in_time(plan, early, rested, slot)
