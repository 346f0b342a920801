"""Loads the search's kernel, which numba compiles once for each version of its source.

numba knows its cache by a file's path and date, and misses a change in another file. So the source
is copied beside numba, into a folder named after its content, and loaded from there.
"""

from __future__ import annotations

import hashlib
import importlib
import importlib.util
import shutil
import sys
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

_SOURCE = Path(__file__).with_name("kernel")
_PACKAGE, _DONE = "waste_planner_kernel", "compiled"
_ENTRIES = ("anneal",)  # the modules with functions that Python calls


def is_compiled() -> bool:
    return (_home() / _DONE).exists()


def compile_once() -> None:
    if not is_compiled():
        for module in _ENTRIES:
            kernel(module)
        with suppress(OSError):
            (_home() / _DONE).touch()


@cache
def kernel(module: str) -> Any:
    if _PACKAGE not in sys.modules:
        spec = importlib.util.spec_from_file_location(_PACKAGE, _copied() / "__init__.py")
        if spec is None:
            raise ImportError(_PACKAGE)
        sys.modules[_PACKAGE] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"{_PACKAGE}.{module}")


@cache
def _home() -> Path:
    """Found without loading numba, which takes half a second."""
    spec = importlib.util.find_spec("numba")
    if spec is None or spec.origin is None:
        raise ImportError("numba")
    source = b"".join(path.read_bytes() for path in sorted(_SOURCE.glob("*.py")))
    return Path(spec.origin).parents[1] / _PACKAGE / hashlib.sha256(source).hexdigest()[:12]


def _copied() -> Path:
    """The source itself, where the solver folder may not be written to."""
    home = _home()
    if not home.exists():
        draft = home.with_name(uuid.uuid4().hex[:12])
        with suppress(OSError):  # also if another process came first
            shutil.copytree(_SOURCE, draft, ignore=shutil.ignore_patterns("__pycache__"))
            draft.rename(home)
        shutil.rmtree(draft, ignore_errors=True)
    return home if home.exists() else _SOURCE
