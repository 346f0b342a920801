"""Writes docs/reference.md from the algorithms' own definitions: make reference."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..algorithms.provider import ALGORITHMS
from .headless import headless_qgis
from .package import ROOT

PAGE = ROOT / "docs" / "reference.md"
_HEAD = """# Parameters and outputs

`make reference` writes this page from the code, and a test fails if the two differ. An algorithm's
full id is `wasteplanner:` and the name in its heading. A choice is given by its number. The columns
of the output layers are under [fields](fields.md).
"""
_KINDS = {
    "source": "layer",
    "enum": "choice",
    "boolean": "yes or no",
    "string": "text",
    "crs": "CRS",
}
_SHARED_BY = 4  # algorithms, before a parameter is described only once
Row = tuple[str, ...]


def reference() -> str:
    algorithms = [kind().create() for kind in ALGORITHMS]
    inputs = [
        [_input(own) for own in each.parameterDefinitions() if not own.isDestination()]
        for each in algorithms
    ]
    uses = Counter(row for rows in inputs for row in rows)
    usual = {row[0]: row for row in sorted(uses, key=uses.__getitem__) if uses[row] >= _SHARED_BY}
    shared = [row for row in uses if usual.get(row[0]) == row]
    parts = [_HEAD, "## Shared parameters\n", _inputs_table(shared)]
    for algorithm, rows in zip(algorithms, inputs):
        parts += [f"## `{algorithm.name()}`: {algorithm.displayName()}\n"]
        parts += [_inputs_table(row for row in rows if row not in shared)]
        if names := [row[0] for row in rows if row in shared]:
            parts += [f"Shared: {', '.join(names)}.\n"]
        outputs = (
            f"`{each.name()}` ({each.description()})" for each in algorithm.outputDefinitions()
        )
        parts += [f"Outputs: {'; '.join(outputs)}.\n"]
    return "\n".join(parts)


def _input(definition: Any) -> Row:
    kind, default = _KINDS.get(definition.type(), definition.type()), definition.defaultValue()
    if definition.type() == "enum":
        kind = "; ".join(f"{number} {text}" for number, text in enumerate(definition.options()))
    if isinstance(default, bool):
        default = "yes" if default else "no"
    if default is None:
        default = "" if definition.flags() & definition.Flag.FlagOptional else "required"
    meaning = f"{definition.description()}. {definition.help()}".strip()
    return f"`{definition.name()}`", meaning, kind, str(default)


def _inputs_table(rows: Iterable[Row]) -> str:
    lines = [("Parameter", "Meaning", "Takes", "Default"), ("---",) * 4, *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines) * (len(lines) > 2)


if __name__ == "__main__":
    with headless_qgis():
        PAGE.write_text(reference(), encoding="utf-8")
