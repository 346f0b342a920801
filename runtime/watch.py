"""Holds the solver process to its time limit, from the outside."""

from __future__ import annotations

import math
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..core import stopping
from ..core.budget import Report
from ..core.memory import Memory
from . import codec

_LEAST_GRACE = 1.2  # seconds; HiGHS alone is given half a second to come back
_GRACE = 0.04  # of the time allowed; the rest of a tenth is left for asking again
_STOP_GRACE = 3.0  # seconds for a search to hand in its plan, once the user has stopped it
_STOP_POLL = 0.1  # seconds
_STOP_FILE = "stop"


class Watch:
    """The child says how long it has, and when it is at work that must not be cut off."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._due, self._grace, self._holds = math.inf, 0.0, 0
        self.stopped = False

    @property
    def searching(self) -> bool:
        return math.isfinite(self._due)

    def hear(self, kind: str, value: Any) -> None:
        if kind == "seconds":
            self._due, self._grace = time.monotonic() + value, max(_GRACE * value, _LEAST_GRACE)
        elif kind == "hold":
            self._holds += value
            self._due = max(self._due, time.monotonic())
        else:
            self._report(kind, value)

    def stop(self, folder: Path) -> None:
        """Has the job in `folder` end with its best plan so far."""
        if not self.stopped:
            self.stopped, self._grace = True, _STOP_GRACE
            self._due = min(self._due, time.monotonic())
            with suppress(OSError):  # it is then cut off
                (folder / _STOP_FILE).touch()

    def overdue(self) -> bool:
        return not self._holds and time.monotonic() > self._due + self._grace


def listen_for_stop(folder: Path) -> None:
    """In the solver process and in its helpers."""

    def listen() -> None:
        while not (folder / _STOP_FILE).exists():
            time.sleep(_STOP_POLL)
        stopping.ask()

    threading.Thread(target=listen, daemon=True).start()


class FolderMemory(Memory):
    """In the job's folder, which outlasts a process that is cut off."""

    def __init__(self, folder: Path, asked_again: bool) -> None:
        self._folder, self._asked_again = folder, asked_again

    def keep(self, key: Any, value: Any) -> None:
        if not self._asked_again:
            with suppress(OSError):  # a full disk may still take the result
                stem = self._folder / codec.fingerprint(key)
                codec.discard(stem)
                codec.save(value, stem)

    def recall(self, key: Any) -> Any:
        if self._asked_again and codec.saved(stem := self._folder / codec.fingerprint(key)):
            return codec.load(stem)
        return None
