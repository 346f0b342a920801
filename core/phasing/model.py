"""The whole integer model of landfills over time, for small problems and where numba is missing."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list
from ..budget import Budget
from .instance import Instance

TERMS_A_FLOW = 6
# Beside a plan that costs a million, HiGHS's tolerances are lost in the rounding.
_PLAN_COST = 1e6
_DEAREST = 1e6  # times that plan's cost; a prohibitive haul stays so

_Intake = dict[tuple[int, int], list[tuple[Any, float]]]  # by site and year


def flow_count(instance: Instance) -> int:
    return int(instance.reach.sum()) * instance.years * len(instance.waste)


def solve_model(
    instance: Instance, known: np.ndarray, cost: float, budget: Budget
) -> tuple[np.ndarray | None, float]:
    """The best years of opening that it finds, and a bound. The years `known` have this `cost`."""
    pulp, years = mip.load_pulp(), instance.years
    model, scale = pulp.LpProblem("phasing", pulp.LpMinimize), _PLAN_COST / cost
    is_open: dict[tuple[int, int], Any] = {}
    chosen, paid = as_list(np.argwhere(instance.allowed[:, :-1])), []
    for site, year in chosen:
        own = mip.variable(model, f"open_{site}_{year}", int(instance.required[site]))
        if year:
            model += mip.total([(is_open[site, year], 1), (own, -1)]) <= 0
        is_open.update({(site, later): own for later in range(year, years)})
        later = np.append(instance.allowed[site, year + 1 : -1], True).argmax() + year + 1
        paid.append((own, instance.charge[site, year] - instance.charge[site, later]))
    for future in range(len(instance.waste)):
        paid += _state_flows(model, instance, future, is_open)
    variables, costs = zip(*paid)
    capped = np.minimum(np.array(costs) * scale, _DEAREST * _PLAN_COST)
    model.setObjective(mip.total(list(zip(variables, as_list(capped)))))
    start = np.array([known[site] <= year for site, year in chosen])
    outcome = mip.minimise(model, variables[: len(chosen)], budget, start, watch=True)
    if outcome.values is None:
        return None, 0.0
    opening, (sites, opened) = np.full(len(known), years), np.array(chosen)[outcome.values > 0.5].T
    np.minimum.at(opening, sites, opened)
    return opening, outcome.bound / scale


def _state_flows(
    model: Any, instance: Instance, future: int, is_open: dict[tuple[int, int], Any]
) -> list[tuple[Any, float]]:
    """A variable is a share of a town's waste in a year. Gives them with their costs."""
    waste, paid = instance.waste[future], []
    yearly: _Intake = defaultdict(list)
    lifelong: _Intake = defaultdict(list)
    usable = np.isfinite(instance.haul).T & (instance.capacity > 0) & (instance.void > 0)
    for year, town in as_list(np.argwhere(waste > 0)):
        shares = []
        for site in as_list(np.flatnonzero(usable[town])):
            share = mip.variable(model, f"send_{future}_{year}_{town}_{site}", 0, "Continuous")
            model += mip.total([(share, 1), (is_open[site, year], -1)]) <= 0
            shares.append((share, 1))
            paid.append((share, instance.haul[site, town] * instance.weight[future, year, town]))
            for loads in (yearly[site, year], lifelong[site, instance.years - 1]):
                loads.append((share, waste[year, town]))
        model += mip.total(shares) == 1
    for intake, limits in ((yearly, instance.capacity), (lifelong, instance.void)):
        for (site, year), loads in intake.items():
            if sum(tonnes for _, tonnes in loads) > limits[site]:
                scale, terms = mip.scale_for(limits[site]), [(is_open[site, year], -limits[site])]
                model += mip.total([(own, float(t * scale)) for own, t in terms + loads]) <= 0
    return paid
