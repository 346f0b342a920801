"""Lets the sites keep their colours from one edit to the next, so that the change can be seen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from ...study.layout import Layout, Site
from ..outcome import Outcome


def with_legend(before: Layout, after: Layout) -> Layout:
    """A colour goes by a site's position. That of a closed site goes to a new one, or the last."""
    order = list(before.legend or dict.fromkeys(own.site for own in before.opened))
    opened = dict.fromkeys(own.site for own in after.opened)
    order += [site for site in opened if site not in order]
    spare = [site for site in order[len(opened) :] if site in opened]
    legend = (site if site in opened else spare.pop() for site in order[: len(opened)])
    return replace(after, legend=tuple(legend))


def put_in_order(sited: Outcome, order: Sequence[Site]) -> None:
    """The siting's layers share one legend, and the routes go by the rows of the sites."""
    sites, rank = sited.layer("SITES"), {site: number for number, site in enumerate(order)}
    ranks = {
        row["site_id"]: rank[Site(sited.site_places[row["site_id"]], row.get("role") == "station")]
        for row in sites.rows()
    }
    sites.features.sort(key=lambda feature: ranks[feature["site_id"]])
    legend = cast(partial, sites.style).keywords["legend"]
    for own in sorted(ranks, key=ranks.__getitem__):
        legend[own] = legend.pop(own)
