"""The fronts of a run, whose plans are numbered through all the groups."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import PlanError
from ...core.language import tr
from ...core.tradeoff.problem import Front, FrontPlan, TradeoffProblem
from ...study.siting import Siting


@dataclass(frozen=True)
class Fronts:
    siting: Siting
    problems: Sequence[TradeoffProblem]
    each: Sequence[Front]

    def __len__(self) -> int:
        return sum(len(front.plans) for front in self.each)

    @property
    def has_corridor(self) -> bool:
        return self.problems[0].corridor is not None

    def plan_id(self, group: int, index: int) -> int:
        return sum(len(front.plans) for front in self.each[:group]) + index + 1

    def shown(self, plan_ids: Sequence[int], label: str) -> list[int]:
        """A plan of each front: the one among `plan_ids`, or else the balanced one."""
        if wrong := [own for own in plan_ids if not 1 <= own <= len(self)]:
            raise PlanError(
                tr("{} is {}, but the plans go from 1 to {}.", label, wrong[0], len(self))
            )
        shown = []
        for group, front in enumerate(self.each):
            places = {own - self.plan_id(group, 0) for own in plan_ids}
            named = [own for own in places if 0 <= own < len(front.plans)]
            if len(named) > 1:
                raise PlanError(tr("{} names two plans of one front. Name only one.", label))
            shown.append(named[0] if named else front.balanced())
        return shown

    def spread(self, group: int, most: int, kept: int) -> list[int]:
        """At `most` so many plans, as far apart as can be, with both ends and the one `kept`."""
        aims = self.each[group].scaled()
        chosen = {0, kept, len(aims) - 1}
        while len(chosen) < min(most, len(aims)):
            away = np.abs(aims[:, None] - aims[list(chosen)]).sum(axis=2).min(axis=1)
            away[list(chosen)] = -1
            chosen.add(int(away.argmax()))
        return sorted(chosen)

    def site_texts(self, group: int, plan: FrontPlan) -> tuple[str, str]:
        """The ids of its sites, and their names."""
        places, sites = self.siting.places, self.siting.groups[group].sites[plan.opened]
        return ", ".join(places.ids[n] for n in sites), ", ".join(places.names[n] for n in sites)


def step_cost(cheaper: FrontPlan, plan: FrontPlan) -> float:
    """Of going from the one to the other, for each thousand spared."""
    return 1000 * (plan.cost - cheaper.cost) / (cheaper.exposed - plan.exposed)
