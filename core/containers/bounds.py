"""Lower bounds that drop the rule of the nearest site."""

from __future__ import annotations

import math

import numpy as np

from .. import mip
from ..arrays import as_list, ranges
from ..budget import Budget
from ..coverage.models import can_model
from ..coverage.reach import Rows, essential
from .instance import Instance

_RATES = 21  # tried for the line under the bins' cost
_MOST_SETS = 3_000_000  # over all the sites; with more, a bin is too small for rounding to matter

# The volume algorithm (Barahona and Anbil, 2000). The pace is a step's length, as a share of that
# which would reach the plan's cost on a straight slope.
_FIRST_PACE, _MOST_PACE, _LEAST_PACE = 0.1, 2, 1e-3
_SPEED_UP, _SLOW_DOWN, _PATIENCE = 1.1, 0.7, 15
_BLEND = 0.05  # the newest subgradient's weight


def plain_bound(instance: Instance) -> float:
    """One site, and bins for all the waste."""
    menu, waste = instance.menu, float(instance.waste.sum())
    sites = max(instance.fixed[instance.required].sum(), instance.fixed.min())
    together = not menu.limited and waste <= instance.most.max()
    return float(sites + (menu.price(waste) if together else menu.rate * waste))


def cover_bound(
    instance: Instance, opened: np.ndarray, budget: Budget
) -> tuple[float, np.ndarray | None]:
    """The cheapest sites that reach everyone, with bins at a flat rate; and those sites.

    A site's bins cost at least the rate for its load, and a surcharge of its own. The rate is the
    one that gives the most on the plan `opened`.
    """
    waste, required = float(instance.waste.sum()), instance.required
    rates = np.linspace(0, instance.menu.rate, _RATES)
    rate = max(rates, key=lambda own: own * waste + _surcharges(instance, own)[opened].sum())
    costs = instance.fixed + _surcharges(instance, rate)
    paid = rate * waste + costs[required].sum()
    matrix = instance.matrix[instance.chosen(required) == instance.start[1:]]
    if not matrix.shape[0] or not costs.any():
        return paid, None
    sites, matrix = essential(matrix, budget, costs=costs)
    if not can_model(matrix, budget):
        return paid, None
    pulp = mip.load_pulp()
    model = pulp.LpProblem("cover", pulp.LpMinimize)
    opens = [mip.variable(model, f"open_{site:06}") for site in sites]
    for row in Rows.of(matrix).each():
        model += mip.total([(opens[site], 1) for site in as_list(row)]) >= 1
    below = costs[opened & ~required].sum()
    outcome = mip.cheapest(model, opens, costs[sites], below, budget, True, mip_allow_restart=False)
    cover = None
    if outcome.values is not None:
        cover = required.copy()
        cover[sites[outcome.values > 0.5]] = True
    return paid + max(outcome.bound, 0.0), cover


def _surcharges(instance: Instance, rate: float) -> np.ndarray:
    """The least by which each site's bins cost more than `rate` for its load."""
    menu, most = instance.menu, instance.most
    # No best plan needs a site that nobody walks to, unless it is required.
    first, pairs = instance.by_site
    lightest = np.minimum.reduceat(instance.waste[instance.address[pairs]], first[:-1])
    least = np.maximum(instance.least, np.where(instance.required, 0, lightest))
    low, high = menu.choice(np.minimum(least, most)), menu.choice(most)
    # Between those two sets, each is at its cheapest when it is full.
    when_full = np.append(menu.cost - rate * menu.holds, np.inf)
    full = np.minimum.reduceat(when_full, np.column_stack([low, high]).ravel())[::2]
    return np.minimum(np.where(low < high, full, np.inf), menu.cost[high] - rate * most).clip(0)


def priced_bound(instance: Instance, target: float, budget: Budget) -> float:
    """Lagrangian: each address offers a price, and each site takes the offers that pay its bins.

    The first prices are tried even if there is no time.
    """
    counts = instance.menu.choice(instance.most) + 1
    if counts.sum() > _MOST_SETS:
        return 0.0
    sets = np.repeat(np.arange(len(counts)), counts), ranges(np.zeros_like(counts), counts)
    reached = np.diff(instance.by_site[0])
    shares = np.minimum.reduceat((instance.fixed / reached)[instance.site], instance.start[:-1])
    prices = instance.menu.rate * instance.waste + shares
    scale = prices + target / len(prices)  # a heavy address's price has further to go
    best, direction, pace, failures = (-math.inf, prices), np.zeros(len(prices)), _FIRST_PACE, 0
    while pace > _LEAST_PACE and best[0] < target:
        value, unserved = _respond(instance, prices, *sets)
        direction += (unserved - direction) * (_BLEND if best[0] > -math.inf else 1)
        if value > best[0]:
            best, pace, failures = (value, prices), min(pace * _SPEED_UP, _MOST_PACE), 0
        elif (failures := failures + 1) % _PATIENCE == 0:
            pace *= _SLOW_DOWN
        move = np.where((direction < 0) & (best[1] <= 0), 0, direction) * scale
        if (length := move @ direction) <= 0 or budget.expired():
            break
        prices = (best[1] + pace * (target - best[0]) / length * move).clip(0)
    return max(best[0], 0.0)


def _respond(
    instance: Instance, prices: np.ndarray, site: np.ndarray, choice: np.ndarray
) -> tuple[float, np.ndarray]:
    """The bound at these prices, and by how much each address is served less than once.

    Each `site` fills each `choice` of bins with the best offers for a tonne, the last one in part.
    """
    waste, menu = instance.waste, instance.menu
    heavy = np.flatnonzero(waste > 0)
    order = heavy[np.argsort(-prices[heavy] / waste[heavy])]
    offers = instance.matrix[order].tocsc()  # each site's, the best first
    address, first = order[offers.indices], offers.indptr
    filled = np.append(0, np.cumsum(waste[address]))
    earned = np.append(0, np.cumsum(prices[address]))
    until = filled[first[site]] + np.minimum(menu.holds[choice], instance.most[site])
    income = np.interp(until, filled, earned) - earned[first[site]]
    loss, starts = menu.cost[choice] - income, np.flatnonzero(choice == 0)
    least = np.minimum.reduceat(loss, starts)
    net = instance.fixed + least - instance.matrix.T @ np.where(waste > 0, 0, prices)
    opened = (net < 0) | instance.required
    sites, best = np.flatnonzero(opened), np.flatnonzero(loss == least[site])
    until, counts = until[best[np.searchsorted(best, starts[sites])]], np.diff(first)[sites]
    entry = ranges(first[sites], counts)
    taken = ((np.repeat(until, counts) - filled[entry]) / waste[address[entry]]).clip(0, 1)
    served = np.bincount(address[entry], taken, len(waste))
    served = np.where(waste > 0, served, instance.matrix @ opened.astype(float))
    return float(prices.sum() + net[opened].sum()), 1 - served
