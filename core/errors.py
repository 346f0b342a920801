"""Failures whose message is written for the analyst."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .language import tr

_noted: ContextVar[list[str] | None] = ContextVar("noted", default=None)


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


@contextmanager
def noting_faults() -> Iterator[list[str]]:
    """For a plan made by hand, which may break rules: the checks note them and carry on."""
    faults: list[str] = []
    token = _noted.set(faults)
    try:
        yield faults
    finally:
        _noted.reset(token)


def verify(holds: object, fault: str) -> None:
    """Refuse a plan that breaks a rule."""
    if not holds and (noted := _noted.get()) is not None:
        noted.append(fault)
    elif not holds:
        raise CheckFailedError(
            tr(
                "The solver's plan failed the independent check: {}. Nothing was written. This is "
                "a fault in Waste Planner; please report it with your data.",
                fault,
            )
        )
