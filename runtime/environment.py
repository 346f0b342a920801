"""Which Python the child process runs, and where its packages are."""

from __future__ import annotations

import json
import os
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

from ..core.errors import PlanError
from ..core.language import tr

# Written last by the installer: a folder without it is not used.
MARKER = "installed.json"


@dataclass(frozen=True)
class Environment:
    python: Path
    root: Path  # holds one solver folder for each Python version
    language: str = ""  # of the messages; English if empty

    @property
    def folder(self) -> Path:
        major, minor = sys.version_info[:2]
        return self.root / f"python{major}.{minor}-{sysconfig.get_platform()}"

    def has_solvers(self) -> bool:
        return (self.folder / MARKER).is_file()

    def versions(self) -> dict[str, str]:
        """Of each package, as the installer found them."""
        try:
            return dict(json.loads((self.folder / MARKER).read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}


def find_python(override: str = "") -> Path:
    """The interpreter that matches this process. `sys.executable` may be the QGIS program."""
    if override:
        if not Path(override).is_file():
            raise PlanError(
                tr(
                    "The Python program “{}” does not exist. Correct or clear it under Settings > "
                    "Options > Processing > Providers > Waste Planner.",
                    override,
                )
            )
        return Path(override)
    prefix, program = Path(sys.prefix), Path(sys.executable)
    major, minor = sys.version_info[:2]
    candidates = [
        prefix / "python.exe",
        prefix / "Scripts" / "python.exe",
        prefix / "bin" / f"python{major}.{minor}",
        prefix / "bin" / "python3",
        program.parent / "python",  # the newer macOS bundle
        program.parent / "bin" / "python3",
    ]
    if program.name.lower().startswith("python"):
        candidates.append(program)
    for candidate in candidates:
        if candidate.is_file() and os.access(candidate, os.X_OK):
            return candidate
    raise PlanError(
        tr(
            "No Python program was found under “{}”. Name a Python {}.{} under Settings > Options "
            "> Processing > Providers > Waste Planner.",
            prefix,
            major,
            minor,
        )
    )
