"""Sites and routes as one plan."""

from __future__ import annotations

from ...core.language import tr
from ..look import styles
from ..outcome import Outcome
from .routes import shade_by_site


def plan_outcome(sited: Outcome, routed: Outcome, stations: bool) -> Outcome:
    lines, towns, sites = sited.layers
    shade_by_site(routed, sites)
    lines.shown, towns.shown = stations, False  # the routes tell the rest
    if stations:
        lines.style = styles.style_transfers
    return Outcome(
        [towns, *routed.layers, lines, sites],
        {**routed.numbers, **sited.numbers},
        catchments=sited.catchments,
        group=tr("Waste plan"),
    )
