"""The solver process's own helpers, one for each spare core. They last until the job ends."""

from __future__ import annotations

import os
import subprocess  # nosec B404  # Python needs a process to use a second core
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Callable

from ..core.helpers import Helper, Helpers
from . import codec, windows
from .environment import LAUNCHER
from .jobs import read_result, write_job

_MOST_CORES = 4  # each helper holds its own copy of the problem
_POLL = 0.002  # seconds


class ProcessHelpers(Helpers):
    def __init__(self, folder: Path) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.spare = min(cores or 1, _MOST_CORES) - 1
        self._folder = folder
        self._helpers: list[Process] = []

    def hire(self, most: int) -> list[Helper]:
        self._helpers = [helper for helper in self._helpers if not helper.dismissed]
        busy = sum(helper.busy for helper in self._helpers)
        while len(self._helpers) < min(most + busy, self.spare):
            self.fresh()
        idle: list[Helper] = [helper for helper in self._helpers if not helper.busy]
        return idle[:most]

    def fresh(self) -> Helper:
        self._helpers.append(Process(Path(tempfile.mkdtemp(dir=self._folder))))
        return self._helpers[-1]

    def dismiss(self) -> None:
        for helper in self._helpers:
            helper.dismiss()


class Process:
    def __init__(
        self, folder: Path, python: Sequence[str] = (), variables: Mapping[str, str] | None = None
    ) -> None:
        """It runs this process's own Python, unless another command is given."""
        self.busy = self.dismissed = False
        self._folder = folder
        python = python or [sys.executable, *["-S"] * sys.flags.no_site]
        with (folder / "errors.log").open("wb") as errors:
            self._child = subprocess.Popen(  # nosec B603  # a list of our own arguments, no shell
                [*python, str(LAUNCHER), "serve", str(folder)],
                env=variables,
                stdin=subprocess.PIPE,
                stdout=errors,
                stderr=errors,
                bufsize=0,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        windows.end_with_this_process(self._child.pid)

    def submit(
        self, function: Callable[..., Any], arguments: Sequence[Any], seconds: float
    ) -> None:
        codec.discard(self._folder / "result")
        write_job(self._folder, function, arguments, time.time() + seconds)
        self.busy = True
        try:
            if self._child.stdin:
                self._child.stdin.write(b"\n")
        except OSError:
            self._child.wait()  # `result` says how it ended

    def ready(self) -> bool:
        return codec.saved(self._folder / "result") or self._child.poll() is not None

    def result(self) -> Any:
        while not self.ready():
            time.sleep(_POLL)
        self.busy = False
        return read_result(self._folder, self._child.poll() or 0)

    def dismiss(self) -> None:
        self.dismissed = True
        self._child.kill()
        self._child.wait()
        if self._child.stdin:
            self._child.stdin.close()
