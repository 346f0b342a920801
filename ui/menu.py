"""Plugins > Waste Planner."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from . import ICON
from .sample import add_sample

_TITLE = "&Waste Planner"
_ALGORITHMS = (
    "importtable",
    "pmedian",
    "cpmp",
    "fixedcharge",
    "transferstations",
    "cvrp",
    "installsolvers",
)


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._actions: list[QAction] = []
        self._add("Load the Aragón sample", self._load_sample)
        for name in _ALGORITHMS:
            algorithm = QgsApplication.processingRegistry().algorithmById(f"wasteplanner:{name}")
            self._add(f"{algorithm.displayName()}…", partial(self._open, algorithm.id()))

    def remove(self) -> None:
        for action in self._actions:
            self._iface.removePluginMenu(_TITLE, action)
            action.deleteLater()
        self._actions.clear()

    def _add(self, text: str, slot: Callable[[], None]) -> None:
        action = QAction(QIcon(ICON), text, self._iface.mainWindow())
        action.triggered.connect(lambda: slot())
        self._iface.addPluginToMenu(_TITLE, action)
        self._actions.append(action)

    def _load_sample(self) -> None:
        self._iface.setActiveLayer(add_sample(QgsProject.instance()))
        self._iface.zoomToActiveLayer()

    def _open(self, algorithm: str) -> None:
        from qgis import processing

        processing.execAlgorithmDialog(algorithm)
