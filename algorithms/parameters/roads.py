"""The road layer, and how it is read."""

from __future__ import annotations

from typing import Any

from ...core.language import marked
from ...inputs.roads.settings import RoadSettings
from ...study.numbers import UNSTATED, NumberFormat
from ...study.settings import Labelled
from . import define
from .values import Values


def layer_parameter(label: str, optional: bool) -> Any:
    tip = marked(
        "Lines that share a vertex where they meet. OpenStreetMap layers work as they come."
    )
    return define.source("NETWORK", label, [define.LINES], optional, tip)


def strategy_parameter() -> Any:
    return define.choice("STRATEGY", "Roads: path", ["Shortest (km)", "Fastest (minutes)"])


def rule_parameters() -> list[Any]:
    spellings = marked(
        "Leave both empty for OpenStreetMap's spellings. Separate several with commas."
    )
    return define.advanced(
        define.field(
            "DIRECTION_FIELD", "Roads: direction field", "NETWORK", tip="Otherwise the oneway tag."
        ),
        define.text("VALUE_FORWARD", "Roads: value for forward only", spellings),
        define.text("VALUE_BACKWARD", "Roads: value for backward only", spellings),
        define.field(
            "SPEED_FIELD", "Roads: speed field (km/h)", "NETWORK", tip="Otherwise the maxspeed tag."
        ),
        define.number("DEFAULT_SPEED", "Roads: default speed (km/h)", 50),
        define.number(
            "TOLERANCE", "Roads: tolerance (metres)", 0, "Vertices this close are connected."
        ),
        define.number("MAX_SNAP", "Roads: farthest a place may be from a road (metres)", 1000),
        define.flag("INCLUDE_PATHS", "Roads: drive on footpaths and steps too", False),
        define.flag("READ_OSM", "Roads: read OpenStreetMap tags", True),
    )


def read(values: Values, numbers: Labelled[NumberFormat] = UNSTATED) -> RoadSettings:
    return RoadSettings(
        values.source("NETWORK", numbers),
        values.labelled(values.text, "DIRECTION_FIELD"),
        values.text("VALUE_FORWARD"),
        values.text("VALUE_BACKWARD"),
        values.text("SPEED_FIELD"),
        values.positive("DEFAULT_SPEED"),
        values.number("TOLERANCE") / 1000,
        Labelled(values.number("MAX_SNAP") / 1000, values.label("MAX_SNAP")),
        values.labelled(values.flag, "INCLUDE_PATHS"),
        values.flag("READ_OSM"),
    )
