"""The report's tables, from the rows of the output layers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.language import marked, tr
from ...core.wording import Units, counted, figures, roughly
from ..look.colours import colour
from .markup import Html, joined, table, tag

Rows = Sequence[Mapping[str, Any]]

# The fields hold the English words, which models and scripts rely on.
_WORDS = (
    marked("landfill"),
    marked("station"),
    marked("optimal"),
    marked("feasible"),
    marked("impossible"),
    marked("not found"),
)


def sites(rows: Rows, units: Units, coloured: bool = True) -> Html:
    order = {own: index for index, own in enumerate(dict.fromkeys(row["site_id"] for row in rows))}
    names = {row["site_id"]: row["name"] for row in rows}
    yearly = tr("t/year") if units.demand else ""

    def name(row: Mapping[str, Any]) -> Html:
        ink = f"color:{colour(order[row['site_id']]).name()}"
        mark = tag("span", "▲ " if row.get("role") == "station" else "■ ", style=ink)
        return joined([mark if coloured else "★ ", row["name"]])

    return _table(
        rows,
        (tr("Site"), name),
        (tr("Group"), "group_id"),
        (tr("Role"), lambda row: row.get("role") and tr(row["role"])),
        (
            tr("Sends to"),
            lambda row: names[row["landfill"]] if row.get("role") == "station" else None,
        ),
        (tr("Places"), "n_served"),
        (_in(tr("Receives"), yearly), "load"),
        (_in(tr("Capacity"), yearly), "capacity"),
        (tr("Used"), _use),
        (_in(tr("Mean haul"), units.cost), "mean_dist"),
        (_in(tr("Longest haul"), units.cost), "max_dist"),
        (tr("Fixed cost"), "fixed_cost"),
        (tr("Routes"), "routes"),
    )


def routes(rows: Rows, units: Units) -> Html:
    convoys, priced = (
        any(r["trucks"] > 1 for r in rows),
        any(r["cost"] != r["distance"] for r in rows),
    )
    return _table(
        rows,
        (tr("Route"), "route_id"),
        (tr("Depot"), "depot_name"),
        (tr("Vehicle"), "vehicle"),
        (tr("Trucks"), "trucks" * convoys),
        (tr("Stops"), "n_stops"),
        (_in(tr("Load"), units.demand), "load"),
        (tr("Used"), _use),
        (_in(tr("Length"), units.cost), "distance"),
        (tr("Back at"), "finish"),
        (tr("Cost"), "cost" * priced),
        ("CO₂ (kg)", "co2_kg"),
    )


def sheets(rows: Rows, stops: Rows, units: Units) -> Html:
    visits: dict[int, list[Mapping[str, Any]]] = {}
    for stop in stops:
        visits.setdefault(stop["route_id"], []).append(stop)
    return joined(_sheet(route, visits[route["route_id"]], units) for route in rows)


def _sheet(route: Mapping[str, Any], stops: Rows, units: Units) -> Html:
    def name(stop: Mapping[str, Any]) -> Any:
        return (
            tag("b", tr("Tip at {}", stop["name"])) if stop.get("status") == "tip" else stop["name"]
        )

    home = {"name": tr("Back at {}", route["depot_name"]), "arrival": route["finish"]}
    facts = (
        counted(route["n_stops"], "stop"),
        roughly(route["load"], units.demand),
        route["vehicle"],
        route["trucks"] > 1 and counted(route["trucks"], "truck"),
    )
    return tag(
        "div",
        tag("h3", tr("Route {}, from {}", route["route_id"], route["depot_name"])),
        tag("p", " · ".join(filter(None, facts)), kind="note"),
        _table(
            [*stops, {**home, "cum_dist": route["distance"]}],
            ("#", "seq"),
            (tr("Stop"), name),
            (tr("Arrive"), "arrival"),
            (_in(tr("Collect"), units.demand), lambda stop: stop.get("load") or None),
            (tr("On board"), "on_board"),
            (units.cost or tr("Length"), "cum_dist"),
        ),
        kind="sheet",
    )


def left_out(stops: Rows, units: Units) -> Html:
    return _table(
        stops,
        (tr("Stop"), "name"),
        (_in(tr("Load"), units.demand), "load"),
        (tr("Reason"), lambda stop: tr(stop["reason"])),
    )


def sweep(rows: Rows, units: Units) -> Html:
    return _table(
        rows,
        (tr("Group"), "group_id"),
        (tr("Sites"), "p"),
        (tr("Cost"), "cost"),
        (tr("Saving"), "saving"),
        (_in(tr("Mean haul"), units.cost), "mean_dist"),
        (_in(tr("Longest haul"), units.cost), "max_dist"),
        (tr("Status"), lambda row: tr(row["status"])),
        (tr("Gap (per cent)"), lambda row: row["gap"] or None),
        (tr("Where"), lambda row: row["sites"] or row["reason"]),
    )


def _use(row: Mapping[str, Any]) -> Html | None:
    used = row.get("used_pct")
    if used is None:
        return None
    bar = tag("span", tag("i", style=f"width:{min(used, 100):.0f}%"), kind="bar")
    return tag("span", bar, tr("{}%", figures(used, ".1f")), kind="use")


def _in(heading: str, unit: str) -> str:
    return f"{heading} ({unit})" if unit else heading


def _table(rows: Rows, *columns: tuple[str, Any]) -> Html:
    """A column is a heading, with a field or a function of the row."""
    cells = [[own(row) if callable(own) else row.get(own) for _, own in columns] for row in rows]
    return table([heading for heading, _ in columns], cells)
