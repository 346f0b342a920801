"""The solver process's side of a job."""

from __future__ import annotations

import json
import math
import os
import queue
import sys
import threading
import time
from pathlib import Path
from typing import Callable

from ..core.budget import Budget, Report
from ..core.errors import PlanError
from ..core.language import speak, tr
from . import catalogue, codec, files
from .helpers import ProcessHelpers
from .jobs import NO_ROOM
from .watch import FolderMemory, listen_for_stop

_HEARTBEAT = 0.25  # seconds
_LEAST_SECONDS = 0.25  # starting this process may have used up a very short limit


class _Line:
    """Messages to QGIS. When QGIS is gone a write fails, and that ends this process."""

    def __init__(self, folder: Path, helpers: ProcessHelpers) -> None:
        self._folder, self._helpers = folder, helpers
        self._lock = threading.Lock()
        # Solvers print from C; their chatter goes to the error log and not among the messages.
        self._pipe = os.dup(1)
        os.dup2(2, 1)
        threading.Thread(target=self._keep_alive, daemon=True).start()

    def report(self, kind: str, value: object) -> None:
        self._send(json.dumps([kind, value]))

    def _keep_alive(self) -> None:
        while True:
            self._send("")
            time.sleep(_HEARTBEAT)

    def _send(self, text: str) -> None:
        try:
            with self._lock:
                os.write(self._pipe, f"{text}\n".encode())
        except OSError:
            self._helpers.dismiss()
            os.chdir(self._folder.parent)  # Windows keeps a folder that a process is in
            files.delete_folder(self._folder)
            os._exit(1)


def main(folder: Path, asked_again: bool = False) -> None:
    _choose_language()
    helpers = ProcessHelpers(folder)
    report, memory = _Line(folder, helpers).report, FolderMemory(folder, asked_again)

    def budget(seconds: float) -> Budget:
        if math.isinf(seconds):
            return Budget(seconds, report, helpers=helpers)
        seconds = 0 if asked_again else max(seconds, _LEAST_SECONDS)
        whole = Budget(seconds, report, helpers=helpers, memory=memory)
        listen_for_stop(folder)
        report("seconds", seconds)
        return whole

    _work(folder, budget, report)
    helpers.dismiss()
    sys.stderr.flush()
    os._exit(0)  # an abandoned solver thread must not hold up the result


def again(folder: Path) -> None:
    """After the job was cut off: with no time to search."""
    main(folder, asked_again=True)


def serve(folder: Path) -> None:
    """As a helper: one job for each line of input."""
    _choose_language()
    jobs: queue.Queue[bytes] = queue.Queue()
    # On Windows, loading scipy's DLLs touches descriptor 0, and waits for any read of it to end.
    orders = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def listen() -> None:
        while line := os.read(orders, 1):
            jobs.put(line)
        os._exit(1)  # the solver process is gone

    threading.Thread(target=listen, daemon=True).start()
    listen_for_stop(folder.parent)
    while jobs.get():
        _work(folder, Budget, lambda kind, value: None)


def _choose_language() -> None:
    if language := os.environ.get(catalogue.VARIABLE):
        texts = catalogue.translations(catalogue.catalogue(language))
        speak(lambda text: texts.get(text, ""))


def _work(folder: Path, budget: Callable[[float], Budget], report: Report) -> None:
    outcome: tuple[str | None, object]
    try:
        name, arguments, deadline = codec.load(folder / "job")
        outcome = (None, codec.resolve(name)(*arguments, budget(deadline - time.time())))
    except PlanError as error:
        outcome = (codec.name_of(type(error)), str(error))
    except MemoryError:
        outcome = (
            codec.name_of(PlanError),
            tr("The solver ran out of memory. Close other programs or plan fewer places at once."),
        )
    report("hold", 1)
    try:
        codec.save(outcome, folder / "result")
    except OSError:
        os._exit(NO_ROOM)
