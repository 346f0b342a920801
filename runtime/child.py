"""A child process that reports line by line and never outlives its run."""

from __future__ import annotations

import os
import queue
import signal
import subprocess  # nosec B404  # the solvers must run outside QGIS
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Callable

from ..core.errors import PlanError
from ..core.language import tr
from .interpreters import WHERE_TO_NAME

_POLL = 0.05  # seconds
_WINDOWS_CRASH = 0x80000000  # from here on, exit codes are documented in hexadecimal


class CancelledError(PlanError):
    def __init__(self) -> None:
        super().__init__(tr("The run was cancelled."))


def run_child(
    command: Sequence[str],
    variables: Mapping[str, str],
    log: Path,
    on_line: Callable[[str], None],
    cancelled: Callable[[], bool],
) -> int:
    """Run to the end, in the folder of `log`, which takes the error output. Gives the exit code."""
    with log.open("wb") as errors:
        try:
            child = subprocess.Popen(  # nosec B603  # a list of our own arguments, no shell
                command,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                cwd=log.parent,
                env=variables,
                start_new_session=os.name == "posix",
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise PlanError(
                tr(
                    "“{}” could not be started: {}. Name a working Python {}.",
                    command[0],
                    error.strerror,
                    tr(WHERE_TO_NAME),
                )
            ) from error
    lines: queue.Queue[str | None] = queue.Queue()
    # Windows cannot wait on a pipe with a time-out, so a thread does the reading.
    threading.Thread(target=_pump, args=(child.stdout, lines), daemon=True).start()
    try:
        while not cancelled():
            try:
                line = lines.get(timeout=_POLL)
            except queue.Empty:
                continue
            if line is None:
                return child.wait()
            on_line(line)
        raise CancelledError
    finally:
        _end(child)


def _end(child: subprocess.Popen[bytes]) -> None:
    """With its helpers. On Windows they are tied to it, and end with it."""
    if os.name == "posix":
        with suppress(ProcessLookupError, PermissionError):  # all have ended already
            os.killpg(child.pid, signal.SIGKILL)
    child.kill()
    child.wait()


def describe_ending(code: int) -> str:
    known = {-number.value: number.name for number in signal.Signals} if os.name == "posix" else {}
    if code in known:
        return tr("was ended by {}", known[code])
    return tr("ended with exit code {}", f"0x{code:X}" if code >= _WINDOWS_CRASH else code)


def describe_exit(code: int, log: Path) -> str:
    """How a child ended, with the last of its error output."""
    ending = describe_ending(code)
    last = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-12:]
    return ending + (tr(". Its last output was:\n") + "\n".join(last) if last else ".")


def _pump(stream: IO[bytes], lines: queue.Queue[str | None]) -> None:
    with stream:
        for line in stream:
            lines.put(line.decode("utf-8", errors="replace").rstrip())
    lines.put(None)
