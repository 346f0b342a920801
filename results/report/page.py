"""The report's sections, in order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ... import RESOURCES
from ...core.language import tr
from ...core.wording import Units
from ..look.charts import Chart
from ..outcome import Listing, Summary
from . import tables
from .markup import Html, joined, picture, table, tag

# Nothing is fetched and nothing runs, whatever a name in the data may hold.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


@dataclass(frozen=True)
class Report:
    title: str
    subtitle: str
    summary: Sequence[Summary]
    details: Sequence[Listing]
    findings: Sequence[str]
    quality: Sequence[str]
    warnings: Sequence[str]
    map: bytes  # a PNG file, or empty
    key: Sequence[str]  # to the map
    charts: Sequence[Chart]
    rows: Mapping[str, tables.Rows]  # by output
    units: Units
    assumptions: Sequence[str]
    assumed: Sequence[tuple[str, str, str]]  # a setting, its value, and the figures that rest on it
    times: str  # what the clock times rest on
    inputs: Sequence[tuple[str, str]]
    command: str
    versions: str

    def html(self) -> str:
        head = tag(
            "head",
            tag("meta", charset="utf-8"),
            Html(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'),
            Html('<meta name="viewport" content="width=device-width, initial-scale=1">'),
            tag("title", self.title),
            tag("style", Html((RESOURCES / "report.css").read_text(encoding="utf-8"))),
        )
        header = tag("header", tag("h1", self.title), tag("p", self.subtitle, kind="note"))
        body = tag("body", header, *self._summary(), *self._details(), self._repeat())
        return f"<!DOCTYPE html>\n{tag('html', head, body, lang=tr('en'))}\n"

    def _summary(self) -> list[Html]:
        caption = joined(tag("span", each) for each in self.key)
        rested = (
            table((tr("Setting"), tr("Value"), tr("Bears on")), self.assumed)
            if self.assumed
            else Html()
        )
        return [
            *(_section(each.title, _noted(each), "summary") for each in self.summary),
            _section(tr("Warnings"), _items(self.warnings), "warnings"),
            picture(self.map, "png", tr("Map of the plan"), caption) if self.map else Html(),
            _section(tr("In short"), _items(self.findings)),
            _section(tr("How good the plan is"), _items(self.quality), "quality"),
            _section(tr("Assumptions"), joined([_items(self.assumptions), rested])),
        ]

    def _details(self) -> list[Html]:
        rows, units = self.rows, self.units
        routes, stops, best = (rows.get(name, ()) for name in ("ROUTES", "STOPS", "BEST_SITES"))
        missed = [stop for stop in stops if stop["status"] == "unserved"]
        hauls = [line for line in rows.get("LINES", ()) if line.get("trips")]
        times = tag("p", self.times, kind="note") if self.times else Html()
        charts = (
            _section(c.title, picture(c.image("svg"), "svg+xml", c.title, c.caption))
            for c in self.charts
        )
        return [
            _section(tr("Sites"), rows.get("SITES") and tables.sites(rows["SITES"], units)),
            _section(tr("Best sites"), best and tables.sites(best, units, coloured=False)),
            *charts,
            _section(
                tr("Costs by number of sites"),
                rows.get("OUTPUT") and tables.sweep(rows["OUTPUT"], units),
            ),
            _section(tr("Left out"), missed and tables.left_out(missed, units), "warnings"),
            _section(tr("Routes"), routes and joined([times, tables.routes(routes, units)])),
            *(_section(each.title, table(each.headings, each.rows)) for each in self.details),
            _section(tr("Trailers"), hauls and tables.trailers(hauls, rows["SITES"], units)),
            _section(
                tr("Route sheets"),
                routes
                and joined(
                    [times, tag("div", tables.sheets(routes, stops, units), kind="columns")]
                ),
                "sheets",
            ),
        ]

    def _repeat(self) -> Html:
        content = [
            table((tr("Input"), tr("Value")), self.inputs),
            tag("p", tr("The whole run, for QGIS's Python console:"), kind="note"),
            tag("pre", self.command),
            tag("p", self.versions, kind="note"),
        ]
        return _section(tr("To repeat this run"), joined(content), "repeat")


def _items(texts: Sequence[str]) -> Html:
    return tag("ul", *(tag("li", text) for text in texts)) if texts else Html()


def _noted(summary: Summary) -> Html:
    note = tag("p", summary.note, kind="note") if summary.note else Html()
    return joined([tables.summary(summary), note])


def _section(heading: str, content: Any, kind: str = "") -> Html:
    return tag("section", tag("h2", heading), content, kind=kind) if content else Html()
