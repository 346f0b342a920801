"""Imports of the packages that QGIS may lack."""

from __future__ import annotations

import importlib
import importlib.util
from typing import Any

from .errors import MissingSolverError

HOW_TO_INSTALL = (
    "To install the solvers, run Processing Toolbox > Waste Planner > Install solvers "
    "(wasteplanner:installsolvers), then try again."
)


def installed(package: str) -> bool:
    return importlib.util.find_spec(package) is not None


def require(module: str, purpose: str) -> Any:
    """Import `module`, or say what needed it and how to get it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        state = f"does not load ({error})" if installed(package) else "is not installed"
        raise MissingSolverError(
            f"{purpose} needs the Python package {package}, which {state}. {HOW_TO_INSTALL}"
        ) from error
