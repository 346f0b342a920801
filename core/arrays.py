"""Index arithmetic that several solvers share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

# Temporaries of this many floats stay in the processor's cache.
_CHUNK_CELLS = 60_000


def as_list(values: np.ndarray) -> list[Any]:
    """`tolist`, which some versions of numpy type as a number or a list of any depth."""
    return values.tolist()


def pair_key(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """One number for each pair of indices, which sorts as the pairs do.

    A product of indices would overflow: scipy's have 32 bits, and so have numpy 1's on Windows.
    """
    return first.astype(np.int64) << 32 | second


def ranges(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """`arange(start, start + count)` for each pair, end to end."""
    ends = np.cumsum(counts)
    total = int(ends[-1]) if len(ends) else 0
    return np.repeat(starts - (ends - counts), counts) + np.arange(total)


def offsets(counts: np.ndarray) -> np.ndarray:
    """Where each run starts when runs of these lengths lie end to end, then the total."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.intp)


def chunks(rows: int, width: int) -> Iterator[slice]:
    """Slices of the rows of a `rows` x `width` array, each small enough to be cheap."""
    step = max(1, _CHUNK_CELLS // max(width, 1))
    for start in range(0, rows, step):
        yield slice(start, start + step)


def grouped(labels: np.ndarray) -> list[np.ndarray]:
    """The positions of each distinct label, in the labels' order."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []


def first_of_each(keys: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each distinct key in ascending order, the first position of its lowest value."""
    order = np.argsort(keys, kind="stable")
    if not len(order):
        return order
    keys, values = keys[order], values[order]
    starts = np.flatnonzero(np.concatenate([[True], keys[1:] != keys[:-1]]))
    lowest = np.repeat(np.minimum.reduceat(values, starts), np.diff(starts, append=len(keys)))
    best = np.flatnonzero(values == lowest)
    return order[best[np.searchsorted(best, starts)]]
