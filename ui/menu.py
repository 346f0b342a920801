"""Plugins > Waste Planner, and the toolbar button."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsGui
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QSize
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QMenu, QWidget

from .. import ICON, RESOURCES
from ..algorithms.profile import solvers
from ..algorithms.provider import ALGORITHMS, PROVIDER_ID
from ..core.errors import PlanError
from ..core.language import marked, tr
from . import windows
from .offers import Offers
from .sample import add_sample
from .site_field import SiteFieldFactory
from .solver_dialog import SolverDialog
from .view import View

_GROUPS = ("siting", "routing", "data")
_MODELS = {
    "p_median_to_routes": marked("p-median to routes"),
    "ward_to_routes": marked("Ward to routes"),
}


class Menu(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._windows: list[Any] = []  # they close with the plugin
        self._solvers: SolverDialog | None = None
        self._plan_next = False
        self._menu = menu = QMenu("&Waste Planner", iface.mainWindow())
        menu.setIcon(QIcon(ICON))
        self._plan = _add(menu, tr("Make a waste plan") + "…", self._open_plan)
        self._plan.setIcon(QIcon(ICON))
        self._plan.setObjectName("wasteplanner_plan")
        _add(menu, tr("Load the Aragón sample"), self._load_sample)
        menu.addSeparator()
        self._add_algorithms()
        models = menu.addMenu(tr("Example models"))
        for name, title in _MODELS.items():
            _add(
                models,
                f"{tr(title)}…",
                partial(self._open_model, RESOURCES / "models" / f"{name}.model3"),
            )
        menu.addSeparator()
        _add(menu, tr("Install solvers") + "…", self._open_solvers)
        iface.pluginMenu().addMenu(menu)
        iface.addToolBarIcon(self._plan)
        self._offers = Offers(iface, self._open_solvers)
        self._view = View(iface)
        self._site_fields = SiteFieldFactory()
        QgsGui.processingGuiRegistry().addParameterWidgetFactory(self._site_fields)

    def remove(self) -> None:
        self._offers.remove()
        self._view.remove()
        if self._solvers:
            self._solvers.stop()
        for window in (each for each in self._windows if not sip.isdeleted(each)):
            windows.frame(window).close()
        QgsGui.processingGuiRegistry().removeParameterWidgetFactory(self._site_fields)
        if self._solvers:
            self._solvers.deleteLater()
        self._iface.removeToolBarIcon(self._plan)
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def _add_algorithms(self) -> None:
        for group in _GROUPS:
            algorithms = [kind() for kind in ALGORITHMS if group == kind.GROUP]
            submenu = self._menu.addMenu(algorithms[0].group())
            for each in algorithms:
                _add(
                    submenu,
                    f"{each.displayName()}…",
                    partial(self._open, f"{PROVIDER_ID}:{each.ID}"),
                )

    def _load_sample(self) -> None:
        project = QgsProject.instance()
        empty, towns = not project.mapLayers(), add_sample(project).main
        self._iface.layerTreeCanvasBridge().setCanvasLayers()  # it would set the CRS afterwards
        if empty:  # in degrees, Aragón would look a third too wide
            project.setCrs(QgsCoordinateReferenceSystem("EPSG:25830"))
        self._iface.setActiveLayer(towns)
        self._iface.zoomToActiveLayer()

    def _open_plan(self) -> None:
        """Without the solvers the run would fail, so they are offered first."""
        try:
            ready = solvers.environment().has_solvers()
        except PlanError:  # the set-up dialog gives the reason
            ready = False
        if ready:
            self._open("wasteplanner:plan")
        else:
            self._open_solvers()
            self._plan_next = True

    def _open(self, algorithm: str) -> None:
        if (form := windows.algorithm_form(algorithm)) is None:
            self._tell(tr("This needs QGIS's Processing plugin. Turn it on in the plugin manager."))
            return
        if windows.frame(form).isWindow():
            self._enlarge(windows.frame(form), QSize(860, 780))
        self._show(form)

    def _open_model(self, path: Path) -> None:
        if (designer := windows.model_designer(path)) is None:
            self._tell(tr("Open this file in QGIS's model designer: “{}”.", str(path)))
            return
        self._enlarge(designer, QSize(1400, 800))
        designer.show()
        if zoom := designer.findChild(QAction, "mActionZoomToItems"):
            zoom.trigger()

    def _tell(self, text: str) -> None:
        markup = f"<span>{escape(text)}</span>"  # without a tag, the escapes would show
        self._iface.messageBar().pushMessage(markup, Qgis.MessageLevel.Info, 0)

    def _enlarge(self, window: QWidget, size: QSize) -> None:
        window.resize(window.size().expandedTo(size.boundedTo(self._iface.mainWindow().size())))

    def _open_solvers(self) -> None:
        self._plan_next = False
        if self._solvers is None:
            self._solvers = SolverDialog(self._iface.mainWindow())
            self._solvers.installed.connect(self._after_install)
        if self._solvers.task is None:
            self._solvers.refresh()
        self._show(self._solvers)

    def _after_install(self) -> None:
        if self._plan_next and self._solvers and self._solvers.isVisible():
            self._solvers.close()
            self._open_plan()
        self._plan_next = False

    def _show(self, form: QWidget) -> None:
        self._windows = [each for each in self._windows if not sip.isdeleted(each)] + [form]
        window = windows.frame(form)
        window.show()
        window.raise_()
        window.activateWindow()


def _add(menu: QMenu, text: str, slot: Callable[[], None]) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: slot())
    return action
