"""Each day's layers, joined into layers of the whole cycle that can be shown by day."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from qgis.core import QgsFeatureRequest, QgsFields, QgsRuleBasedRenderer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.language import tr
from ...study.periodic import Cycle
from ...study.values import is_null
from ..layers.output import Columns, Output, make_fields
from ..look.colours import colour, shade
from ..look.loading import Style
from .days import Workday

DAY_COLUMNS: Columns = [("day", int), ("day_name", str), ("fraction", str)]
_MOST_SHADES = 3  # of a day's colour that can be told apart


def joined(
    cycle: Cycle,
    days: Sequence[Workday],
    drawn: Sequence[Sequence[Output]],
    never: Sequence[Output] = (),
) -> list[Output]:
    """`drawn` holds each workday's layers, whose routes and trucks are numbered from 1.

    `never` holds the same layers with what is left out on every day.
    """
    layers = [_emptied(output) for output in drawn[0]]
    legends: dict[int | None, dict[int, str]] = {}
    before = 0
    for day, outputs in zip(days, drawn):
        cells = [day.day + 1, cycle.weekday(day.day), day.fraction or None]
        for layer, output in zip(layers, outputs):
            _append(layer, output, cells, before, day.trucks)
        if any(output.features for output in outputs):
            routes = next(output for output in outputs if output.name == "ROUTES").rows()
            legends.setdefault(day.day, {}).update(
                (number, f"{number} ({day.fraction or route['depot_name']})")
                for number, route in enumerate(routes, before + 1)
            )
        before += len(day.trucks)
    for layer, output in zip(layers, never):
        _append(layer, output, [None] * len(DAY_COLUMNS), before, ())
        if output.features:
            legends[None] = {}
    for layer in layers:
        layer.style = partial(_style_by_day, style=layer.style, cycle=cycle, legends=legends)
    return layers


def _emptied(output: Output) -> Output:
    fields = QgsFields(output.fields)
    fields.extend(make_fields(DAY_COLUMNS))
    return replace(output, fields=fields, features=[])


def _append(
    layer: Output, output: Output, cells: Sequence[object], before: int, trucks: Sequence[int]
) -> None:
    route, truck = map(output.fields.lookupField, ("route_id", "truck"))
    for feature in output.features:
        values = feature.attributes()
        if not is_null(number := values[route]):
            values[route] = before + number
            if truck >= 0:
                values[truck] = trucks[number - 1]
        layer.add(feature.geometry() if feature.hasGeometry() else None, [*values, *cells])


def _style_by_day(
    layer: QgsVectorLayer,
    style: Style,
    cycle: Cycle,
    legends: Mapping[int | None, Mapping[int, str]],
) -> None:
    """The usual `style`, under a tick box for each day."""
    root = QgsRuleBasedRenderer.Rule(None)
    # A few routes a day look like their day. More need colours of their own.
    few = max(map(len, legends.values()), default=0) <= _MOST_SHADES
    for day, legend in legends.items():
        colours: list[QColor] = [
            shade(day or 0, turn) if few else colour(route - 1) for turn, route in enumerate(legend)
        ]
        style(layer, legend=legend, colours=colours)
        name = tr("On no day") if day is None else cycle.name(day)
        wanted = f'coalesce("day", 0) = {0 if day is None else day + 1}'
        rule = QgsRuleBasedRenderer.Rule(None, 0, 0, wanted, name)
        usual = QgsRuleBasedRenderer.convertFromRenderer(layer.renderer())
        for each in usual.rootRule().children():
            if _draws(layer, f"if({wanted},{each.filterExpression()},false)"):
                rule.appendChild(each.clone())
        if rule.children():
            root.appendChild(rule)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _draws(layer: QgsVectorLayer, wanted: str) -> bool:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setLimit(1)
    return bool(list(layer.getFeatures(request.setFilterExpression(wanted))))
