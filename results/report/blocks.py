"""A report's HTML as blocks that Qt can lay out. It reads only what `page` writes."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from qgis.PyQt.QtCore import QByteArray, QSizeF, QUrl
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QImage,
    QPainter,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
)
from qgis.PyQt.QtSvg import QSvgRenderer

from ... import RESOURCES

WIDTH, HEIGHT = 2040, 2990  # of the text on an A4 page, in pixels
_SYMBOL = 72  # the width of one in the key
_TALLEST = 0.8 * HEIGHT  # picture
_PART = re.compile(r'<(header|section|figure)(?: class="([\w ]*)")?>(.*?)</\1>', re.DOTALL)
_IMAGE = re.compile(r'<img src="data:image/([\w+]+);base64,([^"]*)"( alt="[^"]*")?>')
_SHEET = '<div class="sheet">'
# The colours of a box's edge and ground.
_TINTS = {
    "decision": ("#2e8b57", "#edf6f0"),
    "doubt": ("#55626d", "#f3f5f6"),
    "faults": ("#c0303c", "#fdeeee"),
    "warnings": ("#d9622b", "#fdf2ea"),
    "quality": ("#55626d", "#f3f5f6"),
}


@dataclass(frozen=True)
class Block:
    markup: str
    kind: str
    new_page: bool = False
    space: int = 50  # above it

    @property
    def tint(self) -> tuple[str, ...]:
        return _TINTS.get(self.kind, ())

    @property
    def ruled(self) -> bool:
        return self.kind == "header"

    @property
    def whole(self) -> bool:
        return "<img" in self.markup

    def document(self, width: int, below: float | None = None) -> QTextDocument:
        """With `below` it has pages, and begins that far down the first."""
        document = QTextDocument()
        document.setUseDesignMetrics(True)
        document.setDocumentMargin(0)
        document.setIndentWidth(50)
        document.setDefaultFont(font(37))
        document.setDefaultStyleSheet(_style())
        pictures: list[QImage] = []

        def placed(found: re.Match[str]) -> str:
            pictures.append(_picture(found[1], base64.b64decode(found[2])))
            shape = pictures[-1].height() / pictures[-1].width()
            wide = min(width - 2, _TALLEST / shape) if found[3] else _SYMBOL
            markup = f'<img src="{len(pictures)}" width="{wide:.0f}" height="{wide * shape:.0f}">'
            return f"<p>{markup}</p>" if found[3] else markup

        spacer = '<p style="font-size:1px;margin:0">&nbsp;</p>' * (below is not None)
        markup = _IMAGE.sub(placed, _plain(self.markup))
        document.setHtml(f'{spacer}<div class="{self.kind}">{markup}</div>')
        for number, picture in enumerate(pictures, 1):
            document.addResource(
                QTextDocument.ResourceType.ImageResource, QUrl(str(number)), picture
            )
        if below is None:
            document.setTextWidth(width)
        else:
            room = QTextBlockFormat()
            room.setBottomMargin(below)
            QTextCursor(document).setBlockFormat(room)
            document.setPageSize(QSizeF(width, HEIGHT))
        return document


def blocks(page: str) -> Iterator[Block]:
    for name, kind, markup in _PART.findall(page.partition("<body>")[2]):
        if kind == "sheets":
            head, *sheets = re.sub('<div class="columns">|</div>', "", markup).split(_SHEET)
            yield Block(head + sheets[0], kind, new_page=True)
            yield from (Block(each, kind) for each in sheets[1:])
        else:
            yield Block(markup, kind or name, space=24 if name == "figure" else 44)


def font(pixels: int) -> QFont:
    own = QFont()
    own.setStyleHint(QFont.StyleHint.SansSerif)
    own.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    own.setPixelSize(pixels)
    return own


@cache
def _style() -> str:
    return (RESOURCES / "report_print.css").read_text(encoding="utf-8")


def _plain(markup: str) -> str:
    """In the HTML that Qt knows."""
    if count := markup.count('<td class="value">'):
        markup = markup.replace('<td class="value">', f'<td class="value" width="{100 // count}%">')
    markup = re.sub("<figcaption>(.*?)</figcaption>", _caption, markup, flags=re.DOTALL)
    markup = re.sub(r'</?figure>|<span class="bar">.*?</span>| class="use"', "", markup)
    markup = re.sub(r"<(h[123])>(.*?)</\1>", r'<p class="\1">\2</p>', markup, flags=re.DOTALL)
    markup = re.sub(r'<(t[dh]) class="number">', r'<\1 class="number" align="right">', markup)
    markup = markup.replace("<th>", '<th align="left">')
    return markup.replace("<table>", '<table width="100%" style="border-collapse:collapse">')


def _caption(found: re.Match[str]) -> str:
    """A key is set in columns."""
    title, *entries = found[1].replace("</span>", "").split("<span>")
    cells = [
        f'<td class="key">{symbol}{end}</td><td class="key" width="29%">{words}</td>'
        for symbol, end, words in (each.rpartition(">") for each in entries)
    ]
    rows = (f"<tr>{''.join(cells[n : n + 3])}</tr>" for n in range(0, len(cells), 3))
    return f'<p class="note">{title}</p>' + f"<table>{''.join(rows)}</table>" * bool(cells)


def _picture(media: str, content: bytes) -> QImage:
    if media == "png":
        return QImage.fromData(content)
    drawing = QSvgRenderer(QByteArray(content))
    shape = drawing.viewBoxF().height() / drawing.viewBoxF().width()
    image = QImage(WIDTH, round(WIDTH * shape), QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    drawing.render(painter)
    painter.end()
    return image
