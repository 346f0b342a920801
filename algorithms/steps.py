"""Read, solve and describe: the steps that algorithms share with each other and with editing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..core.location.solve import plan_sites
from ..core.routing.problem import RoutingPlan
from ..core.routing.solve import plan_routes, plan_with_shared_trucks
from ..core.routing.today import Today, score_today
from ..core.tiers.solve import plan_tiers
from ..inputs.siting.problems import SitingSettings, read_siting
from ..inputs.siting.stations import read_tiers
from ..results.files.destination import Destination
from ..results.files.model_file import write_model
from ..results.outcome import Outcome
from ..results.routing.summary import routing_outcome
from ..results.routing.today import NO_COMPARISON, compare_with_today, name_faults
from ..results.routing.work import measure_work
from ..results.siting.summary import siting_outcome
from ..results.siting.tiers import tier_outcome
from ..study.prices import Prices
from ..study.routing import Routing
from ..study.run import Run
from .editing import capture


def site(run: Run, settings: SitingSettings, model_file: Destination | None = None) -> Outcome:
    siting = read_siting(run, settings)
    exported = write_model(run, model_file, siting) if model_file else {}
    plans = run.solve(plan_sites, siting.problems, siting.sources, limit=settings.search.seconds)
    outcome = siting_outcome(run, siting, plans)
    outcome.numbers.update(exported)
    outcome.layout = capture.of_sites(siting, plans)
    return outcome


def site_in_tiers(run: Run, settings: SitingSettings, longest_transfer: float | None) -> Outcome:
    siting, problems = read_tiers(run, settings, longest_transfer)
    results = run.solve(plan_tiers, problems, siting.sources, limit=settings.search.seconds)
    return replace(tier_outcome(run, siting, results), layout=capture.of_sites(siting, results))


def score_current(run: Run, routed: Routing) -> Today | None:
    if not (current := routed.current):
        return None
    every = current.everything
    today = run.prepare(score_today, every.problem, every.costs, current.rounds)
    name_faults(run, today)
    return today


def route(run: Run, routed: Routing, limit: float) -> tuple[Routing, Sequence[RoutingPlan]]:
    """Groups that compete for the same trucks may come back as one."""
    if not (whole := routed.whole):
        return routed, run.solve(plan_routes, routed.problems, routed.sources, limit=limit)
    kinds = [[whole.kinds.index(kind) for kind in own.kinds] for own in routed.groups]
    job = routed.problems, routed.sources, kinds, whole.problem, whole.costs
    plans = run.solve(plan_with_shared_trucks, *job, limit=limit)
    return replace(routed, groups=[whole]) if len(plans) == 1 else routed, plans


def routes_outcome(
    run: Run, routed: Routing, plans: Sequence[RoutingPlan], prices: Prices, today: Today | None
) -> Outcome:
    outcome = routing_outcome(run, routed, plans, measure_work(routed, plans), prices)
    outcome.numbers.update(NO_COMPARISON)
    if routed.current and today:
        compare_with_today(run, outcome, routed, plans, routed.current, today)
    return outcome
