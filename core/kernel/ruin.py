"""Takes strings of visits out of neighbouring routes (Christiaens and Vanden Berghe, 2020).

Strings cannot hand over a long stretch or a whole route, so now and then two routes swap their
tails, a stretch is turned round, or a route gets another truck.
"""

from __future__ import annotations

import numpy as np

from .routes import link, measure, set_kind, take_out, touch
from .tables import (
    NONE,
    Plan,
    Rules,
    chance,
    compiled,
    inlined,
    length,
    pick,
)

# As in the paper: the visits removed on average, and the longest string.
_REMOVED, _LONGEST = 10.0, 10.0
_SPLIT = 0.5  # of the strings keep their middle
_GAP_ENDS = 0.1  # the chance that such a middle grows no further
_CROSSING = 0.1  # of the steps
_NEW_TRUCK = 0.05
_WHOLE_ROUTE = 0.005  # is emptied, which alone can save its fixed cost
_ACROSS_DAYS = 0.7  # of the steps, where there are days
_FEW = 10  # absent visits, whose stops may be freed as well
_CACHED = 300  # nodes, whose lengths all fit in the cache
_MOVE_ON = 0.01  # with more, the chance that a step leaves the last one's neighbourhood
# A route of over so many longest strings may pass a place twice, and so be cut again.
_ROOMY, _AGAIN = 2, 0.3
_CLOSEST = 10  # neighbours that a crossing may join a visit to


@compiled
def ruin(rules: Rules, plan: Plan) -> None:
    seed, kinds = _due_visit(rules, plan), rules.kinds
    if plan.absences and chance(plan) < 0.5:
        seed = plan.absent[pick(plan, plan.absences)]
    route, draw = plan.route[seed], chance(plan)
    if route != NONE:
        if draw < _CROSSING:
            _cross(rules, plan, seed)
        elif draw < _CROSSING + _NEW_TRUCK and kinds > 1:
            _change_truck(rules, plan, route)
        elif draw > 1 - _WHOLE_ROUTE and plan.size[route] <= 4 * _LONGEST:
            _cut(rules, plan, seed, plan.size[route])
    served = max(rules.due - plan.absences, 1)
    longest = min(_LONGEST, served / max(plan.used - kinds, 1) + 1)
    strings = 1 + int(chance(plan) * (4 * _REMOVED / (1 + longest) - 1))
    if rules.periodic and chance(plan) < _ACROSS_DAYS:
        _cut_days(rules, plan, seed, strings, longest)
    else:
        _cut_near(rules, plan, seed, longest, np.int64(0), strings)
    for number in range(plan.touches):
        route = plan.touched[number, 0]
        _drop_empty_trips(rules, plan, route)
        measure(rules, plan, route)
        if not plan.size[route]:
            set_kind(rules, plan, route, NONE)


@inlined
def _due_visit(rules: Rules, plan: Plan) -> int:
    """Steps that stay in one neighbourhood for a while find their lengths in the cache."""
    if rules.nodes <= _CACHED or chance(plan) < _MOVE_ON:
        visit = plan.focus = pick(plan, rules.visits)
    else:
        visit = rules.near[plan.focus, pick(plan, min(_CLOSEST, rules.near_count))]
    if rules.periodic:
        pattern = plan.pattern[rules.stop[visit]]
        first, end = rules.first_call[pattern], rules.first_call[pattern + 1]
        visit = rules.calls[first + pick(plan, end - first)]
    return int(visit)


@compiled
def _cut_near(rules: Rules, plan: Plan, seed: int, longest: float, done: int, strings: int) -> int:
    """Goes on from `done` strings until there are so many, mostly of different routes."""
    for number in range(rules.near_count):
        visit = rules.near[seed, number]
        route = plan.route[visit]
        if route == NONE:
            continue
        roomy = plan.size[route] > _ROOMY * longest
        if not _is_among(plan, route, done) or (roomy and chance(plan) < _AGAIN):
            plan.keys[done] = route
            _cut(rules, plan, visit, 1 + int(chance(plan) * min(plan.size[route], longest)))
            done += 1
            if done == strings:
                break
    return done


@compiled
def _cut_days(rules: Rules, plan: Plan, seed: int, strings: int, longest: float) -> None:
    """Cuts near the seed on any of its days, and frees the stops to take other days."""
    stop, before, done = rules.stop[seed], plan.kept, np.int64(0)
    first, end = rules.first_visit[stop], rules.first_visit[stop + 1]
    for _ in range(strings):
        done = _cut_near(rules, plan, seed, longest, done, done + 1)
        seed = first + pick(plan, end - first)
    for number in range(before * (before > _FEW or chance(plan) < 0.5), plan.absences):
        stop = rules.stop[plan.absent[number]]
        if rules.first_pattern[stop + 1] - rules.first_pattern[stop] > 1:
            pattern = plan.pattern[stop]
            for call in range(rules.first_call[pattern], rules.first_call[pattern + 1]):
                visit = rules.calls[call]
                if plan.route[visit] != NONE:
                    touch(plan, plan.route[visit])
                    take_out(rules, plan, visit)


@inlined
def _is_among(plan: Plan, route: int, count: int) -> bool:
    found = False
    for number in range(count):
        found |= plan.keys[number] == route
    return found


@compiled
def _cut(rules: Rules, plan: Plan, visit: int, count: int) -> None:
    """Takes out so many visits around `visit`."""
    route, size, own = plan.route[visit], 0, 0
    touch(plan, route)
    slot = plan.after[plan.first_start + route]
    while slot < plan.first_start:
        if slot < rules.visits:
            own = size if slot == visit else own
            plan.scratch[size] = slot
            size += 1
        slot = plan.after[slot]
    count, kept = min(count, size), 0
    if 1 < count < size and chance(plan) < _SPLIT:
        kept = 1
        while count + kept < size and chance(plan) > _GAP_ENDS:
            kept += 1
    lowest, highest = max(own - count - kept + 1, 0), min(own, size - count - kept)
    first = lowest + pick(plan, highest - lowest + 1)
    middle = 1 + pick(plan, count - 1)
    for number in range(count):
        take_out(rules, plan, plan.scratch[first + number + kept * (number >= middle)])


@inlined
def _drop_empty_trips(rules: Rules, plan: Plan, route: int) -> None:
    slot = plan.after[plan.first_start + route]
    while rules.tip_count and slot < plan.first_start:
        if slot >= rules.visits and plan.before[slot] >= rules.visits:
            take_out(rules, plan, slot)
        slot = plan.after[slot]


@compiled
def _cross(rules: Rules, plan: Plan, visit: int) -> None:
    """Makes a neighbour follow `visit`."""
    other = rules.near[visit, pick(plan, min(_CLOSEST, rules.near_count))]
    own, theirs = plan.route[visit], plan.route[other]
    if theirs == NONE or other == visit:
        return
    touch(plan, own)
    touch(plan, theirs)
    if own == theirs:
        slot = visit
        while slot != other and slot < plan.first_start:
            slot = plan.after[slot]
        first, last = (visit, other) if slot == other else (other, visit)
        _turn(rules, plan, plan.after[first], last)
        return
    if not rules.tip_count and chance(plan) < 0.5:
        _turn(
            rules, plan, plan.after[plan.first_start + theirs], plan.before[plan.first_end + theirs]
        )
    tail, head = plan.after[visit], plan.before[other]
    own_end, their_end = plan.first_end + own, plan.first_end + theirs
    own_last, their_last = plan.before[own_end], plan.before[their_end]
    link(rules, plan, visit, other)
    link(rules, plan, their_last, own_end)
    if tail != own_end:
        link(rules, plan, head, tail)
        head = own_last
    link(rules, plan, head, their_end)
    measure(rules, plan, own)
    measure(rules, plan, theirs)


@inlined
def _turn(rules: Rules, plan: Plan, first: int, last: int) -> None:
    """Drives the stretch between these slots the other way."""
    behind, beyond, slot = plan.before[first], plan.after[last], last
    while behind != first:
        earlier = plan.before[slot]
        if slot < rules.visits and rules.forms[slot, 1] != NONE:
            plan.node[slot] = rules.forms[slot, 0] + rules.forms[slot, 1] - plan.node[slot]
        link(rules, plan, behind, slot)
        behind, slot = slot, earlier
    link(rules, plan, first, beyond)


@compiled
def _change_truck(rules: Rules, plan: Plan, route: int) -> None:
    """For an idle one or, if there is none of that kind, for another route's."""
    kinds = rules.kinds
    kind, old = pick(plan, kinds), plan.kind[route]
    other = NONE if plan.idle[kind] else plan.order[kinds + pick(plan, plan.used - kinds)]
    kind = kind if other == NONE else plan.kind[other]
    if rules.works_on[kind] != rules.works_on[old]:
        return
    if other != NONE:
        touch(plan, other)
        set_kind(rules, plan, other, old)
    touch(plan, route)
    set_kind(rules, plan, route, kind)
    if rules.tip_count or rules.timed or plan.size[route] < 2:
        return
    # From another depot, the round is best entered at another place.
    start, end = plan.first_start + route, plan.first_end + route
    first, last, home = plan.after[start], plan.before[end], rules.depot[kind]
    best = plan.hop[start] + plan.hop[last] - length(rules, plan.node[last], plan.node[first])
    entry, slot = last, first
    while slot != last:
        detour = length(rules, plan.node[slot], home) + length(
            rules, home, plan.node[plan.after[slot]]
        )
        if detour - plan.hop[slot] < best:
            best, entry = detour - plan.hop[slot], slot
        slot = plan.after[slot]
    if entry != last:
        link(rules, plan, start, plan.after[entry])
        link(rules, plan, last, first)
        link(rules, plan, entry, end)
