"""Read, solve and describe: the steps that `plan` shares with other algorithms."""

from __future__ import annotations

from ..core.location.solve import plan_sites
from ..core.tiers.solve import plan_tiers
from ..inputs.siting.problems import SitingSettings, read_siting
from ..inputs.siting.stations import read_tiers
from ..results.files.destination import Destination
from ..results.files.model_file import write_model
from ..results.outcome import Outcome
from ..results.siting.summary import siting_outcome
from ..results.siting.tiers import tier_outcome
from ..study.run import Run


def site(run: Run, settings: SitingSettings, model_file: Destination | None = None) -> Outcome:
    siting = read_siting(run, settings)
    exported = write_model(run, model_file, siting) if model_file else {}
    plans = run.solve(plan_sites, siting.problems, siting.sources, limit=settings.search.seconds)
    outcome = siting_outcome(run, siting, plans)
    outcome.numbers.update(exported)
    return outcome


def site_in_tiers(run: Run, settings: SitingSettings, longest_transfer: float | None) -> Outcome:
    siting, problems = read_tiers(run, settings, longest_transfer)
    results = run.solve(plan_tiers, problems, siting.sources, limit=settings.search.seconds)
    return tier_outcome(run, siting, results)
