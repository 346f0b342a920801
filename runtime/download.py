"""Has pip put as many of the packages as it can into a folder."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from ..core.errors import PlanError
from ..core.language import tr
from .child import describe_exit, run_child
from .interpreters import Python
from .packages import NO_BUILD, NO_CONNECTION, NO_WHEEL, NUMPY, Fault, Package

# A Python without pip, such as one made by uv, still carries it as a wheel.
_RUN_PIP = """
import importlib.util as u, pathlib, runpy, sys, sysconfig
if not u.find_spec("pip") and (spec := u.find_spec("ensurepip")):
    folder = sysconfig.get_config_var("WHEEL_PKG_DIR") or pathlib.Path(spec.origin).parent
    sys.path += map(str, pathlib.Path(folder).rglob("pip-*.whl"))
runpy.run_module("pip", run_name="__main__", alter_sys=True)
"""
_QUIETLY = ("--no-input", "--disable-pip-version-check", "--progress-bar", "off", "--retries", "2")
_UNREACHABLE = re.compile("Retrying|(Connection|Proxy|SSL|Timeout|HTTP) ?[Ee]rror|Could not fetch")


class UnsuitedError(PlanError):
    """The fault lies with this Python, so another may do better."""


@dataclass(frozen=True)
class Pip:
    python: Python
    staging: Path  # takes pip's temporary files, which then go with it, even after Cancel
    wheels: Path | None  # in place of the internet
    proxy: Mapping[str, str]  # as environment variables
    on_line: Callable[[str], None]
    cancelled: Callable[[], bool]

    def install(self, packages: Sequence[Package], target: Path) -> dict[Package, Fault]:
        """Gives those that could not be had."""
        if not self._install(packages, target):
            return {}
        # pip takes all or nothing, so the packages are added one at a time to see which fail.
        had: list[Package] = []
        faults: dict[Package, Fault] = {}
        for package in sorted(packages, key=lambda each: each != NUMPY):
            if not self._run(["download", "--dest", str(self.staging / "wheels")], [*had, package]):
                had.append(package)
            elif package == NUMPY:
                raise self._failure(1)
            else:
                faults[package] = self._fault()
        if code := self._install(had, target):
            raise self._failure(code)
        return faults

    def _install(self, packages: Sequence[Package], target: Path) -> int:
        options = ["--target", str(target), "--upgrade", "--no-user", "--no-warn-conflicts"]
        return self._run(["install", *options], packages)

    def _run(self, action: list[str], packages: Sequence[Package]) -> int:
        command = [str(self.python.program), "-c", _RUN_PIP, *action, *_QUIETLY]
        command += ["--only-binary", ":all:", *(package.requirement for package in packages)]
        if self.wheels is not None:
            command += ["--no-index", "--find-links", str(self.wheels.resolve())]
        own = {"TMPDIR": str(self.staging), "PIP_REQUIRE_VIRTUALENV": "0"}
        variables = {**self.python.variables(), **own, **self.proxy}
        return run_child(command, variables, self._log, self.on_line, self.cancelled)

    @property
    def _log(self) -> Path:
        return self.staging / "errors.log"

    def _errors(self) -> str:
        return self._log.read_text(encoding="utf-8", errors="replace").strip()

    def _fault(self) -> Fault:
        errors = self._errors()
        last = errors.rpartition("\n")[2].removeprefix("ERROR: ")
        if self.wheels is not None:
            return Fault(NO_WHEEL, last)
        return Fault(NO_CONNECTION if _UNREACHABLE.search(errors) else NO_BUILD, last)

    def _failure(self, code: int) -> PlanError:
        errors, kind = self._errors(), PlanError
        if "No module named pip" in errors:
            remedy = tr("Install pip first: on Debian and Ubuntu it is the package python3-pip.")
            kind = UnsuitedError
        elif "SOCKS" in errors:
            remedy = tr(
                "pip cannot use a SOCKS proxy. Set an HTTP proxy, or give a folder of wheels."
            )
        elif "No space left" in errors or "WinError 112" in errors:
            remedy = tr("Free about 1 GB of disk space and try again.")
        elif "Long Path" in errors or "WinError 206" in errors:
            remedy = tr("Set the variable WASTE_PLANNER_SOLVERS to a folder with a shorter path.")
        elif self.wheels is not None:
            remedy = tr(
                "Add the missing wheels for Python {} on {}.",
                self.python.release,
                self.python.platform,
            )
        elif _UNREACHABLE.search(errors):
            remedy = tr("Check the internet connection and proxy, or give a folder of wheels.")
        else:
            remedy = tr(
                "Either there are no builds for Python {} on {} yet, or the internet is blocked. "
                "Name another Python, or give a folder of wheels.",
                self.python.release,
                self.python.platform,
            )
            kind = UnsuitedError
        return kind(f"pip {describe_exit(code, self._log)}\n{remedy}")
