"""The base of the algorithms that give a plan, as layers and as a report."""

from __future__ import annotations

from typing import Any

from ..results.files.destination import Destinations
from ..results.files.writing import write, write_file
from ..results.layers.trips import report_last_resort
from ..results.notices import notices
from ..results.outcome import Outcome
from ..results.report.gathering import make_report
from ..study.run import Run
from .base import Algorithm
from .parameters import define, provenance
from .parameters.values import Values


class Planner(Algorithm):
    def plan(self, run: Run, values: Values, to: Destinations) -> Outcome:
        """Reads and solves. Nothing is written yet, so that a failure leaves earlier results."""
        raise NotImplementedError

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addParameter(define.file("REPORT", "Report", "HTML files (*.html)"))

    def execute(self, run: Run, values: Values, to: Destinations) -> dict[str, Any]:
        outcome = self.plan(run, values, to)
        report_last_resort(run, outcome.layers)
        if outcome.catchments and to["CATCHMENTS"].wanted:
            outcome.layers.insert(0, outcome.catchments())
        if to["REPORT"].wanted:
            outcome.files["REPORT"] = make_report(run, outcome, provenance.read(values)).encode()
        results = write(run, to, *outcome.layers, group=outcome.group)
        results.update({name: write_file(to[name], data) for name, data in outcome.files.items()})
        if "REPORT" in results:
            notices.report_written.emit(results["REPORT"])
        return {**results, **outcome.numbers}
