"""The groups of the layer tree in which runs stand."""

from __future__ import annotations

from qgis.core import QgsLayerTree, QgsLayerTreeGroup, QgsLayerTreeNode

from ..notices import notices

_MARK = "waste_planner/run"


def runs(parent: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """From the top, wherever the user has moved them."""
    found = []
    for group in filter(QgsLayerTree.isGroup, parent.children()):
        found += [group] if group.customProperty(_MARK) else runs(group)
    return found


def new_group(root: QgsLayerTree, name: str) -> QgsLayerTreeGroup:
    group = root.insertGroup(0, unused_name(root, name))
    group.setCustomProperty(_MARK, 1)
    return group


def unused_name(root: QgsLayerTree, name: str) -> str:
    number, own = 1, name
    while root.findGroup(own) is not None:
        number += 1
        own = f"{name} {number}"
    return own


def hide_runs(root: QgsLayerTree) -> None:
    for group in runs(root):
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)


def move(node: QgsLayerTreeNode, parent: QgsLayerTreeGroup, place: int) -> QgsLayerTreeNode:
    """The copy goes in first, or QGIS would take the layer out of the project."""
    copy = node.clone()
    parent.insertChildNode(place, copy)
    node.parent().removeChildNode(node)
    return copy


def expand(node: QgsLayerTreeNode, expanded: bool) -> None:
    node.setExpanded(not expanded)  # the view misses it unless the state changes
    node.setExpanded(expanded)


def announce(group: QgsLayerTreeGroup) -> None:
    expand(group, True)
    notices.group_loaded.emit(group)
