"""The parts that every report is made of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from qgis.PyQt.QtCore import QDate, Qt

from ... import RESOURCES
from ...core.language import tr
from ...core.wording import counted
from .markup import Html, image, joined, picture, tag

# Nothing is fetched and nothing runs, whatever a name in the data may hold.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def document(title: str, subtitle: str, parts: Iterable[Html]) -> str:
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        Html(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'),
        Html('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        tag("title", title),
        tag("style", Html((RESOURCES / "report.css").read_text(encoding="utf-8"))),
    )
    body = tag("body", tag("header", tag("h1", title), tag("p", subtitle, kind="note")), *parts)
    return f"<!DOCTYPE html>\n{tag('html', head, body, lang=tr('en'))}\n"


def today() -> str:
    return QDate.currentDate().toString(Qt.DateFormat.ISODate)


def decision_box(text: str, warnings: int, sound: bool = True) -> Html:
    heed = tr("See {} below before deciding.", counted(warnings, "warning"))
    said = [tag("p", text), *[tag("p", heed, kind="heed")] * bool(warnings)]
    return tag("section", *said, kind="decision" if sound else "doubt") if text else Html()


def figure_strip(figures: Sequence[tuple[str, str]], note: str = "") -> Html:
    """Each is a figure in words, and what it is."""
    values = tag("tr", *(tag("td", value, kind="value") for value, _ in figures))
    names = tag("tr", *(tag("td", name, kind="name") for _, name in figures))
    above = [tag("p", note, kind="note")] * bool(note)
    return (
        tag("section", *above, tag("table", values, names), kind="figures") if figures else Html()
    )


def keyed_map(png: bytes, bordered: bool, key: Sequence[tuple[bytes, str]]) -> Html:
    """An entry of the key is a PNG file, or none, and words."""
    every = [*key, *[(b"", tr("Borders: Natural Earth"))] * bordered]
    entries = (tag("span", image(own, "png", "") if own else "", text) for own, text in every)
    return picture(png, "png", tr("Map of the plan"), joined([tag("b", tr("Key")), *entries]))


def items(texts: Sequence[str]) -> Html:
    return tag("ul", *(tag("li", text) for text in texts)) if texts else Html()


def section(heading: str, content: Any, kind: str = "") -> Html:
    """Nothing, if there is no content."""
    return tag("section", tag("h2", heading), content, kind=kind) if content else Html()
