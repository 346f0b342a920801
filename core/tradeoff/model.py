"""The cheapest plan that exposes no more than a level: siting's integer model with further rows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from .. import mip
from ..arrays import as_list, grouped, pair_key
from ..budget import Budget
from ..demand import fits
from ..location.model import TERMS_A_PAIR, IntegerModel, Model, whole_model
from .instance import Instance
from .problem import Choice


def cheapest_within(
    instance: Instance, level: float, below: float, budget: Budget
) -> tuple[Choice | None, float, bool]:
    """A plan that costs less than `below`, a bound up to that, and whether HiGHS finished."""
    model = _reduced(instance, level, below)
    if model is None:
        return None, below, True
    if not mip.in_time(len(model.town) * TERMS_A_PAIR, budget):
        return None, 0.0, False
    pulp = mip.load_pulp()
    problem = pulp.LpProblem("tradeoff", pulp.LpMinimize)
    stated = IntegerModel(model, problem, (range(len(model.demand)), range(len(model.fixed))))
    rows = _ceilings(instance, model, stated)
    reached, terms = _exposure(instance, model, stated, problem)
    for own, most in (*((own, most) for own, _, most in rows), (terms, level)):
        if sum(size for _, size in own) > most:
            scale = mip.scale_for(most)
            problem += mip.total([(each, size * scale) for each, size in own]) <= most * scale
    variables, costs = zip(*stated.costs())
    while True:
        outcome = mip.cheapest(
            problem, variables, np.array(costs), below, budget, watch=True, **mip.FOR_A_PROOF
        )
        if outcome.values is None:
            return None, outcome.bound, outcome.finished
        opened, used = stated.read(outcome.values > 0.5)
        choice = instance.choice(opened, model.assignment(used))
        # HiGHS lets a row be missed by a ten-millionth. What does so is cut off.
        over = [
            [stated.sends[pair] for pair in pairs[used[pairs]]]
            for _, pairs, most in rows
            if not fits(instance.problem.loads[model.town[pairs[used[pairs]]]].sum(), most)
        ]
        if choice.exposed > level:
            hauls = np.flatnonzero(used & (instance.along[model.site, model.town] > 0))
            near = np.flatnonzero(instance.near[opened].any(axis=0))
            over.append([*(reached[own] for own in near), *(stated.sends[own] for own in hauls)])
        for together in over:
            problem += mip.total([(each, 1) for each in together]) <= len(together) - 1
        if not over and (instance.plain or not stated.forbid_overloads(used)):
            bound = choice.cost if outcome.finished else outcome.bound
            return choice, min(bound, choice.cost, below), outcome.finished


def _reduced(instance: Instance, level: float, below: float) -> Model | None:
    """Without the sites and hauls that alone would be too much. None if that leaves no plan."""
    siting, alone, rows = instance.siting, instance.near @ instance.people, instance.capped
    usable = (instance.along + alone[:, None] <= level) & (instance.cost < below)
    excess = ~fits(instance.problem.loads[rows.town], instance.ceiling[rows.settlement])
    usable[rows.site[excess], rows.town[excess]] = False
    own = siting.sites.own_town
    at_home = (own < 0) | usable[instance.sites, own] | (not siting.serve_own)
    sites = np.flatnonzero((alone <= level) & at_home)
    lacking = len(sites) < (siting.p or 0) or not usable[sites].any(axis=0).all()
    if lacking or siting.sites.required[sites].sum() < siting.sites.required.sum():
        return None
    if not instance.plain and siting.sites.capacity is None:
        # With a capacity, even an idle one, the model keeps each town whole.
        plenty = np.full(len(own), 2 * siting.towns.demand.sum() + 1)
        siting = replace(siting, sites=replace(siting.sites, capacity=plenty))
    return whole_model(siting, sites, np.where(usable.T, instance.distance, np.inf)[:, sites])


def _exposure(
    instance: Instance, model: Model, stated: IntegerModel, problem: Any
) -> tuple[dict[int, Any], list[tuple[Any, float]]]:
    """A variable for each settlement that a site reaches, and the terms of the exposure."""
    reached, near = {}, instance.near[model.sites] > 0
    for settlement in as_list(np.flatnonzero(near.any(axis=0))):
        own = reached[settlement] = mip.variable(problem, f"near_{settlement}", 0, "Continuous")
        for site in model.sites[near[:, settlement]].tolist():
            problem += mip.total([(stated.opens[site], 1), (own, -1)]) <= 0
    terms = [(own, float(instance.people[settlement])) for settlement, own in reached.items()]
    along = as_list(instance.along[model.site, model.town])
    return reached, terms + [(send, size) for send, size in zip(stated.sends, along) if size]


def _ceilings(
    instance: Instance, model: Model, stated: IntegerModel
) -> list[tuple[list[tuple[Any, float]], np.ndarray, float]]:
    """For each settlement with a ceiling: the terms of the loads, their pairs, and the ceiling."""
    rows, keys, ceilings = instance.capped, pair_key(model.town, model.site), []
    for own in grouped(rows.settlement):
        pairs = np.flatnonzero(np.isin(keys, pair_key(rows.town[own], rows.site[own])))
        loads = as_list(instance.problem.loads[model.town[pairs]])
        terms = [(stated.sends[pair], size) for pair, size in zip(pairs, loads)]
        ceilings.append((terms, pairs, float(instance.ceiling[rows.settlement[own[0]]])))
    return ceilings
