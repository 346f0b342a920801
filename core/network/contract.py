"""Shrinks a road graph without changing any cost between the nodes that matter.

A node is replaced by shortcuts between its neighbours wherever that adds few arcs. This removes
dead ends, chains of plain vertices and most junctions, a set of non-adjacent nodes at a time.

It is the contraction of Geisberger, Sanders, Schultes and Delling (2008), stopped at the nodes that
must stay. Only ways round by one node are tried in place of their witness searches.
"""

from __future__ import annotations

import numpy as np

from ..arrays import chunks, first_of_each, offsets, pair_key, ranges
from .graph import Graph

_WORTH_A_ROUND = 0.02  # of the nodes; removing fewer saves the searches less than it costs
# For one node, without and with pruning. More removes more nodes, but leaves a denser graph.
_MOST_SHORTCUTS = 30, 130
_WORTH_PRUNING = 200  # nodes to search from; fewer searches do not repay it
_DENSE = 5  # arcs a node; a sparser graph has few to prune
_USUAL_ARCS = 8  # of a node then, which sizes the temporaries
_PICKING_PASSES = 3  # each adds nodes with no chosen neighbour, and fewer than the last


def contract(
    tail: np.ndarray, head: np.ndarray, weight: np.ndarray, keep: np.ndarray
) -> tuple[Graph, np.ndarray, np.ndarray, np.ndarray]:
    """Gives the graph, the number of each of its arcs, the shortcuts, and the nodes that remain.

    The given arcs are numbered from 0. Shortcuts follow, each a row of the two arcs it joins.
    """
    rng = np.random.default_rng(0)
    arc, nodes = np.arange(len(tail)), np.arange(len(keep))
    shortcuts: list[np.ndarray] = [np.empty((0, 2), dtype=np.int32)]
    numbered, thorough = len(tail), int(keep.sum()) > _WORTH_PRUNING
    while True:
        best = first_of_each(pair_key(tail, head), weight)
        if thorough and len(tail) > _DENSE * len(nodes):
            best = best[~_bypassed(tail[best], head[best], weight[best], len(nodes))]
        tail, head, weight, arc = tail[best], head[best], weight[best], arc[best]
        out = np.bincount(tail, minlength=len(nodes))
        gone = _removable(tail, head, out, keep[nodes], _MOST_SHORTCUTS[thorough], rng)
        if gone.sum() <= _WORTH_A_ROUND * len(nodes):
            graph = Graph(offsets(out).astype(np.int32), head.astype(np.int32), weight)
            return graph, arc, np.concatenate(shortcuts), nodes

        into = np.flatnonzero(gone[head])
        second = ranges(offsets(out)[head[into]], out[head[into]])
        first = np.repeat(into, out[head[into]])
        onward = tail[first] != head[second]
        first, second = first[onward], second[onward]
        shortcuts.append(np.column_stack([arc[first], arc[second]]).astype(np.int32))
        stays = np.flatnonzero(~gone[tail] & ~gone[head])
        renumbered = (np.cumsum(~gone) - 1).astype(np.int32)
        tail = renumbered[np.concatenate([tail[stays], tail[first]])]
        head = renumbered[np.concatenate([head[stays], head[second]])]
        weight = np.concatenate([weight[stays], weight[first] + weight[second]])
        arc = np.concatenate([arc[stays], numbered + np.arange(len(first))])
        numbered, nodes = numbered + len(first), nodes[~gone]


def _bypassed(tail: np.ndarray, head: np.ndarray, weight: np.ndarray, nodes: int) -> np.ndarray:
    """Arcs that cost more than a way round by one other node. They are sorted by tail and head."""
    out = np.bincount(tail, minlength=nodes)
    start, keys = offsets(out), pair_key(tail, head)
    dearest = np.zeros(nodes)
    dearest[out > 0] = np.maximum.reduceat(weight, start[:-1][out > 0])
    bypassed = np.zeros(len(tail), dtype=bool)
    for part in chunks(len(tail), _USUAL_ARCS):
        count = out[head[part]]
        second, origin = ranges(start[head[part]], count), np.repeat(tail[part], count)
        total = np.repeat(weight[part], count) + weight[second]
        cheap = np.flatnonzero(total < dearest[origin])
        wanted = pair_key(origin[cheap], head[second[cheap]])
        low, high = start[tail[part][0]], start[tail[part][-1] + 1]
        direct = low + np.searchsorted(keys[low : high - 1], wanted)
        bypassed[direct[(keys[direct] == wanted) & (total[cheap] < weight[direct])]] = True
    return bypassed


def _removable(
    tail: np.ndarray,
    head: np.ndarray,
    out: np.ndarray,
    keep: np.ndarray,
    most: int,
    rng: np.random.Generator,
) -> np.ndarray:
    """Nodes of few arcs, no two of them adjacent."""
    into = np.bincount(head, minlength=len(out))
    added = into * out - np.minimum(into, out)
    free, gone = ~keep & (added <= most), np.zeros(len(out), dtype=bool)
    turn = added + rng.random(len(out))
    later = np.where(turn[tail] > turn[head], tail, head)
    earlier = tail + head - later
    for _ in range(_PICKING_PASSES):
        contested = free[later] & free[earlier]
        later, earlier = later[contested], earlier[contested]
        chosen = free.copy()
        chosen[later] = False
        gone |= chosen
        free &= ~chosen
        free[later[chosen[earlier]]] = False
    return gone


def unpack(arcs: np.ndarray, shortcuts: np.ndarray, plain: int) -> tuple[np.ndarray, np.ndarray]:
    """The `plain` arcs that `arcs` stand for, in order, and for each its position in `arcs`."""
    source = np.arange(len(arcs))
    while (short := arcs >= plain).any():
        halves = shortcuts[arcs[short] - plain]
        arcs, source = np.repeat(arcs, 1 + short), np.repeat(source, 1 + short)
        arcs[arcs >= plain] = halves.ravel()
    return arcs, source


def totals(plain: np.ndarray, shortcuts: np.ndarray) -> np.ndarray:
    """A measure of every arc, from that of the plain ones."""
    values, done = np.concatenate([plain, np.empty(len(shortcuts))]), 0
    needs = np.maximum.accumulate(shortcuts.max(axis=1)) - len(plain)
    while done < len(shortcuts):
        ready = int(np.searchsorted(needs, done))
        values[len(plain) + done : len(plain) + ready] = values[shortcuts[done:ready]].sum(axis=1)
        done = ready
    return values
