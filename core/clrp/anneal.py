"""Routes for one set of sites, by ruin and recreate under simulated annealing.

The moves are the string removals of Christiaens and Vanden Berghe (2020). Neither routing engine
knows a depot's capacity; here overfilling a site has a price, which rises while any is overfilled.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list, chunks
from ..budget import Budget
from ..partition import Columns
from ..routing.recombine import OFFERED, as_columns
from .instance import TRUCK, Instance, Layout

_REMOVED, _LONGEST_STRING = 10, 10  # visits
_BLINK = 0.01  # the chance of passing over a better position
_COLDEST = 0.03  # of the usual step
_NEIGHBOURS, _CLOSEST, _FEW_ROUTES = 100, 25, 70
_LISTED = 1500  # nodes; Python's lists are quicker to index, but four times the size
_OVERFILLED = 0.6  # the share of the time that is aimed at
_BATCH = 64


@dataclass(frozen=True)
class Trial:
    start: Layout  # it may lack visits, but its routes are from open sites
    steps: int
    heat: float  # the first temperature, in usual steps
    seed: int


@dataclass(frozen=True)
class Found:
    layout: Layout  # the best that keeps the rules, or else the last
    pool: Columns | None  # routes, those of the best plans first


def anneal_each(instance: Instance, trials: Sequence[Trial], budget: Budget) -> list[Found]:
    tables, steps = _Tables(instance), [trial.steps for trial in trials]
    return [
        _Annealing(instance, tables, trial).run(budget.share(steps[n] / sum(steps[n:])))
        for n, trial in enumerate(trials)
    ]


class _Tables:
    def __init__(self, instance: Instance) -> None:
        count, cost = len(instance), instance.cost
        both = (cost, np.ascontiguousarray(cost.T))
        small = len(cost) <= _LISTED
        self.out, self.into = (as_list(m) if small else [row.data for row in m] for m in both)
        self.near: list[list[int]] = []
        for rows in chunks(count, count):
            apart = (cost[:count, :count][rows] + both[1][:count, :count][rows]).astype(float)
            apart[np.arange(len(apart)), np.arange(count)[rows]] = -1
            self.near += as_list(np.argsort(apart, kind="stable")[:, :_NEIGHBOURS])


class _Annealing:
    """A route is a list of visits with its depot's node last, and is never changed in place."""

    def __init__(self, instance: Instance, tables: _Tables, trial: Trial) -> None:
        self._instance, self._tables, self._trial = instance, tables, trial
        count, opened = len(instance), list(trial.start.opened)
        rng, home = np.random.default_rng(trial.seed), instance.home(opened)
        draws = (as_list(rng.random(4096)) for _ in itertools.count())
        self._random = itertools.chain.from_iterable(draws).__next__
        self._size, self._weight = instance.size.tolist(), instance.weight.tolist()
        self._visits = as_list(np.flatnonzero(home < 0))
        self._room = {count + site: float(instance.room(home)[site]) for site in opened}
        self._tight = min(self._room.values()) < instance.weight[home < 0].sum()
        self._away = instance.round_trips[:, opened].min(axis=1).tolist()
        self._price = self._usual_price = 3 * instance.step / (instance.weight.mean() or 1)
        self._marks = as_list(rng.integers(2**60, size=len(instance.cost)))
        self._pool: dict[int, tuple[float, float, list[int]]] = {}

        self._route_of = [-1] * count
        self._routes: list[list[int]] = []
        for site, nodes in trial.start.routes:
            if kept := [visit for visit in nodes if home[visit] < 0]:
                self._routes.append([*kept, count + site])
        self._loads = [sum(self._size[c] for c in route[:-1]) for route in self._routes]
        for number, route in enumerate(self._routes):
            self._room[route[-1]] -= sum(self._weight[visit] for visit in route[:-1])
            for visit in route[:-1]:
                self._route_of[visit] = number
        missing = [visit for visit in self._visits if self._route_of[visit] < 0]
        for visit in sorted(missing, key=self._away.__getitem__, reverse=True):
            touched: dict[int, None] = {}
            self._insert([visit], touched)
            self._route_of[visit] = next(iter(touched))

    def run(self, budget: Budget) -> Found:
        trial, random, step = self._trial, self._random, self._instance.step
        lengths = {number: self._length(route) for number, route in enumerate(self._routes)}
        total, excess = sum(lengths.values()), self._excess()
        best, lowest = self._routes, math.inf if excess else total
        done, met, seconds = 0, False, budget.remaining() + 1e-9
        while self._visits and done < trial.steps and not budget.expired():
            progress = max(done / trial.steps, budget.elapsed() / seconds)
            heat, overfilled = step * trial.heat * (_COLDEST / trial.heat) ** progress, 0
            for _ in range(_BATCH):
                before = self._routes, self._loads, self._room
                self._routes, self._loads, self._room = (each.copy() for each in before)  # type: ignore[assignment]
                touched: dict[int, None] = {}
                self._insert(self._ordered(self._ruin(touched)), touched)
                changed = {number: self._length(self._routes[number]) for number in touched}
                value = total + sum(own - lengths.get(n, 0.0) for n, own in changed.items())
                over = self._excess() if self._tight else 0.0
                charged = value + self._price * over
                held = total + self._price * excess
                if charged < lowest + 3 * step and progress > 0.15:
                    self._collect(changed, charged)
                if not over and value < lowest:
                    best, lowest = self._routes, value
                if charged < held - heat * math.log(1 - random()):
                    lengths.update(changed)
                    total, excess = value, over
                    for number in touched:
                        for visit in self._routes[number][:-1]:
                            self._route_of[visit] = number
                else:
                    self._routes, self._loads, self._room = before
                overfilled += excess > 0
            done, met = done + _BATCH, met or overfilled < _BATCH
            total = sum(lengths.values())  # a forbidden arc would leave its rounding behind
            aim = _OVERFILLED if met else 0.0  # a first plan within the capacities comes first
            price = self._price * math.exp((0.15 if met else 0.6) * (overfilled / _BATCH - aim))
            self._price = min(max(price, self._usual_price / 30), self._usual_price * 1e14)
        return self._found(best if lowest < math.inf else self._routes)

    def _ruin(self, touched: dict[int, None]) -> list[int]:
        """Takes a string of visits out of each of some neighbouring routes."""
        random, routes, route_of = self._random, self._routes, self._route_of
        longest = min(_LONGEST_STRING, len(self._visits) / len(routes) + 1)
        strings = int(random() * (4 * _REMOVED / (1 + longest) - 1)) + 1
        removed: list[int] = []
        for visit in self._tables.near[self._visits[int(random() * len(self._visits))]]:
            number = route_of[visit]
            if number < 0 or number in touched:
                continue
            route = routes[number]
            count, at = len(route) - 1, route.index(visit)
            taken = int(random() * min(count, longest)) + 1
            spared = 0
            if 1 < taken < count and random() < 0.5:
                spared = count - taken if random() < 0.5 else int(random() * (count - taken)) + 1
            low, high = max(0, at - taken - spared + 1), min(at, count - taken - spared)
            first = low + int(random() * (high - low + 1))
            gap, end = first + int(random() * (taken - 1)) + 1, first + taken + spared
            gone = route[first:gap] + route[gap + spared : end]
            routes[number] = route[:first] + route[gap : gap + spared] + route[end:]
            for each in gone:
                self._loads[number] -= self._size[each]
                self._room[route[-1]] += self._weight[each]
            if taken == count:
                self._loads[number] = math.inf  # free for a new route, from any depot
            removed += gone
            touched[number] = None
            if len(touched) == strings:
                break
        return removed

    def _ordered(self, visits: list[int]) -> list[int]:
        random = self._random
        draw = 11 * random()
        if draw < 4:
            visits.sort(key=lambda _: random())
        elif draw < 8:
            visits.sort(key=self._size.__getitem__, reverse=True)
        else:
            visits.sort(key=self._away.__getitem__, reverse=draw < 10)
        return visits

    def _insert(self, visits: list[int], touched: dict[int, None]) -> None:
        """Each where it costs least. This loop takes nearly all the time."""
        routes, loads, room, price = self._routes, self._loads, self._room, self._price
        out, into, random = self._tables.out, self._tables.into, self._random
        for visit in visits:
            leaving, coming, weight = out[visit], into[visit], self._weight[visit]
            most, fines, lowest, home = TRUCK - self._size[visit], {}, math.inf, 0
            for depot, left in room.items():
                fine = 0.0 if left >= weight else price * (weight - left if left > 0 else weight)
                fines[depot] = fine
                if (cost := fine + coming[depot] + leaving[depot]) < lowest:
                    lowest, home = cost, depot
            if len(routes) <= _FEW_ROUTES:
                roomy = [number for number, load in enumerate(loads) if load <= most]
            else:
                near = map(self._route_of.__getitem__, self._tables.near[visit][:_CLOSEST])
                roomy = [n for n in {*near, *touched} if n >= 0 and loads[n] <= most]
            chosen = following = -1
            for number in roomy:
                route = routes[number]
                last = route[-1]
                limit = lowest - fines[last]
                for node in route if limit > 0 else ():
                    cost = coming[last] + leaving[node] - out[last][node]
                    if cost < limit and random() > _BLINK:
                        limit, chosen, following = cost, number, node
                        lowest = cost + fines[route[-1]]
                    last = node
            if chosen >= 0:
                route = routes[chosen]
                at = route.index(following)
                routes[chosen] = route = [*route[:at], visit, *route[at:]]
                loads[chosen] += self._size[visit]
            else:
                if math.inf not in loads:
                    routes.append([])
                    loads.append(math.inf)
                chosen = loads.index(math.inf)
                routes[chosen] = route = [visit, home]
                loads[chosen] = self._size[visit]
            room[route[-1]] -= weight
            touched[chosen] = None

    def _length(self, route: list[int]) -> float:
        out, last, length = self._tables.out, route[-1], 0.0
        for node in route:
            length += out[last][node]
            last = node
        return length

    def _excess(self) -> float:
        return -sum(left for left in self._room.values() if left < 0)

    def _collect(self, changed: dict[int, float], rank: float) -> None:
        for number, length in changed.items():
            route = self._routes[number]
            key = sum(map(self._marks.__getitem__, route))
            known = self._pool.get(key)
            if known is None or length < known[1]:
                self._pool[key] = min(rank, known[0]) if known else rank, length, route
            elif rank < known[0]:
                self._pool[key] = rank, known[1], known[2]

    def _found(self, routes: list[list[int]]) -> Found:
        count = len(self._instance)
        drafts = [(route[-1] - count, route[:-1]) for route in routes if len(route) > 1]
        good = sorted(each for each in self._pool.values() if len(each[2]) > 1)[:OFFERED]
        pooled = [(route[-1] - count, route[:-1]) for _, _, route in good]
        pool = as_columns(pooled, [length for _, length, _ in good]) if good else None
        return Found(Layout(self._trial.start.opened, drafts), pool)
