"""Sites that several groups share, as the analyst sees them."""

import math
import re

import numpy as np
import pytest
from analyst import (
    ARAGON,
    PLAIN,
    Log,
    aragon,
    column,
    cost_table,
    places,
    records,
    refusal,
    run,
    says,
)

from waste_planner.core.wording import amount
from waste_planner.ui import sample

GROUPED = {**PLAIN, "GROUP_FIELD": "zone", "CANDIDATE_ID_FIELD": "id"}


def towns():
    return places(("a", 0, 0, 10), ("b", 10, 0, 10), zone=["A", "B"])


def middle():
    return places(("m", 5, 0, 0), name="sites")


def test_one_existing_site_is_compared_with_one_site():
    result = run("evaluate", GROUPED, INPUT=towns(), EXISTING=middle())
    assert (result["SAVING"], result["STATUS"]) == (0, "optimal")
    assert column(result["BEST_SITES"], "load") == column(result["SITES"], "load") == [20]


def test_the_sample_by_province_saves_what_as_many_sites_in_all_save():
    existing = sample.landfills()
    bare = places(*[(str(n), 0, 0, 0) for n in range(existing.featureCount())])
    bare.setCrs(existing.crs())
    moves = zip(bare.allFeatureIds(), (each.geometry() for each in existing.getFeatures()))
    bare.dataProvider().changeGeometryValues(dict(moves))
    result = run("evaluate", ARAGON, INPUT=aragon(), EXISTING=bare, GROUP_FIELD="province")
    assert len(records(result["BEST_SITES"])) == len(records(result["SITES"])) == 8
    assert result["SAVING_PCT"] == pytest.approx(7, abs=0.5)


def test_a_shared_site_is_paid_for_once(tmp_path):
    sites = places(("l", -1, 0, 0), ("r", 11, 0, 0), ("m", 5, 0, 0), zone=["A", "B", None])
    options = {"CANDIDATES": sites, "FIXED_COST": 100, "MODEL_FILE": str(tmp_path / "model.lp")}
    result = run("fixedcharge", GROUPED, options, INPUT=towns())
    assert (result["OBJECTIVE"], result["LOWER_BOUND"], result["SITE_COUNT"]) == (200, 200, 1)
    [site] = records(result["SITES"])
    assert (site["site_id"], site["group_id"], site["load"]) == ("m", None, 20)
    assert sorted(column(result["LINES"], "group_id")) == ["A", "B"]
    objective = (tmp_path / "model.lp").read_text().split("Subject To")[0]
    assert re.findall(r"100 (\w*open_m)", objective) == ["open_m"]


def test_a_shared_site_is_counted_once():
    result = run("coverage", GROUPED, INPUT=towns(), CANDIDATES=middle(), RADIUS=6)
    assert (result["OBJECTIVE"], result["STATUS"]) == (1, "optimal")
    assert column(result["SITES"], "n_served") == [2]


def test_a_shared_depot_has_one_row_and_a_route_for_each_group():
    options = {"CANDIDATES": middle(), "FIXED_COST": 100, "VEHICLE_CAPACITY": 50, "TIME_LIMIT": 2}
    result = run("clrp", GROUPED, options, INPUT=towns())
    assert result["OBJECTIVE"] == pytest.approx(120)
    assert result["SITE_COUNT"] == 1
    assert column(result["SITES"], "routes") == [2]


def test_a_shared_capacity_that_is_too_small_says_so():
    message = refusal("cpmp", GROUPED, INPUT=towns(), CANDIDATES=middle(), P=1, CAPACITY=15)
    assert says(message, "together make 20", "15 of capacity")


def test_a_gap_in_the_table_is_not_a_lack_of_capacity():
    sites = places(("x", 1, 0, 0), ("y", 2, 0, 0))
    costs = cost_table({("a", "x"): 1.0, ("b", "x"): 1.0, ("x", "y"): 1.0, ("y", "x"): 1.0})
    options = {"CANDIDATES": sites, "CANDIDATE_ID_FIELD": "id", "MATRIX": costs, "CAPACITY": 15}
    message = refusal("cpmp", PLAIN, options, INPUT=towns(), P=2)
    assert says(message, "room enough", "no way to some of the sites", "cost table")


def test_a_remedy_names_no_setting_that_the_dialog_lacks():
    rows = places(("a", 0, 0, 6), ("b", 1, 0, 6), ("c", 2, 0, 6))
    options = {**PLAIN, "INPUT": rows, "P": 2, "CAPACITY": 10}
    assert "untick" in refusal("cpmp", options)
    assert "untick" not in refusal("plan", options)


def test_nearly_all_is_not_all():
    log, rows = Log(), places(("a", 0, 0, 100_000), ("b", 50, 0, 30))
    run("coverage", PLAIN, INPUT=rows, MODEL=1, P=1, RADIUS=5, log=log)
    assert any(text.startswith("99.97% of the waste") for text in log.infos)


def test_without_a_waste_field_each_place_counts_as_one():
    log = Log()
    run("pmedian", INPUT=aragon(), P=3, log=log)
    assert any("each place counts as 1" in text for text in log.infos)
    assert not any(re.search(r"\bt\b|tonnes", text) for text in log.infos)


@pytest.mark.parametrize("seed", range(9))
def test_every_figure_follows_from_the_layers(seed, tmp_path):
    rng, algorithm = np.random.default_rng(seed), ("cpmp", "fixedcharge", "twotier")[seed % 3]
    xy, waste = rng.integers(0, 60, (16, 2)).tolist(), rng.integers(1, 9, 10).tolist()
    group, own = ["A", "B"] * 5, ["A", "B", None, None, None, None]
    room = (rng.uniform(0.35, 0.6, 6) * sum(waste)).round().tolist()
    fixed, status = rng.uniform(20, 300, 6).round().tolist(), [""] * 6
    status[rng.integers(2, 4)], status[rng.integers(4, 6)] = "required", "excluded"
    rows = [(f"t{n}", *xy[n], waste[n]) for n in range(10)]
    sites = [(f"s{n}", *xy[10 + n], 0) for n in range(6)]
    options = {
        "INPUT": places(*rows, zone=group),
        "CANDIDATES": places(*sites, zone=own, room=room, fixed=fixed, status=status),
        "STATUS_FIELD": "status",
        "CAPACITY_FIELD": "room",
        "FIXED_COST_FIELD": "fixed",
        "P": 2,
        "K": 1,
        "REPORT": str(tmp_path / "report.html"),
    }
    log = Log()
    result = run(algorithm, GROUPED, options, log=log)

    opened, hauls = records(result["SITES"]), records(result["LINES"])
    ids = [site["site_id"] for site in opened]
    assert len(set(ids)) == len(ids)
    assert f"s{status.index('required')}" in ids and f"s{status.index('excluded')}" not in ids
    for site in (each for each in opened if each.get("role") != "station"):
        number = int(site["site_id"][1:])
        arriving = [haul for haul in hauls if haul["site_id"] == site["site_id"]]
        users = {haul["group_id"] for haul in arriving}
        assert site["load"] == sum(haul["demand"] for haul in arriving) <= room[number]
        assert site["used_pct"] == pytest.approx(100 * site["load"] / room[number])
        assert own[number] is None or users <= {own[number]}
        assert len(users) < 2 or site["group_id"] is None
    opening = math.fsum(site.get("fixed_cost") or 0 for site in opened)
    rates = [0.3 if haul.get("kind") == "transfer" else 1 for haul in hauls]
    hauling = math.fsum(r * haul["demand"] * haul["distance"] for r, haul in zip(rates, hauls))
    assert result["OBJECTIVE"] == result["LOWER_BOUND"] == pytest.approx(opening + hauling)
    assert result.get("OPENING_COST", 0) == pytest.approx(opening)
    assert result.get("SITE_COUNT", len(ids)) + result.get("STATION_COUNT", 0) == len(ids)
    claim = re.compile(rf"The cost of {re.escape(amount(opening + hauling))}( \D+)? is proven")
    assert claim.search(" ".join(log.infos)) and claim.search(
        (tmp_path / "report.html").read_text()
    )
