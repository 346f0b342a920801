"""Refuses a fleet that is too small on any calendar."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..demand import fits
from ..errors import InfeasibleError
from ..language import tr
from ..routing.diagnose import OR_LEAVE, fleet_name
from ..routing.problem import RoutingProblem, Vehicle
from ..routing.visits import Visits
from ..wording import contrast, counted
from .choices import Choices


def require_fleet(
    problem: RoutingProblem, fleet: Sequence[Vehicle], visits: Visits, choices: Choices
) -> None:
    if len(problem.disposal) or any(truck.count is None for truck in fleet):
        return
    calendar = choices.calendar
    days = len(np.unique(calendar.works_on))
    least = calendar.least(visits.load[choices.source[: len(calendar.day)]])
    room = days * sum((truck.count or 0) * truck.capacity for truck in fleet)
    if not fits(least, room):
        needed, held = contrast(least, room, problem.units.demand)
        raise InfeasibleError(
            tr(
                "{} can collect {} in {}, with one trip each a day, and there are {}. Raise the "
                "number of trucks or their capacity, or give disposal sites so that a truck can "
                "make several trips. {}",
                fleet_name(problem, fleet),
                held,
                counted(days, "day"),
                needed,
                tr(OR_LEAVE),
            )
        )
