"""A solver process that stays, for calls that must be answered at once."""

from __future__ import annotations

import math
import tempfile
import time
import weakref
from pathlib import Path
from typing import Any, Callable, TypeVar

from ..core.errors import PlanError
from ..core.language import tr
from . import catalogue, codec, files
from .child import CancelledError
from .environment import Environment, python_command
from .helpers import Process

Result = TypeVar("Result")

_POLL = 0.002  # seconds
_MOST_HELD = 9  # values; with more, a new process starts without them


class Resident:
    """It starts when it is first called. A value of one of the `large` types is sent only once."""

    def __init__(self, environment: Callable[[], Environment], large: tuple[type, ...]) -> None:
        self._environment, self._large = environment, large
        self._held: list[Any] = []
        self._process: Process | None = None
        self._end: Callable[[], Any] = lambda: None

    def call(
        self, function: Callable[..., Result], arguments: Any, cancelled: Callable[[], bool]
    ) -> Result:
        """`function(*arguments, budget)`, with no limit on its time."""
        if len(self._held) > _MOST_HELD:
            self.close()
        process = self._process or self._start()
        try:
            process.submit(function, codec.Sparing(arguments, self._large, self._held), math.inf)
            while not process.ready():
                if cancelled():
                    raise CancelledError
                time.sleep(_POLL)
            return process.result()
        except PlanError:
            self.close()  # what it holds is no longer known
            raise

    def close(self) -> None:
        self._end()
        self._process, self._held = None, []

    def _start(self) -> Process:
        environment = self._environment()
        packages = environment.folder if environment.has_solvers() else None
        command, variables = python_command(environment.python, packages)
        variables[catalogue.VARIABLE] = environment.language
        try:
            folder = Path(tempfile.mkdtemp(prefix="waste_planner_"))
            self._process = Process(files.new_folder(folder, "kept_"), command, variables)
        except OSError as error:
            text = tr("The solver process could not be started: {}.", error.strerror or error)
            raise PlanError(text) from None
        self._end = weakref.finalize(self, _end, self._process, folder)  # also when QGIS closes
        return self._process


def _end(process: Process, folder: Path) -> None:
    process.dismiss()
    files.delete_folder(folder)
