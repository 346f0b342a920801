"""One run of an algorithm: its parameter values, its log, and its way to the solver process."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, TypeVar

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
)

from ...core.errors import PlanError
from ...core.language import tr
from ...core.wording import Units
from ...runtime.child import CancelledError
from ...runtime.jobs import run_job
from . import settings

Result = TypeVar("Result")


def is_null(value: Any) -> bool:
    return value is None or value == NULL


@dataclass
class Record:
    """What the report repeats from the log."""

    units: Units = field(default_factory=Units)
    findings: list[str] = field(default_factory=list)
    quality: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Run:
    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    record: Record = field(default_factory=Record)
    span: tuple[float, float] = (5, 95)  # the solver's part of the progress bar
    started: float = field(default_factory=time.time)

    def step(self, algorithm: Any, parameters: dict[str, Any], span: tuple[float, float]) -> Run:
        """A run of another algorithm within this one, which hands down shared parameters."""
        own = algorithm.create()
        shared = {name: value for name, value in self.parameters.items() if self.has(name)}
        return Run(own, {**shared, **parameters}, self.context, self.feedback, self.record, span)

    def has(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def given(self, name: str) -> bool:
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):  # a batch wraps an empty cell too
            value = value.sink.staticValue() or value.sink.expressionString()
        return self.has(name) and not is_null(value) and value != ""

    def label(self, name: str) -> str:
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def text(self, name: str) -> str:
        """Empty if the parameter is unset, or this algorithm has none of that name."""
        return self._read(self.algorithm.parameterAsString, name) if self.has(name) else ""

    def fields(self, name: str) -> list[str]:
        read = getattr(self.algorithm, "parameterAsStrings", self.algorithm.parameterAsFields)
        return [each for each in self._read(read, name) if each]

    def file(self, name: str) -> str:
        """Where an optional file goes; empty if it is not wanted."""
        return self._read(self.algorithm.parameterAsFileOutput, name) if self.given(name) else ""

    def file_kind(self, name: str, *kinds: str) -> str:
        """The ending of an output file, which must be one of these; empty if it is not wanted."""
        path = self.file(name)
        kind = Path(path).suffix.lower()[1:]
        if path and kind not in kinds:
            endings = tr(" or ").join(f".{each}" for each in kinds)
            raise PlanError(tr("{} must end in {}, and is “{}”.", self.label(name), endings, path))
        return kind

    def integer(self, name: str) -> int:
        return self._read(self.algorithm.parameterAsInt, name)

    def choice(self, name: str) -> int:
        return self._read(self.algorithm.parameterAsEnum, name)

    def flag(self, name: str, absent: bool = False) -> bool:
        """`absent` stands in if this algorithm has no parameter of that name."""
        return self._read(self.algorithm.parameterAsBoolean, name) if self.has(name) else absent

    def number(self, name: str) -> float:
        value = self._read(self.algorithm.parameterAsDouble, name)
        if math.isnan(value):
            raise PlanError(tr("{} is not a number.", self.label(name)))
        return value

    def finite(self, name: str) -> float:
        value = self.number(name)
        if not 0 <= value < math.inf:
            raise PlanError(tr("{} must be a finite number of 0 or more.", self.label(name)))
        return value

    def positive(self, name: str) -> float:
        value = self.number(name)
        if not 0 < value < math.inf:
            raise PlanError(tr("{} must be above 0.", self.label(name)))
        return value

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.given(name) else None

    def info(self, text: str) -> None:
        self.feedback.pushInfo(text)

    def warn(self, text: str) -> None:
        if text not in self.record.warnings:  # two steps of a run may find the same fault
            self.record.warnings.append(text)
            self.feedback.pushWarning(text)

    def finding(self, text: str) -> None:
        """A result in plain words."""
        self.record.findings.append(text)
        self.info(text)

    def quality(self, text: str, doubt: bool = False) -> None:
        """How good the plan is known to be."""
        self.record.quality.append(text)
        (self.feedback.pushWarning if doubt else self.info)(text)

    def stop_if_cancelled(self) -> None:
        if self.feedback.isCanceled():
            raise CancelledError

    def solve(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Call a function of `core` in the solver process."""
        limit = self.positive("TIME_LIMIT") if self.has("TIME_LIMIT") else math.inf
        reading = time.time() - self.started
        # Writing the outputs takes about as long as reading did, and counts towards the limit.
        deadline = self.started + limit - min(2 * reading, limit / 10)
        self.feedback.setProgressText(tr("Solving"))
        self.report("progress", 0.0)
        environment, cancelled = settings.environment(), self.feedback.isCanceled
        return run_job(environment, function, arguments, deadline, self.report, cancelled)

    def prepare(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Like `solve`, for a step that comes before it."""
        environment, cancelled = settings.environment(), self.feedback.isCanceled
        return run_job(environment, function, arguments, math.inf, lambda *_: None, cancelled)

    def report(self, kind: str, value: Any) -> None:
        if kind == "progress":
            low, high = self.span
            self.feedback.setProgress(max(low + (high - low) * value, self.feedback.progress()))
        else:
            show = {"info": self.info, "warning": self.warn}
            show.get(kind, self.feedback.pushConsoleInfo)(value)

    def _read(self, read: Callable[..., Any], name: str) -> Any:
        return read(self.parameters, name, self.context)
