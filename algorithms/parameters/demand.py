"""The municipalities or stops, and their waste."""

from __future__ import annotations

from typing import Any

from ...core.demand import DemandUnit
from ...core.language import marked
from ...inputs.places.demand import DemandSettings
from ...inputs.places.features import KeyedLayer
from ...study.numbers import UNSTATED, NumberFormat
from ...study.settings import Labelled
from . import define
from .values import Values

KG_PER_CAPITA = 521  # Spain's average in 2008
HELP = marked(
    "<b>Waste.</b> Choose a population field, and each inhabitant makes 521 kg a year unless you "
    "change that under Advanced. If the field already holds tonnes a year, say so in its unit. "
    "Without a field, every feature counts as 1. A group field, such as the province, solves each "
    "group on its own."
)


def parameters(label: str = marked("Municipalities"), required: bool = False) -> list[Any]:
    return [
        define.source(
            "INPUT",
            label,
            [define.TABLE] if required else define.PLACES,
            tip="A polygon or multipoint counts as one point on it.",
        ),
        define.field("DEMAND_FIELD", "Population or waste field", "INPUT", optional=not required),
        define.choice(
            "DEMAND_UNIT",
            "Unit of that field",
            ["Inhabitants", "Tonnes a year", "As given (never converted)"],
        ),
        *key_parameters(),
        define.field("GROUP_FIELD", "Group field", "INPUT", tip="Each group is solved on its own."),
        *define.advanced(
            define.rounded(
                define.number("KG_PER_CAPITA", "Waste per inhabitant (kg a year)", KG_PER_CAPITA), 1
            ),
            define.number(
                "MIN_DEMAND",
                "Keep only features above",
                None,
                "Compared with the population or waste field, in its own unit.",
            ),
            number_format_parameter(),
            skip_parameter(),
        ),
    ]


def skip_parameter() -> Any:
    return define.flag(
        "SKIP_INVALID", "Skip rows that cannot be used", False, "The log lists them all."
    )


def key_parameters() -> list[Any]:
    return [
        define.field("ID_FIELD", "Id field", "INPUT", tip="The feature id otherwise."),
        define.field("NAME_FIELD", "Name field", "INPUT", tip="For labels and messages."),
    ]


def collections_parameter() -> Any:
    tip = marked("365 is daily, 52 weekly. Each collection takes this share of the year's waste.")
    return define.rounded(define.number("COLLECTIONS_PER_YEAR", "Collections a year", 365, tip), 1)


def number_format_parameter() -> Any:
    options = [
        marked("Decide for each field"),
        marked("Decimal point: 1,234.5"),
        marked("Decimal comma: 1.234,5"),
    ]
    tip = marked("Needed only where a field could be read both ways.")
    return define.choice("NUMBER_FORMAT", "Numbers written as text", options, tip)


def read(values: Values) -> DemandSettings:
    return DemandSettings(
        read_keys(values, read_number_format(values)),
        values.text("DEMAND_FIELD"),
        DemandUnit(values.choice("DEMAND_UNIT")),
        values.text("GROUP_FIELD"),
        values.positive("KG_PER_CAPITA"),
        values.labelled(values.optional_number, "MIN_DEMAND"),
        values.labelled(values.flag, "SKIP_INVALID"),
    )


def read_keys(values: Values, numbers: Labelled[NumberFormat] = UNSTATED) -> KeyedLayer:
    source = values.source("INPUT", numbers)
    return KeyedLayer(source, values.text("ID_FIELD"), values.text("NAME_FIELD"))


def read_number_format(values: Values) -> Labelled[NumberFormat]:
    return Labelled(NumberFormat(values.choice("NUMBER_FORMAT")), values.label("NUMBER_FORMAT"))


def read_collections(values: Values, demand: DemandSettings) -> float:
    """In the period of the demand, which is one collection if it is taken as given."""
    return values.positive("COLLECTIONS_PER_YEAR") if demand.in_tonnes else 1.0
