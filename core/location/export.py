"""The whole integer model as an LP or MPS file, for other solvers."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .. import mip
from ..budget import Budget
from ..distances.source import CostSource
from ..errors import PlanError, TooLargeError
from ..language import tr
from ..wording import amount
from . import diagnose
from .hauls import allowed_hauls
from .model import IntegerModel, Model
from .problem import SitingProblem

MOST_PAIRS = 1_000_000


def export_model(
    problems: Sequence[SitingProblem],
    sources: Sequence[CostSource],
    labels: Sequence[tuple[Sequence[str], Sequence[str]]],
    destination: str,
    budget: Budget,
) -> None:
    """All groups in one model, whose optimum is the sum of theirs."""
    pairs = sum(len(problem.towns) * len(problem.sites) for problem in problems)
    if pairs > MOST_PAIRS:
        raise TooLargeError(
            tr(
                "A model file holds at most {} pairs of municipality and candidate, and there are "
                "{}. Give a shorter layer of candidates, or ask for no model file.",
                amount(MOST_PAIRS),
                amount(pairs),
            )
        )
    pulp = mip.load_pulp(tr("Writing a model file"))
    whole, costs = pulp.LpProblem("siting", pulp.LpMinimize), []
    for number, (problem, source, names) in enumerate(zip(problems, sources, labels), 1):
        diagnose.require_enough_sites(problem)
        prefix = f"g{number}_" * (len(problems) > 1)
        model = _textbook(problem, source, budget)
        costs += IntegerModel(model, whole, names, prefix, own_units=True).costs()
    whole += mip.total(costs)
    # In the job's own folder first, so that a cancelled run leaves no half of a file.
    draft = Path("model").with_suffix(Path(destination).suffix.lower())
    try:
        (whole.writeMPS if draft.suffix == ".mps" else whole.writeLP)(str(draft))
        shutil.move(str(draft), destination)
    except OSError as error:
        raise PlanError(
            tr(
                "The model could not be written to “{}”: {}. Check the folder and its free space.",
                destination,
                error.strerror,
            )
        ) from error


def _textbook(problem: SitingProblem, costs: CostSource, budget: Budget) -> Model:
    sites, demand = problem.sites, problem.towns.demand
    distance = allowed_hauls(problem, costs, budget)
    usable = np.isfinite(distance)
    if len(stranded := np.flatnonzero(~usable.any(axis=1))):
        raise diagnose.stranded(problem, costs, stranded)
    town, site = np.nonzero(usable)
    limited = sites.capacity is not None
    return Model(
        np.arange(len(sites)),
        town,
        site,
        distance[usable] * problem.weight[town],
        (sites.own_town[site] == town) & (limited and problem.serve_own),
        problem.fixed,
        sites.required,
        problem.p,
        demand,
        np.full(len(sites), np.inf) if sites.capacity is None else sites.capacity,
    )
