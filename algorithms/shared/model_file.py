"""The optional LP or MPS file of a siting run."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterFileDestination

from ...core.errors import PlanError
from ...core.location.export import export_model
from . import define
from .run import Run
from .siting import Siting

_PLAIN_ID = re.compile("[A-Za-z0-9]{1,40}")


def parameters() -> list[Any]:
    kinds = "LP files (*.lp);;MPS files (*.mps)"
    label = "Integer model for CPLEX or Gurobi"
    return define.advanced(
        QgsProcessingParameterFileDestination("MODEL_FILE", label, kinds, None, True, False)
    )


def write_model(run: Run, siting: Siting) -> dict[str, Any]:
    """Before solving: the file is of most use when no plan is found."""
    path = run.file("MODEL_FILE")
    if not path:
        return {}
    if Path(path).suffix.lower() not in (".lp", ".mps"):
        raise PlanError(f"{run.label('MODEL_FILE')} must end in .lp or .mps, and is “{path}”.")
    towns, sites = (_labels(run, table.ids) for table in (siting.places.towns, siting.places.sites))
    labels = [
        ([towns[row] for row in group.towns], [sites[row] for row in group.sites])
        for group in siting.groups
    ]
    run.feedback.setProgressText("Writing the model")
    run.prepare(export_model, siting.problems, siting.sources, labels, str(Path(path).absolute()))
    return {"MODEL_FILE": path}


def _labels(run: Run, ids: Sequence[str]) -> Sequence[str]:
    if all(map(_PLAIN_ID.fullmatch, ids)):
        return ids
    run.info(
        "The model names places by their row, from 1, because ids hold other signs than A-Z, 0-9."
    )
    return [str(row + 1) for row in range(len(ids))]
