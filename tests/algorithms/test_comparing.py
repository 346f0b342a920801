"""Existing sites against the best, and one number of sites against another."""

from pathlib import Path

from analyst import ARAGON, PLAIN, Log, aragon, column, lookup, places, records, refusal, run, says
from pytest import approx

from waste_planner.ui import sample

ROWS = (("a", 0, 0, 10), ("b", 4, 0, 1), ("c", 20, 0, 1), ("d", 22, 0, 5))


def existing(*xs, **more):
    sites = places(*((f"old{x}", x, 0, 0) for x in xs), **more)
    return {"EXISTING": sites, "EXISTING_ID_FIELD": "id", "INPUT": places(*ROWS)}


def test_existing_sites_are_scored_beside_the_best():
    result = run("evaluate", PLAIN, existing(1, 22))
    assert (result["OBJECTIVE"], result["BEST_OBJECTIVE"]) == approx((15, 6))
    assert (result["SAVING"], result["SAVING_PCT"]) == approx((9, 60))
    assert result["STATUS"] == "feasible"
    assert lookup(result["SITES"], "site_id", "load") == {"old1": 11, "old22": 6}
    assert lookup(result["BEST_SITES"], "site_id", "existing") == {"old22": 1, "a": 0}


def test_the_sites_of_an_optimal_plan_score_the_same_and_save_nothing():
    towns = {**ARAGON, "INPUT": aragon(), "GROUP_FIELD": "province"}
    best = run("pmedian", towns, P=2)
    own = {"EXISTING": best["SITES"], "EXISTING_ID_FIELD": "site_id"}
    result = run("evaluate", towns, own, EXISTING_GROUP_FIELD="group_id")
    assert (result["OBJECTIVE"], result["SAVING"]) == (approx(best["OBJECTIVE"]), 0)
    assert result["STATUS"] == "optimal"
    assert records(result["ASSIGNMENTS"]) == records(best["ASSIGNMENTS"])


def test_existing_capacities_share_the_waste_out():
    log = Log()
    own = existing(0, 22, room=[10, 7])
    result = run("evaluate", PLAIN, own, EXISTING_CAPACITY_FIELD="room", log=log)
    assert column(result["ASSIGNMENTS"], "site_id") == ["old0", "old22", "old22", "old22"]
    assert log.warned("candidates have no capacity")


def test_a_long_haul_and_an_idle_site_of_today_are_named():
    log = Log()
    result = run("evaluate", PLAIN, existing(0, 90), MAX_DISTANCE=21, log=log)
    assert log.warned("over 21 km from feature d") and log.warned("old90")
    assert (result["LOWER_BOUND"], result["BEST_OBJECTIVE"]) == (None, approx(6))


def test_the_landfills_of_2013_keep_their_provinces():
    towns = {**ARAGON, "INPUT": aragon(), "GROUP_FIELD": "province"}
    result = run("evaluate", towns, EXISTING=sample.landfills())
    groups = column(result["BEST_SITES"], "group_id")
    assert groups == ["Huesca"] * 3 + ["Teruel"] * 2 + ["Zaragoza"] * 3
    assert result["SAVING"] > 0


def test_a_sweep_gives_a_row_for_each_count_and_a_chart(tmp_path):
    result = run("sweep", PLAIN, INPUT=places(*ROWS), P_MAX=5, CHART=str(tmp_path / "chart.png"))
    rows = records(result["OUTPUT"])
    assert [row["cost"] for row in rows] == [approx(134), approx(6), approx(2), 0, None]
    assert [row["saving"] for row in rows] == [None, approx(128), approx(4), approx(2), None]
    assert (rows[1]["mean_dist"], rows[1]["max_dist"]) == approx((6 / 17, 4))
    assert (rows[4]["status"], "4" in rows[4]["reason"]) == ("impossible", True)
    assert Path(result["CHART"]).read_bytes().startswith(b"\x89PNG")


def test_a_sweep_refuses_what_it_cannot_do(tmp_path):
    towns = {**PLAIN, "INPUT": places(*ROWS)}
    assert says(refusal("sweep", towns, P_MIN=3, P_MAX=2), "P_MIN", "P_MAX")
    assert says(refusal("sweep", towns, CHART=str(tmp_path / "chart.doc")), ".png or .svg")
    assert says(refusal("sweep", towns, P_MAX=2, CAPACITY=8), "capacity")
