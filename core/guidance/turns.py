"""What a driver must do at the junctions of a route."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from .atlas import SIGHT, Atlas, Branch, Step
from .road import Road, bearing, turn_between

# Degrees. From the first on it is a turn. Ways out within the second of each other are a fork,
TURN, _FORK = 40, 45
# unless ours is straighter by the third. From the last on, the truck goes back the way it came.
_CLEARLY, _BACK = 20, 178
_UNKNOWN = 30.0  # metres; a shorter gap in the roads is not worth a word
_RANK = {"main": 0, "link": 1, "ferry": 1, "street": 1, "service": 2, "path": 3}


class Move(Enum):
    SET_OUT = auto()
    ON = auto()  # only the name changes
    ACROSS = auto()
    KEEP = auto()
    TURN = auto()
    ROUND = auto()
    ROUNDABOUT = auto()
    OFF_ROAD = auto()


@dataclass(frozen=True)
class Turn:
    at: float  # along the route
    move: Move
    road: Road  # that follows
    angle: float = 0.0  # to the right; when setting out, the bearing
    stays: bool = False  # on a road of the same name
    ends: bool = False  # the road ends here, at a T
    exit: int = 0  # of a roundabout, if they can be counted
    passed: Sequence[float] = ()  # the earlier turnings on that side
    through: Sequence[Turn] = ()  # further roundabouts of the same road, which are told with it


@dataclass(frozen=True)
class _Junction:
    step: int  # that leaves it
    angle: float
    others: Sequence[tuple[float, Branch]]  # the ways not taken, each with its angle


def turns(atlas: Atlas, steps: Sequence[Step]) -> list[Turn]:
    """At each place where a driver could go wrong, or the road changes its name."""
    if not steps:
        return []
    heading = bearing(_ahead(steps, 0, len(steps)))
    found = [Turn(steps[0].at, Move.SET_OUT, steps[0].road, heading)]
    passed: list[tuple[float, float]] = []
    junctions = iter(list(_junctions(atlas, steps)))
    for junction in junctions:
        before, after = steps[junction.step - 1], steps[junction.step]
        if np.hypot(*(after.start - before.end)) > _UNKNOWN:
            found.append(Turn(before.at + before.length, Move.OFF_ROAD, before.road))
            heading = bearing(_ahead(steps, junction.step, len(steps)))
            turn: Turn | None = Turn(after.at, Move.SET_OUT, after.road, heading)
        elif after.road.roundabout:
            turn = _roundabout(steps, junction, junctions)
        else:
            same_side = [at for at, angle in passed if angle * junction.angle > 0]
            turn = _decide(before, after, junction, same_side)
        if turn:
            found.append(turn)
        if turn and turn.move != Move.ON:
            passed = []
        else:
            sides = {np.sign(angle) for angle, _ in junction.others}
            passed += [(after.at, side) for side in sides]
    return found


def _junctions(atlas: Atlas, steps: Sequence[Step]) -> Iterator[_Junction]:
    """Also where the route doubles back, or goes from one line to another."""
    branches = atlas.branches(np.array([step.start for step in steps]))
    ways = [bearing(step.end - step.start) for step in steps]
    back = {n for n in range(1, len(steps)) if abs(turn_between(ways[n - 1], ways[n])) > _BACK}
    changes = (n for n in range(1, len(steps)) if steps[n].road is not steps[n - 1].road)
    marks = sorted({*changes, *back, *(n for n in range(1, len(steps)) if branches[n])})
    # A direction is measured up to the next junction, and not round its corner.
    corners = np.array([0, *(n for n in marks if n in back or len(branches[n]) > 2), len(steps)])
    for n in marks:
        before, after = steps[n - 1], steps[n]
        first = corners[np.searchsorted(corners, n) - 1]
        last = corners[np.searchsorted(corners, n, "right")]
        coming = bearing(_ahead(steps, n - 1, first - 1))
        angle = 180.0 if n in back else turn_between(coming, bearing(_ahead(steps, n, last)))
        ours = (before.road, not before.forward), (after.road, after.forward)
        others = [
            (turn_between(coming, each.bearing), each)
            for each in branches[n]
            if not any(each.road is road and each.forward == way for road, way in ours)
            if each.road.kind != "path" or after.road.kind == "path"
        ]
        yield _Junction(n, angle, others)


def _ahead(steps: Sequence[Step], first: int, stop: int) -> np.ndarray:
    """The way driven over the steps from `first` towards `stop`, as far as one looks."""
    total, left = np.zeros(2), SIGHT
    for n in range(first, stop, 1 if stop > first else -1):
        total += (steps[n].end - steps[n].start) * min(left / steps[n].length, 1)
        if (left := left - steps[n].length) <= 0:
            break
    return total


def _roundabout(steps: Sequence[Step], entry: _Junction, rest: Iterator[_Junction]) -> Turn:
    """Takes the junctions up to its exit from `rest`."""
    at, count = steps[entry.step].at, 1
    countable = not steps[entry.step - 1].road.roundabout
    for junction in rest:
        road = steps[junction.step].road
        if not road.roundabout:
            known = countable and road.oneway is not None
            return Turn(at, Move.ROUNDABOUT, road, exit=count * known)
        count += sum(
            way.open and not way.road.roundabout and way.road.kind != "service"
            for _, way in junction.others
        )
    return Turn(at, Move.ON, steps[entry.step].road)


def _decide(before: Step, after: Step, junction: _Junction, passed: Sequence[float]) -> Turn | None:
    angle, road, stays = junction.angle, after.road, before.road.goes_on_as(after.road)
    if abs(angle) > _BACK:
        return Turn(after.at, Move.ROUND, road, angle, stays)
    # Nobody takes a driveway for the way on.
    seen = [
        (own, way)
        for own, way in junction.others
        if way.road.kind != "service" or _RANK[road.kind] >= _RANK["service"] or not stays
    ]
    obvious = all(abs(own) > abs(angle) + _CLEARLY for own, _ in seen)
    if abs(angle) >= TURN and seen and not (stays and obvious):
        ends = all(abs(own) >= TURN for own, _ in seen) and any(own * angle < 0 for own, _ in seen)
        return Turn(after.at, Move.TURN, road, angle, stays, ends, passed=passed)
    rivals = [
        own
        for own, way in seen
        if way.open and abs(own - angle) < _FORK
        if abs(own) < abs(angle) + _CLEARLY or way.road.goes_on_as(before.road)
        if not (stays and _RANK[way.road.kind] > _RANK[road.kind] and abs(own) > abs(angle))
    ]
    if rivals:
        side = (angle > max(rivals)) - (angle < min(rivals))
        return Turn(after.at, Move.KEEP if side else Move.ACROSS, road, side, stays)
    return None if road.sign == before.road.sign else Turn(after.at, Move.ON, road, angle, stays)
