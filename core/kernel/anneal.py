"""Ruin and recreate under simulated annealing, keeping the best plan and good routes met."""

from __future__ import annotations

import math

import numpy as np

from .recreate import recreate
from .routes import measure, refill, set_kind, settle, touch, undo, write
from .ruin import ruin
from .tables import (
    BROKEN,
    NONE,
    WEIGHT,
    Numbers,
    Plan,
    Rows,
    Rules,
    Written,
    chance,
    compiled,
    entry,
    inlined,
    length,
)
from .tips import tidy_tips

_PRICED_EVERY = 200  # steps
_RISE, _FALL = 1.1, 0.93  # of the price of a soft rule, as it is broken or kept
_PRICE_RANGE = 1e-12, 1e12
_PROBES = 8  # in the hash table


@compiled
def _judge(rules: Rules, plan: Plan) -> tuple[float, float, float, float]:
    """The routes' cost, the prizes lost, the weight beyond the depots' room, and the time that
    short shifts lack.
    """
    cost = lost = excess = spread = 0.0
    routes = plan.order[rules.kinds : plan.used]
    for route in routes:
        cost += plan.cost[route]
    if rules.evenness:
        cost += _uneven_days(rules, plan, cost)
    for visit in plan.absent[: plan.absences]:
        lost += rules.prize[visit]
    for depot in rules.depot[: rules.kinds * rules.cramped]:
        excess += max(plan.received[depot] - rules.room[depot], 0)
    if rules.balance < 1 and len(routes):
        longest, total = 1, 0.0
        for route in routes:
            longest = max(longest, plan.duration[route])
            total += plan.duration[route]
        for route in routes:
            spread += max((1 - rules.balance) * longest - plan.duration[route], 0)
        plan.usual_shift = total / len(routes)
    return cost, lost, excess, spread


@inlined
def _uneven_days(rules: Rules, plan: Plan, cost: float) -> float:
    for day in range(rules.works_on[rules.kinds - 1] + 1):
        plan.work[day] = 0
    total, squares = 1.0, 0.0
    for route in plan.order[rules.kinds : plan.used]:
        day = rules.works_on[plan.kind[route]]
        own = plan.duration[route] if rules.timed else plan.carried[route, WEIGHT]
        total, squares = total + own, squares + own * (own + 2 * plan.work[day])
        plan.work[day] += own
    plan.work_price = 2 * rules.evenness * cost * rules.days / total**2
    return max(plan.work_price / 2 * squares - rules.evenness * cost, 0)


@inlined
def _penalised(plan: Plan, cost: float, lost: float, excess: float, spread: float) -> float:
    return cost + plan.absence_price * lost + plan.room_price * excess + plan.balance_price * spread


@inlined
def _repriced(price: float, fault: float) -> float:
    return min(max(price * (_RISE if fault else _FALL), _PRICE_RANGE[0]), _PRICE_RANGE[1])


@compiled
def _note(rules: Rules, plan: Plan, cost: float, margin: float) -> None:
    if cost >= plan.best_total + margin:
        return
    routes = plan.order[rules.kinds : plan.used]
    for route in routes:
        if plan.gaps[route]:
            return
    if cost < plan.best_total:
        plan.best_total, plan.best_is_whole = cost, not plan.absences
        plan.written = write_all(rules, plan, plan.best[:])
    for route in routes[: len(routes) * (margin > 0)]:
        _pool(rules, plan, route, cost)


@inlined
def _pool(rules: Rules, plan: Plan, route: int, cost: float) -> None:
    """Keeps the cheapest order of each set of visits."""
    key, slot, count = (
        plan.mark[rules.visits + plan.kind[route]],
        plan.after[plan.first_start + route],
        0,
    )
    while slot < plan.first_start:
        key += plan.mark[slot] if slot < rules.visits else 0
        slot, count = plan.after[slot], count + 1
    for probe in range(_PROBES):
        at = (key + probe) % len(plan.pool_key)
        known = plan.pool_key[at] == key
        if known or not plan.pool_key[at]:
            if not known or plan.cost[route] < plan.pool_entry[at, 1]:
                if plan.pooled + count + 2 > len(plan.pool):
                    return
                plan.pool_entry[at, 0], plan.pool_entry[at, 1] = plan.pooled, plan.cost[route]
                plan.pooled = write(rules, plan, route, plan.pool[:], plan.pooled)
            plan.pool_entry[at, 2], plan.pool_key[at] = (
                min(plan.pool_entry[at, 2], cost) if known else cost,
                key,
            )
            return


@entry
def write_all(rules: Rules, plan: Plan, out: Written) -> int:
    at = 0
    for number in range(rules.kinds, plan.used):
        at = write(rules, plan, plan.order[number], out, at)
    return at


@entry
def start(
    rules: Rules, plan: Plan, rows: Rows, ends: Numbers, kinds: Numbers, due: Numbers
) -> None:
    """From routes whose slots and nodes lie end to end in `rows`. A broken one is lost."""
    for kind in range(rules.kinds):
        set_kind(rules, plan, kind, kind)
        measure(rules, plan, kind)
        plan.idle[kind] += 1
        plan.hop[plan.first_start + kind] = 0
    for number in range(len(kinds)):
        if plan.idle[kinds[number]] and plan.used < plan.routes:
            route = plan.order[plan.used]
            touch(plan, route)
            set_kind(rules, plan, route, kinds[number])
            here = np.int64(rules.depot[kinds[number]])
            for row in range(ends[number], ends[number + 1]):
                plan.saved[row, 0], plan.saved[row, 1] = rows[row, 0], rows[row, 1]
                plan.saved_hop[row], here = length(rules, here, rows[row, 1]), rows[row, 1]
            refill(rules, plan, route, ends[number], ends[number + 1])
            if plan.cost[route] >= BROKEN:
                undo(rules, plan)
                for row in range(ends[number], ends[number + 1]):
                    plan.route[rows[row, 0]] = NONE
            settle(plan)
    for visit in due:
        if plan.route[visit] == NONE:
            plan.absent[plan.absences] = visit
            plan.absences += 1
    recreate(rules, plan, np.int64(0), math.inf)
    settle(plan)
    cost, lost, excess, spread = _judge(rules, plan)
    if not excess and not spread:
        _note(rules, plan, cost + lost, 0.0)


@entry
def anneal(rules: Rules, plan: Plan, steps: int, heat: float, margin: float) -> None:
    """Routes of plans within `margin` of the best go to the pool."""
    cost, lost, excess, spread = _judge(rules, plan)
    for step in range(steps):
        if step % _PRICED_EVERY == 0:
            plan.room_price = _repriced(plan.room_price, excess)
            plan.balance_price = _repriced(plan.balance_price, spread)
            if not rules.insist:
                price = _repriced(plan.absence_price, lost)
                plan.absence_price = min(max(price, plan.least_absence_price), 1.0)
        bar = _penalised(plan, cost, lost, excess, spread) - heat * math.log(1 - chance(plan))
        left_out = plan.absences
        ruin(rules, plan)
        ruined, gaps = 0.0, 0
        for number in range(rules.kinds, plan.used):
            ruined += plan.cost[plan.order[number]]
            gaps += plan.gaps[plan.order[number]]
        # Adding visits makes no route cheaper, but for a gap that one bridges or a needless tip.
        allowance = BROKEN if gaps or rules.tip_count else bar - ruined
        if ruined < BROKEN and recreate(rules, plan, left_out, allowance):
            for number in range(plan.touches * (rules.tip_count > 0)):
                if plan.kind[plan.touched[number, 0]] != NONE:
                    tidy_tips(rules, plan, plan.touched[number, 0])
            new = _judge(rules, plan)
            if _penalised(plan, *new) < bar:
                changed, (cost, lost, excess, spread) = new[0] != cost, new
                if not excess and not spread:
                    _note(rules, plan, cost + lost, margin * changed)
                settle(plan)
                continue
        undo(rules, plan)
        settle(plan)
