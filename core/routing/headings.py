"""Given the order of a route's stops: which way to pass each.

It is a shortest path through two choices for each stop, as in Vidal (2017).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance, unturned


def best_turns(legs: Sequence[Sequence[float]]) -> list[bool]:
    """Whether each call is turned. A leg has four costs, by the turn of its start, then its end."""
    plain, turned, came = 0.0, np.inf, []
    for both_plain, to_turned, from_turned, both_turned in legs:
        ways = (plain + both_plain, turned + from_turned), (plain + to_turned, turned + both_turned)
        came.append([own[1] < own[0] for own in ways])
        plain, turned = map(min, ways)
    turns = [False]
    for choice in came[:0:-1]:
        turns.append(choice[turns[-1]])
    return turns[:0:-1]


def headed(instance: Instance, route: DraftRoute) -> DraftRoute:
    """With the shortest headings, unless its own cost no more."""
    if instance.other is None:
        return route
    depot = instance.trucks[route[0]].depot
    path = unturned(np.array([depot, *route[1], depot]))
    forms = path, np.where(instance.turnable[path], ~path, path)
    options = [route]
    # The shortest may come too late, where the quickest do not.
    for measure in (instance.distance, instance.time)[: 1 + instance.timed]:
        legs = np.column_stack([measure(a[:-1], b[1:]) for a, b in product(forms, repeat=2)])
        turns = best_turns(as_list(legs))
        options.append((route[0], as_list(np.where(turns, forms[1][1:-1], forms[0][1:-1]))))
    return min(options, key=instance.cost)


def loosened(instance: Instance) -> Instance:
    """For what knows no headings. Its routes must then be `headed`, and may break rules."""
    return instance if instance.other is None else replace(instance, loose=True)


def fixed(instance: Instance, routes: Sequence[DraftRoute]) -> tuple[Instance, np.ndarray]:
    """With each visit held to its heading in `routes`. Also gives each node as it was."""
    nodes = np.array([node for _, own in routes for node in own], dtype=int)
    was = np.arange(len(instance.place))
    was[unturned(nodes)] = nodes
    place = (
        instance.place
        if instance.other is None
        else np.where(was < 0, instance.other, instance.place)
    )
    return replace(instance, place=place, other=None), was


def plain(routes: Sequence[DraftRoute]) -> list[DraftRoute]:
    return [(kind, as_list(unturned(np.array(nodes)))) for kind, nodes in routes]
