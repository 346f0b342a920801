"""The roads round a plan, as maps and directions need them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

# The values of the field `kind`, the most telling on a map first.
KINDS = ("main", "ferry", "link", "street", "service", "path")


@dataclass(frozen=True)
class Road:
    xy: np.ndarray
    name: str = ""
    ref: str = ""  # its number, such as A-23
    kind: str = "street"
    oneway: int | None = None  # 1 as drawn, -1 against that, 0 for both ways; None if unknown
    roundabout: bool = False

    @property
    def sign(self) -> str:
        """What a driver reads."""
        both = self.name and self.ref and self.ref not in self.name
        return f"{self.name} ({self.ref})" if both else self.name or self.ref

    def goes_on_as(self, other: Road) -> bool:
        """By its name or its number."""
        named, numbered = self.name and self.name == other.name, self.ref and self.ref == other.ref
        return self is other or bool(named or numbered)


def along(xy: np.ndarray) -> np.ndarray:
    """The length of a line up to each vertex."""
    return np.append(0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T)))


def point_at(xy: np.ndarray, lengths: np.ndarray, at: float) -> np.ndarray:
    """`lengths` is `along(xy)`. Beyond an end, it is that end."""
    return np.array([np.interp(at, lengths, xy[:, 0]), np.interp(at, lengths, xy[:, 1])])


def part(xy: np.ndarray, lengths: np.ndarray, start: float, end: float) -> np.ndarray:
    inner = xy[(lengths > start) & (lengths < end)]
    return np.vstack([point_at(xy, lengths, start), inner, point_at(xy, lengths, end)])


def bearing(step: np.ndarray) -> float:
    """Degrees clockwise from north."""
    return math.degrees(math.atan2(step[0], step[1]))


def turn_between(before: float, after: float) -> float:
    """Of two bearings; to the right is positive."""
    return (after - before + 180) % 360 - 180
