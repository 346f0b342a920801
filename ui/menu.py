"""Plugins > Waste Planner, and the toolbar button."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingModelAlgorithm,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QSize
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QDialog, QMenu, QWidget

from ..algorithms.provider import ALGORITHMS, PROVIDER_ID
from ..algorithms.shared import settings
from ..core.errors import PlanError
from ..core.language import marked, tr
from . import ICON, RESOURCES
from .offers import Offers
from .sample import add_sample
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
        _add(menu, tr("Set up solvers") + "…", self._open_solvers)
        iface.pluginMenu().addMenu(menu)
        iface.addToolBarIcon(self._plan)
        self._offers = Offers(iface, self._open_solvers)
        self._view = View(iface)

    def remove(self) -> None:
        self._offers.remove()
        self._view.remove()
        if self._solvers:
            self._solvers.stop()
        for window in (each for each in self._windows if not sip.isdeleted(each)):
            window.close()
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
        empty, towns = not project.mapLayers(), add_sample(project)
        self._iface.layerTreeCanvasBridge().setCanvasLayers()  # it would set the CRS afterwards
        if empty:  # in degrees, Aragón would look a third too wide
            project.setCrs(QgsCoordinateReferenceSystem("EPSG:25830"))
        self._iface.setActiveLayer(towns)
        self._iface.zoomToActiveLayer()

    def _open_plan(self) -> None:
        """Without the solvers the run would fail, so they are offered first."""
        try:
            ready = settings.environment().has_solvers()
        except PlanError:  # the set-up dialog gives the reason
            ready = False
        if ready:
            self._open("wasteplanner:plan")
        else:
            self._open_solvers()
            self._plan_next = True

    def _open(self, algorithm: str) -> None:
        from qgis import processing

        dialog = processing.createAlgorithmDialog(algorithm)
        self._enlarge(dialog, QSize(860, 780))
        self._show(dialog)

    def _open_model(self, path: Path) -> None:
        from processing.modeler.ModelerDialog import ModelerDialog

        model = QgsProcessingModelAlgorithm()
        model.fromFile(str(path))  # with no source path, so that Save asks where
        # Without a provider, Run crashes QGIS.
        model.setProvider(QgsApplication.processingRegistry().providerById("model"))
        designer = ModelerDialog.create(model)
        self._enlarge(designer, QSize(1400, 800))
        designer.show()
        if zoom := designer.findChild(QAction, "mActionZoomToItems"):
            zoom.trigger()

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

    def _show(self, window: QDialog) -> None:
        self._windows = [each for each in self._windows if not sip.isdeleted(each)] + [window]
        window.show()
        window.raise_()
        window.activateWindow()


def _add(menu: QMenu, text: str, slot: Callable[[], None]) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: slot())
    return action
