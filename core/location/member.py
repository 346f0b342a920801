"""One of several tied groups, as the search over them all sees it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..budget import Budget
from .joint import Stated
from .problem import SitingProblem

# The towns that judge a site's appeal, and the power of its rank by which that falls.
_LARGEST_TOWNS, _LEAST_WEIGHT, _FADING = 100, 1e-6, 2


@dataclass(frozen=True)
class Part:
    """One group's plan. Its sites are those of all its tiers, end to end."""

    claim: Any
    is_open: np.ndarray
    load: np.ndarray
    hauling: float


class Member(ABC):
    """One group."""

    tiers: tuple[SitingProblem, ...]  # the landfills last

    @abstractmethod
    def solve(self, fixed: np.ndarray, capacity: np.ndarray, budget: Budget) -> tuple[Part, float]:
        """Its best plan if its sites had these figures, and a bound."""

    @abstractmethod
    def hauls(self, towns: np.ndarray) -> list[np.ndarray]:
        """For each tier, from some of its towns to every site. Only a row's order matters."""

    @abstractmethod
    def terms(self, sites: np.ndarray) -> float:
        """About how many `state` would make."""

    @abstractmethod
    def state(self, problem: Any, prefix: str, sites: np.ndarray, fixed: np.ndarray) -> Stated:
        """Its integer model over some of its `sites`, in a PuLP problem."""


def appeal_of(member: Member) -> np.ndarray:
    """How much of the group's waste lies near each of its sites; never quite 0."""
    demand = member.tiers[0].towns.demand
    towns = np.argsort(-demand, kind="stable")[:_LARGEST_TOWNS]
    ranks = np.hstack([np.argsort(np.argsort(each)) for each in member.hauls(towns)])
    return (demand[towns] + _LEAST_WEIGHT * (demand.max() or 1)) @ (ranks + 1.0) ** -_FADING
