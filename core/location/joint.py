"""The sites of several groups in one list, and the rows that tie their integer models together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from .. import mip
from ..arrays import as_list, pair_key
from .problem import SitingProblem

Terms = list[tuple[Any, float]]


@dataclass(frozen=True)
class Stated:
    """One group's model, within a PuLP problem."""

    opens: dict[int, Any]  # the variable of each site in play
    costs: Terms
    intake: Callable[[int], Terms]  # the load of a site
    read: Callable[[np.ndarray], Any]  # the plan, from which variables of `costs` are 1


class Pooled:
    """From each group's tiers. A site is a place in a tier, so places are numbered alike."""

    def __init__(self, groups: Sequence[Sequence[SitingProblem]]) -> None:
        tiers = [(level, tier) for group in groups for level, tier in enumerate(group)]
        keys = [pair_key(np.full(len(t.sites), level), t.sites.places) for level, t in tiers]
        known, entry, site, users = np.unique(
            np.concatenate(keys), return_index=True, return_inverse=True, return_counts=True
        )
        ends = np.cumsum([sum(len(tier.sites) for tier in group) for group in groups])
        self.sites = np.split(site, ends[:-1])  # each group's, tier after tier
        self.shared = users > 1
        self.final = known >> 32 == len(groups[0]) - 1  # the landfills
        self.fixed = np.concatenate([tier.fixed for _, tier in tiers])[entry].astype(float)
        self.capacity = np.concatenate([tier.room for _, tier in tiers])[entry].astype(float)
        self.required = np.concatenate([tier.sites.required for _, tier in tiers])[entry]
        names = [name for _, tier in tiers for name in tier.sites.names]
        self.names = np.array(names, dtype=object)[entry]

    def total(self, values: Sequence[np.ndarray]) -> np.ndarray:
        """For each site, the sum of every group's value."""
        return np.bincount(np.concatenate(self.sites), np.concatenate(values), len(self.fixed))

    def unshared_cost(self, group: int) -> np.ndarray:
        return np.where(self.shared, 0.0, self.fixed)[self.sites[group]]

    def tie(
        self,
        problem: Any,
        stated: Sequence[Stated],
        labels: Sequence[Sequence[str]] | None = None,
        for_all: bool = False,
    ) -> Terms:
        """Opens and fills each shared site once, and gives the terms of their fixed costs.

        With each group's `labels` for its sites, the rows keep the user's names and units. With
        `for_all`, a site that is open is so for every group.
        """
        users: dict[int, list[tuple[int, int]]] = {}
        for group, (each, sites) in enumerate(zip(stated, self.sites)):
            for own in each.opens:
                if self.shared[sites[own]]:
                    users.setdefault(int(sites[own]), []).append((group, own))
        costs, figures = [], zip(as_list(self.fixed), as_list(self.capacity))
        for site, (fixed, room) in enumerate(figures):
            if site not in users:
                continue
            group, own = users[site][0]
            name = labels[group][own] if labels else site
            is_open, load = mip.variable(problem, f"open_{name}"), []
            costs.append((is_open, fixed))
            for group, own in users[site]:
                excess = mip.total([(stated[group].opens[own], 1), (is_open, -1)])
                problem += (excess == 0) if for_all else (excess <= 0)
                load += stated[group].intake(own) if room < np.inf else []
            if sum(size for _, size in load) > room:
                scale = 1.0 if labels else mip.scale_for(room or max(size for _, size in load))
                terms = [(variable, size * scale) for variable, size in load]
                problem += mip.total([*terms, (is_open, -room * scale)]) <= 0, f"hold_{name}"
        return costs
