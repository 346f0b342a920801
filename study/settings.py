"""What several groups of settings are made of."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True)
class Labelled(Generic[Value]):
    """A setting that a message may send the user to."""

    value: Value
    label: str = ""  # empty if the dialog has no such setting


@dataclass(frozen=True)
class Figure:
    """A number for each feature: from a field, with one for all where that is empty."""

    field: str = ""
    usual: float | None = None
    label: str = ""  # of the one for all

    @property
    def given(self) -> bool:
        return bool(self.field) or self.usual is not None


@dataclass(frozen=True)
class Search:
    seconds: float  # for the whole run
    seed: int
