"""Routes by PyVRP's local search (Wouda, Lan and Kool, 2024), under simulated annealing.

PyVRP's own acceptance rule does not know how long it has. Cooling over just that time does better.
Overload and lateness are allowed at a price, which is steered so that a set share of the plans
break a rule, as in HGS-CVRP (Vidal, 2022).
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..budget import Budget
from ..language import tr
from ..optional import require
from .instance import NEVER, DraftRoute
from .job import Effort, Found, Job
from .recombine import OFFERED, as_columns

_NEIGHBOURS = 20  # that a visit's moves try; more give better steps, and fewer of them
_COLDEST = 0.02  # of the cost of one visit
_BATCH = 16  # steps at one temperature, which spares Python's time
_CLOCK_LEAD = 0.1  # counted steps set the cooling, unless the clock is this far ahead of them
# If the start uses a missing trip, its cost says nothing. A visit is then taken to cost one part
# in so many of a node's share of the forbidden length.
_GUESSED_PARTS = 100
# Routes are pooled from plans within so many visits' cost of the best, once the search has cooled.
_POOLED_WITHIN, _POOLED_FROM = 2, 0.2

# The share of plans that may break a rule: few when mending good routes, more from a fresh start.
_BROKEN = 0.1, 0.45
_PLANS_A_REPRICING = 32  # fewer give a noisy share
_REPRICING_GAIN = 0.6  # more settles sooner, but swings
# First prices, in usual trips from a depot: for a truckload over, and for that trip's time late.
_OVERLOAD_PRICE, _LATENESS_PRICE = 10, 3
_PRIZES_A_TRIP = 3  # at least, so that breaking a rule is dearer than leaving a visit out
_LEAST_TRIP = 1e3  # units of length or time, where most visits are at a depot
_MOST_DISCOUNT = 1e3  # a price falls no further, so that it can soon rise again
_MOST_PENALTY = 1e18  # 64 bits must hold each price times the worst violation


def search(job: Job, effort: Effort, budget: Budget) -> Found:
    return _Search(job, effort.seed).run(effort, budget.share(1, effort.seconds))


class _Search:
    def __init__(self, job: Job, seed: int) -> None:
        pyvrp = self._pyvrp = require("pyvrp", tr("The PyVRP engine (Python 3.11 or later)"))
        moves = require("pyvrp.search", tr("The PyVRP engine"))
        self._job, self._data = job, _problem_data(pyvrp, job)
        self._rng, self._luck = pyvrp.RandomNumberGenerator(seed=seed), np.random.default_rng(seed)
        nearby = moves.NeighbourhoodParams(num_neighbours=_NEIGHBOURS)
        neighbours = moves.compute_neighbours(self._data, nearby)
        self._local = moves.LocalSearch(self._data, self._rng, neighbours)
        for operator in moves.OPERATORS:
            if operator.supports(self._data):
                self._local.add_operator(operator(self._data))
        self._penalties = _penalties(pyvrp, job)
        self._pool: dict[tuple[int, int, int], tuple[int, int, DraftRoute]] = {}

    def run(self, effort: Effort, budget: Budget) -> Found:
        job, local, penalties = self._job, self._local, self._penalties
        judge = penalties.cost_evaluator()
        current = best = self._solution(job.start)
        if effort.afresh:
            penalties.broken_share = _BROKEN[1]
            current = best = self._pyvrp.Solution.make_random(self._data, self._rng)
        current = local(current, judge, exhaustive=True)
        best = min(best, current, key=judge.cost)
        lowest, step = judge.cost(best), 0
        running = current.distance_cost() + current.duration_cost()
        if current.distance() >= job.forbidden:
            running = (
                job.forbidden
                / _GUESSED_PARTS
                / len(job.distance)
                * len(job)
                * job.fleet[0].truck.per_distance
            )
        usual, total = running / len(job), budget.remaining()
        begun = budget.elapsed()
        while not budget.expired() and (not effort.steps or step < effort.steps):
            if step % _BATCH == 0:
                progress = (budget.elapsed() - begun) / total
                if effort.steps and progress < step / effort.steps + _CLOCK_LEAD:
                    progress = step / effort.steps
                heat = usual * effort.heat * (_COLDEST / effort.heat) ** progress
                allowed, judge = (
                    (heat * self._luck.exponential(size=_BATCH)).tolist(),
                    penalties.cost_evaluator(),
                )
                held = judge.penalised_cost(current)
            candidate = local(current, judge, exhaustive=False)
            penalties.register(candidate)
            cost = judge.penalised_cost(candidate)
            if cost < lowest and candidate.is_feasible():
                best, lowest = candidate, cost
            if (
                effort.pooling
                and cost != held
                and cost < lowest + _POOLED_WITHIN * usual
                and progress > _POOLED_FROM
            ):
                self._collect(candidate, cost)
            if cost < held + allowed[step % _BATCH]:
                current, held = candidate, cost
            step += 1
        polished = local(best, penalties.max_cost_evaluator(), exhaustive=True)
        best = min(best, polished, key=judge.cost)
        if not best.is_feasible():
            return Found(None)
        drafts = [self._draft(route) for route in best.routes()]
        if not self._pool:
            return Found(tuple(drafts))
        _, costs, pooled = zip(*sorted(self._pool.values())[:OFFERED])
        return Found(tuple(drafts), as_columns(pooled, costs))

    def _collect(self, solution: Any, cost: int) -> None:
        for route in solution.routes():
            key = route.distance(), route.num_clients(), route.vehicle_type()
            if known := self._pool.get(key):
                if cost < known[0]:
                    self._pool[key] = cost, *known[1:]
            elif route.is_feasible():
                self._pool[key] = cost, _cost(route), self._draft(route)

    def _draft(self, route: Any) -> DraftRoute:
        count = len(self._job)
        nodes = [each.idx + (0 if each.is_client() else count) for each in route][1:-1]
        return self._job.original((route.vehicle_type(), nodes))

    def _solution(self, drafts: tuple[DraftRoute, ...]) -> Any:
        pyvrp, count = self._pyvrp, len(self._job)

        def activity(node: int) -> Any:
            kind = pyvrp.ActivityType.CLIENT if node < count else pyvrp.ActivityType.DEPOT
            return pyvrp.Activity(kind, node if node < count else node - count)

        routes = [
            pyvrp.Route(self._data, list(map(activity, nodes)), kind) for kind, nodes in drafts
        ]
        return pyvrp.Solution(self._data, routes)


def _cost(route: Any) -> int:
    return route.fixed_vehicle_cost() + route.distance_cost() + route.duration_cost()


def _problem_data(pyvrp: Any, job: Job) -> Any:
    count = len(job)

    def window(node: int) -> dict[str, int]:
        opens, closes = int(job.opens[node]), int(job.closes[node])
        if job.time is None:
            return {}
        return {
            "tw_early": opens,
            **({"tw_late": max(closes, opens)} if closes < NEVER // 2 else {}),
        }

    visits = []
    for node, load in enumerate(job.load.tolist()):
        prize = {} if job.prize is None else {"prize": int(job.prize[node]), "required": False}
        visits.append(pyvrp.Client(node, delivery=[load], **window(node), **prize))
    fleet = [
        pyvrp.VehicleType(
            each.truck.count,
            [each.truck.capacity],
            each.truck.depot - count,
            each.end - count,
            each.truck.fixed,
            unit_distance_cost=each.truck.per_distance,
            unit_duration_cost=each.truck.per_time,
            reload_depots=list(range(job.tips)),
            **({} if job.time is None else {"start_late": 0}),
        )
        for each in job.fleet
    ]
    depots = [pyvrp.Depot(node, **window(node)) for node in range(count, len(job.node))]
    time = np.zeros_like(job.distance) if job.time is None else job.time
    places = [pyvrp.Location(0, 0)] * len(job.node)
    return pyvrp.ProblemData(places, visits, depots, fleet, [job.distance], [time])


def _penalties(pyvrp: Any, job: Job) -> Any:
    """PyVRP's defaults suit small integers, and take a hundred thousand steps to settle."""
    truck, count = job.fleet[0].truck, len(job)
    away = job.distance[count:, :count].min(axis=0)
    trip = (
        max(float(np.median(np.minimum(away, job.forbidden / len(job.node)))), _LEAST_TRIP)
        * truck.per_distance
    )
    ticks = (
        1.0
        if job.time is None
        else max(float(np.median(job.time[count:, :count].min(axis=0))), _LEAST_TRIP)
    )
    trip += truck.fixed + ticks * truck.per_time
    if job.prize is not None:
        trip = max(trip, float(job.prize.mean()) * _PRIZES_A_TRIP)
    usual = [_OVERLOAD_PRICE * trip / truck.capacity, _LATENESS_PRICE * trip / ticks]
    worst = [max(float(job.load.sum()), truck.capacity), 1.0]
    if job.time is not None:
        worst[1] = float(job.opens.max() + job.time.max(axis=1).sum(dtype=float)) + 1
    return _Penalties(pyvrp, usual, [_MOST_PENALTY / each for each in worst])


class _Penalties:
    """The prices of overload and of lateness, set so that most plans keep the rules."""

    def __init__(self, pyvrp: Any, first: list[float], most: list[float]) -> None:
        self._evaluator, self._most = pyvrp.CostEvaluator, np.array(most)
        self._prices, self._least = (
            np.minimum(first, most),
            np.minimum(first, most) / _MOST_DISCOUNT,
        )
        self._broken, self._seen = [0, 0], 0
        self.broken_share = _BROKEN[0]

    def register(self, solution: Any) -> None:
        self._broken[0] += solution.has_excess_load()
        self._broken[1] += solution.has_time_warp()
        self._seen += 1

    def cost_evaluator(self) -> Any:
        if self._seen >= _PLANS_A_REPRICING:
            share = np.array(self._broken) / self._seen
            self._prices = np.clip(
                self._prices * np.exp(_REPRICING_GAIN * (share - self.broken_share)),
                self._least,
                self._most,
            )
            self._broken, self._seen = [0, 0], 0
        return self._evaluator([self._prices[0]], self._prices[1], 0)

    def max_cost_evaluator(self) -> Any:
        return self._evaluator([self._most[0]], self._most[1], 0)
