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
from .joint import Pooled, Stated
from .model import IntegerModel, Model, whole_model
from .problem import SitingProblem

MOST_PAIRS = 1_000_000


def export_model(
    problems: Sequence[SitingProblem],
    sources: Sequence[CostSource],
    labels: Sequence[tuple[Sequence[str], Sequence[str]]],
    destination: str,
    budget: Budget,
) -> None:
    """All groups in one model, in which a site that ties them is paid for and filled once."""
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
    whole, stated = pulp.LpProblem("siting", pulp.LpMinimize), []
    pool = Pooled([[problem] for problem in problems]) if problems[0].tied else None
    for group, (problem, source, names) in enumerate(zip(problems, sources, labels)):
        diagnose.require_enough_sites(problem)
        prefix = f"g{group + 1}_" * (len(problems) > 1)
        own = problem.with_sites(fixed_cost=pool.unshared_cost(group)) if pool else problem
        model = IntegerModel(_textbook(own, source, budget), whole, names, prefix, own_units=True)
        stated.append(Stated(model.opens, model.costs(), model.intake, model.read))
    costs = [term for each in stated for term in each.costs]
    if pool:
        costs += pool.tie(whole, stated, [sites for _, sites in labels], problems[0].p is None)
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
    distance = allowed_hauls(problem, costs, budget)
    if len(stranded := np.flatnonzero(np.isinf(distance).all(axis=1))):
        raise diagnose.stranded(problem, costs, stranded)
    return whole_model(problem, np.arange(len(problem.sites)), distance)
