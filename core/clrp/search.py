"""A race between sets of sites: each round routes fewer of them, for longer.

A short search already tells poor sets from good ones, so most of the work goes to the few that
lead. New sets come from the screen, and the later rounds recombine the routes that were met.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from .. import compiling
from ..budget import Budget
from ..keeper import Keeper
from ..partition import Columns
from ..routing.annealer import MOST_VISITS
from ..routing.recombine import merged
from .instance import Instance, Layout
from .rehome import moved, recombined
from .screen import Screen, Sites
from .trials import Found, Trial, anneal_each, completed

# Searches, on any number of cores, so that a seed gives the same plan anywhere.
_SIDE_BY_SIDE = 2
# For each round: sets from the race so far, new sets from the screen, and the share of the work.
_ROUNDS = ((0, 24, 0.10), (8, 8, 0.14), (4, 2, 0.16), (3, 1, 0.16), (2, 0, 0.2), (1, 0, 0.24))
_SIFTING_ROUNDS = 2  # the first ones, too short to cool from hot or to leave routes worth pooling
_HOPELESS = 0.06  # above the best plan; the margin narrows as the rounds get longer
_SCREENING_SHARE, _ROUTING_SHARE = 0.25, 0.75  # of a round's time left; recombining gets the rest

# All the steps of a race, so that a small problem ends long before the time is up. They grow with
# the square of the visits, and with the cube below `_FEW_VISITS`.
_LEAST_WORK, _WORK_A_PAIR, _FEW_VISITS = 20_000, 1200, 60
_STEPS_A_SECOND = 450_000  # more than a core does, so that the time ends a long search
_FEWEST_STEPS = 2000  # with fewer, a set with tight capacities drops out for want of a plan
_STEPS_A_VISIT = 60  # a new set enters only if there is time for so many
_HOT, _WARM = 1.0, 0.4  # in usual steps: enough to forget the start, and enough to mend it
LARGE = 500  # visits; there is no time to cool so many from hot

_BORROWED_ONE_IN = 4  # of the other leader's routes, the likeliest
_RECOMBINING_SECONDS, _RECOMBINED_VISITS_A_SECOND = 1, 20
_VISITS_FOR_A_HELPER = 30  # less is done before a helper has started


class Race:
    def __init__(
        self, instance: Instance, rng: np.random.Generator, budget: Budget, keeper: Keeper
    ) -> None:
        self._instance, self._rng, self._budget = instance, rng, budget
        self._field: dict[Sites, tuple[float, Layout]] = {}
        self._pools: dict[Sites, Columns] = {}
        self.best, self.value = Layout((), []), math.inf
        self._keeper = keeper
        self.compiled = len(instance) <= MOST_VISITS and compiling.ready(budget, "anneal")
        if keeper.kept:
            self.offer(Layout(keeper.kept.opened, [(s, list(v)) for s, v in keeper.kept.routes]))

    def offer(self, layout: Layout) -> None:
        for each in (layout, self._instance.trimmed(layout)):
            value = self._instance.value(each)
            if value <= self._field.get(each.opened, (math.inf,))[0]:
                self._field[each.opened] = value, each
            if value < self.value:
                self.best, self.value = each, value
                self._keeper(each)

    def run(self, first: Sites, widest: Sites) -> None:
        """The screen sets out from `first`. `widest` is tried while no set gives a plan."""
        count, budget = len(self._instance), self._budget
        work = _LEAST_WORK + _WORK_A_PAIR * count**2 * min(count / _FEW_VISITS, 1)
        for number, (kept, new, share) in enumerate(_ROUNDS):
            if budget.expired() and self.value < math.inf:
                return
            turn = budget.share(share / sum(each[2] for each in _ROUNDS[number:]))
            ranked = sorted(self._field, key=lambda sites: self._field[sites][0])[: max(kept, 1)]
            limit = self.value * (1 + _HOPELESS / (number + 1))
            entrants = [sites for sites in ranked if self._field[sites][0] <= limit]
            affordable = int(turn.remaining() * _STEPS_A_SECOND / (_STEPS_A_VISIT * count)) + 1
            entrants += self._screened(
                first, min(new, affordable), number, turn.share(_SCREENING_SHARE)
            )
            if not entrants or (number and self.value == math.inf):
                entrants.append(widest)
            steps = min(work * share, turn.remaining() * _STEPS_A_SECOND * _SIDE_BY_SIDE)
            sifted = number >= _SIFTING_ROUNDS
            self._route(entrants, steps, number, turn.share(_ROUTING_SHARE if sifted else 1))
            if sifted:
                self._recombine(turn if number < len(_ROUNDS) - 1 else budget)

    def _screened(self, first: Sites, count: int, round_: int, budget: Budget) -> list[Sites]:
        if not count:
            return []
        if round_ and self.best.routes:
            screen = Screen.of_routes(self._instance, self.best)
        else:
            screen = Screen.of_visits(self._instance)
        ranked = screen.best([first, *self._field], count + len(self._field), budget)
        return [sites for sites in ranked if sites not in self._field][:count]

    def _route(self, entrants: Sequence[Sites], steps: float, round_: int, budget: Budget) -> None:
        instance, trials = self._instance, []
        entrants = [*entrants, *entrants[: len(entrants) % _SIDE_BY_SIDE]]
        each = max(math.ceil(steps / len(entrants)), _FEWEST_STEPS)
        for sites in entrants:
            known = self._field.get(sites)
            start = known[1] if known else moved(instance, self.best, sites)
            heat = _HOT if round_ >= _SIFTING_ROUNDS and len(instance) < LARGE else _WARM
            trials.append(Trial(start, each, heat, int(self._rng.integers(2**31))))
        lanes = [trials[first::_SIDE_BY_SIDE] for first in range(_SIDE_BY_SIDE)]
        if self.compiled:
            outcomes = budget.on_threads(
                [partial(anneal_each, instance, own, budget) for own in lanes]
            )
        else:
            outcomes = [[Found(completed(instance, each.start)) for each in trials]]
        for results in outcomes:
            for found in results:
                self.offer(found.layout)
                if found.pool:
                    older = self._pools.get(found.layout.opened)
                    pools = [found.pool, older] if older else [found.pool]
                    self._pools[found.layout.opened] = merged(pools)

    def _recombine(self, budget: Budget) -> None:
        """The two best sets, each with its own routes and those of the other."""
        ranked = sorted(self._field, key=lambda sites: self._field[sites][0])
        leaders = [sites for sites in ranked if sites in self._pools][:_SIDE_BY_SIDE]
        calls = []
        for sites in leaders:
            value, layout = self._field[sites]
            pools = [self._pools[sites]]
            for other in (self._pools[other] for other in leaders if other != sites):
                pools.append(other.take(np.arange(len(other) // _BORROWED_ONE_IN)))
            if value < math.inf:
                calls.append((self._instance, layout, merged(pools)))
        if calls and not budget.expired():
            count = len(self._instance)
            share = budget.share(1, _RECOMBINING_SECONDS + count / _RECOMBINED_VISITS_A_SECOND)
            for layout in share.together(recombined, calls, alone=count < _VISITS_FOR_A_HELPER):
                self.offer(layout)
