"""The list of scenarios: a card for each, with its key figures."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QRect, QSignalBlocker, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPalette
from qgis.PyQt.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from ...core.language import tr
from ...core.wording import counted
from ..figures import in_brief
from .shelf import Entry

_LINES, _ALERTS = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_MARGIN = 5  # pixels
_ALERT_INK = {False: "#b3410e", True: "#ffb070"}  # by whether the theme is dark


class Cards(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self._ticks: list[Path] = []
        self.itemChanged.connect(self._note_tick)
        self.setItemDelegate(_Card(self))
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)

    def fill(self, entries: list[Entry], current: Path | None = None) -> None:
        """Keeps the ticks, and the current one unless another is named."""
        chosen = self.chosen()
        current = current or (chosen.path if chosen else None)
        with QSignalBlocker(self):
            self.clear()
            self.entries = entries
            for entry in entries:
                self.addItem(_item(entry, entry.path in self._ticks))
            paths = [each.path for each in entries]
            self.setCurrentRow(paths.index(current) if current in paths else len(paths) - 1)

    def chosen(self) -> Entry | None:
        return self.entries[self.currentRow()] if self.currentRow() >= 0 else None

    def ticked(self) -> list[Entry]:
        """In the order of their ticking."""
        return [each for path in self._ticks for each in self.entries if each.path == path]

    def _note_tick(self, item: QListWidgetItem) -> None:
        path = self.entries[self.row(item)].path
        self._ticks = [each for each in self._ticks if each != path]
        self._ticks += [path] * (item.checkState() == Qt.CheckState.Checked)


def _item(entry: Entry, ticked: bool) -> QListWidgetItem:
    item, scenario = QListWidgetItem(entry.title), entry.scenario
    if scenario is None:
        lines, alerts, more = [], [tr("It cannot be opened")], []
    else:
        kind = filter(None, (scenario.figures.status_text, scenario.algorithm_name))
        lines, more = [*in_brief(scenario.figures), " · ".join(kind)], list(scenario.faults)
        alerts = [tr("Its inputs have changed")] * bool(entry.doubts)
        alerts += [counted(len(scenario.faults), "broken rule")] * bool(scenario.faults)
        item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
    item.setData(_LINES, lines)
    item.setData(_ALERTS, " · ".join(alerts))
    told = [entry.title, *lines, *entry.doubts, *more, str(entry.path)]
    item.setToolTip("".join(f"<p>{escape(each)}</p>" for each in told))
    item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, ". ".join([*lines, *alerts]))
    return item


class _Card(QStyledItemDelegate):
    def sizeHint(self, option: Any, index: Any) -> QSize:
        lines = 1 + len(index.data(_LINES) or ()) + bool(index.data(_ALERTS))
        return QSize(0, lines * option.fontMetrics.lineSpacing() + 2 * _MARGIN)

    def paint(self, painter: Any, option: Any, index: Any) -> None:
        own, style = QStyleOptionViewItem(option), option.widget.style()
        self.initStyleOption(own, index)
        area = style.subElementRect(QStyle.SubElement.SE_ItemViewItemText, own, option.widget)
        own.text = ""
        style.drawControl(QStyle.ControlElement.CE_ItemViewItem, own, painter, option.widget)
        selected, roles = option.state & QStyle.StateFlag.State_Selected, QPalette.ColorRole
        ink = option.palette.color(roles.HighlightedText if selected else roles.Text)
        alert = ink if selected else QColor(_ALERT_INK[ink.lightnessF() > 0.5])
        bold, step = QFont(option.font), option.fontMetrics.lineSpacing()
        bold.setBold(True)
        lines = [(text, option.font, ink) for text in index.data(_LINES) or ()]
        lines = [(index.data(), bold, ink), *lines, (index.data(_ALERTS), bold, alert)]
        painter.save()
        for number, (text, font, colour) in enumerate(lines):
            top = option.rect.top() + _MARGIN + number * step
            line = QRect(area.left() + _MARGIN, top, area.width() - 2 * _MARGIN, step)
            painter.setFont(font)
            painter.setPen(colour)
            text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, text)
        painter.restore()
