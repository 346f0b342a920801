"""The base of the algorithms that give a plan, as layers and as a report."""

from __future__ import annotations

from typing import Any

from ...ui.notices import notices
from . import define
from .base import Algorithm
from .outcome import Outcome
from .report import make_report
from .run import Run
from .writing import write


class Planner(Algorithm):
    def plan(self, run: Run) -> Outcome:
        """Reads and solves. Nothing is written yet, so that a failure leaves earlier results."""
        raise NotImplementedError

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addParameter(define.file("REPORT", "Report", "HTML files (*.html)"))

    def execute(self, run: Run) -> dict[str, Any]:
        outcome = self.plan(run)
        if run.given("REPORT"):
            outcome.files["REPORT"] = make_report(run, outcome).encode()
        results = write(run, *outcome.layers, group=outcome.group)
        results.update(outcome.write_files(run))
        if "REPORT" in results:
            notices.report_written.emit(results["REPORT"])
        return {**results, **outcome.numbers}
