"""Reads the problems of scoring existing sites."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.language import tr
from ...core.location.appraise import GivenSites
from ...core.location.problem import Sites
from ...study.run import Run
from ...study.siting import Group, Siting
from ...study.values import IdIndex
from .problems import SitingSettings, read_siting


def read_existing(run: Run, settings: SitingSettings) -> tuple[Siting, list[GivenSites]]:
    """The existing sites are the second kind. They join the candidates of each group."""
    siting = read_siting(run, replace(settings, count_in_all=True))
    if settings.second and settings.second.capacity.given:
        if not settings.sites.capacity.given:
            run.warn(
                tr(
                    "The candidates have no capacity, so a new site of the best plan may take "
                    "any amount."
                )
            )
    elif settings.sites.capacity.given:
        run.warn(tr("The existing sites have no capacity, so each may take any amount."))
    groups = [_joined(siting, *both) for both in zip(siting.second, siting.groups)]
    return replace(siting, groups=groups), [
        GivenSites(group.problem, len(given.sites)) for group, given in zip(groups, siting.second)
    ]


def _joined(siting: Siting, given: Group, others: Group) -> Group:
    """The existing sites, then the candidates. One that is an existing site comes only once."""
    places, by_id = siting.places, siting.costs.by_id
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
        plenty = siting.demand.amount.sum()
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
