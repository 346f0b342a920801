"""Runs inside the QGIS desktop, for test_desktop.py, and prints what it finds there."""

import importlib
import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis import gui, utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.gui import QgsMessageBarItem, QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QDialog,
    QDockWidget,
    QPushButton,
    QVBoxLayout,
)

window, project, found = utils.iface.mainWindow(), QgsProject.instance(), {}


def wait_for(get):
    deadline = time.monotonic() + 120
    while not (value := get()):
        assert time.monotonic() < deadline
        QApplication.processEvents()
        time.sleep(0.01)
    return value


def choose(text):
    next(each for each in window.findChildren(QAction) if each.text().startswith(text)).trigger()


def shown(kind=QDialog):
    return [w for w in QApplication.topLevelWidgets() if isinstance(w, kind) and w.isVisible()]


def traces():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    from processing.core.ProcessingConfig import ProcessingConfig

    return {
        "menus": [each.text() for each in utils.iface.pluginMenu().actions() if each.text()],
        "buttons": len(utils.iface.pluginToolBar().actions()),
        "providers": sorted(each.id() for each in QgsApplication.processingRegistry().providers()),
        "settings": sorted([*ProcessingConfig.settings, *ProcessingConfig.settingIcons]),
        "modules": sorted(name for name in sys.modules if name.startswith("waste_planner")),
        "windows": len(shown()),
        "docks": len(window.findChildren(QDockWidget)),
        "messages": [
            each.text() for each in utils.iface.messageBar().items() if each.findChild(QPushButton)
        ],
    }


def siting():
    choose("Load the Aragón sample")
    choose("Site landfills (p-median)")
    (dialog,) = shown(QgsProcessingAlgorithmDialogBase)
    values, root = dialog.createProcessingParameters(), project.layerTreeRoot()
    found["guessed"] = [values[f"{each}_FIELD"] for each in ("DEMAND", "NAME", "ID")]
    dialog.runButton().click()
    wait_for(lambda: len(root.findGroups()) == len(root.children()) == 2)
    found["group"] = [node.name() for node in root.children()[0].children()]
    found["top"] = [node.name() for node in root.children()]
    found["report"] = Path(dialog.results()["REPORT"]).is_file()
    found["active"] = utils.iface.activeLayer().name()
    dialog.close()
    found["offers"] = [len(traces()["messages"])]
    project.clear()
    found["offers"].append(len(traces()["messages"]))
    choose("Load the Aragón sample")


def example_model():
    from processing.modeler.ModelerDialog import ModelerDialog

    def note_and_close():
        if not (dialogs := shown(QgsProcessingAlgorithmDialogBase)):
            return QTimer.singleShot(50, note_and_close)
        found["model"] = dialogs[0].algorithm().displayName()
        dialogs[0].reject()

    choose("Ward to routes")
    designer = ModelerDialog.dlgs[-1]
    QTimer.singleShot(50, note_and_close)
    designer.actionRun().trigger()
    designer.close()


def batch():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    dialog = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("wasteplanner:cpmp")
    )
    panel, context = dialog.mainWidget(), QgsProcessingContext()
    context.setProject(project)
    panel.addRow(2)
    towns = project.mapLayersByName("Landfills in 2013")[0].id()
    for row, p in enumerate((3, 99, 4)):
        values = {"INPUT": towns, "P": p, "CAPACITY_FIELD": "population"}
        for name, value in values.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["SITES"])
        cell.setValue(str(Path(f"batch_{p}.gpkg").resolve()))
    dialog.runAlgorithm()
    wait_for(dialog.runButton().isEnabled)  # a newer QGIS runs the rows in the background
    dialog.close()


def without_solvers():
    from qgis import processing

    os.environ["WASTE_PLANNER_SOLVERS"] = str(Path("none").resolve())
    desk = window.findChild(QDockWidget, "wasteplanner_panel").widget()
    desk.advise()
    found["panel without solvers"] = desk.status.notice.text.text()
    towns = project.mapLayersByName("Landfills in 2013")[0]
    dialog = processing.createAlgorithmDialog(
        "wasteplanner:cvrp", {"INPUT": towns, "DEPOTS": towns, "SKIP_HOSTS": False}
    )
    dialog.show()
    QApplication.setActiveWindow(dialog)  # there is no window manager to do it
    dialog.runButton().click()
    offers = wait_for(
        lambda: [
            button
            for item in QApplication.allWidgets()
            if isinstance(item, QgsMessageBarItem)
            for button in item.findChildren(QPushButton)
            if "solvers" in button.text()
        ]
    )
    wait_for(dialog.runButton().isEnabled)
    found["offer in the dialog"] = dialog.isAncestorOf(offers[0])
    offers[0].click()
    dialog.close()
    found["offered"] = [each.windowTitle() for each in shown()]


def site_fields():
    """What the dialog and the batch dialog list and take for a field of the candidates."""
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from qgis import processing

    context = QgsProcessingContext()
    context.setProject(project)
    towns = project.mapLayersByName("Aragón municipalities")[0]
    sites = project.addMapLayer(QgsVectorLayer("Point?field=room:double", "sites", "memory"))
    dialog = processing.createAlgorithmDialog("wasteplanner:cpmp")
    batch = BatchAlgorithmDialog(dialog.algorithm().create())
    panel = batch.mainWidget()
    row = {name: panel.wrappers[0][column] for name, column in panel.parameter_to_column.items()}
    seen = []
    for wrappers in (dialog.mainWidget().wrappers, row):
        wrappers["INPUT"].setParameterValue(towns.id(), context)
        wrappers["CANDIDATES"].setParameterValue(sites.id(), context)
        wrappers["CAPACITY_FIELD"].wrappedWidget().setCurrentIndex(1)
        seen.append(wrappers["CAPACITY_FIELD"].parameterValue())
    seen.append(dialog.createProcessingParameters()["CAPACITY_FIELD"])
    dialog.close()
    batch.close()
    return seen


def without_unstable_names():
    from processing.gui import wrappers

    del gui.QgsProcessingAlgorithmDialogBase
    for module in ("modeler.ModelerDialog", "gui.wrappers", "core.ProcessingConfig"):
        sys.modules[f"processing.{module}"] = None
    assert utils.loadPlugin("waste_planner") and utils.startPlugin("waste_planner")
    choose("Ward to routes")
    found["no designer"] = utils.iface.messageBar().currentItem().text()
    sys.modules[wrappers.__name__] = wrappers  # this QGIS's own dialogs still need it
    found["site fields, later"] = site_fields()


def forms_in_frames():
    """From 4.2, QGIS gives a widget that is inside a dialog or a dock."""
    from qgis import processing

    dialog, dock = QDialog(window), QDockWidget(window)
    forms = [QPushButton(), QPushButton()]
    QVBoxLayout(dialog).addWidget(forms[0])
    dock.setWidget(forms[1])
    window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock)
    dock.hide()
    for form in forms:
        processing.createAlgorithmDialog = lambda *_, form=form: form
        choose("Site landfills (p-median)")
    found["frames"] = [form.isVisible() for form in forms]
    found["frame enlarged"] = dialog.width() >= min(860, 0.9 * window.width())
    del processing.createAlgorithmDialog
    importlib.reload(processing)  # as it is before the Processing plugin fills it in
    choose("Site landfills (p-median)")
    found["no processing"] = utils.iface.messageBar().currentItem().text()
    utils.unloadPlugin("waste_planner")
    found["frames, unloaded"] = [dialog.isVisible(), dock.isVisible()]


def main():
    try:
        found["before"] = traces()
        utils.loadPlugin("waste_planner")
        utils.startPlugin("waste_planner")
        found["loaded"] = traces()
        utils.reloadPlugin("waste_planner")
        found["reloaded"] = traces()
        siting()
        example_model()
        batch()
        found["site fields"] = site_fields()
        without_solvers()
        choose("Site landfills (p-median)")
        utils.unloadPlugin("waste_planner")
        found["unloaded"] = traces()
        without_unstable_names()
        forms_in_frames()
        print(json.dumps(found), file=sys.__stdout__, flush=True)
        os._exit(0)
    except Exception:
        fail(*sys.exc_info())


def fail(*error):
    traceback.print_exception(*error, file=sys.__stderr__)
    sys.__stderr__.flush()
    os._exit(1)


sys.excepthook = fail
QTimer.singleShot(0, main)
