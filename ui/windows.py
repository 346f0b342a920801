"""Processing's windows. QGIS calls their classes unstable, so none is counted on."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis import processing
from qgis.core import QgsApplication, QgsNotSupportedException
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDockWidget, QFrame, QWidget


def algorithm_form(algorithm: str, parameters: dict[str, Any]) -> QWidget | None:
    """A dialog or, from QGIS 4.2, a widget inside a dialog or a dock."""
    # With the Processing plugin turned off, the function is missing or, in a newer QGIS, refuses.
    if hasattr(processing, "createAlgorithmDialog"):
        with suppress(QgsNotSupportedException):
            return processing.createAlgorithmDialog(algorithm, parameters)
    return None


def model_designer(model: Any) -> QWidget | None:
    # Without a provider, Run crashes QGIS.
    if (provider := QgsApplication.processingRegistry().providerById("model")) is None:
        return None
    try:
        from processing.modeler.ModelerDialog import ModelerDialog

        model.setProvider(provider)
        return ModelerDialog.create(model)
    except (ImportError, AttributeError, TypeError):
        return None


def frame(form: QWidget) -> QWidget:
    """What to size, show and close. It changes as the user docks the form."""
    while not (form.isWindow() or isinstance(form, QDockWidget)):
        form = form.parentWidget()
    return form


def nearest_message_bar(iface: Any) -> QgsMessageBar:
    """That of the dialog in front, which may hide the main window's."""
    window = QApplication.activeWindow()
    # PyQt takes a bar that QGIS made for a plain frame, so it cannot be found by its class.
    for child in window.findChildren(QFrame) if isinstance(window, QDialog) else []:
        if child.inherits("QgsMessageBar") and child.parentWidget().isVisible():
            return sip.cast(child, QgsMessageBar)
    return iface.messageBar()
