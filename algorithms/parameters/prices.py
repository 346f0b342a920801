"""The prices of the yearly budget. They do not change the plan."""

from __future__ import annotations

from typing import Any

from ...core.language import marked
from ...study.prices import Prices
from . import define
from .values import Values

HELP = marked(
    "<b>Budget.</b> Give prices under Advanced, and the log and the report add up a year: hauling, "
    "crews, trucks, sites and gate fees. They price the plan, and do not change it."
)


def parameters() -> list[Any]:
    prices = (
        define.number("COST_KM", "Budget: driving, a km", None, "Fuel, tyres and repairs."),
        define.number("COST_HOUR", "Budget: crew, an hour", None, "For all the people on a truck."),
        define.number(
            "COST_TRUCK", "Budget: truck, a year", None, "Its price over its life, and insurance."
        ),
        define.number("GATE_FEE", "Budget: gate fee, a tonne", None),
    )
    return define.advanced(
        *(define.rounded(each, 2) for each in prices),
        define.text("CURRENCY", "Budget: currency", "Such as EUR or €. It is only printed."),
    )


def outputs() -> list[Any]:
    return [
        define.figure("YEARLY_COST", "Yearly budget"),
        define.figure("COST_PER_TONNE", "Yearly budget, a tonne"),
        define.figure("COST_PER_HEAD", "Yearly budget, an inhabitant"),
    ]


def read(values: Values) -> Prices:
    def price(name: str) -> float | None:
        return values.finite(name) if values.given(name) else None

    return Prices(
        values.number("COLLECTIONS_PER_YEAR"),
        values.labelled(price, "COST_KM"),
        values.labelled(price, "COST_HOUR"),
        price("COST_TRUCK"),
        price("GATE_FEE"),
        values.text("CURRENCY").strip(),
    )
