"""Runs one function of `core` in the solver process."""

from __future__ import annotations

import json
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, TypeVar

from ..core.budget import Report
from ..core.errors import PlanError
from ..core.language import tr
from . import catalogue, codec
from .child import describe_exit, run_child
from .environment import Environment
from .launch import OTHER_PYTHON

Result = TypeVar("Result")

NO_ROOM = 28  # an exit code
LAUNCHER = Path(__file__).with_name("launch.py")


def run_job(
    environment: Environment,
    function: Callable[..., Result],
    arguments: Sequence[Any],
    deadline: float,
    report: Report,
    cancelled: Callable[[], bool],
) -> Result:
    """Call `function(*arguments, budget)`, with a budget that ends at the Unix time `deadline`."""
    packages = environment.folder if environment.has_solvers() else None
    with _scratch() as folder:
        write_job(folder, function, arguments, deadline)

        def on_line(line: str) -> None:
            if line.startswith("["):
                report(*json.loads(line))

        command, variables = python_command(environment.python, packages)
        variables[catalogue.VARIABLE] = environment.language
        command += [str(LAUNCHER), "main", str(folder)]
        return read_result(
            folder, run_child(command, variables, folder / "errors.log", on_line, cancelled)
        )


@contextmanager
def _scratch() -> Iterator[Path]:
    try:
        folder = Path(tempfile.mkdtemp(prefix="waste_planner_"))
    except OSError as error:
        raise _no_room() from error
    try:
        yield folder
    finally:
        # On Windows a helper holds the folder for a moment after Cancel.
        for _ in range(10):
            shutil.rmtree(folder, ignore_errors=True)
            if not folder.exists():
                break
            time.sleep(0.05)


def write_job(
    folder: Path, function: Callable[..., Any], arguments: Sequence[Any], deadline: float
) -> None:
    try:
        codec.save((codec.name_of(function), arguments, deadline), folder / "job")
    except OSError as error:
        raise _no_room() from error


def _no_room() -> PlanError:
    return PlanError(
        tr(
            "The solver's working files could not be written to “{}”. Free some space there and "
            "run again.",
            tempfile.gettempdir(),
        )
    )


def read_result(folder: Path, exit_code: int) -> Any:
    if exit_code == NO_ROOM:
        raise _no_room()
    if exit_code == OTHER_PYTHON:
        raise PlanError(
            tr(
                "The solvers were installed for another version of Python than the one that runs "
                "them. Run “Install solvers” with “Reinstall” ticked."
            )
        )
    if exit_code != 0 or not codec.saved(folder / "result"):
        raise PlanError(
            tr(
                "The solver process {}\nNothing was written. If the computer ran out of memory, "
                "close other programs or plan fewer places at once. Otherwise run “Install "
                "solvers” with “Reinstall” ticked.",
                describe_exit(exit_code, folder / "errors.log"),
            )
        )
    failure, result = codec.load(folder / "result")
    if failure:
        raise codec.resolve(failure)(result)
    return result


def python_command(python: Path, packages: Path | None) -> tuple[list[str], dict[str, str]]:
    """How to start Python on the solver folder, or on this process's packages without one."""
    variables = dict(os.environ, OPENBLAS_NUM_THREADS="1", PYTHONIOENCODING="utf-8")
    if packages is None:
        # A Python of the user's choosing may be another version, with packages of its own.
        if Path(sys.prefix) in python.parents or python.parent == Path(sys.executable).parent:
            variables["PYTHONPATH"] = os.pathsep.join(filter(os.path.isabs, sys.path))
        return [str(python)], variables
    inherited = variables.get("PYTHONPATH", "")
    variables["PYTHONPATH"] = os.pathsep.join(filter(None, [str(packages), inherited]))
    for name in ("PROJ_DATA", "PROJ_LIB"):  # the folder's pyproj brings its own database
        variables.pop(name, None)
    # -S hides QGIS's packages, which are built for another numpy.
    return [str(python), "-S"], variables
