"""With tips, hands a truck's trips to the others wherever that costs nothing.

The engines move a visit or two at a time, and see no gain until a route is quite empty.
"""

from __future__ import annotations

import math
from itertools import accumulate

from ..budget import Budget
from .instance import DraftRoute, Instance


def with_fewer_trucks(
    instance: Instance, routes: list[DraftRoute], budget: Budget
) -> list[DraftRoute]:
    if not len(instance.tips):
        return routes
    kept = dict(enumerate(routes))
    costs = {number: instance.cost(route) for number, route in kept.items()}
    busy = {number: instance.busy(route[1]) for number, route in kept.items()}
    for number in sorted(kept, key=lambda each: len(kept[each][1])):
        if budget.expired():
            break
        trial = {other: route for other, route in kept.items() if other != number}
        gain, working = costs[number], dict(busy)
        for trip in _trips(instance, kept[number][1]):
            length = instance.busy(trip)
            roomy = [other for other in trial if working[other] + length <= instance.closes[-1]]
            rise, other, longer = min(
                (
                    _cheapest(instance, other, trial[other], trip)
                    for other in roomy
                    if not budget.expired()
                ),
                default=(math.inf, number, kept[number]),
            )
            gain -= rise
            if gain < 0:
                break
            trial[other], working[other] = longer, working[other] + length
        else:
            costs = {
                n: costs[n] if route is kept[n] else instance.cost(route)
                for n, route in trial.items()
            }
            kept, busy = trial, working
    return list(kept.values())


def _trips(instance: Instance, nodes: list[int]) -> list[list[int]]:
    ends = [position + 1 for position, node in enumerate(nodes) if node >= len(instance)]
    return [nodes[start:end] for start, end in zip([0, *ends], ends)]


def _cheapest(
    instance: Instance, number: int, route: DraftRoute, trip: list[int]
) -> tuple[float, int, DraftRoute]:
    """What the trip adds to the route, where it adds least."""
    kind, nodes = route
    gaps = accumulate(map(len, _trips(instance, nodes)), initial=0)
    best = min(((kind, [*nodes[:gap], *trip, *nodes[gap:]]) for gap in gaps), key=instance.cost)
    return instance.cost(best) - instance.cost(route), number, best
