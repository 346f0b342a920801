"""Exclusion areas, and the distance from settlements."""

import pytest
from analyst import PLAIN, Log, at, column, layer, places, refusal, run, says
from qgis import processing

ROWS = (("city", 0, 0, 100), ("suburb", 2, 0, 5), ("village", 10, 0, 1), ("farm", 30, 0, 1))
SITING = {
    "pmedian": {"P": 1},
    "cpmp": {"P": 1, "CAPACITY": 200},
    "fixedcharge": {"FIXED_COST": 1e4},
    "transferstations": {"P": 1, "K": 1},
    "twotier": {"P": 1, "K": 0},
    "coverage": {"MODEL": 2, "P": 1},
    "clrp": {"FIXED_COST": 1e4, "VEHICLE_CAPACITY": 200},
    "plan": {"P": 1, "VEHICLE_CAPACITY": 200, "NAME_FIELD": "id"},
}


def box(left, right):
    return f"(({at(left, -1)},{at(right, -1)},{at(right, 1)},{at(left, 1)},{at(left, -1)}))"


def areas(*texts, kind="Polygon"):
    return layer(kind, [(kind + text, {"id": 1}) for text in texts], name="reserves")


@pytest.mark.parametrize("algorithm", SITING)
def test_every_model_keeps_both_rules_and_counts_them(algorithm):
    rules = {"EXCLUSION": areas(box(1, 10)), "SETTLEMENT_DISTANCE": 5, "SETTLEMENT_SIZE": 50}
    log = Log()
    result = run(algorithm, PLAIN, SITING[algorithm], rules, INPUT=places(*ROWS), log=log)
    assert column(result["SITES"], "site_id") == ["farm"]
    assert (result["REMOVED_BY_AREA"], result["REMOVED_BY_DISTANCE"]) == (2, 2)
    assert "The exclusion areas removed 2 of 4 candidates." in log.infos


def test_a_sweep_and_an_evaluation_keep_the_rules():
    rules = {**PLAIN, "INPUT": places(*ROWS), "EXCLUSION": areas(box(-1, 3))}
    assert column(run("sweep", rules, P_MAX=1)["OUTPUT"], "site_ids") == ["village"]
    result = run("evaluate", rules, EXISTING=places(("old", 40, 0, 0)))
    assert column(result["BEST_SITES"], "site_id") == ["village"]


def test_areas_may_overlap_and_be_in_another_crs():
    overlapping = areas(f"({box(-1, 3)},{box(-2, 4)})", kind="MultiPolygon")
    options = {"INPUT": areas(box(-1, 3)), "TARGET_CRS": "EPSG:4326", "OUTPUT": "memory:"}
    for each in (overlapping, processing.run("native:reprojectlayer", options)["OUTPUT"]):
        result = run("pmedian", PLAIN, INPUT=places(*ROWS), P=1, EXCLUSION=each)
        assert column(result["SITES"], "site_id") == ["village"]


def test_a_settlement_below_the_minimum_demand_still_counts():
    own = {"CANDIDATES": places(("x", 10, 1, 0), ("y", 20, 0, 0)), "CANDIDATE_ID_FIELD": "id"}
    result = run(
        "pmedian", PLAIN, own, INPUT=places(*ROWS), P=1, MIN_DEMAND=2, SETTLEMENT_DISTANCE=2
    )
    assert column(result["SITES"], "site_id") == ["y"]


def test_a_required_site_stays_with_a_warning():
    towns, log = places(*ROWS, status=["required", "", "", ""]), Log()
    own = {"STATUS_FIELD": "status", "EXCLUSION": areas(box(-1, 3))}
    result = run("pmedian", PLAIN, own, INPUT=towns, P=1, log=log)
    assert (column(result["SITES"], "site_id"), result["REMOVED_BY_AREA"]) == (["city"], 1)
    assert log.warned("required", "city")


def test_stations_may_be_exempt():
    own = {"EXCLUSION": areas(box(-1, 3)), "RULES_FOR_STATIONS": False, "P": 1, "K": 1}
    sites = run("twotier", PLAIN, own, INPUT=places(*ROWS))["SITES"]
    assert column(sites, "site_id") == ["village", "city"]


def test_rules_that_leave_no_candidate_say_so():
    message = refusal("pmedian", PLAIN, INPUT=places(*ROWS), P=1, SETTLEMENT_DISTANCE=1)
    assert says(message, "No candidate is left", "layer of candidates")
