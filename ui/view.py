"""What the desktop shows and selects once a run's layers are in."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject
from qgis.PyQt.QtCore import QObject

from ..results.notices import notices
from ..results.phasing.look import years_of
from ..results.scenario.project import table_of

_WELL_SEEN = 0.5  # of the map


class View(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface, self._active = iface, ""
        notices.layers_coming.connect(self._note_active)
        notices.layers_arranged.connect(self._restore_active)
        notices.group_loaded.connect(self._zoom_to)
        notices.group_loaded.connect(self._set_years)

    def remove(self) -> None:
        notices.layers_coming.disconnect(self._note_active)
        notices.layers_arranged.disconnect(self._restore_active)
        notices.group_loaded.disconnect(self._zoom_to)
        notices.group_loaded.disconnect(self._set_years)

    def _note_active(self) -> None:
        layer = self._iface.activeLayer()
        self._active = "" if layer is None else layer.id()

    def _restore_active(self) -> None:
        """The next dialog starts from the active layer, and would plan for the catchments."""
        if (layer := QgsProject.instance().mapLayer(self._active)) is not None:
            self._iface.setActiveLayer(layer)

    def _set_years(self, group: QgsLayerTreeGroup) -> None:
        """So that the Temporal Controller steps through a phasing year by year."""
        found = (years_of(node.layer()) for node in group.findLayers() if node.layer() is not None)
        if years := next(filter(None, found), None):
            years.set_up(QgsProject.instance(), self._iface.mapCanvas().temporalController())

    def _zoom_to(self, group: QgsLayerTreeGroup) -> None:
        """The roads under a plan may reach far beyond it."""
        canvas, boxes = self._iface.mapCanvas(), []
        for layer in (node.layer() for node in group.findLayers()):
            if layer.isSpatial() and layer.featureCount() and table_of(layer) != "ROADS":
                boxes.append(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
        if not boxes:
            return
        extent = boxes[0]
        for box in boxes[1:]:
            extent.combineExtentWith(box)
        seen = canvas.extent()
        large = max(extent.width(), extent.height()) > _WELL_SEEN * min(seen.width(), seen.height())
        if large and seen.contains(extent):
            return  # a map that stays still shows best what has changed
        extent.scale(1.14)  # clear of the message bar
        canvas.setExtent(extent)
        canvas.refresh()
