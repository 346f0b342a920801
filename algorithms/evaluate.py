"""Evaluate existing sites."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.language import tr
from ..core.location.appraise import GivenSites, appraise_sites
from ..core.location.problem import Sites
from .shared import candidates, costs, define, demand, siting, siting_output
from .shared.appraisal_output import appraisal_outcome
from .shared.outcome import Outcome
from .shared.planner import Planner
from .shared.run import Run
from .shared.siting import Group, Siting
from .shared.values import IdIndex

_EXISTING = candidates.Role("EXISTING", "EXISTING_", "EXISTING_", ruled=False)


class Evaluate(Planner):
    ID = "evaluate"
    TITLE = "Evaluate existing sites"
    GROUP = "siting"
    TAGS = "score,compare,baseline,landfill,saving,allocation"
    HELP = (
        "Scores a given set of sites, such as today's landfills, with the same layers and cost as "
        "an optimised plan. It then finds the best plan with as many sites, among the candidates "
        "and the existing sites, and gives what that would save in hauling.",
        "Each municipality goes to its nearest site. With capacities, under Advanced, the waste is "
        "shared out at the least cost instead. A maximum distance binds only the best plan; the "
        "log names the hauls that exceed it today.",
        demand.HELP,
        *siting.HELP,
        *costs.HELP,
        "<b>Results.</b> <i>Sites</i>, <i>Assignments</i> and <i>Lines</i> show the existing "
        "sites, and <i>Best sites</i> the alternative. The status is <i>optimal</i> only if it is "
        "proven that no other sites would cost less.",
    )

    def definitions(self) -> list[Any]:
        return [
            *demand.parameters(),
            define.source("EXISTING", "Existing sites", define.PLACES),
            *define.advanced(
                define.field("EXISTING_ID_FIELD", "Existing sites: id field", "EXISTING"),
                define.field(
                    "EXISTING_GROUP_FIELD",
                    "Existing sites: group field",
                    "EXISTING",
                    tip="Otherwise one called like the municipalities' group field.",
                ),
                define.field(
                    "EXISTING_CAPACITY_FIELD",
                    "Existing sites: capacity field (tonnes a year)",
                    "EXISTING",
                ),
                define.number(
                    "EXISTING_CAPACITY",
                    "Existing sites: one capacity for all (tonnes a year)",
                    None,
                ),
            ),
            *siting.parameters(),
            *define.advanced(*candidates.capacity_parameters()),
            *candidates.serve_own_parameters(),
            *siting.haul_parameters(),
            *costs.parameters(),
            *define.search(),
            *siting_output.definitions(),
            define.sink("BEST_SITES", "Best sites", define.POINTS),
            define.figure("BEST_OBJECTIVE", "Cost of the best plan found"),
            *siting_output.saving_definitions(),
        ]

    def plan(self, run: Run) -> Outcome:
        inputs = siting.read_siting(run, candidates.CANDIDATES, _EXISTING)
        if run.given("EXISTING_CAPACITY") or run.given("EXISTING_CAPACITY_FIELD"):
            if inputs.problems[0].sites.capacity is None:
                run.warn(
                    tr(
                        "The candidates have no capacity, so a new site of the best plan may take "
                        "any amount."
                    )
                )
        elif inputs.problems[0].sites.capacity is not None:
            run.warn(tr("The existing sites have no capacity, so each may take any amount."))
        groups = [_joined(inputs, *both) for both in zip(inputs.second, inputs.groups)]
        uses = np.bincount(np.concatenate([group.sites for group in inputs.second]))
        problems = [
            GivenSites(group.problem, len(given.sites), bool(uses[given.sites].max() > 1))
            for group, given in zip(groups, inputs.second)
        ]
        results = run.solve(appraise_sites, problems, inputs.sources)
        return appraisal_outcome(run, replace(inputs, groups=groups), results)


def _joined(inputs: Siting, given: Group, others: Group) -> Group:
    """The existing sites, then the candidates. One that is an existing site comes only once."""
    places, by_id = inputs.places, inputs.costs.by_id
    old, new = given.problem.sites, others.problem.sites
    required, is_new = np.zeros(len(old), dtype=bool), np.ones(len(new), dtype=bool)
    for site, place in enumerate(given.sites):
        same = np.abs(places.xy[others.sites] - places.xy[place]).max(axis=1) <= places.tolerance
        for twin in np.flatnonzero(same):
            if not by_id or IdIndex([places.ids[place]]).find(places.ids[others.sites[twin]]):
                required[site] |= new.required[twin]
                is_new[twin] = False
    new = new.take(np.flatnonzero(is_new))
    where = np.concatenate([given.sites, others.sites[is_new]])
    capacity = None
    if old.capacity is not None or new.capacity is not None:
        plenty = inputs.demand.amount.sum()
        each = [np.full(len(s), plenty) if s.capacity is None else s.capacity for s in (old, new)]
        capacity = np.concatenate(each)
    sites = Sites(
        np.concatenate([old.places, new.places]),
        old.names + new.names,
        np.concatenate([required, new.required]),
        np.concatenate(
            [old.own_town, np.where(np.isin(new.own_town, old.own_town), -1, new.own_town)]
        ),
        capacity,
    )
    return replace(others, problem=replace(others.problem, sites=sites), sites=where)
