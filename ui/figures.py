"""A scenario's key figures in words."""

from __future__ import annotations

import math

from ..core.language import tr
from ..core.wording import amount, counted, roughly
from ..results.scenario.facts import Figures


def in_brief(figures: Figures) -> list[str]:
    """A line each of counts, costs and the budget, where it has them."""
    counts = [
        figures.sites and counted(figures.sites, "site"),
        figures.trucks and counted(figures.trucks, "truck"),
        figures.km and roughly(figures.km, "km"),
    ]
    costs = [
        figures.cost and _is_more_than_km(figures) and roughly(figures.cost, figures.cost_unit),
        figures.co2 and tr("{} kg CO2", roughly(figures.co2)),
    ]
    budget = [
        figures.yearly_cost and tr("{} a year", amount(figures.yearly_cost, figures.currency))
    ]
    lines = (" · ".join(map(str, filter(None, parts))) for parts in (counts, costs, budget))
    return [line for line in lines if line]


def side_by_side(before: Figures, now: Figures) -> list[tuple[str, str, str]]:
    """Each figure's name, its value now, and its change."""
    cost = tr("Cost ({})", before.cost_unit) if before.cost_unit else tr("Cost")
    rows = [
        (cost * _is_more_than_km(before), before.cost, now.cost),
        (f"{tr('Yearly budget')} {before.currency}".strip(), before.yearly_cost, now.yearly_cost),
        (tr("Sites"), before.sites, now.sites),
        (tr("Routes"), before.routes, now.routes),
        (tr("Trucks"), before.trucks, now.trucks),
        (tr("Distance (km)"), before.km, now.km),
        (tr("CO2 (kg)"), before.co2, now.co2),
    ]
    return [
        (name, "–" if new is None else roughly(new), _change(old, new))
        for name, old, new in rows
        if name and (old is not None or new is not None)
    ]


def _is_more_than_km(figures: Figures) -> bool:
    """Whether the cost says something that the distance does not."""
    return not (figures.cost and figures.km and math.isclose(figures.cost, figures.km))


def _change(old: float | None, new: float | None) -> str:
    if old is None or new is None or abs(new - old) <= 1e-9 * abs(old):
        return ""
    return ("+" if new > old else "−") + roughly(abs(new - old))
