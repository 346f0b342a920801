"""From a sharing in which a few towns are split to one in which all are whole, by annealing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import offsets
from ..compiling import kernel

_OPTIONS = 4  # sites that a town may move to
_LIQUID = 3  # towns a site that move freely at the start
_HEAT, _COOLING = 0.5, 30  # at the start, in the loss of the last of those; from then to the end
_MOST_MOVES = 5_000_000  # about a tenth of a second, in which the clock is not read


@dataclass(frozen=True)
class Split:
    costs: np.ndarray  # by open site and town
    demand: np.ndarray
    capacity: np.ndarray
    tied: np.ndarray  # the town that each site must take, or -1
    rents: np.ndarray  # of a tonne of each site's room
    slot: np.ndarray  # where most of each town goes


def made_whole(split: Split, slack: float, sweeps: int, rng: np.random.Generator) -> np.ndarray:
    """Each town's site, which may still overfill it. No haul loses `slack` at the rents."""
    count, demand = len(split.rents), split.demand
    paid = split.costs.T + demand[:, None] * split.rents
    loss = paid - paid.min(axis=1, keepdims=True)
    options = np.argsort(loss, axis=1)[:, :_OPTIONS].astype(np.int64)
    loss = np.take_along_axis(loss, options, axis=1)
    options = np.where(loss < slack, options, options[:, :1])
    free = (options != split.slot[:, None]).any(axis=1) & (demand > 0)
    free[split.tied[split.tied >= 0]] = False
    room = split.capacity - np.bincount(split.slot[~free], demand[~free], count)
    options, slot, second = options[free], split.slot[free], loss[free, min(1, count - 1)]

    # Two towns may change places if both have both sites among their options.
    pair = (options[:, :, None] * count + options[:, None, :]).ravel()
    partners = np.argsort(pair, kind="stable").astype(np.int64) // options.shape[1] ** 2
    start = offsets(np.bincount(pair, minlength=count**2)).astype(np.int64)
    second = np.sort(second[(second > 0) & (second < np.inf)])
    heat = second[min(_LIQUID * count, len(second) // 2)] if len(second) else 1.0
    steps = min(sweeps, _MOST_MOVES // (len(slot) + 1) + 1)
    heats = np.geomspace(heat * _HEAT, heat * _HEAT / _COOLING, steps)
    cost, fine = (
        np.ascontiguousarray(split.costs.T[free]),
        split.rents + heat / (demand.mean() or 1),
    )
    moves = options, start, partners, slot, heats, int(rng.integers(2**31))
    kernel("siting_flow").pack(cost, demand[free], room, fine, *moves)
    whole = split.slot.copy()
    whole[free] = slot
    return whole
