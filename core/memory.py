"""What a job keeps in case it is cut off. `runtime` supplies the real one."""

from __future__ import annotations

from typing import Any


class Memory:
    """Keeps nothing. A key holds everything that its value depends on."""

    def keep(self, key: Any, value: Any) -> None:
        """Both are made of what may cross to the solver process."""

    def recall(self, key: Any) -> Any:
        """What the job kept before it was cut off and asked again, or None."""
        return None
