"""Routes for one set of sites at a time: by the compiled search, or else by cheapest insertion."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import as_list
from ..budget import Budget
from ..partition import Columns
from ..routing.annealer import Annealer, Schedule
from ..routing.headings import plain
from ..routing.instance import DraftRoute
from ..routing.recombine import OFFERED, as_columns
from ..routing.rules import UNLIMITED, plain_rules
from ..routing.task import FORBIDDEN, Task
from .instance import TRUCK, Instance, Layout

_COLD = 0.02  # in the usual cost between neighbouring visits
_DEAREST = 10**8  # what the dearest arc is scaled to


@dataclass(frozen=True)
class Trial:
    start: Layout  # it may lack visits, but its routes are from open sites
    steps: int
    heat: float  # the first temperature
    seed: int


@dataclass(frozen=True)
class Found:
    layout: Layout  # the best that keeps the rules, or else the last
    pool: Columns | None = None  # routes, those of the best plans first


def anneal_each(instance: Instance, trials: Sequence[Trial], budget: Budget) -> list[Found]:
    steps = [trial.steps for trial in trials]
    return [
        _annealed(instance, trial, budget.share(steps[n] / sum(steps[n:])))
        for n, trial in enumerate(trials)
    ]


def _annealed(instance: Instance, trial: Trial, budget: Budget) -> Found:
    opened, deadline = np.array(trial.start.opened), time.monotonic() + budget.remaining()
    home = instance.home(trial.start.opened)
    if not len(visits := np.flatnonzero(home < 0)):
        return Found(Layout(trial.start.opened, []))
    task, scale = _task(instance, visits, opened, instance.room(home)[opened])
    number = np.cumsum(home < 0) - 1
    start = [
        (
            trial.start.opened.index(site),
            as_list(np.where(instance.turns((site, own)), ~number[own], number[own])),
        )
        for site, own in _still_routed(trial.start, home)
    ]
    annealer = Annealer(task, start, trial.seed, bool((task.length == FORBIDDEN).any()))
    annealer.cool(Schedule(trial.steps, trial.heat, _COLD, deadline))

    def original(routes: list[DraftRoute]) -> list[DraftRoute]:
        return [(int(opened[kind]), as_list(visits[nodes])) for kind, nodes in plain(routes)]

    routes = annealer.best() if annealer.best_cost < math.inf else annealer.current()
    met, costs = annealer.pool(OFFERED)
    pool = as_columns(original(met), as_list(np.array(costs) / scale)) if met else None
    return Found(completed(instance, Layout(trial.start.opened, original(routes))), pool)


def _task(
    instance: Instance, visits: np.ndarray, opened: np.ndarray, room: np.ndarray
) -> tuple[Task, float]:
    """With the scale of its lengths. A convoy fills one truck, but weighs more at its site."""
    count, sites = len(visits), len(opened)
    first, second = instance.forms[np.append(visits, len(instance) + opened)].T
    node, turnable = np.append(first, second[first != second]), (first != second)[:count]
    forms = np.column_stack([np.arange(count), np.full(count, -1)])
    forms[turnable, 1] = np.arange(count + sites, len(node))
    cost = instance.passed[np.ix_(node, node)]
    usable = cost < instance.forbidden
    scale = _DEAREST / (np.max(cost, where=usable, initial=0.0) or 1.0)
    weight = instance.weight[visits].astype(np.int64)
    rules = plain_rules(weight, [TRUCK if weight.max() <= TRUCK else UNLIMITED] * sites)
    rules.load[:, 1], rules.capacity[:, 1] = instance.size[visits], TRUCK
    task = Task(
        np.where(usable, np.rint(cost * scale), FORBIDDEN).astype(np.int32),
        rules.load,
        np.full(count, 2.0 * FORBIDDEN),
        np.empty(0, dtype=int),
        count + np.arange(sites),
        np.full(sites, count),
        rules.capacity,
        rules.limit,
        np.tile([0.0, 1.0, 0.0], (sites, 1)),
        forms=forms,
        room=np.append(np.zeros(count), room) if room.min() < weight.sum() else None,
    )
    return task, scale


def _still_routed(layout: Layout, home: np.ndarray) -> list[DraftRoute]:
    routes = ((site, [each for each in own if home[each] < 0]) for site, own in layout.routes)
    return [route for route in routes if route[1]]


def completed(instance: Instance, layout: Layout) -> Layout:
    """Each missing visit goes where it costs least, the heaviest first, to a site with room."""
    home, count, cost = instance.home(layout.opened), len(instance), instance.cost
    routes, room, waiting = _still_routed(layout, home), instance.room(home), home < 0
    for site, own in routes:
        room[site] -= instance.weight[own].sum()
        waiting[own] = False
    missing = np.flatnonzero(waiting)
    for visit in as_list(missing[np.argsort(-instance.weight[missing], kind="stable")]):
        options = []
        for route in [*routes, *((site, []) for site in layout.opened)]:
            site, own = route
            if instance.size[[*own, visit]].sum() <= TRUCK:
                path = np.array([count + site, *own, count + site])
                detour = cost[path[:-1], visit] + cost[visit, path[1:]] - cost[path[:-1], path[1:]]
                full = room[site] < instance.weight[visit]
                options.append((full, detour.min(), int(detour.argmin()), route))
        *_, position, route = min(options, key=lambda option: option[:2])
        routes += [route] * (not route[1])
        route[1].insert(position, visit)
        room[route[0]] -= instance.weight[visit]
    return Layout(layout.opened, routes)
