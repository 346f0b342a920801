"""Spends the time with PyVRP or OR-Tools: on the whole while it is small, else by regions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable

import numpy as np

from .. import mip
from ..budget import Budget
from ..keeper import Keeper
from ..partition import Columns
from .construct import first_routes, packed
from .instance import DraftRoute, Instance
from .job import Effort, Found, Job, make_job
from .patience import Patience
from .recombine import as_columns, merged, recombined
from .regions import Region, divide
from .savings import savings_routes
from .tipping import retipped, with_best_trucks

Engine = Callable[[Job, Effort, Budget], Found]

# Searches: one here and one in a helper, or in turn, so that a seed gives the same routes anywhere.
_SIDE_BY_SIDE = 2
_STEPS_A_SECOND = 2000  # turns a count of iterations into a schedule
_SMALL, _WHOLE, _REGION, _LARGEST_JOB = 200, 1500, 250, 5000  # visits
_HOT, _WARM, _MILD = 1.0, 0.35, 0.2
_PACE = 0.004  # seconds for each visit of a region
_SHORT_ROUTES = 15  # visits; longer routes of different plans seldom fit together


class Search:
    def __init__(
        self,
        instance: Instance,
        engine: Engine,
        pyvrp: bool,
        steps: int,
        seed: int,
        budget: Budget,
    ) -> None:
        """With `steps`, the work is counted and not timed."""
        self._instance, self._engine, self._budget = instance, engine, budget
        self._rng, self._counted = np.random.default_rng(seed), steps > 0
        self._allowance, self._spent = steps / _STEPS_A_SECOND, 0.0
        self._pool: Columns | None = None
        self._routes: list[DraftRoute] = []
        self._value = self._cost([], np.arange(len(instance)))
        plain = not instance.timed and not len(instance.tips)
        self._keeper = Keeper(budget, *instance.key)
        with budget.unhurried():
            first = self._keeper.kept or (savings_routes(instance) if plain else None)
            self._offer(first or first_routes(instance))
            if plain and self._instance.lacks_visits(self._routes):
                self._offer(packed(instance))
        short = len(instance) <= _SHORT_ROUTES * len(self._routes)
        self._pooling = pyvrp and short and mip.available()  # HiGHS cannot load beside OR-Tools
        # PyVRP's steps are even enough to go by, so a small search is repeatable in any case.
        self._by_steps = self._counted or (pyvrp and len(instance) <= _SMALL)

    def run(self, start: list[DraftRoute]) -> list[DraftRoute]:
        with self._budget.unhurried():
            self._offer(self._instance.sound(start) or None)
        self._improve()
        self._budget.memory.keep(self._instance.key, self._routes)
        return self._routes

    def _improve(self) -> None:
        count = len(self._instance)
        if count <= _SMALL:
            return self._restart_until_agreed()
        if count <= _WHOLE and not self._budget.expired():
            self._search_whole(min(self._left() / 4, count / 100), (_WARM, _WARM))
        misses = 0
        while self._left() > 0.02 and misses < 8:
            before = self._value
            self._search_regions(1.3**misses)
            misses = misses + 1 if self._value == before else 0

    def _restart_until_agreed(self) -> None:
        """Ever longer searches, until several end at the best plan or none betters it for long."""
        count, patience = len(self._instance), Patience(self._instance)
        seconds, began = 0.025 + count**2 / 60_000, self._budget.elapsed()
        while (left := self._left()) > 0.01:
            before, seconds = self._value, seconds if left > 2.5 * seconds else 0.8 * left
            heats = (
                _HOT if self._spent else _WARM,
                _HOT if patience.agreeing or count < 100 else _WARM,
            )
            values = self._search_whole(seconds, heats)
            now = 3 * self._spent if self._by_steps else self._budget.elapsed() - began
            patience.note(
                before, self._value, values, now, self._instance.lacks_visits(self._routes)
            )
            if patience.agreed or (patience.exhausted and not self._counted):
                return
            seconds *= 1.3

    def _search_whole(self, seconds: float, heats: Sequence[float]) -> list[float]:
        """A hot search starts from random routes. Gives the cost that each of those reached."""
        instance, missing, calls = self._instance, self._instance.left_out(self._routes), []
        spare = instance.spare(self._routes)
        for number, heat in enumerate(heats):
            # While visits are left out, one search insists on all and the other serves what it can.
            optional = number == 1 and len(missing) > 0
            job = make_job(instance, self._routes, missing, spare, optional, self._rng)
            afresh, pooling = heat == _HOT and not optional, self._pooling and not len(missing)
            calls.append((job, self._effort(seconds, heat, afresh, pooling)))
        self._spent += seconds
        if not all(job.fleet for job, _ in calls):
            return []
        self._keeper(self._routes)
        results = self._budget.together(self._engine, calls, alone=seconds < 0.1)
        values = [self._offer(found.routes) for found in results]
        pools = [found.pool for found in results if found.pool]
        if pools and not self._budget.expired():
            self._pool = merged([*pools, self._pool] if self._pool else pools)
            plan = as_columns(self._routes, [instance.cost(route) for route in self._routes])
            counts = [truck.count for truck in instance.trucks]
            most = (1 if self._by_steps else 0.2) + seconds / 2
            share = self._budget if self._counted else self._budget.share(0.5, most)
            self._offer(recombined(plan, self._pool, counts, len(instance), share))
        return [value for value, (_, effort) in zip(values, calls) if effort.afresh]

    def _search_regions(self, depth: float) -> None:
        """Every route once. A greater `depth` gives larger regions and longer searches."""
        regions = divide(
            self._instance, self._routes, _REGION * depth**0.5, _SIDE_BY_SIDE, self._rng
        )
        sizes = [len(region.visits) for region in regions]
        wanted = _PACE * depth * sum(sizes) / _SIDE_BY_SIDE
        until = max(self._left() - wanted, 0) * (self._left() > 1.6 * wanted)
        for first in range(0, len(regions), _SIDE_BY_SIDE):
            if self._budget.expired():
                break
            own = sizes[first : first + _SIDE_BY_SIDE]
            seconds = (
                max(self._left() - until, wanted / 2 * bool(until)) * sum(own) / sum(sizes[first:])
            )
            self._spent += seconds
            if max(own) <= _LARGEST_JOB:
                self._search_side_by_side(regions[first : first + _SIDE_BY_SIDE], seconds)
        self._value = self._cost(self._routes, np.arange(len(self._instance)))

    def _search_side_by_side(self, regions: list[Region], seconds: float) -> None:
        """A region that is alone is searched twice, side by side."""
        calls, spare, searched = (
            [],
            self._instance.spare(self._routes),
            (regions * _SIDE_BY_SIDE)[:_SIDE_BY_SIDE],
        )
        for number, region in enumerate(searched):
            trucks = spare if len(regions) == 1 else (spare + number) // _SIDE_BY_SIDE
            optional = len(region.missing) > 0
            job = make_job(
                self._instance, region.routes, region.missing, trucks, optional, self._rng
            )
            calls.append((job, self._effort(seconds, _MILD)))
        if not all(job.fleet for job, _ in calls):
            return
        self._keeper(self._routes)
        outcomes = []
        for region, found in zip(searched, self._budget.together(self._engine, calls)):
            routes = region.routes if found.routes is None else self._tidied(found.routes)
            gain = self._cost(region.routes, region.visits) - self._cost(routes, region.visits)
            outcomes.append((gain, region, routes))
        for gain, region, routes in sorted(outcomes, key=lambda each: -each[0])[: len(regions)]:
            if gain > 0:
                gone = set(map(id, region.routes))
                self._routes = [route for route in self._routes if id(route) not in gone] + routes

    def _left(self) -> float:
        left = self._budget.remaining()
        return self._allowance - self._spent if self._counted and left else left

    def _effort(
        self, seconds: float, heat: float, afresh: bool = False, pooling: bool = False
    ) -> Effort:
        steps = max(math.ceil(seconds * _STEPS_A_SECOND), 1) * self._by_steps
        seed = int(self._rng.integers(2**31))
        return Effort(seed, math.inf if steps else seconds, steps, heat, afresh, pooling)

    def _cost(self, routes: list[DraftRoute], visits: np.ndarray) -> float:
        """With the prizes of those `visits` that the routes leave out."""
        missing = np.intersect1d(self._instance.left_out(routes), visits)
        return sum(map(self._instance.cost, routes)) + int(self._instance.prize[missing].sum())

    def _tidied(self, routes: Sequence[DraftRoute]) -> list[DraftRoute]:
        count = len(self._instance)
        used = ((kind, list(nodes)) for kind, nodes in routes if min(nodes) < count)
        return [each if self._budget.expired() else retipped(self._instance, each) for each in used]

    def _offer(self, routes: Sequence[DraftRoute] | None) -> float:
        if routes is None:
            return math.inf
        tidied = with_best_trucks(self._instance, self._tidied(routes))
        value = self._cost(tidied, np.arange(len(self._instance)))
        if value < self._value:
            self._routes, self._value = tidied, value
        return value
