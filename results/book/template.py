"""The print layout that each sheet of the route book fills."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsExpressionContextUtils,
    QgsLayoutFrame,
    QgsLayoutItemManualTable,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutMultiFrame,
    QgsPrintLayout,
    QgsProject,
    QgsReadWriteContext,
    QgsRectangle,
    QgsTableCell,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ... import RESOURCES
from ...core.errors import PlanError
from ...core.language import tr
from .journeys import STOP
from .lines import Line
from .sheets import View

TEMPLATE = RESOURCES / "layouts" / "routebook.qpt"
_COLUMNS = 5
_IN_KM = 40_000  # the scale from which its bar counts kilometres
MILLIMETRES = QgsUnitTypes.LayoutUnit.LayoutMillimeters


def load_layout(project: QgsProject, path: Path = TEMPLATE) -> QgsPrintLayout:
    document, layout = QDomDocument(), QgsPrintLayout(project)
    try:
        document.setContent(path.read_bytes())
    except OSError as error:
        raise PlanError(tr("“{}” cannot be read: {}.", path, error.strerror)) from None
    is_layout = document.documentElement().tagName().lower() == "layout"
    if not (is_layout and layout.loadFromTemplate(document, QgsReadWriteContext())[1]):
        raise PlanError(
            tr("“{}” is no layout template. Save one with Layout > Save as Template.", path)
        )
    return layout


def add_to_project(project: QgsProject) -> QgsPrintLayout:
    """The shipped layout, in the layout manager for the user to restyle. An earlier one is kept."""
    manager, name = project.layoutManager(), tr("Route book")
    if manager.layoutByName(name) is None:
        layout = load_layout(project)
        layout.setName(name)
        manager.addLayout(layout)
    return manager.layoutByName(name)


class Template:
    def __init__(self, layout: QgsPrintLayout, name: str, headings: Sequence[str]) -> None:
        """`layout` is changed, so it must be a copy. `name` is for messages."""
        self.layout, self._name, self._held = layout, name, 20
        items = list(layout.items())
        maps = [own for own in items if isinstance(own, QgsLayoutItemMap) and own.id() == "map"]
        frames = [own for own in items if isinstance(own, QgsLayoutFrame) and own.id() == "table"]
        table = frames[0].multiFrame() if frames else None
        samples = table.tableContents() if isinstance(table, QgsLayoutItemManualTable) else []
        if not maps or table is None or {len(row) for row in samples} != {_COLUMNS}:
            raise PlanError(
                tr(
                    "The layout “{}” needs a map with the id “map”, and a fixed table of five "
                    "columns with the id “table”. Start from a copy of the route book's own.",
                    name,
                )
            )
        self._map, self._table, self._samples = maps[0], table, samples
        bars = (own for own in items if isinstance(own, QgsLayoutItemScaleBar))
        self._bars = [
            bar for bar in bars if bar.units() == QgsUnitTypes.DistanceUnit.DistanceMeters
        ]
        self._own_layers = self._map.layers() if self._map.keepLayerSet() else []
        self._map.setFollowVisibilityPreset(False)
        self._map.setAtlasDriven(False)
        self._map.setMapRotation(0)
        self._map.setKeepLayerSet(True)
        table.setResizeMode(QgsLayoutMultiFrame.ResizeMode.UseExistingFrames)
        columns = table.headers()
        for column, heading in zip(columns, headings):
            column.setHeading(heading)
        table.setHeaders(columns)

    @property
    def map_size(self) -> tuple[float, float]:
        """In mm."""
        size = self._map.sizeWithUnits()
        own = self.layout.renderContext().measurementConverter().convert(size, MILLIMETRES)
        return own.width(), own.height()

    def room(self, lines: Sequence[Line]) -> int:
        """How many of these lines the table holds, in whatever font and size the user gave it."""
        count = min(self._held, len(lines))
        if self._holds(lines[:count]):
            while count < len(lines) and self._holds(lines[: count + 1]):
                count += 1
        else:
            count = next((n for n in range(count - 1, 0, -1) if self._holds(lines[:n])), 0)
        if not count:
            raise PlanError(
                tr("The table of the layout “{}” is too low for a line. Enlarge it.", self._name)
            )
        if count < len(lines):
            self._held = count
        return count

    def show(
        self, lines: Sequence[Line], layers: Sequence[QgsVectorLayer], view: View, crs: Any
    ) -> None:
        self._holds(lines)
        half = [each * view.scale / 2000 for each in self.map_size]
        for bar in self._bars:
            bar.setMapUnitsPerScaleBarUnit(1000 if view.scale > _IN_KM else 1)
            bar.setUnitLabel("km" if view.scale > _IN_KM else "m")
        self._map.setCrs(crs)
        self._map.setLayers([*layers, *self._own_layers])
        self._map.zoomToExtent(QgsRectangle(*(view.middle - half), *(view.middle + half)))

    def say(self, texts: Mapping[str, str]) -> None:
        """Sets the variables that its labels show."""
        for name, text in texts.items():
            QgsExpressionContextUtils.setLayoutVariable(self.layout, name, text)

    def _holds(self, lines: Sequence[Line]) -> bool:
        self._table.setTableContents(list(map(self._cells, lines)))
        frames = sum(frame.rect().height() for frame in self._table.frames())
        return bool(self._table.totalSize().height() <= frames + 0.01)

    def _cells(self, line: Line) -> list[QgsTableCell]:
        """Like the layout's first row for a turn, its second for a stop, else its third."""
        kind = 0 if line.call is None else 1 if line.call.kind == STOP else 2
        return list(map(_like, self._samples[min(kind, len(self._samples) - 1)], line.cells))


def _like(sample: QgsTableCell, text: str) -> QgsTableCell:
    """In Python a cell cannot be copied: it would become the content of a new one."""
    cell = QgsTableCell(text)
    cell.setBackgroundColor(sample.backgroundColor())
    cell.setForegroundColor(sample.foregroundColor())
    cell.setTextFormat(sample.textFormat())
    cell.setHorizontalAlignment(sample.horizontalAlignment())
    cell.setVerticalAlignment(sample.verticalAlignment())
    return cell
