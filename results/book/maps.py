"""The layers of a sheet's map."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from qgis.core import (
    QgsEllipseSymbolLayer,
    QgsExpression,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsMemoryProviderUtils,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.guidance.atlas import Step
from ...core.guidance.road import along, part
from ...study import wkb
from ...study.geometry import point
from ..layers.backdrop import roads_output
from ..layers.output import LINE, POINT, Output, make_fields
from ..look import labels
from ..look.spreading import spread
from ..look.symbols import INK, categorise, line, marker
from .journeys import BREAK, DEPOT, STOP, TIP, Call
from .lines import number_of
from .sheets import Sheet
from .source import Plan

_ROUTE, _ELSEWHERE, _STOP, _NAMES = "#14569a", "#9dbfdf", "#c8480e", "#4a545c"
# The farthest scale at which each kind of road is drawn, and at which those not driven are named.
_DRAWN_TO = {"path": 12_000, "service": 30_000, "street": 250_000}
_NAMED_TO = 9_000
_TOWNS_FROM, _MOST_NAMED = 30_000, 16  # a scale, and stops that are named on a map so far
_REACH = {DEPOT: 2.6, TIP: 2.8, BREAK: 2.6, STOP: 1.4}  # mm from a symbol's middle to its label
_ONE_DOT = 0.7  # mm
_LONGEST_NAME = 30  # characters
_SCALE_BAR = 9  # mm at the foot of the map


class Maps:
    def __init__(self, plan: Plan) -> None:
        self._crs = plan.crs
        self._roads = []
        for kind in (None, *reversed(_DRAWN_TO)):
            roads = [
                own for own in plan.roads if own.kind == kind or not (kind or own.kind in _DRAWN_TO)
            ]
            if roads:
                output = roads_output(roads, plan.crs)
                layer = _held(output)
                layer.dataProvider().createSpatialIndex()
                output.style(layer)
                self._roads.append((_DRAWN_TO.get(kind or "", np.inf), layer))

    def layers(
        self, sheet: Sheet, steps: Sequence[Step], size: tuple[float, float]
    ) -> list[QgsVectorLayer]:
        """The topmost first. They must be kept until the sheet is printed."""
        (start, end), xy, scale = sheet.span, sheet.journey.xy, sheet.view.scale
        streets = [call for call in sheet.journey.calls if call.street is not None]
        collected = [call.street.xy for call in streets if call.street and start <= call.at < end]
        driven = _named_runs([step for step in steps if start <= step.at < end])
        roads = [layer for farthest, layer in self._roads if scale <= farthest]
        taken = ",".join(QgsExpression.quotedString(name) for name, _ in driven) or "''"
        for layer in roads:
            _name_roads(layer, f'if("name" in({taken}),NULL,"name")', 6.5, _NAMES, 2)
            layer.setLabelsEnabled(scale <= _NAMED_TO)
        names = self._layer(LINE, ((wkb.line(own), name, "") for name, own in driven))
        names.setRenderer(QgsNullSymbolRenderer())
        _name_roads(names, '"name"', 7.5, _ROUTE, 6)
        return [
            self._calls(sheet, size),
            names,
            self._lines([part(xy, along(xy), start, end)], _arrowed(0.4 if streets else 0.8)),
            self._lines(collected, line(QColor(_STOP).lighter(150), 2.2)),
            self._lines([xy], line(QColor(_ELSEWHERE), 0.6)),
            *roads,
        ]

    def _calls(self, sheet: Sheet, size: tuple[float, float]) -> QgsVectorLayer:
        calls = [each.call for each in sheet.marked if each.call]
        spots = _spots(calls, _ONE_DOT * sheet.view.scale / 1000)
        named = sheet.view.scale > _TOWNS_FROM and len(spots) <= _MOST_NAMED
        texts = [_label(spot, named) for spot in spots]
        settings = labels.text_settings('"name"', 9)
        ground = np.array([spot[0].xy for spot in spots]).reshape(-1, 2) - sheet.view.middle
        on_page = ground * (1000, -1000) / sheet.view.scale + np.array(size) / 2
        sizes = np.array([labels.text_size(text, settings.format()) for text in texts])
        radii = np.array([_REACH[spot[0].kind] for spot in spots])
        page = 1, 1, size[0] - 1, size[1] - _SCALE_BAR
        steps = spread(on_page, radii, sizes.reshape(-1, 2), page)
        shown = {id(call) for call in calls}
        others = [call for call in sheet.journey.calls if id(call) not in shown]
        rows = [
            *(
                (point(own.xy), "", "" if own.kind == STOP else own.kind, "")
                for own in others
                if own.kind != BREAK
            ),
            *((point(own.xy), "", BREAK, "") for own in calls if own.kind == BREAK),
            *(
                (point(spot[0].xy), text, spot[0].kind, f"{x:.1f},{y:.1f}")
                for spot, text, (x, y) in zip(spots, texts, steps)
            ),
        ]
        layer = self._layer(POINT, rows)
        symbols = {
            "": marker("circle", 1.3, QColor(_STOP).lighter(150), "white", 0.1),
            STOP: marker("circle", 2.6, QColor(_STOP), "white", 0.3),
            DEPOT: marker("square", 4.2, QColor(INK), "white", 0.4),
            TIP: marker("equilateral_triangle", 6, QColor(INK), "white", 0.4),
            BREAK: marker("diamond", 6, QColor(0, 0, 0, 0), INK, 0.4),
        }
        categorise(layer, "kind", {key: key for key in symbols}, lambda key, _: symbols[key])
        settings.obstacleSettings().setFactor(2)  # no street's name may hide a stop
        labels.pin(settings, '"step"', _REACH[STOP])
        labels.apply(layer, settings)
        return layer

    def _lines(self, lines: Sequence[np.ndarray], symbol: QgsSymbol) -> QgsVectorLayer:
        layer = self._layer(LINE, ((wkb.line(xy),) for xy in lines))
        layer.setRenderer(QgsSingleSymbolRenderer(symbol))
        return layer

    def _layer(self, kind: Any, rows: Iterable[tuple[Any, ...]]) -> QgsVectorLayer:
        """From a geometry, and as many of a name, a kind and a label's step as it has."""
        fields = make_fields([("name", str), ("kind", str), ("step", str)])
        output = Output("", fields, kind, self._crs)
        for geometry, *cells in rows:
            output.add(geometry, [*cells, "", "", ""][:3])
        return _held(output)


def _held(output: Output) -> QgsVectorLayer:
    """Unlike `as_layer`, it is freed with its sheet."""
    shape = output.fields, output.geometry_type, output.crs
    layer = QgsMemoryProviderUtils.createMemoryLayer(output.name, *shape)
    layer.dataProvider().addFeatures(output.features)
    return layer


def _arrowed(width: float) -> QgsSymbol:
    """The arrows lie beside it, so that a street which is driven both ways shows both."""
    look = {"symbol_name": "triangle", "symbol_width": "1.7", "symbol_height": "3.6"}
    look.update(
        color=_ROUTE, outline_color="white", outline_width="0.1", angle="90", offset="1.2,0"
    )
    arrow = QgsMarkerSymbol()
    arrow.changeSymbolLayer(0, QgsEllipseSymbolLayer.create(look))
    arrows = QgsMarkerLineSymbolLayer(True, 15)
    arrows.setOffsetAlongLine(5)
    arrows.setSubSymbol(arrow)
    symbol = line(QColor(_ROUTE), width)
    symbol.appendSymbolLayer(arrows)
    return symbol


def _named_runs(steps: Sequence[Step]) -> list[tuple[str, np.ndarray]]:
    """The longest run along each name, in one direction."""
    longest: dict[str, tuple[float, np.ndarray]] = {}
    for (name, _), own in groupby(
        steps, lambda each: (each.road.name or each.road.ref, each.forward)
    ):
        run = list(own)
        length = sum(step.length for step in run)
        if name and length > longest.get(name, (0, None))[0]:
            longest[name] = length, np.array([run[0].start, *(step.end for step in run)])
    return [(name, xy) for name, (_, xy) in longest.items()]


def _name_roads(layer: QgsVectorLayer, text: str, size: float, ink: str, priority: int) -> None:
    settings = labels.text_settings(text, size)
    look, placing = settings.format(), settings.lineSettings()
    font, halo = look.font(), look.buffer()
    font.setBold(False)
    halo.setSize(0.6)
    look.setFont(font)
    look.setBuffer(halo)
    look.setColor(QColor(ink))
    settings.setFormat(look)
    settings.placement = QgsPalLayerSettings.Placement.Line
    placing.setMergeLines(True)
    placing.setOverrunDistance(8)
    settings.setLineSettings(placing)
    settings.dist, settings.priority = 1.4, priority
    settings.obstacleSettings().setIsObstacle(False)
    labels.apply(layer, settings)


def _spots(calls: Sequence[Call], reach: float) -> list[list[Call]]:
    """The calls that share a dot, with a depot or tip first."""
    spots: list[list[Call]] = []
    for call in sorted(calls, key=lambda own: own.kind == STOP):
        if call.kind != BREAK:
            near = (spot for spot in spots if np.hypot(*(spot[0].xy - call.xy)) <= reach)
            if (spot := next(near, None)) is None:
                spots.append([call])
            else:
                spot.append(call)
    return spots


def _label(spot: Sequence[Call], named: bool) -> str:
    """Such as 3, 7–12."""
    numbers = sorted(int(number_of(call)) for call in spot if number_of(call))
    runs = [
        [n for _, n in own]
        for _, own in groupby(enumerate(numbers), lambda each: each[1] - each[0])
    ]
    text = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    name = spot[0].name * (spot[0].kind != STOP or (named and len(spot) == 1))
    return " ".join(f"{text} {name[:_LONGEST_NAME]}".split())
