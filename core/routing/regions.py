"""Divides a plan into regions of neighbouring tours."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .instance import Instance, Tour

_LEAST_TOURS = 3


@dataclass(frozen=True)
class Region:
    tours: list[Tour]
    missing: np.ndarray  # clients nearby that the plan leaves out

    @property
    def clients(self) -> np.ndarray:
        """With the tips."""
        return np.concatenate([self.missing, *(visits for _, visits in self.tours)]).astype(int)


def divide(
    instance: Instance, tours: list[Tour], size: float, multiple: int, rng: np.random.Generator
) -> list[Region]:
    """Regions of about `size` clients, if possible a `multiple` of them."""
    count = round(len(instance) / size / multiple) * multiple
    groups = _grouped(
        instance, tours, max(min(max(count, multiple), len(tours) // _LEAST_TOURS), 1), rng
    )
    missing = rng.permutation(instance.left_out(tours))
    nearest = np.zeros(len(missing), dtype=int)
    if len(groups) > 1:
        marks = np.array([group[rng.integers(len(group))][1][0] for group in groups])
        nearest = instance.distance(missing[:, None], marks).argmin(axis=1)
    return [Region(group, missing[nearest == n][: int(size)]) for n, group in enumerate(groups)]


def _grouped(
    instance: Instance, tours: list[Tour], count: int, rng: np.random.Generator
) -> list[list[Tour]]:
    """Each grows round the client that is farthest from the last, so none is left scattered."""
    if count == 1:
        return [tours]
    clients = [[node for node in visits if node < len(instance)] for _, visits in tours]
    lengths, every = np.array(list(map(len, clients))), np.concatenate(clients)
    owner, left = np.repeat(np.arange(len(tours)), lengths), np.ones(len(tours), dtype=bool)
    seed = rng.integers(len(instance))
    groups: list[list[Tour]] = []
    while left.any():
        away = instance.distance(np.array([seed]), every)
        near = np.bincount(owner, away**0.5) / lengths * rng.uniform(0.9, 1.1, len(tours))
        order = np.flatnonzero(left)[np.argsort(near[left])]
        share = lengths[order].sum() / (count - len(groups))
        taken = order[: np.searchsorted(np.cumsum(lengths[order]), share) + 1]
        groups.append([tours[tour] for tour in taken])
        left[taken] = False
        seed = every[np.where(left[owner], away, -1).argmax()]
    return groups
