"""A ranking problem and its answer."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np


class Method(IntEnum):
    WEIGHTED_SUM = 0
    PROMETHEE = 1
    ELECTRE = 2


@dataclass(frozen=True)
class Criteria:
    """The thresholds are differences between two sites, in each criterion's own unit."""

    names: tuple[str, ...]
    weight: np.ndarray  # adds up to 1
    more_is_better: np.ndarray
    indifference: np.ndarray  # up to which a difference counts for nothing
    preference: np.ndarray  # beyond which it counts in full
    veto: np.ndarray  # beyond which nothing makes up for it; infinite without one


@dataclass(frozen=True)
class RankingProblem:
    values: np.ndarray  # a row for each site, and a column for each criterion
    criteria: Criteria
    method: Method
    shift: float = 0.5  # the share of itself by which each weight may be off
    seed: int = 0

    @property
    def merits(self) -> np.ndarray:
        """The values, turned so that more is always better."""
        return np.where(self.criteria.more_is_better, self.values, -self.values)


@dataclass(frozen=True)
class Leeway:
    """How far one weight can go, with the others in proportion, before the winner changes."""

    weight: float  # at which it does; 0 or 1 if it never does
    rival: int | None  # the site that is then first


@dataclass(frozen=True)
class Ranking:
    """A ranking that passed the check. Sites that tie share the best of their ranks."""

    score: np.ndarray
    rank: np.ndarray
    trials: int  # with shifted weights
    first: np.ndarray  # the share of them that each site wins
    best: np.ndarray  # rank in any of them
    worst: np.ndarray
    leeway: tuple[tuple[Leeway, Leeway], ...]  # down and up, by criterion; empty if time ran out
    distilled: np.ndarray | None = None  # ELECTRE's two ranks: from the top, and from the bottom
