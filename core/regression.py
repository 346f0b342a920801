"""Least squares, with stepwise selection by BIC.

From all the predictors, one is dropped or added at a time while that lowers the Bayesian
information criterion (Schwarz, 1978).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .budget import Budget
from .errors import PlanError
from .language import tr
from .wording import counted, figures, listing

_DEPENDENT = 1e-9  # a smaller singular value of the standardised predictors is rounding
_EXACT_FIT = 1e-20  # of the total sum of squares


@dataclass(frozen=True)
class Fit:
    columns: tuple[int, ...]  # the predictors kept
    coefficients: np.ndarray  # the intercept, then one for each of `columns`
    standard_errors: np.ndarray
    r2: float
    adjusted_r2: float
    residual_error: float
    bic: float

    def predict(self, predictors: np.ndarray) -> np.ndarray:
        """From the values of `columns` alone."""
        return self.coefficients[0] + predictors @ self.coefficients[1:]


def regress(
    predictors: np.ndarray, target: np.ndarray, names: Sequence[str], select: bool, budget: Budget
) -> Fit:
    _require_identifiable(predictors, target, names)
    everything = frozenset(range(len(names)))
    best = _fit(predictors, target, everything)
    while select:
        steps = (_fit(predictors, target, frozenset(best.columns) ^ {c}) for c in everything)
        step = min(steps, key=lambda fit: fit.bic)
        if step.bic >= best.bic:
            break
        budget.info(
            tr("BIC falls from {} to {}.", figures(best.bic, ".2f"), figures(step.bic, ".2f"))
        )
        best = step
    return best


def _require_identifiable(predictors: np.ndarray, target: np.ndarray, names: Sequence[str]) -> None:
    rows, count = predictors.shape
    if rows < count + 2:
        raise PlanError(
            tr(
                "A regression on {} needs at least {} existing sites, and there are {}. Add sites "
                "or choose fewer fields.",
                counted(count, "field"),
                count + 2,
                rows,
            )
        )
    if np.ptp(target) == 0:
        raise PlanError(
            tr(
                "Every existing site has the same capacity, so there is nothing to explain. Use "
                "that figure as the capacity of every candidate."
            )
        )
    constant = [name for name, spread in zip(names, np.ptp(predictors, axis=0)) if spread == 0]
    if constant:
        raise PlanError(
            tr("{} is the same at every existing site. Leave it out.", listing(constant))
        )
    standard = (predictors - predictors.mean(axis=0)) / predictors.std(axis=0)
    for column in range(1, count):
        if np.linalg.matrix_rank(standard[:, : column + 1], tol=_DEPENDENT) <= column:
            raise PlanError(
                tr(
                    "{} follows exactly from {}, so their effects cannot be told apart. Leave it "
                    "out.",
                    names[column],
                    listing(names[:column]),
                )
            )


def _fit(predictors: np.ndarray, target: np.ndarray, kept: frozenset[int]) -> Fit:
    columns = sorted(kept)
    rows, terms = len(target), len(columns) + 1
    design = np.column_stack([np.ones(rows), predictors[:, columns]])
    # Square metres beside fractions would otherwise look singular.
    norms = np.linalg.norm(design, axis=0)
    inverse = np.linalg.pinv(design / norms) / norms[:, None]
    coefficients = inverse @ target
    residual = float(np.sum((target - design @ coefficients) ** 2))
    total = float(np.sum((target - target.mean()) ** 2))
    error = math.sqrt(residual / (rows - terms))
    # Among exact fits only rounding differs; the floor lets the shortest win.
    likelihood = rows * math.log(max(residual, total * _EXACT_FIT) / rows)
    return Fit(
        columns=tuple(columns),
        coefficients=coefficients,
        standard_errors=error * np.linalg.norm(inverse, axis=1),
        r2=1 - residual / total,
        adjusted_r2=1 - error**2 / (total / (rows - 1)),
        residual_error=error,
        bic=likelihood + terms * math.log(rows),
    )
