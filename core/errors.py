"""Failures whose message is written for the analyst."""

from __future__ import annotations

from .language import tr


class PlanError(Exception):
    """The run cannot give a plan. The message holds the cause and the remedy."""


class InfeasibleError(PlanError):
    """No plan exists, and that is proven."""


class NoPlanFoundError(PlanError):
    """The search ended without a plan, though one may exist."""


class MissingSolverError(PlanError):
    """A package that the job needs cannot be imported."""


class TooLargeError(PlanError):
    """The problem is beyond a stated size limit."""


class CheckFailedError(PlanError):
    """A solver's plan broke a rule of the problem."""


def verify(holds: object, fault: str) -> None:
    """Refuse a plan that breaks a rule."""
    if not holds:
        raise CheckFailedError(
            tr(
                "The solver's plan failed the independent check: {}. Nothing was written. This is "
                "a fault in Waste Planner; please report it with your data.",
                fault,
            )
        )
