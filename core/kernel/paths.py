"""Dijkstra's (1959) algorithm, adding up other measures along the paths as it goes."""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import njit


@njit(
    "void(i4[::1], i4[::1], f8[::1], f8[:, ::1], i8[::1], i8[::1], f8[:, :, ::1])",
    cache=True,
    nogil=True,
)
def fill_rows(
    start: Any, head: Any, weight: Any, measures: Any, sources: Any, targets: Any, rows: Any
) -> None:
    """`measures` has a row for each arc. `rows` gets the least weights, then their sums."""
    nodes, kinds = len(start) - 1, measures.shape[1]
    best, sums = np.empty(nodes), np.zeros((nodes, kinds))
    # A binary heap from position 1. A node may be in it several times, and only its least counts.
    keys, waiting = np.empty(len(head) + 2), np.empty(len(head) + 2, np.int32)
    for row in range(len(sources)):
        for node in range(nodes):
            best[node] = np.inf
        for kind in range(kinds):
            sums[sources[row], kind] = 0.0
        best[sources[row]], keys[1], waiting[1], size = 0.0, 0.0, sources[row], 1
        while size:
            far, node, last, at = keys[1], waiting[1], keys[size], 1
            size -= 1
            while 2 * at <= size:
                child = 2 * at + (keys[2 * at + 1] < keys[2 * at])
                if keys[child] >= last:
                    break
                keys[at], waiting[at], at = keys[child], waiting[child], child
            keys[at], waiting[at] = last, waiting[size + 1]
            if far > best[node]:
                continue
            for arc in range(start[node], start[node + 1]):
                onward, key = head[arc], far + weight[arc]
                if key >= best[onward]:
                    continue
                best[onward] = key
                for kind in range(kinds):
                    sums[onward, kind] = sums[node, kind] + measures[arc, kind]
                if start[onward] < start[onward + 1]:
                    size += 1
                    at = size
                    while at > 1 and keys[at >> 1] > key:
                        keys[at], waiting[at], at = keys[at >> 1], waiting[at >> 1], at >> 1
                    keys[at], waiting[at] = key, onward
        for column in range(len(targets)):
            far = rows[0, row, column] = best[targets[column]]
            for kind in range(kinds):
                rows[1 + kind, row, column] = sums[targets[column], kind] if far < np.inf else far
