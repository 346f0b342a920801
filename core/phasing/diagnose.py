"""When the room runs out, and by how much."""

from __future__ import annotations

import math

import numpy as np

from ..distances.source import CostSource
from ..errors import InfeasibleError, TooLargeError
from ..language import tr
from ..location import remedies
from ..wording import amount, counted, listing
from .flows import shortfall
from .instance import Instance
from .problem import PhasingProblem

MOST_PAIRS = 1_000_000  # of a town and a candidate
MOST_TOWN_YEARS = 200_000  # in all the futures


def require_size(problem: PhasingProblem) -> None:
    towns, sites, horizon = len(problem.siting.towns), len(problem.siting.sites), problem.horizon
    if towns * sites > MOST_PAIRS or towns * horizon.years * len(horizon.futures) > MOST_TOWN_YEARS:
        raise TooLargeError(
            tr(
                "Phasing takes at most {} pairs of municipality and candidate, and {} for "
                "municipalities × years × futures. Here they are {} and {}. Give a shorter layer "
                "of candidates, a minimum population, a group field, or fewer years or futures.",
                amount(MOST_PAIRS),
                amount(MOST_TOWN_YEARS),
                amount(towns * sites),
                amount(towns * horizon.years * len(horizon.futures)),
            )
        )


def require_room(problem: PhasingProblem, costs: CostSource, instance: Instance) -> None:
    short, affected = shortfall(instance)
    if not short.any():
        return
    siting, year = problem.siting, int(np.flatnonzero(short)[0])
    unit = siting.units.demand
    text = tr(
        "The room runs out in year {}, even with every candidate open from the start: {} of that "
        "year's {} find no place.",
        year + 1,
        amount(short[year], unit),
        amount(problem.waste[:, year].sum(axis=1).max(), unit),
    )
    if short[year + 1 :].any():
        text += tr(" By year {}, {} are lacking in all.", len(short), amount(short.sum(), unit))
    if len(problem.horizon.futures) > 1:
        text += tr(" That is in the future with the most growth.")
    if not instance.reach.all():
        names = listing(siting.towns.names[town] for town in np.flatnonzero(affected[year]))
        text += tr(" The sites within reach of {} are full.", names) + remedies.gaps(siting, costs)
    limits = {
        tr("the voids"): np.isfinite(instance.void).any(),
        tr("the capacities"): siting.sites.capacity is not None,
        tr("the maximum distance"): math.isfinite(siting.max_distance),
    }
    eased = [name for name, applies in limits.items() if applies]
    text += " " + (tr("Add candidates, or raise {}.", remedies.either(eased)) if eased else "")
    if year:
        text += tr(" There is a plan for {}.", counted(year, "year"))
    raise InfeasibleError(text)
