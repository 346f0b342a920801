"""How long the solver looks."""

from __future__ import annotations

from typing import Any

from ...study.settings import Search
from . import define
from .values import Values


def parameters() -> list[Any]:
    return define.advanced(
        define.rounded(
            define.number(
                "TIME_LIMIT",
                "Time limit (seconds)",
                60,
                "For the whole run. Easy problems end far sooner; hard ones give their best plan.",
            ),
            1,
        ),
        define.integer("SEED", "Random seed", 0, 0),
    )


def read(values: Values) -> Search:
    return Search(values.positive("TIME_LIMIT"), values.integer("SEED"))
