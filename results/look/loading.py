"""Styles and arranges a run's layers as Processing loads them."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import (
    QgsLayerTree,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from ..notices import notices

Style = Callable[..., None]  # takes the layer


class Loading:
    """Layers are added from the bottom of the map up. With `group`, they get a group so named."""

    def __init__(self, group: str) -> None:
        self._group = group
        self._shown: list[bool] = []
        self._loaded: dict[int, str] = {}

    def add(self, details: Any, style: Style, shown: bool) -> None:
        details.setPostProcessor(_Styler(self, len(self._shown), style))
        details.layerSortKey = len(self._shown)  # read from QGIS 3.32
        self._shown.append(shown)
        if len(self._shown) == 2:
            notices.layers_coming.emit()

    def loaded(self, height: int, layer: QgsVectorLayer, project: QgsProject | None) -> None:
        self._loaded[height] = layer.id()
        if len(self._loaded) == len(self._shown) and project is not None:
            # Some versions of QGIS put the layers in the tree only after this call.
            QTimer.singleShot(0, lambda: self._arrange(project.layerTreeRoot()))

    def _arrange(self, root: QgsLayerTree) -> None:
        """Before 3.32 QGIS loads them in any order, and catchments would hide the sites."""
        nodes = [root.findLayer(self._loaded[height]) for height in sorted(self._loaded)]
        if any(node is None for node in nodes):
            return
        parent, place = nodes[0].parent(), 0
        if self._group:
            parent = root.insertGroup(0, _unused(root, self._group))
        else:
            place = min(parent.children().index(n) for n in nodes if n.parent() == parent)
        for node, shown in zip(nodes, self._shown):
            copy = node.clone()
            copy.setItemVisibilityChecked(shown)
            copy.setExpanded(node is nodes[-1])
            parent.insertChildNode(place, copy)
            node.parent().removeChildNode(node)
        if len(nodes) > 1:
            notices.layers_arranged.emit()
        if self._group:
            parent.setExpanded(False)  # the view misses it unless the state changes
            parent.setExpanded(True)
            notices.group_loaded.emit(parent)


def _unused(root: QgsLayerTree, name: str) -> str:
    number, own = 1, name
    while root.findGroup(own):
        number += 1
        own = f"{name} {number}"
    return own


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, loading: Loading, height: int, style: Style) -> None:
        super().__init__()
        self._loading, self._height, self._style = loading, height, style
        _stylers.add(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.isSpatial():
            self._style(layer)
            layer.triggerRepaint()
        self._loading.loaded(self._height, layer, context.project())
        _stylers.discard(self)


# Without a lasting reference, a post-processor styles nothing.
_stylers: set[_Styler] = set()
