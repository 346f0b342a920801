"""What the compiled search is asked, written out in full.

A visit may have two forms, such as a street in each direction, and takes the one that suits its
route. In a route, `~visit` is the visit in its second form, and the tips are numbered after the
visits.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from ..arrays import chunks, grouped
from ..compiling import kernel
from .calendar import Calendar

# As in the kernel, which only the solvers can import.
FORBIDDEN, MOST_KINDS = 2_000_000_000, 6_100
MOST_DUE, MOST_CHOICES, MOST_PATTERNS, MOST_CALLS = 10_000, 30_000, 60_000, 300_000
_HOPS = 5  # the nearest neighbours that say how close the visits lie


@dataclass(frozen=True)
class Task:
    """Nodes are the rows of the matrices. Without `forms`, the first are the visits."""

    length: np.ndarray  # whole numbers up to FORBIDDEN
    load: np.ndarray  # of each visit: weight, volume and the stops that it stands for
    prize: np.ndarray
    tips: np.ndarray  # consecutive nodes
    depot: np.ndarray  # of each kind of truck
    count: np.ndarray
    capacity: np.ndarray  # by kind, like a load: for a trip
    limit: np.ndarray  # and for a route
    rate: np.ndarray  # by kind: fixed, for length, for time
    travel: np.ndarray | None = None
    hours: np.ndarray | None = None  # of each node: service, opening, closing
    allowed: np.ndarray | None = None  # by visit and kind
    forms: np.ndarray | None = None  # each visit's node, and its second or -1
    room: np.ndarray | None = None  # the weight that each node takes as a depot
    rest: tuple[int, int, int] = (0, 0, 0)
    balance: float = 1.0
    position: np.ndarray | None = (
        None  # a route costs its visits' squared distances from its centre
    )
    calendar: Calendar | None = None

    def __len__(self) -> int:
        return len(self.load)

    @cached_property
    def hop(self) -> float:
        """The usual cost between neighbours on a route, which sets the temperatures."""
        hops = self._apart(np.arange(len(self))[:, None], self.near[:, 1 : 1 + _HOPS])
        hops = hops[(hops > 0) & (hops < FORBIDDEN // 2)]
        usual = hops.mean() if len(hops) else np.median(self.remoteness) + 1
        pace = 0.0
        if self.travel is not None:
            some = self.length[:, self.depot[0]] < FORBIDDEN // 2
            pace = self.travel[some, self.depot[0]].sum(dtype=float) / (
                self.length[some, self.depot[0]].sum(dtype=float) + 1
            )
        return float(usual * (self.rate[:, 1] + pace * self.rate[:, 2]).mean())

    @cached_property
    def matrices(self) -> dict[str, np.ndarray]:
        """The kernel has only their addresses, so they are kept here."""
        length = np.ascontiguousarray(self.length, dtype=np.int32)
        length_to = length if (length == length.T).all() else np.ascontiguousarray(length.T)
        matrices = {"length": length, "length_to": length_to}
        if self.travel is not None:
            matrices["travel"] = np.ascontiguousarray(self.travel, dtype=np.int32)
        if self.allowed is not None:
            matrices["allowed"] = np.ascontiguousarray(self.allowed, dtype=bool)
        return matrices

    @cached_property
    def nodes(self) -> np.ndarray:
        """Rows of each visit's two forms. One with a single form has it twice."""
        if self.forms is None:
            return np.tile(np.arange(len(self)), (2, 1)).T
        return np.where(self.forms < 0, self.forms[:, :1], self.forms)

    @cached_property
    def remoteness(self) -> np.ndarray:
        """Of each visit, from the depots."""
        return self.length[np.unique(self.depot)[:, None], self.nodes[:, 0]].min(axis=0)

    @cached_property
    def near(self) -> np.ndarray:
        """For each visit, itself and then the nearest others of its day, then itself again."""
        every = np.arange(len(self))
        groups = [every] if self.calendar is None else grouped(self.calendar.day)
        near = np.repeat(every[:, None], min(kernel("tables").NEAR, max(map(len, groups))), axis=1)
        for own in groups:
            count, most = len(own), min(near.shape[1], len(own))
            for rows in chunks(count, count):
                apart = self._apart(own[rows, None], own)
                apart[np.arange(len(apart)), every[:count][rows]] = -1
                # Numbers break ties, because a partition's order differs between processors.
                keys = np.partition(apart.astype(np.int64) * count + every[:count], most - 1)
                near[own[rows], :most] = own[np.sort(keys[:, :most]) % count]
        return near

    def _apart(self, some: np.ndarray, others: np.ndarray) -> np.ndarray:
        """Visits, in the order and the forms that bring them closest."""
        forms = (0, 1) if (self.nodes[:, 0] != self.nodes[:, 1]).any() else (0,)
        length, length_to = self.matrices["length"], self.matrices["length_to"]
        ways = (length,) if length_to is length else (length, length_to)
        pairs = [
            self.nodes[some, a] * len(length) + self.nodes[others, b] for a in forms for b in forms
        ]
        return reduce(np.minimum, (way.take(pair) for way in ways for pair in pairs))
