"""Chooses the days and routes of one depot's stops, or of those that any depot may serve."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import cycle

import numpy as np

from ..arrays import as_list, grouped
from ..budget import Budget
from ..errors import PlanError
from ..language import tr
from ..routing import diagnose
from ..routing.district import as_route, kinds_at
from ..routing.instance import DraftRoute, Instance
from ..routing.locks import allowed_kinds
from ..routing.problem import LeftOut, Reason
from ..routing.scaling import scaled
from ..routing.travel import Atlas
from ..routing.visits import Visits, ways_to_visit
from .calls import Calls
from .choices import Choices, Options, choices_of
from .problem import Pattern
from .refusals import require_fleet
from .rotation import Dated
from .search import search_days


@dataclass
class Served:
    """Stops are numbered as in the whole problem, and the tips after them."""

    patterns: dict[int, Pattern] = field(default_factory=dict)
    routes: list[Dated] = field(default_factory=list)
    left_out: list[tuple[int, LeftOut]] = field(default_factory=list)  # with the day


class District:
    def __init__(self, calls: Calls, atlas: Atlas, own: np.ndarray, depot: int) -> None:
        """`own` are its calls."""
        self._calls, self._problem, self._atlas, self._own = calls, calls.problem, atlas, own
        self._kinds = kinds_at(calls.problem, depot)
        self._fleet = [calls.problem.fleet[kind] for kind in self._kinds]
        self._lost: dict[int, list[LeftOut]] = {}  # by call: what no truck could collect
        self._why: dict[int, diagnose.Obstacle] = {}
        self._refused: list[int] = []  # a call of each stop that no pattern can serve
        self._pieces: dict[int, list[int]] = {}  # by call: the visits that collect the rest

    def plan(self, budget: Budget) -> Served:
        if not self._fleet and not self._problem.leave_out:
            raise diagnose.no_trucks(self._problem, self._own)
        # Loads that fit the smallest truck, since which trucks are free on a day is not yet known.
        ways = ways_to_visit(replace(self._problem, leave_out=True), self._fleet, self._own)
        visits = ways[-1 if any(truck.count for truck in self._fleet) else 0]
        with budget.unhurried():
            plain = self._instance(visits, budget) if len(visits) else None
            self._sort_out(visits, plain)
            stops = as_list(np.unique(self._calls.stop[self._own]))
            ties = [[stops[n] for n in own] for own in grouped(self._calls.ties[stops])]
            options = {own[0]: self._options(own) for own in ties}
        if self._refused:
            raise self._refusal()
        served = Served({stop: next(iter(own)) for stop, own in options.items()})
        routed = {stop: own for stop, own in options.items() if all(own.values())}
        if plain is not None and routed:
            with budget.unhurried():
                choices = choices_of(plain, list(routed.values()))
                if not self._problem.leave_out:
                    require_fleet(self._problem, self._fleet, visits, choices)
            free = np.array([truck.count is None for truck in self._fleet])
            chosen, days = search_days(self._problem, plain, choices, free, budget)
            served.patterns.update(zip(routed, (choices.patterns[n] for n in chosen)))
            self._note(served, visits, plain, choices, chosen, days)
        served.patterns = {stop: served.patterns[own[0]] for own in ties for stop in own}
        for stop, pattern in served.patterns.items():
            for day, call in zip(pattern, self._calls.made[stop][pattern]):
                served.left_out += [(day, replace(e, stop=stop)) for e in self._lost.get(call, [])]
        return served

    def _instance(self, visits: Visits, budget: Budget) -> Instance:
        problem, convoy = self._problem, visits.convoy
        fleet = [
            replace(t, capacity=t.capacity * convoy, count=t.count and t.count // convoy)
            for t in self._fleet
        ]
        travel = self._atlas.travel(problem, self._own, fleet, budget)
        allowed = allowed_kinds(problem, visits, self._kinds, [])
        return scaled(problem, travel, visits.stop, visits.load, fleet, convoy, allowed)

    def _sort_out(self, visits: Visits, plain: Instance | None) -> None:
        remedy = tr(self._atlas.costs.unreachable_remedy)
        found = {} if plain is None else diagnose.obstacles(self._problem, plain, remedy)
        self._why = {int(visits.stop[visit]): why for visit, why in found.items()}
        lost = [LeftOut(visits.stop[n], visits.load[n], why[0]) for n, why in found.items()]
        for each in (*visits.left_out, *lost):
            self._lost.setdefault(int(each.stop), []).append(each)
        for visit, call in enumerate(as_list(visits.stop)):
            self._pieces.setdefault(call, []).extend([visit] * (visit not in found))

    def _options(self, stops: list[int]) -> Options:
        """The patterns of tied stops that lose the least waste, which is mostly none."""
        every = [self._calls.made[stop] for stop in stops]
        made = {own: [call for each in every for call in each[own]] for own in every[0]}
        lost = {own: [e for call in made[own] for e in self._lost.get(call, [])] for own in made}
        loss = {own: (bool(each), sum(e.load for e in each)) for own, each in lost.items()}
        least = min(loss, key=loss.__getitem__)
        if lost[least] and not self._problem.leave_out:
            self._refused.append(int(lost[least][0].stop))
        return {
            own: sorted(
                (day, n) for day, call in zip(cycle(own), calls) for n in self._pieces.get(call, [])
            )
            for own, calls in made.items()
            if loss[own] == loss[least]
        }

    def _refusal(self) -> PlanError:
        problem, refused = self._problem, np.array(self._refused)
        if found := {call: self._why[call] for call in self._refused if call in self._why}:
            return diagnose.impossible(problem, found)
        room = max(problem.room_for(refused[0], truck) for truck in self._fleet)
        return diagnose.too_large(problem, refused, room)

    def _note(
        self,
        served: Served,
        visits: Visits,
        plain: Instance,
        choices: Choices,
        chosen: np.ndarray,
        days: dict[int, list[DraftRoute]],
    ) -> None:
        problem, due, missing = self._problem, choices.calendar.due(chosen), []
        stop_of = np.append(self._calls.stop, len(self._calls.made) + np.arange(len(plain.tips)))
        for day, drafts in days.items():
            for route in (as_route(problem, self._kinds, draft, visits) for draft in drafts):
                stops = tuple(as_list(stop_of[list(route.visits)]))
                served.routes.append(Dated(day, replace(route, visits=stops)))
            own = choices.source[due[choices.calendar.day[due] == day]]
            for n in np.intersect1d(own, plain.left_out(drafts)):
                missing.append(each := LeftOut(visits.stop[n], visits.load[n], Reason.FLEET))
                served.left_out.append((day, replace(each, stop=int(stop_of[each.stop]))))
        if missing and not problem.leave_out:
            remedy = tr(self._atlas.costs.unreachable_remedy) if plain.travel.has_gaps else None
            raise diagnose.not_found(problem, self._fleet, missing, remedy)
