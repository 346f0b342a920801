"""A lower bound for landfills over time, by Lagrangian relaxation.

Each town pays a price for a tonne, in each year of each future, and each site then chooses its year
on its own. The volume algorithm (Barahona and Anbil, 2000) moves the prices until the sites want
just the waste that there is. Its running mean of their choices says which are in doubt.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from .. import compiling
from ..budget import Budget
from .instance import Instance

_BLEND = 0.1  # the most weight that one round has in the running means; the least is a tenth of it
_LONGER, _SHORTER, _PATIENCE = 1.1, 0.66, 8  # the step, after a gain or so many rounds without one
_FIRST_STEP, _LONGEST_STEP = 0.1, 2.0
_FARTHEST, _NEAREST = 0.05, 0.002  # the value that a step aims at, above the best so far
_CHECK_EVERY = 25  # rounds
_HOPE = 6  # times the gain since the last check must reach the cutoff, or the ascent ends


@dataclass(frozen=True)
class Quotas:
    """Rows of: the `members` that are open in this year add up to at least so much."""

    members: np.ndarray
    year: np.ndarray
    least: np.ndarray

    def missed(self, opening: np.ndarray) -> np.ndarray:
        return self.least - (self.members * (opening <= self.year[:, None])).sum(axis=1)

    def possible(self, allowed: np.ndarray) -> bool:
        """Whether each could be met with these choices, if it were the only one."""
        earliest, latest = allowed.argmax(axis=1), allowed.cumsum(axis=1).argmax(axis=1)
        return bool((self.missed(np.where(self.members > 0, earliest, latest)) <= 0).all())


@dataclass(frozen=True)
class Node:
    """A part of the plans, with the best prices known for it."""

    allowed: np.ndarray  # by site and choice
    quotas: Quotas  # first one on all the sites for each year
    price: np.ndarray  # of each tonne, and then of each quota
    bound: float = 0.0
    mean: np.ndarray = field(
        default_factory=lambda: np.empty(0)
    )  # how often each site made each choice
    extra: np.ndarray = field(
        default_factory=lambda: np.empty(0)
    )  # the least that each choice adds to `value`
    value: float = 0.0  # at these prices

    def with_quota(self, members: np.ndarray, year: int, least: float) -> Node:
        old = self.quotas
        rows = np.vstack([old.members, members])
        quotas = Quotas(rows, np.append(old.year, year), np.append(old.least, least))
        return replace(self, quotas=quotas, price=np.append(self.price, 0.0))


class Relaxation:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._choose = compiling.kernel("phasing").choose_years
        self._each = 1 / np.where(instance.waste > 0, instance.waste, np.inf)

    def root(self, cost: float) -> Node:
        """`cost` is that of some plan."""
        instance, years = self._instance, np.arange(self._instance.years)
        quotas = Quotas(np.ones((len(years), len(instance.sites))), years, np.zeros(len(years)))
        nearest = np.where(instance.waste > 0, instance.haul.min(axis=0), 0)
        price = nearest + (instance.waste > 0) * cost / instance.weight.sum() / 2
        return Node(instance.allowed, quotas, np.append(price, np.zeros(len(years))))

    def ascend(self, node: Node, cutoff: float, rounds: tuple[int, int], budget: Budget) -> Node:
        """Until the bound is at `cutoff`. `rounds` are the least and the most otherwise."""
        instance, quotas, cells = self._instance, node.quotas, self._instance.waste.size
        charge = np.where(node.allowed, instance.charge, np.inf)
        by_year = (np.arange(instance.years + 1) <= quotas.year[:, None]).astype(float)
        # A quota weighs as much as one site's waste in a year, so that one step suits all prices.
        sites = max(quotas.least[: instance.years].max(), 1)
        load = instance.weight.sum(axis=(0, 2)).mean() / sites
        loads = np.full(len(quotas.year), load)
        weight, unit = np.append(instance.weight, loads), np.append(np.ones(cells), loads)
        opening, taken = np.empty(len(charge), dtype=np.int64), np.empty(instance.waste.shape)
        rent = np.zeros((len(charge), *taken.shape[:2]))
        data = instance.waste, instance.haul, instance.worth, instance.capacity, instance.void

        def evaluate(price: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
            tolls, tonne = price[cells:], price[:cells].reshape(taken.shape)
            net = charge - (quotas.members.T * tolls) @ by_year
            value = self._choose(tonne, *data, rent, net, opening, taken)
            value += np.vdot(tonne, instance.weight) + tolls @ quotas.least
            unserved = (instance.waste - taken) * self._each
            return value, np.append(unserved, quotas.missed(opening)), net

        price = node.price
        best, direction, net = evaluate(price)
        mean = np.zeros(charge.shape)
        mean[instance.sites, opening] = 1
        (least, most), step, failures, before = rounds, _FIRST_STEP, 0, best
        for count in range(1, most + 1):
            free = np.where((price > 0) | (direction > 0), direction, 0)
            pull = free * weight
            if best >= cutoff or not (length := pull @ free) > 0:
                break
            aim = np.clip(cutoff - best, _NEAREST * cutoff, _FARTHEST * cutoff)
            trial = np.maximum(price + step * aim / length * free * unit, 0)
            value, slope, its_net = evaluate(trial)
            turn = np.where((trial > 0) | (slope > 0), slope, 0) - free
            blend = np.clip(-(pull @ turn) / ((turn * weight) @ turn or 1), _BLEND / 10, _BLEND)
            blend = max(blend, 1 / (count + 1))
            if value > best:
                step = min(step * _LONGER, _LONGEST_STEP) if pull @ slope > 0 else step
                price, best, net, failures = trial, value, its_net, 0
            elif (failures := failures + 1) % _PATIENCE == 0:
                step *= _SHORTER
            direction += blend * (slope - direction)
            mean *= 1 - blend
            mean[instance.sites, opening] += blend
            if count % _CHECK_EVERY == 0:
                hopeless = (best - before) * _HOPE < cutoff - best
                if budget.expired() or (hopeless and count >= least):
                    break
                before = best
        extra = net - net.min(axis=1, keepdims=True)
        bound = max(best, node.bound)
        return replace(node, price=price, bound=bound, mean=mean, extra=extra, value=best)
