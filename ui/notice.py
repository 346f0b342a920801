"""A message in the panel, with buttons for the next step."""

from __future__ import annotations

from typing import Any, Callable

from qgis.gui import QgsMessageViewer, QgsScrollArea
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QVBoxLayout, QWidget

from ..core.language import tr
from .widgets import button, label, row, tool

# See-through, so that they suit dark themes too.
GOOD, DOUBT, FAULT = "60,170,80", "240,170,20", "220,60,50"
_MOST_LINES = 6  # a longer notice scrolls

Offer = tuple[str, Callable[[], Any]]  # a button


class Notice(QFrame):
    """One at a time. QGIS's message bar would show only the start of a long one."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("notice")
        self.text, self._scroll = label(selectable=True), QgsScrollArea()
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._scroll.setWidget(self.text)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.viewport().setAutoFillBackground(False)
        self.text.setAutoFillBackground(False)
        self._close = tool(tr("Close"), self.hide, "mIconClose")
        top, self._offers, layout = row(self._scroll), row(), QVBoxLayout(self)
        top.addWidget(self._close, 0, Qt.AlignmentFlag.AlignTop)
        layout.setContentsMargins(6, 4, 4, 4)
        layout.addLayout(top)
        layout.addLayout(self._offers)
        self.hide()

    def say(self, colour: str, text: str, *offers: Offer) -> None:
        self.setStyleSheet(f"#notice{{background:rgba({colour},45);border-radius:3px}}")
        self.text.setText(text)
        while item := self._offers.takeAt(0):
            item.widget().hide()
            item.widget().deleteLater()
        for each in offers:
            self.offer(*each)
        self.show()
        self._fit()

    def offer(self, title: str, act: Callable[[], Any]) -> None:
        self._offers.addWidget(made := button(title, act))
        made.show()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        needed = self.text.heightForWidth(self.width() - 2 * self._close.sizeHint().width())
        self._scroll.setFixedHeight(min(needed, _MOST_LINES * self.fontMetrics().lineSpacing()))


def show_lines(parent: QWidget, title: str, lines: list[str]) -> None:
    viewer = QgsMessageViewer(parent)
    viewer.setWindowTitle(title)
    viewer.setMessageAsPlainText("\n\n".join(lines))
    viewer.show()
