"""Chooses the engine, and has it search."""

from __future__ import annotations

from ..budget import Budget
from ..language import tr
from ..optional import installed, loads, require
from . import exact, ortools_engine, pyvrp_engine
from .instance import DraftRoute, Instance
from .problem import Engine, RoutingProblem
from .search import Search


def means_pyvrp(choice: Engine) -> bool:
    return choice == Engine.PYVRP or (choice == Engine.AUTOMATIC and loads("pyvrp"))


def require_engine() -> None:
    """Fails if no routes can be planned. It loads no engine, so that HiGHS still can."""
    if not installed("pyvrp"):
        require("ortools", tr("Vehicle routing"))


def search_routes(problem: RoutingProblem, instance: Instance, budget: Budget) -> list[DraftRoute]:
    with budget.unhurried():
        if pyvrp := means_pyvrp(problem.engine):
            require("pyvrp", tr("The PyVRP engine (Python 3.11 or later)"))
        else:
            require("ortools", tr("Vehicle routing"))
        if drafts := exact.shortest_routes(instance):
            return drafts
    engine = pyvrp_engine.search if pyvrp else ortools_engine.search
    drafts = Search(instance, engine, pyvrp, problem.iterations, problem.seed, budget).run()
    if problem.iterations and budget.expired():
        budget.warn(tr("The time limit came before the last iteration, so another run may differ."))
    return drafts
