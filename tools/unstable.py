"""Finds imports that would stop the plugin from loading if QGIS dropped what it calls unstable."""

from __future__ import annotations

import ast
import importlib
import re
import sys
from collections.abc import Iterator

from .texts import modules

_WARNING = re.compile(r"not\s+(considered\s+|part\s+of\s+)?(the\s+)?(stable|public)\s+API", re.I)


def faults(module: ast.Module) -> Iterator[tuple[int, str]]:
    """Each with its line. An import inside a `try` is allowed."""
    tries = [node for node in ast.walk(module) if isinstance(node, ast.Try)]
    guarded = {inner for node in tries for line in node.body for inner in ast.walk(line)}
    for node in ast.walk(module):
        if isinstance(node, (ast.Import, ast.ImportFrom)) and node not in guarded:
            source = getattr(node, "module", None) or ""
            for alias in node.names:
                if _is_unstable(source or alias.name, alias.name):
                    yield node.lineno, f"{alias.name} is not stable API"


def _is_unstable(source: str, name: str) -> bool:
    if source in ("qgis.core", "qgis.gui"):
        return bool(_WARNING.search(getattr(importlib.import_module(source), name).__doc__ or ""))
    return source.partition(".")[0] == "processing"


if __name__ == "__main__":
    found = [f"{path}:{line}: {text}" for path, tree in modules() for line, text in faults(tree)]
    sys.exit("\n".join(found) or None)
