"""Estimate the candidates' capacity from existing sites."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.errors import PlanError
from ..core.language import tr
from ..core.regression import Fit, regress
from ..core.wording import amount, counted, figures, listing
from .shared import define, numbers
from .shared.base import Algorithm
from .shared.output import NO_GEOMETRY, Output, extended_copy, make_fields
from .shared.run import Run
from .shared.table import Source, Table, read_table
from .shared.writing import write


class EstimateCapacity(Algorithm):
    ID = "estimatecapacity"
    TITLE = "Estimate capacity"
    GROUP = "data"
    TAGS = "regression,least squares,bic,landfill,capacity"
    HELP = (
        "Estimates how much a landfill at each candidate could take, from the sites that exist. A "
        "least-squares regression explains their capacity, in tonnes a year, by fields such as "
        "area and population. The candidates are copied with the estimate in <i>capacity</i>.",
        "The candidates need the same fields, in the same units. If theirs have other names, "
        "choose them under Advanced, in the same order.",
        "<b>Selection by BIC</b> drops, one at a time, the fields that explain too little.",
        "<b>Results.</b> R² is the share of the differences between the existing sites that the "
        "formula explains, and the residual error is its typical miss in tonnes a year. With few "
        "sites, or candidates unlike them, take the estimates as rough. One below 0 is set to 0.",
    )

    def definitions(self) -> list[Any]:
        return [
            define.source("EXISTING", "Existing sites", [define.TABLE]),
            define.field("CAPACITY_FIELD", "Their capacity (tonnes a year)", "EXISTING", False),
            define.field("PREDICTORS", "Fields that explain it", "EXISTING", False, several=True),
            define.flag("SELECT_BIC", "Keep only the fields that BIC selects", False),
            define.source("INPUT", "Candidates", [define.TABLE]),
            *define.advanced(
                define.field("INPUT_PREDICTORS", "The candidates' fields", "INPUT", several=True),
                define.field("NAME_FIELD", "Name field", "INPUT", tip="For messages."),
                numbers.parameter(),
            ),
            define.sink("OUTPUT", "Candidates with capacity", define.TABLE, optional=False),
            define.sink("COEFFICIENTS", "Coefficients", define.TABLE),
            define.figure("INTERCEPT", "Intercept"),
            define.figure("R2", "R²"),
            define.figure("ADJUSTED_R2", "Adjusted R²"),
            define.figure("RESIDUAL_ERROR", "Residual standard error"),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        names = run.fields("PREDICTORS")
        existing = read_table(Source(run, "EXISTING"))
        candidates = read_table(Source(run, "INPUT"), name_field=run.text("NAME_FIELD"))
        known = _predictors(existing, names)
        target = existing.numbers(run.text("CAPACITY_FIELD"))
        fit = run.solve(regress, known, target, names, run.flag("SELECT_BIC"))
        terms = [names[column] for column in fit.columns]
        capacity = _estimate(run, fit, candidates, names, known)
        output = extended_copy(run, "OUTPUT", candidates, {"capacity": capacity})
        return {
            **write(run, _coefficients(run, fit, terms), output),
            "INTERCEPT": float(fit.coefficients[0]),
            "R2": fit.r2,
            "ADJUSTED_R2": fit.adjusted_r2,
            "RESIDUAL_ERROR": fit.residual_error,
        }


def _predictors(table: Table, names: list[str]) -> np.ndarray:
    columns = [table.numbers(name, signed=True) for name in names]
    return np.array(columns).reshape(len(names), len(table)).T


def _estimate(
    run: Run, fit: Fit, candidates: Table, names: list[str], known: np.ndarray
) -> np.ndarray:
    own = run.fields("INPUT_PREDICTORS") or names
    if len(own) != len(names):
        raise PlanError(
            tr(
                "{} has {}. Choose one for each of {}, in that order.",
                run.label("INPUT_PREDICTORS"),
                counted(len(own), "field"),
                listing(names),
            )
        )
    values = _predictors(candidates, [own[column] for column in fit.columns])
    known = known[:, list(fit.columns)]
    unlike = ((values < known.min(axis=0)) | (values > known.max(axis=0))).any(axis=1)
    if unlike.any():
        run.warn(
            tr(
                "{} of the {} candidates lie outside the range of the existing sites, so their "
                "estimates are extrapolated.",
                amount(unlike.sum()),
                amount(len(candidates)),
            )
        )
    capacity = fit.predict(values)
    if (capacity < 0).any():
        negative = listing(candidates.labels(np.flatnonzero(capacity < 0)))
        run.warn(tr("The estimate is below 0, and is set to 0, for {}.", negative))
    return np.maximum(capacity, 0.0)


def _coefficients(run: Run, fit: Fit, terms: list[str]) -> Output:
    slopes = zip(fit.coefficients[1:], terms)
    formula = "".join(
        f" {'-' if b < 0 else '+'} {figures(abs(b), '.6g')} × {term}" for b, term in slopes
    )
    run.info(tr("capacity = {}{}", figures(fit.coefficients[0], ".7g"), formula))
    run.info(
        tr(
            "R² is {} (adjusted {}) and the residual error is {}.",
            figures(fit.r2, ".4f"),
            figures(fit.adjusted_r2, ".4f"),
            amount(fit.residual_error),
        )
    )
    fields = make_fields([("term", str), ("estimate", float), ("std_error", float)])
    output = Output("COEFFICIENTS", fields, NO_GEOMETRY, QgsCoordinateReferenceSystem())
    for row in zip(["(intercept)", *terms], fit.coefficients, fit.standard_errors):
        output.add(None, row)
    return output
