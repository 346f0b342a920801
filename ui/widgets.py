"""Short ways to make the usual widgets."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import (
    QAction,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QToolButton,
    QWidget,
)


def label(text: str = "", selectable: bool = False) -> QLabel:
    """It wraps, and takes nothing for markup: names from the user's data come here."""
    made = QLabel(text)
    made.setWordWrap(True)
    made.setTextFormat(Qt.TextFormat.PlainText)
    if selectable:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


def icon(name: str) -> QIcon:
    """One of QGIS's own, in the user's theme."""
    return QgsApplication.getThemeIcon(f"/{name}.svg") if name else QIcon()


def button(text: str, slot: Callable[[], Any], picture: str = "", tip: str = "") -> QPushButton:
    made = QPushButton(icon(picture), text)
    made.setToolTip(tip)
    made.clicked.connect(lambda: slot())
    return made


def tool(tip: str, slot: Callable[[], Any], picture: str) -> QToolButton:
    made = QToolButton()
    made.setIcon(icon(picture))
    made.setAutoRaise(True)
    made.setToolTip(tip)
    made.setAccessibleName(tip)
    made.clicked.connect(lambda: slot())
    return made


def entry(menu: QMenu, text: str, slot: Callable[[], Any], picture: str = "") -> QAction:
    action = menu.addAction(icon(picture), text)
    action.triggered.connect(lambda: slot())
    return action


def row(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a stretch."""
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addStretch() if widget is None else layout.addWidget(widget)
    return layout
