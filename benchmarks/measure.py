"""Clocks, memory and tables for the benchmarks."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

import psutil
from qgis import processing
from qgis.core import QgsProcessingFeedback

from ..algorithms.profile import solvers
from ..runtime.jobs import run_job

Result = TypeVar("Result")


@dataclass
class Usage:
    seconds: float = 0.0
    gigabytes: float = 0.0  # the peak of this process and all its descendants together


@contextmanager
def measured() -> Iterator[Usage]:
    usage, finished, own = Usage(), threading.Event(), psutil.Process()

    def watch() -> None:
        while not finished.wait(0.1):
            with suppress(psutil.Error):  # a process ended between two calls
                held = sum(each.memory_info().rss for each in (own, *own.children(True)))
                usage.gigabytes = max(usage.gigabytes, held / 1e9)

    threading.Thread(target=watch, daemon=True).start()
    started = time.monotonic()
    try:
        yield usage
    finally:
        usage.seconds = time.monotonic() - started
        finished.set()


def run(algorithm: str, output: str, **parameters: Any) -> tuple[dict[str, Any], Usage]:
    """From layers to layers in memory; `output` names those wanted."""
    parameters.update(dict.fromkeys(output.split(), "TEMPORARY_OUTPUT"))
    with measured() as usage:
        feedback = QgsProcessingFeedback(False)
        results = processing.run(f"wasteplanner:{algorithm}", parameters, feedback=feedback)
    return results, usage


def solve(
    function: Callable[..., Result], *arguments: Any, limit: float = math.inf
) -> tuple[Result, Usage]:
    """A function of `core` in the solver process, whose start counts."""
    with measured() as usage:
        deadline, environment = time.time() + limit, solvers.environment()
        result = run_job(environment, function, arguments, deadline, lambda *_: None, lambda: False)
    return result, usage


def table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
