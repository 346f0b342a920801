"""The solver process's side of a job."""

from __future__ import annotations

import json
import os
import shutil
import sys
import threading
import time
from pathlib import Path

from ..core.budget import Budget
from ..core.errors import PlanError
from . import codec

_HEARTBEAT = 0.25  # seconds


class _Line:
    """Messages to QGIS. When QGIS is gone a write fails, and that ends this process."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = threading.Lock()
        # Solvers print from C; their chatter goes to the error log and not among the messages.
        self._pipe = os.dup(1)
        os.dup2(2, 1)

    def report(self, kind: str, value: object) -> None:
        self._send(json.dumps([kind, value]))

    def keep_alive(self) -> None:
        while True:
            self._send("")
            time.sleep(_HEARTBEAT)

    def _send(self, text: str) -> None:
        try:
            with self._lock:
                os.write(self._pipe, f"{text}\n".encode())
        except OSError:
            shutil.rmtree(self._folder, ignore_errors=True)
            os._exit(1)


def main(folder: Path) -> None:
    line = _Line(folder)
    threading.Thread(target=line.keep_alive, daemon=True).start()
    outcome: tuple[str | None, object]
    try:
        name, arguments, deadline = codec.load(folder / "job")
        budget = Budget(deadline - time.time(), line.report)
        outcome = (None, codec.resolve(name)(*arguments, budget))
    except PlanError as error:
        outcome = (codec.name_of(type(error)), str(error))
    except MemoryError:
        outcome = (
            codec.name_of(PlanError),
            "The solver ran out of memory. Close other programs or plan fewer places at once.",
        )
    codec.save(outcome, folder / "result")
    sys.stderr.flush()
    os._exit(0)  # an abandoned solver thread must not hold up the result
