"""Given the order of a tour's clients: where to tip, and which truck should drive it."""

from __future__ import annotations

import numpy as np

from ..arrays import as_list
from .instance import Instance, Tour

_MOST_CLIENTS = 400  # the work grows with their square
_MOST_LABELS = 6
_MOST_TRIALS, _SHORT = 1000, 40

Label = tuple[int, int, tuple[tuple[int, int], ...]]  # distance, clock, (position, tip) so far


def retipped(instance: Instance, tour: Tour) -> Tour:
    """The cheapest tips, by a shortest path over the places where a trip can end."""
    truck, tips = instance.trucks[tour[0]], instance.tips.tolist()
    clients = [node for node in tour[1] if node < len(instance)]
    if not tips or len(clients) > _MOST_CLIENTS:
        return tour
    count = len(clients)
    nodes = np.array([*clients, *tips, truck.garage])
    distance, time = (m(nodes[:, None], nodes).tolist() for m in (instance.distance, instance.time))
    opens, closes = instance.opens[nodes].tolist(), instance.closes[nodes].tolist()
    loads, home = as_list(instance.load[clients]), len(nodes) - 1

    def on(label: Label, here: int, there: int) -> Label | None:
        clock = max(label[1] + time[here][there], opens[there])
        return (
            (label[0] + distance[here][there], clock, label[2]) if clock <= closes[there] else None
        )

    # The ways to stand empty at a node, after so many clients.
    empty: list[dict[int, list[Label]]] = [{} for _ in range(count + 1)]
    empty[0][home] = [(0, 0, ())]
    for first in range(count):
        for start, labels in empty[first].items():
            for best in _undominated(labels):
                label: Label | None = best
                here, load = start, 0
                for client in range(first, count):
                    load += loads[client]
                    if (
                        label is None
                        or load > truck.capacity
                        or not (label := on(label, here, client))
                    ):
                        break
                    here = client
                    for tip in range(count, home):
                        if tipped := on(label, client, tip):
                            made = (*tipped[2], (client + 1, tips[tip - count]))
                            empty[client + 1].setdefault(tip, []).append((*tipped[:2], made))

    options = [tour]
    for tip, labels in empty[count].items():
        for *_, made in (best for best in _undominated(labels) if on(best, tip, home)):
            position, chosen = np.array(made).T
            options.append((tour[0], as_list(np.insert(clients, position, chosen))))
    return min(options, key=lambda option: (instance.cost(option), len(option[1])))


def with_best_trucks(instance: Instance, tours: list[Tour]) -> list[Tour]:
    """The engines move a client or two at a time, so they seldom hand over a whole tour."""
    trucks = instance.trucks
    if len(trucks) == 1 or len(tours) * len(trucks) > _MOST_TRIALS:
        return tours
    spare, better = instance.spare(tours), []
    for kind, visits in tours:
        spare[kind] += 1
        options = [(kind, visits)]
        for other in (other for other, idle in enumerate(spare) if idle and other != kind):
            short = len(visits) <= _SHORT
            options.append(retipped(instance, (other, visits)) if short else (other, visits))
        better.append(min(options, key=instance.cost))
        spare[better[-1][0]] -= 1
    return better


def _undominated(labels: list[Label]) -> list[Label]:
    kept: list[Label] = []
    for label in sorted(labels, key=lambda label: (*label[:2], len(label[2]))):
        if not kept or label[1] < kept[-1][1]:
            kept.append(label)
    return kept[: _MOST_LABELS - 1] + kept[_MOST_LABELS - 1 :][-1:]
