"""Imports of the packages that QGIS may lack."""

from __future__ import annotations

import importlib
import importlib.util
from typing import Any

from .errors import MissingSolverError
from .language import tr


def installed(package: str) -> bool:
    return importlib.util.find_spec(package) is not None


def loads(module: str) -> bool:
    try:
        importlib.import_module(module)
    except (ImportError, OSError):
        return False
    return True


def require(module: str, purpose: str) -> Any:
    """Import `module`, or say what needed it and how to get it."""
    try:
        return importlib.import_module(module)
    except (ImportError, OSError) as error:  # a missing DLL gives either
        package = module.partition(".")[0]
        state = tr("does not load ({})", error) if installed(package) else tr("is not installed")
        raise missing(package, purpose, state) from error


def missing(package: str, purpose: str, state: str) -> MissingSolverError:
    return MissingSolverError(
        tr(
            "{} needs the Python package {}, which {}. Choose Plugins > Waste Planner > Install "
            "solvers, or run wasteplanner:installsolvers in a script, then try again.",
            purpose,
            package,
            state,
        )
    )
