"""Joins and drops turns, until those are left that a driver can follow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .turns import TURN, Move, Turn

_ONE_JUNCTION = 25.0  # metres; turns this close are one to a driver
_NAMED_SOON = 60.0  # a road that has a name within this is called by it
_WORTH_NAMING = 150.0  # a road that is merely driven on into, and for less, is not named
_MOST_IN_A_ROW = 4  # roundabouts, whose exits a driver can keep count of
_ABOUT_TURN = 150  # degrees


def merged(turns: Sequence[Turn], calls: Sequence[float], length: float) -> list[Turn]:
    """Nothing is joined across one of the `calls`, which lie that far along the route."""
    kept: list[Turn] = []
    for turn, following in zip(turns, [*(each.at for each in turns[1:]), length]):
        last = kept[-1] if kept else None
        if last and not any(last.at < call <= turn.at for call in calls):
            before = kept[-2] if len(kept) > 1 else None
            if joined := _joined(before, last, turn):
                kept[-1] = joined
                continue
        if turn.move != Move.ON or (last and _is_news(last, turn, following - turn.at)):
            kept.append(turn)
    return _in_rows(kept, calls)


def _in_rows(turns: Sequence[Turn], calls: Sequence[float]) -> list[Turn]:
    """A main road's roundabouts, one after another, make one direction."""
    kept = list(turns[:2])
    for turn in turns[2:]:
        before, last = kept[-2:]
        counted = all(own.move == Move.ROUNDABOUT and own.exit for own in (last, turn))
        one_road = last.road.sign and all(last.road.goes_on_as(own.road) for own in (before, turn))
        unbroken = not any(last.at < call <= turn.at for call in calls)
        if counted and one_road and unbroken and len(last.through) + 1 < _MOST_IN_A_ROW:
            kept[-1] = replace(last, through=[*last.through, turn])
        else:
            kept.append(turn)
    return kept


def _is_news(last: Turn, turn: Turn, length: float) -> bool:
    if turn.road.kind == "ferry":
        return last.road.kind != "ferry"
    named = bool(turn.road.sign) and not last.road.goes_on_as(turn.road)
    return named and (length >= _WORTH_NAMING or abs(turn.angle) >= TURN)


def _joined(before: Turn | None, first: Turn, second: Turn) -> Turn | None:
    gap, moves = second.at - first.at, (first.move, second.move)
    if second.move == Move.ON and "ferry" not in (first.road.kind, second.road.kind):
        unnamed = not first.road.sign and (gap < _NAMED_SOON or first.road.kind == "link")
        if (
            second.road.sign
            and first.move != Move.OFF_ROAD
            and (unnamed or gap < _ONE_JUNCTION / 2)
        ):
            stays = first.move == Move.ROUND and first.stays
            return replace(first, road=second.road, stays=stays)
    if gap >= _ONE_JUNCTION:
        return None
    if first.move in (Move.KEEP, Move.ON) and second.move in (Move.TURN, Move.ROUNDABOUT):
        return replace(second, passed=())  # a lane that flares out before a junction
    if moves == (Move.TURN, Move.TURN):
        angle = first.angle + second.angle
        stays = before is not None and before.road.goes_on_as(second.road)
        if abs(angle) >= _ABOUT_TURN and stays:  # through the middle of a dual carriageway
            return Turn(first.at, Move.ROUND, second.road, angle, stays)
        if abs(angle) < TURN and gap < _ONE_JUNCTION / 2:
            return Turn(first.at, Move.ACROSS, second.road, angle, stays)
    return None
