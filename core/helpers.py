"""Further processes for a job to work with. `runtime` supplies the real ones."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable, Protocol


class Helper(Protocol):
    def submit(
        self, function: Callable[..., Any], arguments: Sequence[Any], seconds: float
    ) -> None:
        """Start `function(*arguments, budget)`. One call runs at a time."""

    def ready(self) -> bool: ...

    def result(self) -> Any:
        """Wait for the call to end."""

    def dismiss(self) -> None:
        """End the process, whatever it is doing."""


class Helpers:
    """No helpers: everything runs in the calling process."""

    spare = 0  # cores

    def hire(self, most: int) -> list[Helper]:
        """Idle helpers, no more than there are spare cores."""
        return []

    def fresh(self) -> Helper | None:
        """A process that has loaded nothing yet, even if no core is spare."""
        return None
