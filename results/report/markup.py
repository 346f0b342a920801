"""HTML from plain values. Any text that is not `Html` already is escaped."""

from __future__ import annotations

import base64
import html
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ...core.wording import figures

_FIGURE = re.compile(r'\d\d:\d\d\b.*|<span class="use">.*')  # a time of day, or a share


class Html(str):
    __slots__ = ()


def joined(parts: Iterable[Any]) -> Html:
    return Html("".join(p if isinstance(p, Html) else html.escape(str(p)) for p in parts))


def tag(name: str, *content: Any, **attributes: str) -> Html:
    """`kind` stands for the attribute class."""
    own = "".join(
        f' {"class" if key == "kind" else key}="{html.escape(value)}"'
        for key, value in attributes.items()
        if value
    )
    end = "" if name in ("img", "meta") else f"{joined(content)}</{name}>"
    return Html(f"<{name}{own}>{end}" + "\n" * (name in ("tr", "section")))


def image(content: bytes, media: str, text: str) -> Html:
    address = f"data:image/{media};base64,{base64.b64encode(content).decode()}"
    return tag("img", src=address, alt=text)


def picture(content: bytes, media: str, text: str, caption: Any) -> Html:
    return tag("figure", image(content, media, text), tag("figcaption", caption))


def table(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> Html:
    """A column without a value is left out, and a table without one.

    Numbers get the same decimals down a column.
    """
    kept = [(text, cells) for text, cells in zip(headings, zip(*rows)) if set(cells) != {None}]
    if not kept:
        return Html()
    head, columns = [], []
    for text, cells in kept:
        numbers = [abs(cell) for cell in cells if isinstance(cell, (int, float))]
        figured = numbers or all(_FIGURE.fullmatch(str(cell)) for cell in cells if cell)
        kind, style = "number" * bool(figured), f",.{_decimals(numbers)}f"
        head.append(tag("th", text, kind=kind))
        shown = (_figure(c, style) if isinstance(c, (int, float)) else c or "" for c in cells)
        columns.append([tag("td", cell, kind=kind) for cell in shown])
    body = (tag("tr", *cells) for cells in zip(*columns))
    return tag("table", tag("thead", tag("tr", *head)), tag("tbody", *body))


def _figure(number: float, style: str) -> str:
    """A little is never shown as nothing."""
    vanishes = abs(number) > 1e-9 and not float(format(number, style).replace(",", ""))
    return figures(number, ".1g" if vanishes else style)


def _decimals(numbers: Sequence[float]) -> int:
    if all(isinstance(number, int) for number in numbers) or max(numbers) >= 1000:
        return 0
    return 1 if max(numbers) >= 30 else 2 if max(numbers) >= 0.3 else 4
