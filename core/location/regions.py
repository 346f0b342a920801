"""Picks a few neighbouring sites of a plan, to be chosen anew.

Solving such parts in turn, with the rest held, is POPMUSIC (Taillard and Voss, 2002).
"""

from __future__ import annotations

import numpy as np

from .instance import Instance

_BLUR = 0.85, 1.15  # factors on the distances, so that one centre gives different regions


def draw_region(
    instance: Instance,
    assignment: np.ndarray,
    chance: np.ndarray,
    towns: float,
    rng: np.random.Generator,
    centres: int = 1,
    least: int = 2,
) -> np.ndarray:
    """Sites that serve about so many `towns`, round `centres` that are drawn by their `chance`.

    A site without a chance is not taken.
    """
    served = np.bincount(assignment, minlength=len(chance))
    sites = np.flatnonzero((served > 0) & (chance > 0))
    weight = chance[assignment] / served[assignment]
    seeds = rng.choice(instance.towns, centres, p=weight / weight.sum())
    away = instance.hauls.block(seeds, sites) * rng.uniform(*_BLUR, len(sites))
    away[assignment[seeds, None] == sites] = -1
    sites = sites[np.argsort(away.argsort(axis=1).argsort(axis=1).min(axis=0))]
    return np.sort(sites[: max(np.searchsorted(np.cumsum(served[sites]), towns, "right"), least)])
