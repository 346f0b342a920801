"""A turn in words."""

from __future__ import annotations

from ...core.guidance.turns import Move, Turn
from ...core.language import marked, tr
from ...core.wording import amount, counted

_SHARP = 135  # degrees
_COMPASS = (
    marked("north"),
    marked("north-east"),
    marked("east"),
    marked("south-east"),
    marked("south"),
    marked("south-west"),
    marked("west"),
    marked("north-west"),
)
# To the left, and to the right.
_TURN = marked("Turn left"), marked("Turn right")
_TURN_SHARP = marked("Turn sharp left"), marked("Turn sharp right")
_AT_END = marked("At the end of the road, turn left"), marked("At the end of the road, turn right")
_KEEP = marked("Keep left"), marked("Keep right")
_SLIP = marked("Take the slip road on the left"), marked("Take the slip road on the right")
_TURNINGS = (
    (marked("Take the first turning on the left"), marked("Take the first turning on the right")),
    (marked("Take the second turning on the left"), marked("Take the second turning on the right")),
    (marked("Take the third turning on the left"), marked("Take the third turning on the right")),
)


def pointer(bearing: float) -> str:
    """With north up, as on the map."""
    return "↑↗→↘↓↙←↖"[_eighth(bearing)]


def _eighth(bearing: float) -> int:
    return round(bearing / 45) % len(_COMPASS)


def distance(metres: float) -> str:
    """As exactly as a driver can tell."""
    if metres < 5:
        return ""
    if metres < 975:
        step = 10 if metres < 300 else 50
        return amount(step * max(round(metres / step), 1), "m")
    return amount(round(metres / 1000, 1), "km")


def arrow(turn: Turn) -> str:
    right = turn.angle > 0
    signs = {
        Move.KEEP: "↖↗"[right],
        Move.TURN: ("↙↘" if abs(turn.angle) > _SHARP else "←→")[right],
        Move.ROUND: "↓",
        Move.ROUNDABOUT: "○",
        Move.OFF_ROAD: "?",
    }
    return signs.get(turn.move, "↑")


def worded(turn: Turn, since: float) -> str:
    """`since` is how far along the route the driver read the row before."""
    sign = turn.road.sign
    if turn.move == Move.OFF_ROAD:
        return tr("No road is known here: follow the line on the map")
    if turn.road.kind == "ferry":
        return tr("Take the ferry") + f": {sign}" * bool(sign)
    if turn.move == Move.SET_OUT:
        way = tr(_COMPASS[_eighth(turn.angle)])
        return tr("Head {} on {}", way, sign) if sign else tr("Head {}", way)
    if turn.through:
        exits = ", ".join(str(each.exit) for each in (turn, *turn.through))
        road, count = turn.road.ref or turn.road.name, counted(len(turn.through) + 1, "roundabout")
        return tr("Stay on {} through {}, by the exits {}", road, count, exits)
    action = _action(turn, since)
    if not sign:
        minor = turn.road.kind == "service" and not turn.stays and turn.move != Move.ROUND
        return tr("{}, onto a service road or track", action) if minor else action
    if turn.move == Move.ROUND and turn.stays:
        return tr("Turn round, and go back along {}", sign)
    return tr("{} to stay on {}", action, sign) if turn.stays else tr("{} onto {}", action, sign)


def _action(turn: Turn, since: float) -> str:
    right = turn.angle > 0
    if turn.move == Move.ROUNDABOUT:
        return (
            tr("At the roundabout, take exit {}", turn.exit)
            if turn.exit
            else tr("Leave the roundabout")
        )
    if turn.move == Move.KEEP:
        return tr((_SLIP if turn.road.kind == "link" else _KEEP)[right])
    if turn.move != Move.TURN:
        words = {Move.ROUND: tr("Turn round"), Move.ACROSS: tr("Go straight on")}
        return words.get(turn.move, tr("Continue"))
    if turn.ends:
        return tr(_AT_END[right])
    passed = sum(at > since for at in turn.passed)
    if not turn.road.sign and not turn.stays and passed < len(_TURNINGS):
        return tr(_TURNINGS[passed][right])  # where there is no name to look for
    return tr((_TURN_SHARP if abs(turn.angle) > _SHARP else _TURN)[right])
