"""Streets by day, and the saving that the manual gives for Aragón."""

from collections import Counter

import pytest
from analyst import PLAIN, at, layer, lookup, places, records, refusal, run, says

from waste_planner.benchmarks import villages
from waste_planner.ui import sample

QUICK = {"ITERATIONS": 10, "TIME_LIMIT": 120}


def street(own, start, end, waste, often):
    return f"LineString({at(*start)},{at(*end)})", {"id": own, "waste": waste, "often": often}


def fork():
    """Two dead ends of 1 km, and one that is only driven on to reach a third."""
    rows = [street("east", (0, 0), (1, 0), 3.0, 2), street("north", (0, 0), (0, 1), 4.0, 1)]
    rows += [street("link", (0, 0), (-1, 0), 0.0, None), street("west", (-1, 0), (-2, 0), 5.0, 1)]
    return layer("LineString", rows, name="streets")


def test_streets_get_their_days():
    given = {"NETWORK": fork(), "DEPOTS": places(("D", 0, 0, 0)), "FREQUENCY_FIELD": "often"}
    result = run("schedule", PLAIN, QUICK, given, DAYS=4, VEHICLES=1, VEHICLE_CAPACITY=5)
    assert result["OBJECTIVE"] == pytest.approx(2 * 2 + 2 + 4, rel=1e-3)
    assert (result["COLLECT_KM"], result["EMPTY_KM"]) == pytest.approx((4, 6), rel=1e-3)
    served = sorted((row["day"], row["line_id"], row["load"]) for row in records(result["STREETS"]))
    assert [day for day, _, _ in served] == [1, 2, 3, 4]
    assert Counter(own[1:] for own in served) == {("east", 3): 2, ("north", 4): 1, ("west", 5): 1}
    assert lookup(result["CALENDAR"], "point_id", "days")["east"] in ("1, 3", "2, 4")


def test_the_town_has_a_calendar_for_every_door_and_container():
    bins, doors = sample.town_containers(), sample.town_addresses()
    names = ("residual", "glass", "paper", "organics")
    fractions = layer(
        "None", [(None, {"fraction": n, "share": 100 * (n == names[0])}) for n in names]
    )
    result = run(
        "schedule",
        QUICK,
        {"INPUT": sample.town_streets(), "ID_FIELD": "id", "FREQUENCY_FIELD": "frequency"},
        {"ADDRESSES": doors, "ADDRESS_FIELD": "residents", "DAYS_OFF": "domingo"},
        {"CONTAINERS": bins, "CONTAINER_FIELD": "tonnes", "CONTAINER_UNIT": 1},
        {"CONTAINER_ID_FIELD": "id", "FRACTION_FIELD": "fraction", "FRACTIONS": fractions},
        {"DEPOTS": sample.town_depot(), "DISPOSAL": sample.town_tips(), "SHIFT_HOURS": 8},
    )
    tonnes = Counter(residual=sum(own["residents"] for own in records(doors)) * 0.521)
    for own in records(bins):
        tonnes[own["fraction"]] += own["tonnes"]
    collected, stops = Counter(), records(result["STOPS"])
    for stop in stops:
        collected[stop["fraction"] or "residual"] += stop["load"] * 365 / 7
    assert collected == pytest.approx(tonnes)
    (missed,) = (stop for stop in stops if stop["status"] == "unserved")
    assert (missed["day"], "Mill Lane" in missed["name"], result["UNSERVED"]) == (None, True, 1)

    visits = lookup(result["CALENDAR"], "point_id", "visits")
    assert all(visits[own["id"]] == own["frequency"] for own in records(bins))
    lines = [row["point_id"] for row in records(result["CALENDAR"]) if row["visits"]]
    assert len(lines) == len(set(lines))
    often = lookup(sample.town_streets(), "name", "frequency")
    served = [pair for pair in zip(records(doors), records(result["DOORS"])) if pair[1]["visits"]]
    assert result["DOORS"].featureCount() == doors.featureCount() > len(served) > 0
    # A house on a corner may join the other street.
    assert sum(row["visits"] == often[door["street"]] for door, row in served) > 0.9 * len(served)
    on_streets = sum(row["load"] for row in records(result["STREETS"]) if row["day"])
    assert sum(row["load"] for _, row in served) == pytest.approx(on_streets)


def test_stops_and_streets_are_not_confused():
    given = {**PLAIN, "DEPOTS": places(("D", 0, 0, 0))}
    assert says(refusal("schedule", given), "nothing to serve", "(INPUT)")
    stops = places(("a", 1, 0, 1))
    assert says(refusal("schedule", given, INPUT=stops, ADDRESSES=stops), "is for streets")
    assert says(refusal("schedule", given, INPUT=fork(), MIN_DEMAND=1), "(MIN_DEMAND) is for stops")
    other = sample.town_streets()
    assert says(refusal("schedule", given, INPUT=fork(), NETWORK=other), "same layer in both")


def test_teruels_villages_twice_a_week_save_a_quarter_of_the_driving():
    given = {**villages.districts("Teruel"), **QUICK}
    km, hours, trucks, tonnes = villages.weekly(given, 5000, 2) / villages.daily(given)
    assert tonnes == pytest.approx(1)
    assert km < 0.75
    assert km < hours < 1
    assert trucks <= 1
