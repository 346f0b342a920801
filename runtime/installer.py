"""Installs the solver packages into their private folder, with pip."""

from __future__ import annotations

import json
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from ..core.budget import Report
from ..core.errors import PlanError
from ..core.language import marked, tr
from .child import describe_exit, run_child
from .environment import MARKER, Environment
from .jobs import python_command


@dataclass(frozen=True)
class Package:
    name: str
    versions: str
    module: str  # imported to show that it works
    megabytes: int  # to download on Linux, with what it brings along
    purpose: str
    optional: bool = False


# scipy and pyproj come too: QGIS's own do not load beside this folder's numpy.
PACKAGES = (
    Package(
        "pyvrp",
        ">=0.14,<0.15",
        "pyvrp",
        27,
        marked("The best truck routes (Python 3.11 or later)"),
        True,
    ),
    Package(
        "ortools",
        ">=9.12,<10",
        "ortools.constraint_solver.pywrapcp",
        43,
        marked("Truck routes on any Python"),
    ),
    Package("highspy", ">=1.10,<2", "highspy", 3, marked("Capacities, two tiers and coverage")),
    Package("pulp", ">=3,<5", "pulp", 16, marked("Integer models, and LP and MPS files")),
    Package("scipy", ">=1.5,<2", "scipy.sparse.csgraph", 35, marked("Paths on roads")),
    Package("pyproj", ">=3,<4", "pyproj", 10, marked("Map projections")),
    Package("numpy", ">=1.20,<3", "numpy", 17, marked("Arithmetic for all of these")),
)

_PROBE = (
    "import importlib, importlib.metadata, sys; importlib.import_module(sys.argv[2]); "
    "print(importlib.metadata.version(sys.argv[1]))"
)
_STAGING = "installing_"
_ABANDONED_AFTER = 3600  # seconds


@dataclass(frozen=True)
class Installer:
    environment: Environment
    report: Report
    cancelled: Callable[[], bool]
    proxy: Mapping[str, str] = field(default_factory=dict)  # as environment variables

    def install(self, wheels: Path | None = None, reinstall: bool = False) -> dict[str, str]:
        """The version of each package. A working folder is replaced only by another that works."""
        if wheels is not None and not any(wheels.glob("*.whl")):
            raise PlanError(
                tr(
                    "“{}” holds no .whl files. Fill it with “pip download” on a computer that has "
                    "internet and the same system and Python version, or leave it empty.",
                    wheels,
                )
            )
        root = self.environment.root
        try:
            root.mkdir(parents=True, exist_ok=True)
            for old in root.glob(f"{_STAGING}*"):
                if time.time() - old.stat().st_mtime > _ABANDONED_AFTER:
                    shutil.rmtree(old, ignore_errors=True)
            with tempfile.TemporaryDirectory(prefix=_STAGING, dir=root) as name:
                versions = None if reinstall else self._working_versions(Path(name))
                return versions or self._install(Path(name), wheels)
        except OSError as error:
            raise PlanError(
                tr(
                    "The solvers could not be written to “{}”: {}. They need about 600 MB and a "
                    "folder that you may write to.",
                    root,
                    error.strerror or error,
                )
            ) from error

    def remove(self) -> None:
        """Moved away first, so that a removal cut short leaves no half of a folder in use."""
        folder = self.environment.folder
        try:
            if folder.exists():
                with tempfile.TemporaryDirectory(prefix=_STAGING, dir=folder.parent) as name:
                    folder.rename(Path(name) / "previous")
        except OSError as error:
            raise PlanError(
                tr(
                    "“{}” could not be removed: {}. Wait for any run to end, and try again.",
                    folder,
                    error.strerror or error,
                )
            ) from error

    def _working_versions(self, staging: Path) -> dict[str, str] | None:
        if not self.environment.has_solvers():
            return None
        folder = self.environment.folder
        expected = [p for p in PACKAGES if not p.optional or (folder / p.name).exists()]
        try:
            versions = self._verify(folder, expected, staging)
        except _BrokenPackageError as error:
            self.report("warning", tr("{}\nInstalling afresh.", error))
            return None
        self.report("info", tr("The solvers are already installed and working."))
        return versions

    def _install(self, staging: Path, wheels: Path | None) -> dict[str, str]:
        fresh, log = staging / "fresh", staging / "errors.log"
        essential = [package for package in PACKAGES if not package.optional]
        packages = list(PACKAGES) if sys.version_info >= (3, 11) else essential
        code = self._pip(packages, fresh, wheels, log)
        if code and "No matching distribution found for pyvrp" in _text(log):
            self.report("warning", tr("PyVRP is not available here. Routing will use OR-Tools."))
            packages = essential
            code = self._pip(packages, fresh, wheels, log)
        if code:
            raise PlanError(tr("pip {}\n{}", describe_exit(code, log), _remedy(_text(log), wheels)))
        versions = self._verify(fresh, packages, staging)
        (fresh / MARKER).write_text(json.dumps(versions), encoding="utf-8")
        folder = self.environment.folder
        if folder.exists():
            folder.rename(staging / "previous")
        fresh.rename(folder)
        return versions

    def _pip(self, packages: list[Package], target: Path, wheels: Path | None, log: Path) -> int:
        command = [str(self.environment.python), "-m", "pip", "install", "--target", str(target)]
        command += ["--only-binary", ":all:", "--no-input", "--no-user", "--no-warn-conflicts"]
        command += ["--disable-pip-version-check", "--progress-bar", "off", "--retries", "2"]
        if wheels is not None:
            command += ["--no-index", "--find-links", str(wheels.resolve())]
        command += [package.name + package.versions for package in packages]
        # pip's own temporary files then go with the staging folder, even after Cancel.
        variables = dict(os.environ, TMPDIR=str(log.parent), PYTHONIOENCODING="utf-8", **self.proxy)
        done = 0.0

        def on_line(line: str) -> None:
            nonlocal done
            done += (0.8 - done) / 40  # pip gives no total
            self.report("progress", done)
            self.report("detail", line)

        return run_child(command, variables, log, on_line, self.cancelled)

    def _verify(self, folder: Path, packages: Sequence[Package], staging: Path) -> dict[str, str]:
        command, variables = python_command(self.environment.python, folder)
        log = staging / "errors.log"
        versions = {}
        # One process each: OR-Tools can fail to load after highspy.
        for number, package in enumerate(packages, 1):
            lines: list[str] = []
            probe = [*command, "-c", _PROBE, package.name, package.module]
            code = run_child(probe, variables, log, lines.append, self.cancelled)
            if code or not lines:
                raise _BrokenPackageError(
                    tr("{} does not load: Python {}", package.name, describe_exit(code, log))
                )
            versions[package.name] = lines[-1]
            self.report("progress", 0.8 + 0.2 * number / len(packages))
        return versions


class _BrokenPackageError(PlanError):
    pass


def _text(log: Path) -> str:
    return log.read_text(encoding="utf-8", errors="replace")


def _remedy(errors: str, wheels: Path | None) -> str:
    if "No module named pip" in errors:
        remedy = tr("Install pip first: on Debian and Ubuntu it is the package python3-pip.")
    elif "SOCKS" in errors:
        remedy = tr("pip cannot use a SOCKS proxy. Set an HTTP proxy, or give a folder of wheels.")
    elif "No space left" in errors:
        remedy = tr("Free about 1 GB of disk space and try again.")
    elif wheels is not None:
        remedy = tr("Add the missing wheels for this system and Python version to “{}”.", wheels)
    else:
        remedy = tr("Check the internet connection and proxy, or give a folder of wheels.")
    return tr("Nothing was changed. {}", remedy)
