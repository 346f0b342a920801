"""Searches among sets of sites, with every town at its nearest."""

from __future__ import annotations

import math

import numpy as np

from ..budget import Budget
from .instance import Archive, Instance

_STEPS_A_SECOND = 5e8  # sets times towns, counting those that the bound passes over
_NOISE = 1e-12  # of a sum, which a bound made by subtraction must allow for


def swap_sites(instance: Instance, archive: Archive, start: np.ndarray, budget: Budget) -> None:
    """Pareto local search (Paquete and others, 2004): each plan kept has its sites swapped."""
    seen: set[bytes] = set()
    waiting, required = [start], instance.siting.sites.required
    while waiting and not budget.expired():
        # From the middle outwards would leave the ends unexplored if the time ran out.
        opened = waiting[(0, -1, len(waiting) // 2)[len(seen) % 3]]
        seen.add(opened.tobytes())
        closed = np.setdiff1d(instance.sites, opened)
        for site in opened[~required[opened]]:
            _complete(instance, archive, opened[opened != site], closed)
        waiting = [own.opened for own in archive.choices if own.opened.tobytes() not in seen]


def can_enumerate(instance: Instance, budget: Budget) -> bool:
    required = int(instance.siting.sites.required.sum())
    sets = math.comb(len(instance.sites) - required, (instance.siting.p or 0) - required)
    return instance.plain and sets * len(instance.towns) <= _STEPS_A_SECOND * max(
        budget.remaining(), 1
    )


def enumerate_sets(instance: Instance, archive: Archive, budget: Budget) -> bool:
    """Goes through every set that could join the front. False if the time ran out.

    Sites together never save more than the sum of what each saves alone, and never expose fewer.
    """
    required = instance.siting.sites.required
    # The worst neighbours first: then little is left to combine with the mild ones.
    free = np.flatnonzero(~required)
    free = free[np.argsort(-instance.near[free] @ instance.people, kind="stable")]

    def extend(opened: np.ndarray, others: np.ndarray, more: int) -> bool:
        if more <= 1:
            _complete(instance, archive, opened, others[: len(others) * more])
            return True
        cost, exposed, now = _with_each(instance, opened, others)
        saving = now - cost
        for k in range(len(others) - more + 1):
            least = cost[k] - np.sort(saving[k + 1 :])[1 - more :].sum() - _NOISE * now * more
            if budget.expired():
                return False
            if archive.could_gain(least, exposed[k]) and not extend(
                np.append(opened, others[k]), others[k + 1 :], more - 1
            ):
                return False
        return True

    return extend(np.flatnonzero(required), free, (instance.siting.p or 0) - int(required.sum()))


def _complete(instance: Instance, archive: Archive, opened: np.ndarray, others: np.ndarray) -> None:
    """Offers the sites `opened` with each of the `others`."""
    cost, exposed, _ = _with_each(instance, opened, others)
    gains = np.flatnonzero(archive.could_gain(cost, exposed))
    for k in gains[np.argsort(cost[gains], kind="stable")]:
        if archive.could_gain(cost[k], exposed[k]):
            archive.offer(instance.choice(np.append(opened, others[k])))


def _with_each(
    instance: Instance, opened: np.ndarray, others: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    """The cost and the exposure with each of the `others` added, and the cost without any."""
    now, costs = instance.cost[opened].min(axis=0, initial=instance.penalty), instance.cost[others]
    reached = instance.near[opened].any(axis=0)
    exposed = reached @ instance.people + instance.near[others] @ (instance.people * ~reached)
    if not instance.plain:
        along = instance.along[others]
        if len(opened):
            nearest = opened[instance.cost[opened].argmin(axis=0)]
            along = np.where(costs < now, along, instance.along[nearest, instance.towns])
        exposed += along.sum(axis=1)
    return np.minimum(costs, now, out=costs).sum(axis=1), exposed, float(now.sum())
