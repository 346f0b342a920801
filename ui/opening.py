"""Hands files to the user's browser, PDF reader or file manager."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QMessageBox

from ..algorithms import manual
from ..core.language import tr


def open_file(path: str | Path) -> None:
    _open(QUrl.fromLocalFile(str(path)))


def open_manual(page: str = "index") -> None:
    _open(QUrl(manual.address(page)))


def open_help(algorithm: str) -> None:
    _open(QUrl(manual.of_algorithm(algorithm)))


def _open(address: QUrl) -> None:
    if not QDesktopServices.openUrl(address):
        text = tr("No program could be started to show “{}”.", address.toLocalFile())
        box = QMessageBox(QMessageBox.Icon.Warning, "Waste Planner", text)
        box.setParent(QApplication.activeWindow(), box.windowFlags())
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.exec()
