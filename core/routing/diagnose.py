"""Why stops cannot be served, in names and numbers, and what would help.

A refusal rests on a bound that holds for every plan: a count of truckloads, or the quickest way to
a stop and back. Where the search merely failed, the message says so.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import as_list, chunks
from ..demand import FIT_TOLERANCE, fits
from ..errors import InfeasibleError, NoPlanFoundError, PlanError, TooLargeError
from ..language import marked, tr
from ..wording import amount, contrast, counted, day_and_clock, listing
from .headings import loosened
from .instance import NEVER, TICKS, Instance
from .problem import Crew, LeftOut, Reason, RoutingProblem, Vehicle
from .rules import rule_names

MOST_TRUCKLOADS = 50_000

Obstacle = tuple[Reason, str, str]  # with a sentence that has {} for the stops, and a figure
OR_LEAVE = marked("Or set “If the fleet cannot serve every stop” to serve what fits.")
_LONGER_OR_NEARER = marked("Lengthen the shift, or add a depot nearer.")
_LONGER_OR_MORE = marked(
    "No sites were found that bring every municipality within a shift. Lengthen the shift, open "
    "more landfills or stations, or lower the truck capacity so that loading takes less time."
)


def truckloads(load: np.ndarray, capacity: float | np.ndarray) -> np.ndarray:
    """How many trucks each load takes; one even for an empty stop."""
    return np.maximum(np.ceil(load / capacity - FIT_TOLERANCE / 2), 1).astype(np.int64)


def require_plausible(problem: RoutingProblem) -> None:
    total, unit = problem.stops.load.sum(), problem.units.demand
    capacity = max((truck.capacity for truck in problem.fleet), default=np.inf)
    if total > MOST_TRUCKLOADS * capacity:
        raise TooLargeError(
            tr(
                "One collection is {}, which is more than {} loads of {}. Check the demand's unit, "
                "the truck capacity and the collections a year.",
                amount(total, unit),
                amount(MOST_TRUCKLOADS),
                amount(capacity, unit),
            )
        )


def too_large(problem: RoutingProblem, stops: np.ndarray, capacity: float) -> InfeasibleError:
    load, unit = problem.stops.load, problem.units.demand
    described = (
        f"{problem.stops.names[stop]} ({contrast(load[stop], capacity, unit)[0]})"
        for stop in stops[np.argsort(-load[stops])]
    )
    return InfeasibleError(
        tr(
            "A truck holds {}, less than one collection at {}. Use a larger truck, collect more "
            "often, or set “Stops larger than a truck” to full loads or convoy.",
            amount(capacity, unit),
            listing(described),
        )
    )


def no_trucks(problem: RoutingProblem, stops: np.ndarray) -> InfeasibleError:
    return InfeasibleError(
        tr(
            "The fleet has no truck at a depot that may serve {}. Add a row for that depot.",
            listing(problem.stops.names[stop] for stop in stops),
        )
    )


def require_fleet(
    problem: RoutingProblem, fleet: list[Vehicle], load: np.ndarray, convoy: int
) -> None:
    """Refuse a fleet that is too small by counting alone. `load` is of each visit."""
    counts = [truck.count for truck in fleet if truck.count is not None]
    if len(counts) < len(fleet) or len(problem.disposal):
        return
    unit, size = problem.units.demand, max(truck.capacity for truck in fleet) * convoy
    # No two loads of over half a truck travel together.
    least = max(int(truckloads(load.sum(), size)), int((~fits(load, size / 2)).sum()))
    room = sum(count // convoy * convoy * truck.capacity for count, truck in zip(counts, fleet))
    if least > sum(count // convoy for count in counts) or not fits(load.sum(), room):
        needed = tr("at least {} trucks of {}", least * convoy, amount(size / convoy, unit))
        raise InfeasibleError(
            tr(
                "{} cannot collect {} in one trip each: that takes {}{}. Raise the number of "
                "trucks or their capacity, collect more often, or give disposal sites so that a "
                "truck can make several trips. {}",
                fleet_name(problem, fleet),
                amount(load.sum(), unit),
                needed,
                tr(", in convoys of {}", convoy) * (convoy > 1),
                tr(OR_LEAVE),
            )
        )


def obstacles(problem: RoutingProblem, instance: Instance, remedy: str) -> dict[int, Obstacle]:
    """The visits that no truck could serve even if it had nothing else to do."""
    loose = loosened(instance)
    # Ways through other stops take long to try, and matter only where the direct ones fail.
    late = _out_of_reach(problem, loose, remedy, 1)
    return {
        **_refused(instance),
        **(late and _out_of_reach(problem, loose, remedy, len(loose.place))),
    }


def _out_of_reach(
    problem: RoutingProblem, instance: Instance, remedy: str, trips: int
) -> dict[int, Obstacle]:
    """By ways of up to so many `trips`."""
    depots = np.unique([truck.depot for truck in instance.trucks])
    there = _quickest(instance, depots, trips, backwards=False)
    back = _quickest(instance, depots, trips, backwards=True)
    ends = back[: len(instance)]
    begin = np.maximum(there, instance.opens)[: len(instance)]
    home = begin + ends
    if len(instance.tips):
        options = []
        for tip in instance.tips:
            to_tip = _quickest(instance, np.array([tip]), trips, backwards=True)[: len(instance)]
            tipping = np.maximum(begin + to_tip, instance.opens[tip])
            options.append(
                (
                    to_tip + back[tip],
                    np.where(tipping <= instance.closes[tip], tipping + back[tip], np.inf),
                )
            )
        ends, home = np.min(options, axis=0)

    found: dict[int, Obstacle] = {}
    start = problem.shift.start
    for visit in np.flatnonzero(
        (begin > instance.closes[: len(instance)]) | (home > instance.closes[-1])
    ):
        if np.isinf(there[visit]):
            found[visit] = (
                Reason.UNREACHABLE,
                tr("No truck can get from its depot to {}. {}", "{}", remedy),
                "",
            )
        elif np.isinf(ends[visit]):
            apart = np.setdiff1d(problem.disposal.places, problem.depots.places)
            via = tr(" by way of a disposal site") * bool(len(apart))
            text = tr("No truck can get from {} back to its depot{}. {}", "{}", via, remedy)
            found[visit] = Reason.UNREACHABLE, text, ""
        elif begin[visit] > instance.closes[visit]:
            text = tr(
                "No truck can be at {} before closing time; each figure is the earliest arrival. "
                "Widen the windows, or start the shift earlier."
            )
            found[visit] = Reason.WINDOW, text, day_and_clock(start + begin[visit] / TICKS)
        elif np.isinf(home[visit]):
            text = tr(
                "After serving {}, a truck finds every disposal site closed. Widen their hours."
            )
            found[visit] = Reason.WINDOW, text, ""
        else:
            text = tr(
                "A shift of {} is too short for {}; each figure is the shortest shift that serves "
                "that stop alone. {}",
                amount(problem.shift.length, "min"),
                "{}",
                tr(_LONGER_OR_MORE if problem.sited else _LONGER_OR_NEARER),
            )
            found[visit] = Reason.SHIFT, text, amount(home[visit] / TICKS + problem.at_depot, "min")
    return found


def _refused(instance: Instance) -> dict[int, Obstacle]:
    """The visits that no truck may serve, or none that may has room for."""
    if (rules := instance.rules) is None:
        return {}
    manned = np.array([truck.count > 0 for truck in instance.trucks])
    allowed = manned & (True if rules.allowed is None else rules.allowed)
    allowed = np.broadcast_to(allowed, (len(instance), len(manned)))
    roomy = (rules.load[:, None] <= np.minimum(rules.capacity, rules.limit)).all(axis=2)
    barred = tr(
        "No truck that may serve {} is free at its depot. Check the truck types and the locked "
        "stops, or add such a truck."
    )
    small = tr("No truck that may serve {} has room for its volume and weight. Use a larger one.")
    return {
        visit: (Reason.TOO_LARGE, small, "")
        if allowed[visit].any()
        else (Reason.NO_TRUCK, barred, "")
        for visit in as_list(np.flatnonzero(~(allowed & roomy).any(axis=1)))
    }


def _quickest(instance: Instance, sources: np.ndarray, trips: int, backwards: bool) -> np.ndarray:
    """By any way: a cost table may lack the direct trip, or have a quicker one by another stop."""
    nodes = np.arange(len(instance.place))
    best = np.full(len(nodes), np.inf)
    best[sources] = 0
    while len(sources) and (trips := trips - 1) >= 0:
        reached = best.copy()
        for part in chunks(len(sources), len(nodes)):
            ends = (nodes, sources[part, None]) if backwards else (sources[part, None], nodes)
            time = instance.time(*ends)
            usable = (instance.distance(*ends) < instance.forbidden) & (time < NEVER)
            reached = np.minimum(
                reached, np.where(usable, best[sources[part], None] + time, np.inf).min(axis=0)
            )
        settled = instance.travel.matrix is None or not reached.any()  # straight, or all at 0
        sources, best = nodes[:0] if settled else np.flatnonzero(reached < best), reached
    return best


def impossible(problem: RoutingProblem, found: dict[int, Obstacle]) -> InfeasibleError:
    """`found` is by stop."""
    sentences: dict[str, list[str]] = {}
    for stop, (_, text, figure) in found.items():
        sentences.setdefault(text, []).append(
            problem.stops.names[stop] + f" ({figure})" * bool(figure)
        )
    told = (text.replace("{}", listing(names)) for text, names in sentences.items())
    return InfeasibleError(" ".join([*told, *[tr(OR_LEAVE)] * (not problem.sited)]))


def not_found(
    problem: RoutingProblem, fleet: list[Vehicle], left_out: list[LeftOut], gaps: str | None
) -> PlanError:
    """`gaps` is the remedy if some connections are missing."""
    names = listing(dict.fromkeys(problem.stops.names[each.stop] for each in left_out))
    limited = all(truck.count is not None for truck in fleet)
    rules = [tr("use only connections that exist")] * (gaps is not None)
    rules += [tr("keep to the shift and the windows")] * problem.timed
    rules += [tr("allow for {}", listing(own)) for own in [rule_names(problem)] if own]
    rules += [tr("need no more than {}", fleet_name(problem, fleet))] * limited
    remedies = [tr("the number of trucks"), tr("their capacity")] * limited + [
        tr("the shift")
    ] * problem.timed
    remedies += [tr("the crews' limits")] * (problem.crew != Crew())
    locked = problem.stops.lock is not None and bool((problem.stops.lock >= 0).any())
    return NoPlanFoundError(
        tr(
            "No routes were found that serve every stop and {}, though they may exist. The best "
            "attempt leaves out {}, with {}. Raise {}the time limit. {} {}",
            tr(" and ").join(rules) or tr("fit the fleet"),
            names,
            amount(sum(each.load for each in left_out), problem.units.demand),
            ", ".join(remedies) + tr(" or ") * bool(remedies),
            (gaps or "") + tr(" Or lock fewer stops.") * locked,
            tr(OR_LEAVE) * (not problem.sited),
        ).strip()
    )


def fleet_name(problem: RoutingProblem, fleet: Sequence[Vehicle]) -> str:
    return listing(
        tr(
            "{} of {} at {}",
            counted(truck.count or 0, "truck"),
            amount(truck.capacity, problem.units.demand),
            problem.depots.names[truck.depot],
        )
        for truck in fleet
    )
