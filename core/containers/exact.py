"""The whole problem as an integer model.

For each set of sites that heads some address's list, a variable says that all of them are shut.
An address then walks to the site at which that stops being so. Neighbours share these variables,
which makes the model smaller and its bound tighter than with a variable for each walk.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list
from ..budget import Budget
from .instance import Instance

_MOST_STEPS = 5000  # beyond this, HiGHS does not reach the other bounds in minutes
_MOST_PAIRS, _MOST_SETS = 100_000, 50_000
_TERMS_A_STEP, _TERMS_A_SET = 10, 3


def can_solve(instance: Instance, budget: Budget) -> bool:
    menu = instance.menu
    sets = int((menu.choice(instance.most) - menu.choice(instance.least) + 1).sum())
    if len(instance.site) > _MOST_PAIRS or sets > _MOST_SETS:
        return False
    steps = len(_steps(instance)[0])
    return steps <= _MOST_STEPS and mip.in_time(_TERMS_A_STEP * steps + _TERMS_A_SET * sets, budget)


def cheaper(instance: Instance, below: float, budget: Budget) -> tuple[float, np.ndarray | None]:
    """A bound up to `below`, and the sites of a plan that costs less, if one is found."""
    pulp, menu = mip.load_pulp(), instance.menu
    model = pulp.LpProblem("containers", pulp.LpMinimize)
    opens = [
        mip.variable(model, f"open_{site:06}", int(required))
        for site, required in enumerate(instance.required)
    ]
    loads = _state_walks(model, instance, opens)
    variables, costs = list(opens), [instance.fixed]
    ends = menu.choice(instance.least), menu.choice(instance.most)
    for site, (low, high) in enumerate(zip(*ends)):
        sets = [mip.variable(model, f"bins_{site:06}_{own:06}") for own in range(low, high + 1)]
        model += mip.total([*((own, 1) for own in sets), (opens[site], -1)]) == 0
        holds = np.minimum(menu.holds[low : high + 1], instance.most[site])
        scale = mip.scale_for(instance.most[site])
        load = [(shut, size * scale) for shut, size in loads[site].values()]
        model += mip.total([*load, *zip(sets, as_list(-holds * scale))]) <= 0
        variables += sets
        costs.append(menu.cost[low : high + 1])
    outcome = mip.cheapest(model, variables, np.concatenate(costs), below, budget, True)
    return outcome.bound, None if outcome.values is None else outcome.values[: len(opens)] > 0.5


def _steps(instance: Instance) -> tuple[dict[tuple[int, int], float], set[int]]:
    """The waste that passes each set of sites for each next one; and the addresses' whole sets."""
    steps: dict[tuple[int, int], float] = {}
    rows, whole = np.split(instance.site, instance.start[1:-1]), set()
    for sites, waste in zip(rows, as_list(instance.waste)):
        passed = 0  # a bit for each
        for site in as_list(sites):
            steps[passed, site] = steps.get((passed, site), 0.0) + waste
            passed |= 1 << site
        whole.add(passed)
    return steps, whole


def _state_walks(model: Any, instance: Instance, opens: list[Any]) -> list[dict[str, Any]]:
    """Gives each site's load, as a variable and its factor by the variable's name."""
    steps, whole = _steps(instance)
    shut = {0: mip.variable(model, "shut_none", 1, "Continuous")}
    loads: list[dict[str, Any]] = [{} for _ in opens]
    for (passed, site), waste in steps.items():
        if (more := passed | 1 << site) not in shut:
            shut[more] = mip.variable(model, f"shut_{len(shut):06}", 0, "Continuous")
        before, after = shut[passed], shut[more]
        model += mip.total([(before, 1), (after, -1)]) >= 0
        model += mip.total([(before, 1), (after, -1), (opens[site], -1)]) <= 0
        model += mip.total([(after, 1), (opens[site], 1)]) <= 1
        loads[site][before.name], loads[site][after.name] = (before, waste), (after, -waste)
    for sites_in_reach in sorted(whole):
        model += mip.total([(shut[sites_in_reach], 1)]) <= 0
    return loads
