"""The report's sections, in order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ... import RESOURCES
from ...core.language import tr
from ...core.wording import Units, counted
from ..look.charts import Chart
from ..outcome import Listing, Summary
from . import tables
from .markup import Html, image, joined, picture, table, tag
from .sheets import sheets

# Nothing is fetched and nothing runs, whatever a name in the data may hold.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


@dataclass(frozen=True)
class Report:
    title: str
    subtitle: str
    decision: str
    figures: Sequence[tuple[str, str]]  # each in words, and what it is
    faults: Sequence[str]  # the rules that an edited plan breaks
    edits: Sequence[str]
    summary: Sequence[Summary]
    details: Sequence[Listing]
    findings: Sequence[str]
    quality: Sequence[str]
    warnings: Sequence[str]
    map: bytes  # a PNG file, or empty
    key: Sequence[tuple[bytes, str]]  # to the map: a PNG file, or none, and words
    inks: Mapping[str, Mapping[Any, str]]  # by output, the colour of each site or route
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
        parts = *self._first_page(), *self._summary(), *self._details(), *self._annexes()
        body = tag("body", header, *parts)
        return f"<!DOCTYPE html>\n{tag('html', head, body, lang=tr('en'))}\n"

    def _first_page(self) -> list[Html]:
        heed = tr("See {} below before deciding.", counted(len(self.warnings), "warning"))
        said = [tag("p", self.decision)] * bool(self.decision)
        said += [tag("p", heed, kind="heed")] * bool(self.warnings)
        values = (tag("td", value, kind="value") for value, _ in self.figures)
        names = (tag("td", name, kind="name") for _, name in self.figures)
        entries = (
            tag("span", image(symbol, "png", "") if symbol else "", text)
            for symbol, text in self.key
        )
        caption = joined([tag("b", tr("Key")), *entries])
        return [
            _section(tr("This plan breaks rules"), _items(self.faults), "faults"),
            tag("section", *said, kind="decision") if self.decision else Html(),
            tag("section", tag("table", tag("tr", *values), tag("tr", *names)), kind="figures")
            if self.figures
            else Html(),
            picture(self.map, "png", tr("Map of the plan"), caption) if self.map else Html(),
        ]

    def _summary(self) -> list[Html]:
        return [
            _section(tr("Warnings"), _items(self.warnings), "warnings"),
            _section(tr("How good the plan is"), _items(self.quality), "quality"),
            _section(tr("Changed by hand"), _items(self.edits)),
            *(_section(each.title, _noted(each), "summary") for each in self.summary),
            _section(tr("In short"), _items(self.findings)),
        ]

    def _details(self) -> list[Html]:
        rows, units, inks = self.rows, self.units, self.inks
        missed = [stop for stop in rows["STOPS"] if stop["status"] == "unserved"]
        hauls = [line for line in rows["LINES"] if line["trips"]]
        sites = [row for row in rows["SITES"] if "n_bins" not in row]  # which have their own table
        routes = tables.routes(rows["ROUTES"], units, inks.get("ROUTES", {}))
        charts = (
            _section(c.title, picture(c.image("svg"), "svg+xml", c.title, c.caption))
            for c in self.charts
        )
        rested = table((tr("Setting"), tr("Value"), tr("Bears on")), self.assumed)
        return [
            _section(tr("Sites"), tables.sites(sites, units, inks.get("SITES", {}))),
            _section(tr("Best sites"), tables.sites(rows["BEST_SITES"], units, {})),
            *charts,
            _section(tr("Costs by number of sites"), tables.sweep(rows["OUTPUT"], units)),
            _section(tr("Left out"), tables.left_out(missed, units), "missed"),
            _section(tr("Routes"), self._timed(routes)),
            *(_section(each.title, table(each.headings, each.rows)) for each in self.details),
            _section(tr("Trailers"), tables.trailers(hauls, rows["SITES"], units)),
            _section(tr("Assumptions"), joined([_items(self.assumptions), rested])),
        ]

    def _annexes(self) -> list[Html]:
        each = sheets(self.rows["ROUTES"], self.rows["STOPS"], self.units)
        repeat = [
            table((tr("Input"), tr("Value")), self.inputs),
            tag("p", tr("The whole run, for QGIS's Python console:"), kind="note"),
            tag("pre", self.command),
            tag("p", self.versions, kind="note"),
        ]
        columns = each and tag("div", each, kind="columns")
        return [
            _section(tr("Route sheets"), self._timed(columns), "sheets"),
            _section(tr("To repeat this run"), joined(repeat), "repeat"),
        ]

    def _timed(self, content: Html) -> Html:
        """Under a line that says what its clock times rest on."""
        note = [tag("p", self.times, kind="note")] * bool(self.times and content)
        return joined([*note, content])


def _items(texts: Sequence[str]) -> Html:
    return tag("ul", *(tag("li", text) for text in texts)) if texts else Html()


def _noted(summary: Summary) -> Html:
    note = tag("p", summary.note, kind="note") if summary.note and summary.rows else Html()
    return joined([tables.summary(summary), note])


def _section(heading: str, content: Any, kind: str = "") -> Html:
    return tag("section", tag("h2", heading), content, kind=kind) if content else Html()
