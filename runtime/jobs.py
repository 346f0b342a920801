"""Runs one function of `core` in the solver process."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, TypeVar

from ..core.budget import Report
from ..core.errors import MissingSolverError, PlanError
from ..core.language import tr
from ..core.optional import missing
from . import catalogue, codec, files
from .child import CancelledError, describe_exit, run_child
from .environment import LAUNCHER, Environment, python_command
from .interpreters import Python, own_python
from .launch import NO_NUMPY
from .watch import Watch

Result = TypeVar("Result")

NO_ROOM = 28  # an exit code


def run_job(
    environment: Environment,
    function: Callable[..., Result],
    arguments: Sequence[Any],
    deadline: float,
    report: Report,
    cancelled: Callable[[], bool],
    stopped: Callable[[], bool] = lambda: False,
) -> Result:
    """Call `function(*arguments, budget)`, with a budget that ends at the Unix time `deadline`.

    Once it is `cancelled` there is no result. Once it is `stopped` it gives the best so far.
    """
    lacking: list[MissingSolverError] = []
    with _scratch() as folder:
        write_job(folder, function, arguments, deadline)
        for python, packages in _ways_to_run(environment):
            command, variables = python_command(python, packages)
            variables[catalogue.VARIABLE] = environment.language
            code = _run([*command, str(LAUNCHER)], variables, folder, report, cancelled, stopped)
            try:
                return read_result(folder, code)
            except MissingSolverError as error:
                lacking.append(error)
                codec.discard(folder / "result")
    raise lacking[0]


def _run(
    command: list[str],
    variables: dict[str, str],
    folder: Path,
    report: Report,
    cancelled: Callable[[], bool],
    stopped: Callable[[], bool],
) -> int:
    """A process that overruns is ended, and another gives the best that it had kept."""
    watch = Watch(report)

    def on_line(line: str) -> None:
        if line.startswith("["):
            watch.hear(*json.loads(line))

    def start(role: str, stop: Callable[[], bool]) -> int:
        return run_child(
            [*command, role, str(folder)], variables, folder / "errors.log", on_line, stop
        )

    def must_end() -> bool:
        if watch.searching and not watch.stopped and stopped():
            watch.stop(folder)
            report(
                "warning", tr("The search was stopped early. A full run may give a better plan.")
            )
        return cancelled() or watch.overdue()

    try:
        return start("main", must_end)
    except CancelledError:
        if cancelled() or not watch.overdue():
            raise
    if not watch.stopped:
        text = tr(
            "The search overran the time limit and was cut off. A longer limit may give a better "
            "plan."
        )
        report("warning", text)
    return start("again", cancelled)


def _ways_to_run(environment: Environment) -> list[tuple[Python, Path | None]]:
    """What the solver folder or a named Python lacks, QGIS's own packages may have."""
    ways = [(environment.python, environment.folder if environment.has_solvers() else None)]
    own = own_python()
    return ways if own is None or (own, None) in ways else [*ways, (own, None)]


@contextmanager
def _scratch() -> Iterator[Path]:
    try:
        folder = Path(tempfile.mkdtemp(prefix="waste_planner_"))
    except OSError as error:
        raise _no_room() from error
    try:
        yield folder
    finally:
        files.delete_folder(folder)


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
    if exit_code == NO_NUMPY:
        raise missing("numpy", tr("The solver process"), tr("is not installed, or does not load"))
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
