"""The panel's frame. Its content is made when it first shows, so that QGIS starts no slower."""

from __future__ import annotations

from typing import Any, Callable

from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt

from .desk import Desk


class Dock(QgsDockWidget):
    def __init__(self, iface: Any, connect: Callable[[Desk], None]) -> None:
        super().__init__("Waste Planner", iface.mainWindow())
        self.setObjectName("wasteplanner_panel")  # by which QGIS puts it back where it was
        self._iface, self._connect = iface, connect
        self.desk: Desk | None = None
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()
        iface.mainWindow().restoreDockWidget(self)
        self.visibilityChanged.connect(self._follow)
        self._follow(self.isVisible())

    def bring_up(self) -> Desk:
        desk = self._made()
        self.setUserVisible(True)
        return desk

    def busy(self) -> bool:
        return self.desk is not None and self.desk.status.job is not None

    def remove(self) -> None:
        self.visibilityChanged.disconnect(self._follow)
        if self.desk is not None:
            self.desk.shut()
        self._iface.removeDockWidget(self)
        sip.delete(self)  # at once, lest it answer the project while the plugin's code is gone

    def _follow(self, visible: bool) -> None:
        if visible:
            self._made()

    def _made(self) -> Desk:
        if self.desk is None:
            self.desk = Desk(self._iface)
            self._connect(self.desk)
            self.setWidget(self.desk)
            window, width = self._iface.mainWindow(), self.desk.sizeHint().width()
            window.resizeDocks([self], [max(width, self.width())], Qt.Orientation.Horizontal)
        return self.desk
