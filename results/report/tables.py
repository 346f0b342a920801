"""The report's tables, from the rows of the output layers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.language import marked, tr
from ...core.wording import Units, amount, counted, day_and_clock, per_cent, roughly
from ..look.colours import colour
from ..outcome import Summary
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


def summary(own: Summary) -> Html:
    kept = [n for n, cells in enumerate(zip(*own.rows)) if set(cells) != {None}]

    def line(cell: str, texts: Sequence[str | None], kind: str = "") -> Html:
        return tag("tr", *(tag(cell, texts[n], kind="number" * bool(n)) for n in kept), kind=kind)

    body = (line("td", row, "total" * (own.summed and row is own.rows[-1])) for row in own.rows)
    return tag("table", tag("thead", line("th", own.headings)), tag("tbody", *body))


def trailers(hauls: Rows, sites: Rows, units: Units) -> Html:
    names = {row["site_id"]: row["name"] for row in sites}
    return _table(
        hauls,
        (tr("Station"), lambda haul: names[haul["point_id"]]),
        (tr("Sends to"), lambda haul: names[haul["site_id"]]),
        (tr("Round trips"), "trips"),
        (_in(tr("Length"), units.cost), "driven"),
        (tr("Hours"), "hours"),
        ("CO₂ (kg)", "co2_kg"),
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
        (tr("Truck"), "truck"),
        (tr("Depot"), "depot_name"),
        (tr("Vehicle"), "vehicle"),
        (tr("Trucks"), "trucks" * convoys),
        (tr("Stops"), "n_stops"),
        (_in(tr("Load"), units.demand), "load"),
        (tr("Used"), _use),
        (tr("Volume"), "volume"),
        (tr("Volume used"), lambda route: _use(route, "vol_pct")),
        (_in(tr("Length"), units.cost), "distance"),
        (tr("Leaves"), lambda route: None if _done(route) is None else _time(route["start_min"])),
        (tr("Break"), "break_at"),
        (tr("Done at"), lambda route: _time(_done(route))),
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
        if stop.get("status") == "break":
            minutes, until = stop["break_min"], _time(stop["arrive_min"] + stop["break_min"])
            text = tr("Break of {} at {}, until {}", amount(minutes, "min"), stop["name"], until)
            return tag("b", text)
        return (
            tag("b", tr("Tip at {}", stop["name"])) if stop.get("status") == "tip" else stop["name"]
        )

    home = {"name": tr("Done at {}", route["depot_name"]), "arrive_min": _done(route)}
    facts = (
        tr("truck {}", route["truck"]),
        route["duration"] and tr("leaves at {}", _time(route["start_min"])),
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
            (tr("Arrive"), lambda stop: _time(stop["arrive_min"])),
            (tr("Wait"), _wait),
            (_in(tr("Collect"), units.demand), lambda stop: stop.get("load") or None),
            (tr("Volume"), lambda stop: stop.get("volume") or None),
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
        (tr("Gap (per cent)"), lambda row: per_cent(row["gap"]) if row["gap"] else None),
        (tr("Where"), lambda row: row["sites"] or row["reason"]),
    )


def _done(route: Mapping[str, Any]) -> float | None:
    return None if route["duration"] is None else route["start_min"] + route["duration"]


def _time(minutes: float | None) -> str | None:
    return None if minutes is None else day_and_clock(minutes)


def _wait(stop: Mapping[str, Any]) -> str | None:
    minutes = stop.get("wait_min") or 0
    if minutes < 0.5:
        return None
    return tr("{}, until {}", amount(round(minutes), "min"), _time(stop["arrive_min"] + minutes))


def _use(row: Mapping[str, Any], field: str = "used_pct") -> Html | None:
    used = row.get(field)
    if used is None:
        return None
    bar = tag("span", tag("i", style=f"width:{min(used, 100):.0f}%"), kind="bar")
    return tag("span", bar, per_cent(used), kind="use")


def _in(heading: str, unit: str) -> str:
    return f"{heading} ({unit})" if unit else heading


def _table(rows: Rows, *columns: tuple[str, Any]) -> Html:
    """A column is a heading, with a field or a function of the row."""
    cells = [[own(row) if callable(own) else row.get(own) for _, own in columns] for row in rows]
    return table([heading for heading, _ in columns], cells)
