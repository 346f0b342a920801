"""Chooses the engine, and has it search."""

from __future__ import annotations

import math

from .. import compiling
from ..arrays import as_list
from ..budget import Budget
from ..errors import PlanError, TooLargeError
from ..language import tr
from ..optional import installed, loads, missing, require
from ..wording import amount, listing
from . import exact, ortools_engine, pyvrp_engine
from .annealer import MOST_VISITS
from .compact import compacting
from .cooling import STEPS_AN_ITERATION, Cooling
from .fewer import with_fewer_trucks
from .headings import fixed, headed, loosened, plain
from .instance import DraftRoute, Instance
from .problem import Engine, RoutingProblem
from .rules import rule_names
from .search import Search
from .spots import spots_of

_MERGED = 0.85  # of the work, with the visits on one spot as one
_LOOSE = 0.6  # of the time, for settling the headings
_LEAST_TIDYING, _MOST_TIDYING = 0.2, 5.0  # seconds for saving trucks at the end


def means_ortools(choice: Engine, budget: Budget) -> bool:
    if choice == Engine.AUTOMATIC:
        return not compiling.ready(budget, "anneal") and not loads("pyvrp")
    return choice == Engine.ORTOOLS


def require_engine() -> None:
    """Fails if no routes can be planned. It loads no engine, so that HiGHS still can."""
    if not installed("numba") and not installed("pyvrp"):
        require("ortools", tr("Vehicle routing"))


def require_own(purpose: str, budget: Budget) -> None:
    if not compiling.ready(budget, "anneal"):
        require("numba", purpose)
        raise missing("numba", purpose, tr("cannot compile the search"))


def require_rules(problem: RoutingProblem) -> None:
    if (rules := rule_names(problem)) and problem.engine in (Engine.PYVRP, Engine.ORTOOLS):
        raise PlanError(
            tr(
                "The {} engine cannot plan with {}. Set “Engine” to automatic, or leave that out.",
                "PyVRP" if problem.engine == Engine.PYVRP else "OR-Tools",
                listing(rules),
            )
        )


def search_routes(
    problem: RoutingProblem, instance: Instance, start: list[DraftRoute], budget: Budget
) -> list[DraftRoute]:
    """No worse than `start`, if that keeps the rules."""
    with budget.unhurried():
        # The dynamic programme is done before numba would have loaded.
        own = problem.engine in (Engine.AUTOMATIC, Engine.OWN) and installed("numba")
        engine = Engine.OWN if own else _available(problem, budget)
        if drafts := exact.shortest_routes(instance):
            return drafts
        engine = _available(problem, budget) if own else engine
    if engine == Engine.OWN:
        drafts = _cooled(problem, instance, start, budget)
    else:
        drafts = _searched(problem, instance, engine == Engine.PYVRP, start, budget)
    warn_if_cut_short(problem, budget)
    if instance.rules is not None:
        return drafts
    seconds = min(max(budget.remaining(), _LEAST_TIDYING), _MOST_TIDYING)
    with budget.unhurried():
        return with_fewer_trucks(instance, drafts, Budget(seconds))


def warn_if_cut_short(problem: RoutingProblem, budget: Budget) -> None:
    if problem.iterations and budget.expired():
        budget.warn(tr("The time limit came before the last iteration, so another run may differ."))


def _available(problem: RoutingProblem, budget: Budget) -> Engine:
    choice, rules = problem.engine, rule_names(problem)
    if choice == Engine.OWN or rules:
        own = tr("Routing with {}", listing(rules)) if rules else tr("Waste Planner's own engine")
        require_own(own, budget)
        return Engine.OWN
    if choice == Engine.AUTOMATIC and compiling.ready(budget, "anneal"):
        return Engine.OWN
    if choice == Engine.PYVRP or (choice == Engine.AUTOMATIC and loads("pyvrp")):
        require("pyvrp", tr("The PyVRP engine (Python 3.11 or later)"))
        return Engine.PYVRP
    require("ortools", tr("Vehicle routing"))
    return Engine.ORTOOLS


def _searched(
    problem: RoutingProblem,
    instance: Instance,
    pyvrp: bool,
    start: list[DraftRoute],
    budget: Budget,
) -> list[DraftRoute]:
    """These engines know no headings, so a first search settles them and a second keeps to them."""
    engine = pyvrp_engine.search if pyvrp else ortools_engine.search

    def search(own: Instance, routes: list[DraftRoute], share: Budget) -> list[DraftRoute]:
        return Search(own, engine, pyvrp, problem.iterations, problem.seed, share).run(
            plain(routes)
        )

    if instance.other is None:
        return search(instance, start, budget)
    rough = search(loosened(instance), start, budget.share(_LOOSE))
    rough = [headed(instance, route) for route in rough]
    held, was = fixed(instance, rough)
    routes = [(kind, as_list(was[nodes])) for kind, nodes in search(held, rough, budget)]
    found = [headed(instance, route) for route in routes]
    return min(found, instance.sound(start), key=instance.value)


def _cooled(
    problem: RoutingProblem, instance: Instance, start: list[DraftRoute], budget: Budget
) -> list[DraftRoute]:
    if instance.tied and len(instance) > MOST_VISITS:
        raise TooLargeError(
            tr(
                "With {}, at most {} stops are routed together, and there are {}. {}",
                listing(rule_names(problem)),
                amount(MOST_VISITS),
                amount(len(instance)),
                tr("Assign the stops to depots first, or give a group field."),
            )
        )
    steps, seed = problem.iterations * STEPS_AN_ITERATION, problem.seed
    with budget.unhurried():
        instance = compacting(instance, problem.compactness, start)
        spots = spots_of(instance)
    if spots is None:
        return Cooling(instance, steps, seed, budget).run([start])
    merged = Cooling(spots.merged, steps, seed, budget if steps else budget.share(_MERGED)).run([])
    rest = Cooling(instance, math.ceil(steps * (1 - _MERGED)), seed, budget)
    return rest.run([start, spots.expanded(merged)], polish=not spots.merged.lacks_visits(merged))
