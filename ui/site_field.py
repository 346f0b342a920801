"""A list of the candidates' fields, which are the municipalities' when no candidates are given.

QGIS's own list follows one layer only, and would stay empty.
"""

from __future__ import annotations

from typing import Any

from processing.gui.wrappers import WidgetWrapper
from qgis.core import QgsProcessingContext, QgsProcessingParameters, QgsProject
from qgis.gui import QgsGui
from qgis.PyQt.QtWidgets import QComboBox


class SiteFieldWrapper(WidgetWrapper):
    def __new__(cls, parameter: Any, dialog: Any, *cell: int) -> Any:
        if type(dialog).__name__ != "ModelerParametersDialog":
            return super().__new__(cls)
        # The modeler lists no fields, and its own widget also offers the model's inputs.
        widget = QgsGui.processingGuiRegistry().createModelerParameterWidget(
            dialog.model, dialog.childId, parameter, dialog.context
        )
        widget.setDialog(dialog)
        return widget

    def createWidget(self) -> QComboBox:
        box = QComboBox()
        box.setEditable(True)
        box.setToolTip(self.parameterDefinition().toolTip())
        return box

    def postInitialize(self, wrappers: list[Any]) -> None:
        by_name = {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers}
        self._layers = [
            by_name[name] for name in (self.parameterDefinition().metadata()["sites"], "INPUT")
        ]
        for wrapper in self._layers:
            wrapper.widgetValueHasChanged.connect(self._list_fields)
        self._list_fields()

    def setValue(self, value: Any) -> None:
        self.widget.setEditText(value or "")

    def value(self) -> str | None:
        return self.widget.currentText() or None

    def _list_fields(self, *_: Any) -> None:
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        names: list[str] = []
        for wrapper in self._layers:
            definition, value = wrapper.parameterDefinition(), wrapper.parameterValue()
            source = QgsProcessingParameters.parameterAsSource(definition, value, context)
            if source is not None:
                names = source.fields().names()
                break
        chosen = self.value()
        self.widget.clear()
        self.widget.addItems(["", *names])
        self.setValue(chosen)
