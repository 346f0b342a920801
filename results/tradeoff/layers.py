"""The table of a front's plans, and the municipalities that one of them exposes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsProperty, QgsSymbol, QgsSymbolLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...core.language import tr
from ...study.geometry import point, point_on
from ..layers.output import NO_GEOMETRY, POINT, Columns, Output, make_fields
from ..look.symbols import ALARM, categorise, marker
from .fronts import Fronts, step_cost

_PLAN_COLUMNS: Columns = [
    ("plan_id", int),
    ("group_id", str),
    ("cost", float),
    ("exposed", float),
    ("near", float),
    ("en_route", float),
    ("step_cost", float),
    ("bound", float),
    ("gap", float),
    ("status", str),
    ("shown", int),
    ("site_ids", str),
    ("sites", str),
]
_TOWN_COLUMNS: Columns = [
    ("point_id", str),
    ("name", str),
    ("group_id", str),
    ("people", float),
    ("near", int),
    ("loads", float),
    ("exposed", float),
]


def plans_table(fronts: Fronts, shown: Sequence[int]) -> Output:
    table = Output("OUTPUT", make_fields(_PLAN_COLUMNS), NO_GEOMETRY, fronts.siting.places.crs)
    for group, front in enumerate(fronts.each):
        for index, plan in enumerate(front.plans):
            who = [fronts.plan_id(group, index), fronts.problems[group].siting.group or None]
            aims = [plan.cost, plan.exposed, plan.near, plan.en_route]
            step = step_cost(front.plans[index - 1], plan) if index else None
            gap = 100 * (plan.cost - plan.bound) / (plan.cost or 1)
            proof = [plan.bound, gap, "feasible" if gap else "optimal", int(index == shown[group])]
            table.add(None, [*who, *aims, step, *proof, *fronts.site_texts(group, plan)])
    return table


def exposure_layer(fronts: Fronts, shown: Sequence[int]) -> Output:
    """A municipality has a row for each group whose plan exposes it."""
    demand, crs = fronts.siting.demand, fronts.siting.places.crs
    layer = Output("EXPOSURE", make_fields(_TOWN_COLUMNS), POINT, crs, _style)
    towns = [(own, row) for own in (demand.table, demand.dropped) for row in range(len(own))]
    for problem, front, index in zip(fronts.problems, fronts.each, shown):
        plan = front.plans[index]
        for town, near, loads in zip(plan.reached, plan.is_near, plan.passed_by):
            (table, row), people = towns[town], problem.settlements.people[town]
            who = [table.ids[row], table.names[row], problem.siting.group or None]
            where = point(np.array(point_on(table.features[row].geometry())))
            layer.add(where, [*who, people, int(near), loads, people * (near + loads)])
    return layer


def _style(layer: QgsVectorLayer) -> None:
    """Diamonds, whose area follows the exposure. A ring would be taken for the radius."""
    most = float(layer.maximumValue(layer.fields().lookupField("exposed")) or 1)

    def diamond(_: int, ink: QColor) -> QgsSymbol:
        symbol = marker("diamond", 4, ink, "white", 0.2)
        size = QgsProperty.fromExpression(f'2.8 + 3 * sqrt("exposed" / {most!r})')
        symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertySize, size)
        return symbol

    kinds = {1: (tr("Exposed near a site"), ALARM), 0: (tr("Exposed along a haul"), "#e69f00")}
    present = [
        own for own in kinds if own in layer.uniqueValues(layer.fields().lookupField("near"))
    ]
    legend, inks = {own: kinds[own][0] for own in present}, [kinds[own][1] for own in present]
    categorise(layer, "near", legend, diamond, colours=list(map(QColor, inks)))
