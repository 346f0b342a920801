"""Plugins > Waste Planner, and the toolbar button that shows the panel."""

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

from .. import ICON
from ..algorithms.provider import ALGORITHMS, PROVIDER_ID
from ..core.language import tr
from ..results.notices import notices
from ..results.scenario.keeper import Keeper
from . import models, sample, windows
from .jobs import algorithm_named
from .offers import Offers
from .opening import open_manual
from .panel.desk import Desk
from .panel.dock import Dock
from .panel.form import first_choices
from .site_field import SiteFieldFactory
from .solver_dialog import SolverDialog
from .view import View
from .widgets import entry

_GROUPS = ("plan", "siting", "routing", "data")


class Menu(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._windows: list[Any] = []  # they close with the plugin
        self._solvers: SolverDialog | None = None
        self._dock = Dock(iface, self._connect)
        self._menu = menu = QMenu("&Waste Planner", iface.mainWindow())
        menu.setIcon(QIcon(ICON))
        self._panel = menu.addAction(QIcon(ICON), tr("Planning panel"))
        self._panel.setObjectName("wasteplanner_plan")
        self._panel.setToolTip("Waste Planner")
        self._dock.setToggleVisibilityAction(self._panel)
        entry(menu, tr("Load the Aragón sample"), partial(self._load, sample.add_sample))
        entry(menu, tr("Load the sample town"), partial(self._load, sample.add_town))
        menu.addSeparator()
        self._add_algorithms()
        examples = menu.addMenu(tr("Example models"))
        for path in models.FILES:
            entry(examples, f"{models.example(path).name()}…", partial(self._open_model, path))
        menu.addSeparator()
        entry(menu, tr("Install solvers") + "…", self._open_solvers)
        entry(menu, tr("Help"), open_manual, "mActionHelpContents")
        iface.pluginMenu().addMenu(menu)
        iface.addToolBarIcon(self._panel)
        self._offers = Offers(iface, self._open_solvers, self._dock.busy)
        self._keeper = Keeper(QgsProject.instance())
        notices.scenario_failed.connect(self._tell)
        self._view = View(iface)
        self._site_fields = SiteFieldFactory()
        QgsGui.processingGuiRegistry().addParameterWidgetFactory(self._site_fields)

    def remove(self) -> None:
        self._dock.remove()
        self._keeper.remove()
        notices.scenario_failed.disconnect(self._tell)
        self._offers.remove()
        self._view.remove()
        if self._solvers:
            self._solvers.stop()
        for window in (each for each in self._windows if not sip.isdeleted(each)):
            windows.frame(window).close()
        QgsGui.processingGuiRegistry().removeParameterWidgetFactory(self._site_fields)
        if self._solvers:
            self._solvers.deleteLater()
        self._iface.removeToolBarIcon(self._panel)
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def _add_algorithms(self) -> None:
        for group in _GROUPS:
            algorithms = [kind() for kind in ALGORITHMS if group == kind.GROUP]
            submenu = self._menu.addMenu(algorithms[0].group())
            for each in algorithms:
                entry(submenu, f"{each.displayName()}…", partial(self._open_guessed, each.ID))

    def _connect(self, desk: Desk) -> None:
        desk.solvers_asked.connect(self._open_solvers)
        desk.sample_asked.connect(partial(self._load, sample.add_sample))
        desk.results.dialog_asked.connect(self._open)

    def _load(self, add: Callable[[QgsProject], sample.Sample]) -> None:
        project = QgsProject.instance()
        empty, added = not project.mapLayers(), add(project)
        self._iface.layerTreeCanvasBridge().setCanvasLayers()  # it would set the CRS afterwards
        if empty:
            project.setCrs(QgsCoordinateReferenceSystem(sample.CRS))
        self._iface.setActiveLayer(added.main)
        self._dock.bring_up().steps.start_from(added.algorithm, added.parameters)
        self._iface.zoomToActiveLayer()

    def _open_guessed(self, algorithm: str) -> None:
        self._open(algorithm, first_choices(algorithm_named(algorithm), self._iface.activeLayer()))

    def _open(self, algorithm: str, parameters: dict[str, Any]) -> None:
        if (form := windows.algorithm_form(f"{PROVIDER_ID}:{algorithm}", parameters)) is None:
            self._tell(tr("This needs QGIS's Processing plugin. Turn it on in the plugin manager."))
            return
        if windows.frame(form).isWindow():
            self._enlarge(windows.frame(form), QSize(860, 780))
        self._show(form)

    def _open_model(self, path: Path) -> None:
        if (designer := windows.model_designer(models.example(path))) is None:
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
        room = self._iface.mainWindow().size() * 0.92  # the rest is for its title bar
        window.resize(window.size().expandedTo(size.boundedTo(room)))

    def _open_solvers(self) -> None:
        if self._solvers is None:
            self._solvers = SolverDialog(self._iface.mainWindow())
            self._solvers.installed.connect(self._after_install)
        if self._solvers.task is None:
            self._solvers.refresh()
        self._show(self._solvers)

    def _after_install(self) -> None:
        self._offers.dismiss()
        if self._dock.desk is not None:
            self._dock.desk.solvers_installed()

    def _show(self, form: QWidget) -> None:
        self._windows = [each for each in self._windows if not sip.isdeleted(each)] + [form]
        window = windows.frame(form)
        window.show()
        window.raise_()
        window.activateWindow()
