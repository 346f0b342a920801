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

Label = tuple[int, int, tuple[tuple[int, int], ...]]  # distance, clock, (position, tip) so far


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

    # The ways to stand empty at a node, after so many visits.
    empty: list[dict[int, list[Label]]] = [{} for _ in range(count + 1)]
    empty[0][home] = [(0, 0, ())]
    for first in range(count):
        for start, labels in empty[first].items():
            for best in _undominated(labels):
                label: Label | None = best
                here, load = start, 0
                for visit in range(first, count):
                    load += loads[visit]
                    if (
                        label is None
                        or load > truck.capacity
                        or not (label := on(label, here, visit))
                    ):
                        break
                    here = visit
                    for tip in range(count, home):
                        if tipped := on(label, visit, tip):
                            made = (*tipped[2], (visit + 1, tips[tip - count]))
                            empty[visit + 1].setdefault(tip, []).append((*tipped[:2], made))

    options = [route]
    for tip, labels in empty[count].items():
        for *_, made in (best for best in _undominated(labels) if on(best, tip, home)):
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
