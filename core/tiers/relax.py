"""The Lagrangian bound for two tiers.

A way leads from a town to a landfill, through a station or not. Each town offers a price for being
served, and pays each landfill a toll in place of the rule that the landfill be open. A site with a
capacity charges by the tonne in place of keeping to it.

The prices climb by the volume algorithm (Barahona and Anbil, 2000), as in `location.lagrange`.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import chunks
from ..budget import Budget
from ..demand import FIT_TOLERANCE
from ..location.lagrange import CLOSED, OPEN
from .instance import Best, Instance, Tier

MOST_WAYS = 3_000_000  # about 100 MB

_STEPS = 80  # in a climb, before the ways are listed afresh
_BLEND = 0.05  # the newest slope's weight in the running mean; less is steadier, but slower to turn
_OPENNESS_BLEND = 0.025  # it is only read at the end, so it can be steadier still
# The pace is a step's length, as a share of that which would reach the target on a straight slope.
_FIRST_PACE, _MOST_PACE = 0.1, 2.0
_SPEED_UP = 1.3  # after a gain, if the slope still rises
_SLOW_DOWN, _PATIENCE = 0.7, 14  # after so many steps without one
_LEAST_GAP = 1e-3  # of the target, so that steps do not shrink to nothing near it

# How fast tolls and charges move beside the offers. Too slow stalls the bound; too fast swings it.
_TOLL_SPEED, _CHARGE_SPEED = 2, 3
_MOVABLE_DEMAND = 5  # times the mean; a charge seldom moves a larger town
# The tonnes over which a site's charge is spread, as shares of all that can move.
_LARGEST_SITE, _SMALLEST_SITE = 0.25, 1e-6
_NOT_ZERO = 1e-150  # as a divisor

# An offer moves in proportion to itself plus a floor, so that one of 0 can rise.
_FLOOR = 0.3  # of the plan's cost, for all the towns together
_HEAVIEST, _LIGHTEST = 20, 0.02  # mean towns, so that a city leaves the others a part of it


@dataclass(frozen=True)
class Ways:
    town: np.ndarray
    station: np.ndarray  # the number of stations, for a direct way
    landfill: np.ndarray
    cost: np.ndarray

    def __len__(self) -> int:
        return len(self.cost)

    def take(self, kept: np.ndarray) -> Ways:
        return Ways(self.town[kept], self.station[kept], self.landfill[kept], self.cost[kept])


def ways_below(instance: Instance, state: np.ndarray, limit: np.ndarray) -> Ways | None:
    """Those that cost a town less than its `limit`, or None if there are too many."""
    count = len(instance.stations)
    stations, landfills = (np.flatnonzero(part != CLOSED) for part in np.split(state, [count]))
    direct = instance.landfills.first[:, landfills]
    town, column = np.nonzero(direct < limit[:, None])
    parts = [(town, np.full(len(town), count), landfills[column], direct[town, column])]
    near, station = np.nonzero(instance.stations.first[:, stations] < limit[:, None])
    roomy = instance.demand[near] <= instance.stations.capacity[stations[station]] * (
        1 + FIT_TOLERANCE
    )
    near, station, total = near[roomy], stations[station[roomy]], len(town)
    for rows in chunks(len(near), len(landfills)):
        town = near[rows]
        cost = instance.through(town[:, None], station[rows, None], landfills)
        # A station is no use on the way to a landfill that is as cheap to reach directly.
        row, column = np.nonzero(cost < np.minimum(direct[town], limit[town, None]))
        parts.append((town[row], station[rows][row], landfills[column], cost[row, column]))
        if (total := total + len(row)) > MOST_WAYS:
            return None
    ways = Ways(*map(np.concatenate, zip(*parts)))
    room = instance.landfills.capacity[ways.landfill] * (1 + FIT_TOLERANCE)
    return ways.take(np.flatnonzero(instance.demand[ways.town] <= room))


@dataclass
class Prices:
    offer: np.ndarray  # of each town
    toll: np.ndarray  # for each town and landfill
    charge: np.ndarray  # of each site, a tonne
    pace: float = _FIRST_PACE


@dataclass(frozen=True)
class Dual:
    prices: Prices
    value: float
    reduced: np.ndarray  # of each site
    chosen: np.ndarray  # a mask of the sites
    linked: np.ndarray  # the reduced cost of each station, if it sends to each landfill
    slopes: tuple[np.ndarray, ...]  # of the value, in each of the three kinds of price


class Relaxation:
    """For one state of the sites, and offers up to `ceiling`."""

    def __init__(
        self, instance: Instance, state: np.ndarray, ways: Ways, ceiling: np.ndarray
    ) -> None:
        self._instance, self._state, self._ceiling = instance, state, ceiling
        self._ways, width = ways, len(instance.landfills)
        self._pair = ways.station * width + ways.landfill
        self._cell = ways.town * width + ways.landfill
        self._limited = np.isfinite(instance.capacity)
        self._capacity = np.where(self._limited, instance.capacity, 0)
        self.openness = np.zeros(len(state))  # each site's share in the LP's solution

    def evaluate(self, prices: Prices) -> Dual:
        instance, ways = self._instance, self._ways
        count, width = len(instance.stations), len(instance.landfills)
        margin = margins(instance, ways, prices, self._cell)
        gaining = np.flatnonzero(margin < 0)
        pair = self._pair[gaining]
        gain = np.bincount(pair, margin[gaining], (count + 1) * width).reshape(-1, width)
        reduced = instance.fixed - prices.charge * self._capacity
        linked = gain[:count] + reduced[:count, None]
        onward = linked.argmin(axis=1)
        reduced[:count] = linked[np.arange(count), onward]
        reduced[count:] += gain[count] - prices.toll.sum(axis=0)
        chosen = self._choose(reduced)

        active = np.zeros(gain.shape, dtype=bool)
        active[np.arange(count), onward], active[count] = chosen[:count], chosen[count:]
        used = gaining[active.ravel()[pair]]
        town = ways.town[used]
        served = np.bincount(self._cell[used], minlength=prices.toll.size).reshape(-1, width)
        at_stations = np.bincount(ways.station[used], instance.demand[town], count + 1)[:count]
        load = np.concatenate([at_stations, instance.demand @ served])
        overload = (load - self._capacity * chosen) * self._limited
        slopes = (1.0 - served.sum(axis=1), served - 1.0 * chosen[count:], overload)
        value = float(prices.offer.sum() + reduced[chosen].sum())
        return Dual(prices, value, reduced, chosen, linked, slopes)

    def climb(self, prices: Prices, best_plan: Best, target: float, budget: Budget) -> Dual:
        """The volume algorithm."""
        ceiling, pace = self._ceiling, prices.pace
        best = self.evaluate(Prices(np.minimum(prices.offer, ceiling), prices.toll, prices.charge))
        steer = _Steering(best_plan, best.prices.offer, target, self._limited)
        direction, failures = [slope.copy() for slope in best.slopes], 0
        self.openness = best.chosen.astype(float)
        for _ in range(_STEPS):
            if best.value >= best_plan.cutoff or budget.expired():
                break
            held, moves = best.prices, steer.moves(best.prices, direction)
            moves[0][(held.offer >= ceiling) & (moves[0] > 0)] = 0
            length = sum(np.vdot(move, each) for move, each in zip(moves, direction))
            if length <= 0:
                break
            step = pace * max(target - best.value, _LEAST_GAP * target) / length
            offer, toll, charge = (
                np.maximum(price + step * move, 0)
                for price, move in zip((held.offer, held.toll, held.charge), moves)
            )
            trial = self.evaluate(Prices(np.minimum(offer, ceiling), toll, charge))
            if trial.value > best.value:
                best, failures = trial, 0
                if sum(np.vdot(move, slope) for move, slope in zip(moves, trial.slopes)) > 0:
                    pace = min(pace * _SPEED_UP, _MOST_PACE)
            elif (failures := failures + 1) % _PATIENCE == 0:
                pace *= _SLOW_DOWN
            for each, slope in zip(direction, trial.slopes):
                each += _BLEND * (slope - each)
            self.openness += _OPENNESS_BLEND * (trial.chosen - self.openness)
        best.prices.pace = pace
        return best

    def flip_costs(self, dual: Dual) -> np.ndarray:
        """How much the bound rises if a site is forced the other way than `dual` has it."""
        rank = self._ranks(dual.reduced)
        flip = np.abs(rank)
        for tier, part in self._tiers():
            if tier.count is not None:
                own, chosen = rank[part], dual.chosen[part]
                best_left, worst_in = (
                    own[~chosen].min(initial=np.inf),
                    own[chosen].max(initial=-np.inf),
                )
                with np.errstate(invalid="ignore"):
                    flip[part] = np.where(chosen, best_left - own, own - worst_in)
        return flip

    def _choose(self, reduced: np.ndarray) -> np.ndarray:
        rank = self._ranks(reduced)
        chosen = rank < 0
        for tier, part in self._tiers():
            if tier.count is not None:
                chosen[part] = False
                chosen[part][np.argsort(rank[part])[: tier.count]] = True
        return chosen

    def _ranks(self, reduced: np.ndarray) -> np.ndarray:
        return np.where(
            self._state == OPEN, -np.inf, np.where(self._state == CLOSED, np.inf, reduced)
        )

    def _tiers(self) -> list[tuple[Tier, slice]]:
        instance, count = self._instance, len(self._instance.stations)
        return [(instance.stations, slice(0, count)), (instance.landfills, slice(count, None))]


class _Steering:
    """A city's prices must move far faster than a village's, and keep up with its site's charge."""

    def __init__(self, best: Best, offers: np.ndarray, target: float, charged: np.ndarray) -> None:
        instance, self._demand = best.instance, best.instance.demand
        self._scale = offers + floor(instance, target)
        movable = np.minimum(self._demand, _MOVABLE_DEMAND * self._demand.mean()).sum()
        tonnes = np.minimum(instance.capacity, movable * _LARGEST_SITE)
        tonnes = np.maximum(tonnes, _SMALLEST_SITE * movable + _NOT_ZERO)
        self._rate = _CHARGE_SPEED * target / (movable or 1) / tonnes * charged
        self._sites: list[np.ndarray] = []  # of each town, from 1
        if best.flows and instance.limited:
            self._sites = [best.flows.station + 1, best.flows.landfill + len(instance.stations) + 1]

    def moves(self, prices: Prices, slopes: list[np.ndarray]) -> list[np.ndarray]:
        offer, toll, charge = slopes
        for site in self._sites:
            charge = charge + np.bincount(site, self._demand * offer, len(charge) + 1)[1:]
        charge = charge * self._rate * ((charge > 0) | (prices.charge > 0))
        offer = offer * self._scale * ((offer > 0) | (prices.offer > 0))
        for site in self._sites:
            offer += self._demand * np.append(0, charge)[site]
        toll = toll * (_TOLL_SPEED * self._scale[:, None]) * ((toll > 0) | (prices.toll > 0))
        return [offer, toll, charge]


def margins(instance: Instance, ways: Ways, prices: Prices, cell: np.ndarray) -> np.ndarray:
    """What each way costs beyond its town's offer. `cell` numbers its town and landfill."""
    count, owed = len(instance.stations), prices.toll - prices.offer[:, None]
    if not prices.charge.any():
        return ways.cost + owed.take(cell)
    owed += instance.demand[:, None] * prices.charge[count:]
    at_station = np.append(prices.charge[:count], 0).take(ways.station)
    return ways.cost + owed.take(cell) + at_station * instance.demand.take(ways.town)


def floor(instance: Instance, value: float) -> np.ndarray:
    """A small part of each town's share of a plan that costs `value`."""
    share = instance.trailer if instance.trailer.any() else instance.demand
    share = np.minimum(share / (share.mean() or 1), _HEAVIEST) + _LIGHTEST
    return _FLOOR * share * value / share.sum()
