"""The two records that the kernel works on: the rules, and the plan in hand.

They have a fixed size, so that a call passes two addresses and the kernel allocates nothing.

A node is a row of the matrices: a form of a visit, a tip or a depot. A slot is a link in a route:
first the visits, then the places for tippings, then each route's start, then each route's end.
The first routes, one for each kind of truck, stay empty and stand for opening a new one.

With days, a kind of truck works on one day, and a stop has a visit for each day that it might be
served on. The visits of its chosen pattern are due, and the others are neither routed nor absent.
"""

from __future__ import annotations

from typing import Any, Callable

import numba
import numpy as np
from numba.extending import intrinsic

# Records of the types RULES and PLAN, and arrays. `_TYPES` has what numba takes them for.
Rules = Any
Plan = Any
Written = Any
Numbers = Any
Rows = Any

NONE = -1
FORBIDDEN = 2_000_000_000  # the length of a trip that cannot be made; it fits in 32 bits
NEVER = 2**60  # later than any time, and more than any load
BROKEN = 1e30  # the cost of a route that breaks a rule

WEIGHT, VOLUME, CALLS, MEASURES = range(4)  # of a load
# Of a slot's times: the earliest and latest beginning, before and after the crew's break.
EARLY, EARLY_RESTED, LATE, LATE_RESTED = range(4)

# The most of each. None is a power of two, at which the arrays would compete for the cache.
VISITS, DUE, KINDS, NEAR, NEAR_TIPS = 30_000, 10_000, 6_100, 60, 3
NODES, ROUTES = 24_400, 2 * KINDS
SLOTS = VISITS + DUE + 1 + 2 * ROUTES
PATTERNS, PATTERN_VISITS = 60_000, 300_000
POOL_ROUTES, POOL_NODES = 60_013, 1_000_000
_INDEX = "u2"  # unsigned, so that numba does not test for an index from the end

RULES = np.dtype(
    [
        *((name, "i8") for name in ("visits", "nodes", "kinds", "tip_count", "near_count")),
        # Addresses of matrices. `length_to` is the transpose, so that a detour lies in one row.
        *((name, "i8") for name in ("length", "length_to", "travel", "allowed")),
        ("rest", "i8", 3),  # the break's length, and its earliest and latest beginning
        ("balance", "f8"),  # the most that shifts may differ, as a share of the longest; 1 for any
        ("timed", "?"),
        ("picky", "?"),  # not every kind of truck is allowed everywhere
        ("cramped", "?"),  # some depot's room is limited
        ("insist", "?"),  # on the way to a plan, use trips that cannot be made; else skip visits
        ("compact", "?"),
        ("periodic", "?"),
        ("forms", "i2", (VISITS, 2)),  # each visit's node, and the one when it is turned or NONE
        # A route costs the squares of its visits' distances from their centre.
        ("position", "f8", (VISITS, 2)),
        ("load", "i8", (VISITS, MEASURES)),
        ("prize", "f8", VISITS),  # lost with a visit that is left out
        ("near", _INDEX, (VISITS, NEAR)),  # the visits nearest to each
        ("near_tips", _INDEX, (VISITS, NEAR_TIPS)),
        ("remoteness", "f8", VISITS),  # from the depots
        ("freedom", "f8", VISITS),  # 1 if any kind of truck may serve it, and else 0
        ("hours", "i8", (NODES, 3)),  # service, opening, closing
        ("room", "i8", NODES),  # the weight that each takes as a depot
        ("tips", _INDEX, NODES),
        ("depot", _INDEX, KINDS),
        ("capacity", "i8", (KINDS, MEASURES)),  # for one trip
        ("limit", "i8", (KINDS, MEASURES)),  # for a whole route
        ("rate", "f8", (KINDS, 3)),  # fixed, for length, for time
        ("due", "i8"),  # visits, roughly
        ("days", "i8"),  # on which there may be work
        ("evenness", "f8"),  # the share of the cost that is added for the days' relative variance
        ("works_on", "u1", KINDS),
        ("day", "u1", VISITS),
        ("stop", _INDEX, VISITS),
        *((name, "i4", DUE + 1) for name in ("first_visit", "first_pattern")),  # of each stop
        ("first_call", "i4", PATTERNS + 1),  # of each pattern, in `calls`
        ("calls", _INDEX, PATTERN_VISITS),  # the patterns' visits, by day
    ],
    align=True,
)
PLAN = np.dtype(
    [
        *((name, "i8") for name in ("first_start", "first_end")),  # the slots of route 0
        *((name, "i8") for name in ("routes", "used", "absences", "kept", "spare_tippings")),
        *(
            (name, "i8")
            for name in ("saved_rows", "touches", "switches", "focus", "pooled", "written")
        ),
        *((name, "f8") for name in ("best_total", "usual_shift")),
        *(
            (name, "f8")
            for name in ("room_price", "balance_price", "absence_price", "least_absence_price")
        ),
        ("best_is_whole", "?"),
        ("luck", "u8"),  # the state of the random numbers
        *((name, _INDEX, SLOTS) for name in ("after", "before", "node")),
        ("route", "i2", SLOTS),
        ("hop", "i8", SLOTS),  # the length to the slot after
        ("aboard", "i8", (SLOTS, 2)),  # with tips: weight and volume on leaving it
        ("trip", "i8", (SLOTS, 2)),  # and in all, on the trip that leaves it
        ("times", "i8", (SLOTS, 4)),
        ("kind", "i2", ROUTES),
        ("size", "i4", ROUTES),  # its visits
        ("gaps", "i4", ROUTES),  # its trips that cannot be made
        ("carried", "i8", (ROUTES, MEASURES)),
        ("centre", "f8", (ROUTES, 2)),  # the sum of its visits' positions
        ("free", "i8", ROUTES),  # the most weight that it could still take
        ("cost", "f8", ROUTES),
        ("duration", "i8", ROUTES),
        ("order", _INDEX, ROUTES),  # those that stay empty, those in use, then the others
        ("rank", _INDEX, ROUTES),  # in that order
        ("idle", "i8", KINDS),
        ("received", "i8", NODES),  # by each depot
        *((name, _INDEX, DUE + 1) for name in ("absent", "was_absent", "queue", "scratch")),
        ("tippings", _INDEX, DUE + 1),  # the slots for tips that are not in use
        ("keys", "f8", DUE + 1),
        ("work", "f8", 256),  # of each day: its time, or else its weight
        ("work_price", "f8"),  # what a unit more adds on a day, for each that it has already
        ("pattern", "i4", DUE),  # of each stop
        ("queued", "i4", DUE),  # how many of its visits wait to be put in
        ("switched", "i4", (DUE, 2)),  # the stops that chose anew in this step, and from what
        ("quote", "f8", VISITS),  # of a stop that is choosing: what each of its visits would add
        ("quoted", "i4", (VISITS, 4)),  # and the rest of that offer
        ("saved", _INDEX, (SLOTS, 2)),  # slots and nodes: the touched routes as they were
        ("saved_hop", "i4", SLOTS),  # to each; looking them up again would miss the cache
        ("touched", "i4", (ROUTES, 4)),  # a route, its kind, and its first and last row there
        ("is_touched", "u1", ROUTES),
        ("mark", "i8", VISITS + KINDS),  # random numbers, which add up to a route's key
        ("best", "i2", SLOTS),  # the best plan met, as `write` gives it
        ("pool", "i2", POOL_NODES),  # good routes met, likewise
        ("pool_key", "i8", POOL_ROUTES),  # a hash table of them
        ("pool_entry", "f8", (POOL_ROUTES, 3)),  # where in `pool`, its cost, and its best plan's
    ],
    align=True,
)

# Reference counts would cost more than the work in these small functions.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}

_TYPES = {
    "Rules": numba.from_dtype(RULES),
    "Plan": numba.from_dtype(PLAN),
    "int": numba.int64,
    "float": numba.float64,
    "Offer": numba.types.Tuple([numba.float64, *[numba.int64] * 4]),
    "Written": numba.int16[::1],
    "Numbers": numba.int64[::1],
    "Rows": numba.int64[:, ::1],
}


def _argument_types(function: Callable[..., Any]) -> tuple[Any, ...]:
    notes = function.__annotations__
    return tuple(_TYPES[kind] for name, kind in notes.items() if name != "return")


def entry(function: Callable[..., Any]) -> Any:
    """One that Python calls, compiled on import. Its cache holds all that it calls in turn."""
    return numba.njit(_argument_types(function), cache=True, **_OPTIONS)(function)


def compiled(function: Callable[..., Any], inline: bool = False) -> Any:
    """For its annotated types alone, and only when a caller is compiled.

    numba would otherwise compile it again for each width of integer and each literal.
    """
    inner = numba.njit(no_cpython_wrapper=True, forceinline=inline, **_OPTIONS)(function)
    kinds, template = _argument_types(function), inner.get_call_template
    inner.get_call_template = lambda arguments, keywords: template(kinds, keywords)
    return inner


def inlined(function: Callable[..., Any]) -> Any:
    return compiled(function, inline=True)


@intrinsic
def _read(typing: Any, address: Any, index: Any, like: Any) -> Any:
    """An element of the array at `address`, whose type is that of `like`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = builder.inttoptr(values[0], context.get_value_type(like).as_pointer())
        return builder.load(builder.gep(first, [values[1]]))

    return like(numba.int64, numba.int64, like), generate


@inlined
def length(rules: Rules, here: int, there: int) -> Any:
    return np.int64(_read(rules.length, rules.nodes * here + there, np.int32(0)))


@inlined
def length_to(rules: Rules, there: int, here: int) -> Any:
    return np.int64(_read(rules.length_to, rules.nodes * there + here, np.int32(0)))


@inlined
def travel(rules: Rules, here: int, there: int) -> Any:
    return np.int64(_read(rules.travel, rules.nodes * here + there, np.int32(0)))


@inlined
def allowed(rules: Rules, visit: int, kind: int) -> bool:
    return not rules.picky or _read(rules.allowed, rules.kinds * visit + kind, np.uint8(0)) > 0


@inlined
def chance(plan: Plan) -> Any:
    """From 0 to below 1, by Marsaglia's xorshift. numba's own state is shared between plans."""
    state = plan.luck
    state ^= state << np.uint64(13)
    state ^= state >> np.uint64(7)
    state ^= state << np.uint64(17)
    plan.luck = state
    return np.int64(state >> np.uint64(11)) * 2.0**-53


@inlined
def pick(plan: Plan, count: int) -> int:
    return int(chance(plan) * count)
