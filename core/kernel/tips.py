"""Tidies a route's tippings after its visits have changed."""

from __future__ import annotations

from .clock import in_time, onward
from .routes import (
    is_tipping,
    link,
    measure,
    take_out,
)
from .tables import (
    EARLY,
    EARLY_RESTED,
    VOLUME,
    WEIGHT,
    Plan,
    Rules,
    compiled,
    inlined,
    length,
)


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
