"""Checks a siting solution against the problem as stated, using nothing of the solver's."""

from __future__ import annotations

import math

import numpy as np

from ..demand import fits
from ..distances.source import CostSource
from ..errors import verify
from .problem import PROOF_TOLERANCE, SitingPlan, SitingProblem, Solution


def checked_plan(problem: SitingProblem, costs: CostSource, solution: Solution) -> SitingPlan:
    towns, sites = problem.towns, problem.sites
    opened, assignment = solution.opened, solution.assignment
    verify(np.isin(opened, np.arange(len(sites))).all(), "an open site is not a candidate")
    verify(len(set(opened.tolist())) == len(opened), "a site is opened twice")
    verify(problem.p in (None, len(opened)), f"{len(opened)} sites are open instead of {problem.p}")
    verify(np.isin(np.flatnonzero(sites.required), opened).all(), "a required site is closed")
    verify(len(assignment) == len(towns), "a municipality has no site")
    verify(np.isin(assignment, opened).all(), "a municipality goes to a closed site")
    if sites.capacity is not None:
        load = np.bincount(assignment, towns.demand, len(sites))
        verify(fits(load, sites.capacity).all(), "a site is over its capacity")
    if problem.serve_own:
        hosts = opened[sites.own_town[opened] >= 0]
        at_home = assignment[sites.own_town[hosts]] == hosts
        verify(at_home.all(), "an open site does not serve its own town")

    legs = costs.legs(towns.places, sites.places[assignment])
    verify(np.isfinite(legs.cost).all(), "a municipality cannot reach its site")
    verify(fits(legs.cost, problem.max_distance).all(), "a haul is over the maximum distance")
    objective = math.fsum([*(problem.weight * legs.cost), *problem.fixed[opened]])
    verify(solution.bound <= objective * (1 + 1e-6) + 1e-9, "its bound is above its cost")
    proven = solution.bound >= objective * (1 - PROOF_TOLERANCE)
    bound = objective if proven or objective == 0 else max(solution.bound, 0.0)
    return SitingPlan(opened, assignment, legs, objective, bound)
