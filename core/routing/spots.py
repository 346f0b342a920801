"""Merges the visits on one spot, which a search would otherwise have to move one by one."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import as_list
from .instance import DraftRoute, Instance

_LANDMARKS = 4  # visits on one spot are equally far from each of these
_WORTH_MERGING = 0.05  # of the visits


@dataclass(frozen=True)
class Spots:
    merged: Instance
    members: list[list[int]]  # of each of its nodes

    def expanded(self, routes: list[DraftRoute]) -> list[DraftRoute]:
        return [(kind, [n for own in nodes for n in self._of(own)]) for kind, nodes in routes]

    def _of(self, node: int) -> list[int]:
        return self.members[node] if node >= 0 else [~each for each in self.members[~node]]


def spots_of(instance: Instance) -> Spots | None:
    """None unless a fair share of the visits have company."""
    groups, count = _groups(instance), len(instance)
    if len(groups) > (1 - _WORTH_MERGING) * count:
        return None
    members = [*groups, *([node] for node in range(count, len(instance.place)))]
    lead = instance.take(np.array([own[0] for own in groups]))

    def total(values: np.ndarray) -> np.ndarray:
        return np.array([values[own].sum(axis=0) for own in members if own[0] < len(values)])

    service = total(instance.service)
    merged = replace(
        lead,
        load=total(instance.load),
        service=service,
        # The last of them, too, must begin in time.
        closes=lead.closes - service + instance.service[[own[-1] for own in members]],
        prize=total(instance.prize),
        rules=lead.rules and replace(lead.rules, load=total(instance.every_rule.load)),
    )
    return Spots(merged, members)


def _groups(instance: Instance) -> list[list[int]]:
    """Visits with the same spot, hours and trucks, in lots that the smallest truck takes."""
    count = len(instance)
    rules = instance.every_rule
    visits = np.arange(count)[:, None]
    marks = np.linspace(0, len(instance.place) - 1, _LANDMARKS).astype(int)
    traits = [instance.distance(visits, marks), instance.opens[visits], instance.closes[visits]]
    traits += [instance.turnable[visits]]
    traits += [] if rules.allowed is None else [np.packbits(rules.allowed, axis=1)]
    _, leader, kind = np.unique(np.hstack(traits), axis=0, return_index=True, return_inverse=True)
    every, leader = visits[:, 0], leader[kind.ravel()]
    pairs = [(every, leader), (leader, every)]
    pairs += [(~start, ~end) for start, end in pairs if instance.other is not None]
    apart = sum(measure(*ends) for measure in (instance.distance, instance.time) for ends in pairs)
    apart -= (instance.service[every] + instance.service[leader]) * instance.timed * len(pairs) // 2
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
