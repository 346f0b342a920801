"""Divides a plan into regions of neighbouring routes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .instance import DraftRoute, Instance, unturned

_LEAST_TOURS = 3


@dataclass(frozen=True)
class Region:
    routes: list[DraftRoute]
    missing: np.ndarray  # visits nearby that the plan leaves out

    @property
    def visits(self) -> np.ndarray:
        """With the tips."""
        nodes = np.concatenate([self.missing, *(nodes for _, nodes in self.routes)])
        return unturned(nodes.astype(int))


def divide(
    instance: Instance,
    routes: list[DraftRoute],
    size: float,
    multiple: int,
    rng: np.random.Generator,
) -> list[Region]:
    """Regions of about `size` visits, if possible a `multiple` of them."""
    count = round(len(instance) / size / multiple) * multiple
    groups = _grouped(
        instance, routes, max(min(max(count, multiple), len(routes) // _LEAST_TOURS), 1), rng
    )
    missing = rng.permutation(instance.left_out(routes))
    nearest = np.zeros(len(missing), dtype=int)
    if len(groups) > 1:
        marks = np.array([group[rng.integers(len(group))][1][0] for group in groups])
        nearest = instance.distance(missing[:, None], marks).argmin(axis=1)
    return [Region(group, missing[nearest == n][: int(size)]) for n, group in enumerate(groups)]


def _grouped(
    instance: Instance, routes: list[DraftRoute], count: int, rng: np.random.Generator
) -> list[list[DraftRoute]]:
    """Each grows round the visit that is farthest from the last, so none is left scattered."""
    if count == 1:
        return [routes]
    visits = [[node for node in nodes if node < len(instance)] for _, nodes in routes]
    lengths, every = np.array(list(map(len, visits))), np.concatenate(visits)
    owner, left = np.repeat(np.arange(len(routes)), lengths), np.ones(len(routes), dtype=bool)
    seed = rng.integers(len(instance))
    groups: list[list[DraftRoute]] = []
    while left.any():
        away = instance.distance(np.array([seed]), every)
        near = np.bincount(owner, away**0.5) / lengths * rng.uniform(0.9, 1.1, len(routes))
        order = np.flatnonzero(left)[np.argsort(near[left])]
        share = lengths[order].sum() / (count - len(groups))
        taken = order[: np.searchsorted(np.cumsum(lengths[order]), share) + 1]
        groups.append([routes[route] for route in taken])
        left[taken] = False
        seed = every[np.where(left[owner], away, -1).argmax()]
    return groups
