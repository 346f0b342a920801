"""What the desktop shows and selects once a run's layers are in."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject
from qgis.PyQt.QtCore import QObject

from ..results.notices import notices


class View(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface, self._active = iface, ""
        notices.layers_coming.connect(self._note_active)
        notices.layers_arranged.connect(self._restore_active)
        notices.group_loaded.connect(self._zoom_to)

    def remove(self) -> None:
        notices.layers_coming.disconnect(self._note_active)
        notices.layers_arranged.disconnect(self._restore_active)
        notices.group_loaded.disconnect(self._zoom_to)

    def _note_active(self) -> None:
        layer = self._iface.activeLayer()
        self._active = "" if layer is None else layer.id()

    def _restore_active(self) -> None:
        """The next dialog starts from the active layer, and would plan for the catchments."""
        if (layer := QgsProject.instance().mapLayer(self._active)) is not None:
            self._iface.setActiveLayer(layer)

    def _zoom_to(self, group: QgsLayerTreeGroup) -> None:
        """The lowest layer of a plan is its widest."""
        canvas, layer = self._iface.mapCanvas(), group.findLayers()[-1].layer()
        extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        extent.scale(1.14)  # clear of the message bar
        canvas.setExtent(extent)
        canvas.refresh()
