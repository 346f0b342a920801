"""Given the order of a route's visits: where to tip, and which truck should drive it.

Cutting a fixed order into trips is a shortest path (Beasley, 1983). With windows, a shorter way may
be a later one, so several ways to each point are kept.
"""

from __future__ import annotations

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance

_MOST_VISITS = 400  # the work grows with their square
_MOST_LABELS = 6  # ways kept to each point: the shortest few and the earliest
_MOST_TRIALS = 1000  # routes times kinds of truck; with more, the trucks stay as they are
_SHORT = 40  # nodes; a longer route keeps its tips when another truck is tried

# Distance, clock, and the (position, tip) of each tipping so far.
Label = tuple[int, int, tuple[tuple[int, int], ...]]


def retipped(instance: Instance, route: DraftRoute) -> DraftRoute:
    """The cheapest tips, by a shortest path over the places where a trip can end."""
    truck, tips = instance.trucks[route[0]], instance.tips.tolist()
    visits = [node for node in route[1] if node < len(instance)]
    if not tips or len(visits) > _MOST_VISITS:
        return route
    count = len(visits)
    nodes = np.array([*visits, *tips, truck.depot])
    distance, time = (m(nodes[:, None], nodes).tolist() for m in (instance.distance, instance.time))
    opens, closes = instance.opens[nodes].tolist(), instance.closes[nodes].tolist()
    loads, home = as_list(instance.load[visits]), len(nodes) - 1

    def on(label: Label, here: int, there: int) -> Label | None:
        clock = max(label[1] + time[here][there], opens[there])
        return (
            (label[0] + distance[here][there], clock, label[2]) if clock <= closes[there] else None
        )

    def by_a_tip(labels: list[Label], visit: int, onward: int) -> list[Label]:
        return _undominated(
            [
                (*there[:2], (*there[2], (visit + 1, tips[tip - count])))
                for label in _undominated(labels)
                for tip in range(count, home)
                if (tipped := on(label, visit, tip)) and (there := on(tipped, tip, onward))
            ]
        )

    # The ways to be at each visit with room for it, and those to come to the next one empty.
    reached: list[list[Label]] = [[] for _ in range(count)]
    empty = list(filter(None, [on((0, 0, ()), home, 0)]))
    for first in range(count):
        for best in empty:
            label: Label | None = best
            visit, load = first, loads[first]
            while label and load <= truck.capacity:
                reached[visit].append(label)
                if (visit := visit + 1) == count:
                    break
                label, load = on(label, visit - 1, visit), load + loads[visit]
        empty = by_a_tip(reached[first], first, first + 1 if first + 1 < count else home)
        reached[first] = []

    options = [route]
    for *_, made in empty:
        position, chosen = np.array(made).T
        options.append((route[0], as_list(np.insert(visits, position, chosen))))
    return min(options, key=lambda option: (instance.cost(option), len(option[1])))


def with_best_trucks(instance: Instance, routes: list[DraftRoute]) -> list[DraftRoute]:
    """The engines move a visit or two at a time, so they seldom hand over a whole route."""
    trucks = instance.trucks
    if len(trucks) == 1 or len(routes) * len(trucks) > _MOST_TRIALS:
        return routes
    spare, better = instance.spare(routes), []
    for kind, nodes in routes:
        spare[kind] += 1
        options = [(kind, nodes)]
        for other in (other for other, idle in enumerate(spare) if idle and other != kind):
            short = len(nodes) <= _SHORT
            options.append(retipped(instance, (other, nodes)) if short else (other, nodes))
        better.append(min(options, key=instance.cost))
        spare[better[-1][0]] -= 1
    return better


def _undominated(labels: list[Label]) -> list[Label]:
    kept: list[Label] = []
    for label in sorted(labels, key=lambda label: (*label[:2], len(label[2]))):
        if not kept or label[1] < kept[-1][1]:
            kept.append(label)
    return kept[: _MOST_LABELS - 1] + kept[_MOST_LABELS - 1 :][-1:]
