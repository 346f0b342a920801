"""Changes to the routes, their costs, and the way back from a step that is refused."""

from __future__ import annotations

import numpy as np

from .clock import CLOSES, backward, onward
from .tables import (
    BROKEN,
    CALLS,
    EARLY,
    EARLY_RESTED,
    FORBIDDEN,
    LATE,
    LATE_RESTED,
    MEASURES,
    NEVER,
    NONE,
    VOLUME,
    WEIGHT,
    Plan,
    Rules,
    Written,
    allowed,
    compiled,
    inlined,
    length,
)

FIXED, PER_LENGTH, PER_TIME = range(3)


@inlined
def link(rules: Rules, plan: Plan, slot: int, following: int) -> None:
    plan.after[slot], plan.before[following] = following, slot
    plan.hop[slot] = length(rules, plan.node[slot], plan.node[following])


@inlined
def is_tipping(rules: Rules, plan: Plan, slot: int) -> bool:
    return rules.visits <= slot < plan.first_start


@inlined
def new_tipping(plan: Plan, tip: int) -> int:
    plan.spare_tippings -= 1
    slot = plan.tippings[plan.spare_tippings]
    plan.node[slot] = tip
    return slot


@inlined
def take_out(rules: Rules, plan: Plan, slot: int) -> None:
    """A visit becomes absent. The route must be measured afterwards."""
    link(rules, plan, plan.before[slot], plan.after[slot])
    plan.route[slot] = NONE
    if slot < rules.visits:
        plan.absent[plan.absences] = slot
        plan.absences += 1
    else:
        plan.tippings[plan.spare_tippings] = slot
        plan.spare_tippings += 1


@inlined
def put_after(rules: Rules, plan: Plan, slot: int, new: int) -> None:
    link(rules, plan, new, plan.after[slot])
    link(rules, plan, slot, new)
    plan.route[new] = plan.route[slot]


@compiled
def set_kind(rules: Rules, plan: Plan, route: int, kind: int) -> None:
    """Takes a route into use, gives it another truck, or with NONE puts it away."""
    old = plan.kind[route]
    if old != NONE:
        plan.idle[old] += 1
        plan.received[rules.depot[old]] -= plan.carried[route, WEIGHT]
    if (old == NONE) != (kind == NONE):
        plan.used -= kind == NONE
        border = plan.used
        other, rank = plan.order[border], plan.rank[route]
        plan.order[border], plan.order[rank] = route, other
        plan.rank[route], plan.rank[other] = border, rank
        plan.used += old == NONE
    plan.kind[route] = kind
    if kind == NONE:
        plan.carried[route, WEIGHT] = plan.cost[route] = plan.size[route] = plan.gaps[route] = 0
        return
    plan.idle[kind] -= 1
    plan.received[rules.depot[kind]] += plan.carried[route, WEIGHT]
    start, end = plan.first_start + route, plan.first_end + route
    plan.node[start] = plan.node[end] = rules.depot[kind]
    if old == NONE:
        plan.after[start], plan.before[end] = end, start
    link(rules, plan, start, plan.after[start])
    link(rules, plan, plan.before[end], end)


@compiled
def measure(rules: Rules, plan: Plan, route: int) -> None:
    """Its loads, times and cost, from scratch."""
    kind, start, end = plan.kind[route], plan.first_start + route, plan.first_end + route
    weight = volume = calls = size = driven = gaps = 0
    slot, sound = start, True
    while slot != end:
        plan.route[slot] = route
        driven += plan.hop[slot]
        gaps += plan.hop[slot] >= FORBIDDEN
        if slot < rules.visits:
            weight += rules.load[slot, WEIGHT]
            volume += rules.load[slot, VOLUME]
            calls += rules.load[slot, CALLS]
            size += 1
            sound &= allowed(rules, slot, kind)
        slot = plan.after[slot]
    plan.received[rules.depot[kind]] += weight - plan.carried[route, WEIGHT]
    plan.size[route], plan.gaps[route] = size, gaps
    plan.carried[route, WEIGHT], plan.carried[route, VOLUME] = weight, volume
    plan.carried[route, CALLS] = calls
    plan.free[route] = rules.limit[kind, WEIGHT] - weight
    for each in range(MEASURES):
        sound &= plan.carried[route, each] <= rules.limit[kind, each]
    if rules.tip_count:
        sound &= _weigh_trips(rules, plan, start, end, kind)
    cost = rules.rate[kind, FIXED] + rules.rate[kind, PER_LENGTH] * driven
    if rules.compact:
        cost += _scatter(rules, plan, route)
    if rules.timed:
        plan.duration[route] = _time(rules, plan, start, end)
        sound &= plan.duration[route] < NEVER
        cost += rules.rate[kind, PER_TIME] * plan.duration[route]
    plan.cost[route] = 0 if not size else cost if sound else BROKEN


@inlined
def _scatter(rules: Rules, plan: Plan, route: int) -> float:
    east = north = squares = 0.0
    slot = plan.after[plan.first_start + route]
    while slot < plan.first_start:
        if slot < rules.visits:
            x, y = rules.position[slot, 0], rules.position[slot, 1]
            east, north, squares = east + x, north + y, squares + x * x + y * y
        slot = plan.after[slot]
    plan.centre[route, 0], plan.centre[route, 1] = east, north
    return squares - (east * east + north * north) / max(plan.size[route], 1)


@inlined
def added_scatter(rules: Rules, plan: Plan, route: int, visit: int) -> float:
    size = plan.size[route]
    x = size * rules.position[visit, 0] - plan.centre[route, 0]
    y = size * rules.position[visit, 1] - plan.centre[route, 1]
    return (x * x + y * y) / (size * (size + 1)) if size else 0.0


@inlined
def _weigh_trips(rules: Rules, plan: Plan, start: int, end: int, kind: int) -> bool:
    sound = plan.before[end] >= rules.visits
    for each in (WEIGHT, VOLUME):
        slot, aboard = start, 0
        while slot != end:
            aboard = aboard + rules.load[slot, each] if slot < rules.visits else 0
            plan.aboard[slot, each] = aboard
            sound &= aboard <= rules.capacity[kind, each]
            slot = plan.after[slot]
        while slot != start:
            ends_trip, slot = slot >= rules.visits, plan.before[slot]
            aboard = plan.aboard[slot, each] if ends_trip else aboard
            plan.trip[slot, each] = aboard
    return sound


@inlined
def _time(rules: Rules, plan: Plan, start: int, end: int) -> int:
    """Gives the time at which the truck is home, or NEVER."""
    slot, early, rested = start, 0, NEVER
    while slot != end:
        plan.times[slot, EARLY], plan.times[slot, EARLY_RESTED] = early, rested
        early, rested = onward(rules, early, rested, plan.node[slot], plan.node[plan.after[slot]])
        slot = plan.after[slot]
    late = late_rested = rules.hours[plan.node[end], CLOSES]
    if rules.rest[0]:  # a crew that is home by then needs no break
        late = min(late, rules.rest[2])
    home = min(early if early <= late else NEVER, rested)
    while slot != start:
        plan.times[slot, LATE], plan.times[slot, LATE_RESTED] = late, late_rested
        there, slot = plan.node[slot], plan.before[slot]
        late, late_rested = backward(rules, late, late_rested, plan.node[slot], there)
    return home


@compiled
def touch(plan: Plan, route: int) -> None:
    """Saves a route before the step first changes it."""
    if plan.is_touched[route]:
        return
    plan.is_touched[route] = True
    row, count = plan.touches, plan.saved_rows
    plan.touched[row, 0], plan.touched[row, 1], plan.touched[row, 2] = (
        route,
        plan.kind[route],
        count,
    )
    slot = plan.after[plan.first_start + route]
    while plan.kind[route] != NONE and slot < plan.first_start:
        plan.saved[count, 0], plan.saved[count, 1] = slot, plan.node[slot]
        plan.saved_hop[count] = plan.hop[plan.before[slot]]
        slot, count = plan.after[slot], count + 1
    plan.touched[row, 3] = plan.saved_rows = count
    plan.touches += 1


@inlined
def settle(plan: Plan) -> None:
    """Ends a step."""
    for number in range(plan.touches):
        plan.is_touched[plan.touched[number, 0]] = False
    plan.touches = plan.switches = plan.saved_rows = 0
    plan.kept = plan.absences
    for number in range(plan.absences):
        plan.was_absent[number] = plan.absent[number]


@compiled
def undo(rules: Rules, plan: Plan) -> None:
    for number in range(plan.switches):
        stop = plan.switched[number, 0]
        plan.pattern[stop] = plan.switched[number, 1]
        for visit in range(rules.first_visit[stop], rules.first_visit[stop + 1]):
            plan.route[visit] = NONE
    for number in range(plan.touches * (rules.tip_count > 0)):
        route = plan.touched[number, 0]
        slot = plan.after[plan.first_start + route]
        while plan.kind[route] != NONE and slot < plan.first_start:
            if slot >= rules.visits:
                take_out(rules, plan, slot)
            slot = plan.after[slot]
    for number in range(plan.touches):
        route, kind = plan.touched[number, 0], plan.touched[number, 1]
        if plan.kind[route] != kind:
            set_kind(rules, plan, route, kind)
    for number in range(plan.touches):  # only now, because `set_kind` follows the old links
        if plan.touched[number, 1] != NONE:
            route = plan.touched[number, 0]
            refill(rules, plan, route, plan.touched[number, 2], plan.touched[number, 3])
    plan.absences = plan.kept
    for number in range(plan.kept):
        plan.absent[number] = plan.was_absent[number]
        plan.route[plan.absent[number]] = NONE


@compiled
def refill(rules: Rules, plan: Plan, route: int, first: int, end: int) -> None:
    """From these rows of `saved`. Any slot beyond the visits stands for a new tipping."""
    last = plan.first_start + route
    for number in range(first, end):
        slot, node = plan.saved[number, 0], plan.saved[number, 1]
        slot = slot if slot < rules.visits else new_tipping(plan, node)
        plan.node[slot] = node
        plan.after[last], plan.before[slot], plan.hop[last] = slot, last, plan.saved_hop[number]
        last = slot
    link(rules, plan, last, plan.first_end + route)
    measure(rules, plan, route)


@compiled
def write(rules: Rules, plan: Plan, route: int, out: Written, at: int) -> int:
    """Its kind, the number of its calls, and those. Gives where the next may be written.

    A call is a visit, the complement of a turned one, or a tip counted on from the visits.
    """
    slot, count = plan.after[plan.first_start + route], 0
    while slot < plan.first_start:
        node, call = np.int64(plan.node[slot]), np.int64(slot)
        if slot >= rules.visits:
            call = rules.visits + node - np.int64(rules.tips[0])
        elif node != rules.forms[slot, 0]:
            call = -1 - call
        out[at + 2 + count] = call
        slot, count = plan.after[slot], count + 1
    out[at], out[at + 1] = plan.kind[route], count
    return at + 2 + count
