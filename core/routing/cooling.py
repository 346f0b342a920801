"""Spends the time with the compiled search, on threads.

A small instance is cooled again and again, for ever longer, and the routes met are recombined. A
large one is cooled once, in rounds that each divide its routes into new regions: a step in a region
is several times as quick as in the whole, and the regions share nothing.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from .. import mip
from ..budget import Budget
from ..keeper import Keeper
from ..partition import Columns
from .annealer import MOST_VISITS, Annealer, Schedule
from .construct import first_routes, packed
from .headings import headed, loosened
from .instance import DraftRoute, Instance
from .parts import Part, part_of
from .patience import Patience
from .recombine import OFFERED, as_columns, merged, recombined
from .recombine_days import recombined_days
from .regions import Region, divide
from .savings import savings_routes

STEPS_AN_ITERATION = 100
_LANES = 2  # searches side by side, on any number of cores, so that a seed gives the same routes
# Steps a second on one core, roughly, which turn steps into a time that is the same anywhere.
_PACE, _PACE_WITH_TIMES = 250_000, 50_000
_SMALL, _WHOLE, _REGION, _LARGEST_REGION = 260, 1500, 180, 1500  # visits
_FEWEST_ROUTES, _ROUTES_A_REGION = 6, 7  # to be divided, and to leave a region some choice
# Temperatures, in the usual cost between neighbouring visits.
_HOT, _WARM, _MILD, _COLD = 2.5, 0.6, 0.15, 0.03
_STEPS_TO_COOL = 4000  # for each visit, from _HOT; with fewer, a large instance starts cooler
_AMPLE = 200_000  # steps for each visit, after which even a long time limit is not used up
_FIRST_STEPS, _STEPS_A_PAIR, _GROWTH = 3000, 2, 2.0  # of the restarts
# Days settle early, so a small schedule is better served by many short searches that end warm.
_GROWTH_WITH_DAYS, _COLD_WITH_DAYS = 1.3, 0.1
_ROUNDS, _LEAST_A_VISIT, _MOST_A_VISIT = 60, 15, 250  # and the steps for each visit in a round
_SHORT_ROUTES = 20  # visits; longer routes of different plans seldom fit together
_LEAST_SECONDS = 0.3  # where no quick rule builds a sound first plan
_WORTH_RECOMBINING = 100_000  # steps of a restart


@dataclass(frozen=True)
class _Outcome:
    best: list[DraftRoute]
    best_cost: float
    last: list[DraftRoute]


class Cooling:
    def __init__(self, instance: Instance, steps: int, seed: int, budget: Budget) -> None:
        """With `steps` for each lane, the work is counted and not timed."""
        self._instance, self._budget, self._rng = instance, budget, np.random.default_rng(seed)
        self._counted, self._allowance = steps > 0, float(steps or math.inf)
        self._every = np.arange(len(instance))
        self._counts = np.array([truck.count for truck in instance.trucks])
        self._plain = not instance.timed and not len(instance.tips) and instance.rules is None
        self._pace = _PACE_WITH_TIMES if instance.timed or len(instance.tips) else _PACE
        if not self._counted:
            self._budget = budget.share(1, _AMPLE * instance.size / self._pace)
        self._undivided = instance.every_rule.balance < 1 or bool(instance.every_rule.calendar)
        self._routes: list[DraftRoute] = []
        self._value, self._keeper = math.inf, Keeper(budget, *instance.key)
        self._in_one = instance.size <= _WHOLE or instance.tied

    def run(self, starts: Sequence[list[DraftRoute]], polish: bool = False) -> list[DraftRoute]:
        """`starts` may break rules and lack visits. To `polish` is to stay close to the best."""
        count = self._instance.size
        if not self._counts.any():
            return []
        with self._budget.unhurried():
            self._begin(starts, polish)
        few = count <= _SMALL or len(self._routes) < _FEWEST_ROUTES
        if (few and count <= MOST_VISITS) or self._undivided:
            if self._undivided and self._budget.remaining() < _LEAST_SECONDS:
                with self._budget.unhurried():
                    self._cool_whole(_FIRST_STEPS * 10, (_WARM, _WARM), Budget(_LEAST_SECONDS))
            self._restart(polish)
        else:
            if self._lacks_visits() and self._in_one:
                self._cool_whole(self._steps_left() / 4, (_WARM, _WARM), self._budget.share(0.25))
            self._cool_regions(polish)
        return self._routes

    def _begin(self, starts: Sequence[list[DraftRoute]], polish: bool) -> None:
        instance = self._instance
        for routes in filter(None, [self._keeper.kept, *starts]):
            self._offer(routes)
        built = instance.size > _SMALL and (instance.rules is None or not self._in_one)
        if built and not (polish and self._routes):
            first = (self._plain and savings_routes(loosened(instance))) or first_routes(instance)
            self._offer([headed(instance, route) for route in first])
        if self._in_one and (not self._routes or self._lacks_visits()):
            self._offer([])
        if self._plain and self._lacks_visits():
            self._offer(packed(instance) or [])

    def _restart(self, polish: bool) -> None:
        count, patience, spent = self._instance.size, Patience(self._instance), 0.0
        steps = float(_FIRST_STEPS + _STEPS_A_PAIR * count**2)
        pools: list[Columns] = []
        days = self._instance.every_rule.calendar and count < _SMALL / 2
        growth, cold = (_GROWTH_WITH_DAYS, _COLD_WITH_DAYS) if days else (_GROWTH, _COLD)
        while (left := self._steps_left()) > _FIRST_STEPS / 10:
            last, before = left < (1 + growth) * steps, self._value
            heats = (_MILD, _MILD) if polish else (_HOT, _HOT if count < _SMALL / 2 else _WARM)
            pooling = self._may_recombine() and min(steps, left) >= _WORTH_RECOMBINING
            share = self._budget.share(0.88 if pooling and not self._counted else 1)
            steps = (left if self._counted else math.inf) if last else steps
            annealers = self._cool_whole(steps, heats, share, cold)
            if (pooling or days) and self._may_recombine() and not self._budget.expired():
                met = [as_columns(*own) for each in annealers if (own := each.pool(OFFERED))[0]]
                pools = [*met, *pools]
                if pooling and met:
                    self._recombine(pool := merged(pools), steps / self._pace)
                    pools = pools if days else [pool]  # with days, short searches differ the most
            spent += steps / self._pace
            reached = [each.best_cost for each, heat in zip(annealers, heats) if heat != _WARM]
            patience.note(before, self._value, reached, spent, self._lacks_visits())
            if last or patience.agreed or (patience.exhausted and not self._counted):
                return
            steps *= growth

    def _cool_whole(
        self, steps: float, heats: Sequence[float], budget: Budget, cold: float = _COLD
    ) -> list[Annealer]:
        """A hot search starts from nothing. While visits are left out, every other one insists."""
        part, lacking, jobs = self._whole, self._lacks_visits(), []
        steps = steps if self._counted or self._instance.size <= _SMALL else math.inf
        for lane, heat in enumerate(heats):
            routes = part.local(self._routes) if heat < _HOT or (lacking and lane % 2) else []
            annealer = Annealer(part.task, routes, self._seed(), lacking and not lane % 2)
            heat = heat if self._instance.size <= _SMALL else min(heat, self._first_heat(1))
            jobs.append((annealer, Schedule(steps, heat, cold, self._deadline(budget))))
        self._keeper(self._routes)
        self._budget.on_threads([partial(annealer.cool, schedule) for annealer, schedule in jobs])
        self._allowance -= steps if self._counted else 0
        for annealer, _ in jobs:
            self._offer(part.original(annealer.best()))
        return [annealer for annealer, _ in jobs]

    def _may_recombine(self) -> bool:
        instance = self._instance
        short = instance.size <= _SHORT_ROUTES * len(self._routes)
        # Balance ties the routes to one another, and a large schedule's model takes too long.
        apart = instance.every_rule.balance >= 1 and (
            not self._undivided or instance.size <= _SMALL
        )
        return short and apart and not self._lacks_visits() and mip.available()

    def _recombine(self, pool: Columns, seconds: float) -> None:
        part, task = self._whole, self._whole.task
        held = Annealer(task, part.local(self._routes), 0)
        plan = as_columns(held.current(), held.costs())
        share = self._budget if self._counted else self._budget.share(1, 1 + seconds / 3)
        if task.calendar:
            routes = recombined_days(plan, pool, task, task.calendar, share)
        else:
            routes = recombined(plan, pool, task.count.tolist(), len(task), share)
        self._offer(part.original(routes))

    def _cool_regions(self, polish: bool) -> None:
        instance, routes, done = self._instance, self._routes, 0.0
        lanes = _LANES if self._counted else self._budget.threads
        hot = min(self._first_heat(lanes), _MILD if polish else _HOT)
        seconds, began = self._budget.remaining() + 1e-9, self._budget.elapsed()
        in_all = self._steps_left() * lanes / len(instance)  # for each visit
        # Writing out a region takes a time that grows with the square of its size.
        rounds = _ROUNDS * math.sqrt(_REGION / self._region_size(routes))
        while done < 1 and not self._budget.expired():
            each = min(max(in_all / rounds, _LEAST_A_VISIT), _MOST_A_VISIT, in_all * (1 - done) + 1)
            until, before = min(done + each / in_all, 1), self._budget.elapsed()
            heats = [hot * (_COLD / hot) ** share for share in (done, until)]
            routes = self._round(routes, lanes, each, heats)
            if self._counted:
                done = until
            else:
                done = (self._budget.elapsed() - began) / seconds
                in_all = each * seconds / max(self._budget.elapsed() - before, 1e-3)

    def _round(
        self, routes: list[DraftRoute], lanes: int, steps_a_visit: float, heats: list[float]
    ) -> list[DraftRoute]:
        """Gives the routes to go on from, which may be worse than the best."""
        instance = self._instance
        regions = divide(instance, routes, self._region_size(routes), lanes, self._rng)
        spare, jobs = instance.spare(routes), []
        for turn, number in enumerate(self._rng.permutation(len(regions))):
            idle = (spare + turn) // len(regions)
            jobs.append(
                partial(self._search, regions[number], idle, steps_a_visit, heats, self._seed())
            )
        outcomes = self._budget.on_threads(jobs)
        missing = instance.left_out(routes)
        unseen = np.setdiff1d(missing, np.concatenate([each.missing for each in regions]))
        value = sum(each.best_cost for each in outcomes) + instance.prize[unseen].sum(dtype=float)
        if value < self._value:
            self._value, self._routes = value, [route for each in outcomes for route in each.best]
            self._keeper(self._routes)
        return [route for each in outcomes for route in each.last]

    def _region_size(self, routes: list[DraftRoute]) -> float:
        size = _ROUTES_A_REGION * len(self._instance) / max(len(routes), 1)
        return min(max(_REGION, size), _LARGEST_REGION)

    def _search(
        self, region: Region, idle: np.ndarray, steps_a_visit: float, heats: list[float], seed: int
    ) -> _Outcome:
        instance, visits = self._instance, region.visits[region.visits < len(self._instance)]
        counts = idle + self._counts - instance.spare(region.routes)
        if len(visits) > MOST_VISITS or not counts.any():
            cost = sum(map(instance.cost, region.routes)) + instance.prize[region.missing].sum()
            return _Outcome(region.routes, float(cost), region.routes)
        part = part_of(instance, visits, counts, region.routes)
        annealer = Annealer(part.task, part.local(region.routes), seed)
        steps = math.ceil(steps_a_visit * len(visits))
        annealer.cool(Schedule(steps, heats[0], heats[1], self._deadline(self._budget), False))
        best, last = part.original(annealer.best()), part.original(annealer.current())
        return _Outcome(best, annealer.best_cost, last)

    @cached_property
    def _whole(self) -> Part:
        return part_of(self._instance, self._every, self._counts, self._routes)

    def _offer(self, routes: list[DraftRoute]) -> None:
        instance = self._instance
        if self._in_one:
            annealer = Annealer(self._whole.task, self._whole.local(routes), 0)
            value, routes = annealer.best_cost, self._whole.original(annealer.best())
        elif instance.rules is None:
            value = instance.value(routes := instance.sound(routes))
        else:  # only the kernel can tell which of them keep the rules, and mend the others
            self._round(routes, _LANES, 0, [_COLD, _COLD])
            return
        if value < self._value:
            self._value, self._routes = value, routes

    def _first_heat(self, lanes: int) -> float:
        ample = self._steps_left() * lanes / self._instance.size / _STEPS_TO_COOL
        return min(max(_HOT * math.sqrt(ample), _MILD), _HOT)

    def _steps_left(self) -> float:
        seconds = self._budget.remaining()
        return self._allowance if self._counted and seconds else seconds * self._pace

    def _deadline(self, budget: Budget) -> float:
        return time.monotonic() + (self._budget if self._counted else budget).remaining()

    def _seed(self) -> int:
        return int(self._rng.integers(2**31))

    def _lacks_visits(self) -> bool:
        return self._instance.lacks_visits(self._routes)
