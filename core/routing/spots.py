"""Merges the visits on one spot, which a search would otherwise have to move one by one."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance
from .rules import plain_rules

_LANDMARKS = 4  # visits on one spot are equally far from each of these
_WORTH_MERGING = 0.05  # of the visits


@dataclass(frozen=True)
class Spots:
    merged: Instance
    members: list[list[int]]  # of each of its nodes

    def expanded(self, routes: list[DraftRoute]) -> list[DraftRoute]:
        return [(kind, [n for own in nodes for n in self.members[own]]) for kind, nodes in routes]


def spots_of(instance: Instance) -> Spots | None:
    """None unless a fair share of the visits have company."""
    groups, count = _groups(instance), len(instance)
    if len(groups) > (1 - _WORTH_MERGING) * count:
        return None
    members = [*groups, *([node] for node in range(count, len(instance.place)))]
    first, fewer = np.array([own[0] for own in members]), count - len(groups)

    def total(values: np.ndarray) -> np.ndarray:
        return np.array([values[own].sum(axis=0) for own in members if own[0] < len(values)])

    service, rules = total(instance.service), instance.rules
    if rules is not None:
        allowed = None if rules.allowed is None else rules.allowed[first[: len(groups)]]
        rules = replace(rules, load=total(rules.load), allowed=allowed)
    merged = replace(
        instance,
        place=instance.place[first],
        load=total(instance.load),
        service=service,
        opens=instance.opens[first],
        # The last of them, too, must begin in time.
        closes=instance.closes[first] - service + instance.service[[own[-1] for own in members]],
        tips=instance.tips - fewer,
        trucks=tuple(replace(truck, depot=truck.depot - fewer) for truck in instance.trucks),
        prize=total(instance.prize),
        rules=rules,
    )
    return Spots(merged, members)


def _groups(instance: Instance) -> list[list[int]]:
    """Visits with the same spot, hours and trucks, in lots that the smallest truck takes."""
    count = len(instance)
    rules = instance.rules or plain_rules(instance.load, [t.capacity for t in instance.trucks])
    visits = np.arange(count)[:, None]
    marks = np.linspace(0, len(instance.place) - 1, _LANDMARKS).astype(int)
    traits = [instance.distance(visits, marks), instance.opens[visits], instance.closes[visits]]
    traits += [] if rules.allowed is None else [np.packbits(rules.allowed, axis=1)]
    _, leader, kind = np.unique(np.hstack(traits), axis=0, return_index=True, return_inverse=True)
    every, leader = visits[:, 0], leader[kind.ravel()]
    apart = sum(
        measure(*ends)
        for measure in (instance.distance, instance.time)
        for ends in ((every, leader), (leader, every))
    )
    apart -= (instance.service[every] + instance.service[leader]) * instance.timed
    room = np.minimum(rules.capacity, rules.limit).min(axis=0)
    groups: list[list[int]] = []
    filling: dict[int, list[int]] = {}
    for visit, spot in enumerate(as_list(np.where(apart == 0, leader, every))):
        own = filling.get(spot)
        if own and (rules.load[[*own, visit]].sum(axis=0) <= room).all():
            own.append(visit)
        else:
            groups.append([visit])
            filling[spot] = groups[-1]
    return groups
