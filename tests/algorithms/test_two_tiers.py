from analyst import (
    ARAGON,
    PLAIN,
    Log,
    aragon,
    column,
    cost_table,
    lookup,
    places,
    records,
    refusal,
    run,
    says,
)
from pytest import approx

# Two villages lie far from a city, so a station pays there.
ROWS = (("city", 0, 0, 100), ("far", 50, 0, 10), ("farther", 52, 0, 5))


def test_far_towns_go_through_a_station():
    result = run("twotier", PLAIN, INPUT=places(*ROWS), P=1, K=1)
    assert (result["COLLECTION_COST"], result["TRANSFER_COST"]) == approx((10, 0.3 * 15 * 50))
    assert (result["OBJECTIVE"], result["STATUS"]) == (approx(235), "optimal")
    sites = [(s["site_id"], s["role"], s["load"], s["landfill"]) for s in records(result["SITES"])]
    assert sites == [("city", "landfill", 115, "city"), ("far", "station", 15, "city")]
    assert column(result["ASSIGNMENTS"], "site_id") == ["city", "far", "far"]
    assert sorted(column(result["LINES"], "kind")) == ["collection", "transfer"]


def test_a_station_opens_only_if_it_saves_its_fixed_cost():
    for cost, stations, total in ((524, 1, 235 + 524), (526, 0, 760)):
        result = run("twotier", PLAIN, INPUT=places(*ROWS), P=1, STATION_FIXED_COST=cost)
        assert (result["STATION_COUNT"], result["OBJECTIVE"]) == (stations, approx(total))


def test_a_full_station_sends_a_town_directly():
    result = run("twotier", PLAIN, INPUT=places(*ROWS), P=1, K=1, STATION_CAPACITY=10)
    assert column(result["ASSIGNMENTS"], "site_id") == ["city", "far", "city"]
    assert lookup(result["SITES"], "site_id", "used_pct") == {"city": None, "far": 100}


def test_candidates_that_share_an_id_stay_apart():
    layers = {"CANDIDATES": places(("1", 0, 1, 0)), "STATION_CANDIDATES": places(("1", 51, 0, 0))}
    ids = {"CANDIDATE_ID_FIELD": "id", "STATION_ID_FIELD": "id"}
    result = run("twotier", PLAIN, layers, ids, INPUT=places(*ROWS), P=1, K=1)
    assert lookup(result["SITES"], "site_id", "role") == {"1": "landfill", "S1": "station"}
    assert column(result["ASSIGNMENTS"], "site_id") == ["1", "S1", "S1"]


def test_a_cost_table_is_read_towards_the_landfill():
    costs = {("a", "b"): 1.0, ("b", "a"): 9.0, ("b", "c"): 10.0, ("c", "b"): 90.0, ("c", "a"): 90.0}
    towns = places(("a", 0, 0, 1), ("b", 1, 0, 1), ("c", 2, 0, 1))
    result = run("twotier", PLAIN, INPUT=towns, MATRIX=cost_table(costs), P=1, K=1)
    assert result["OBJECTIVE"] == approx(1 + 0.3 * 2 * 10)


def test_a_province_is_proven_and_beats_ward():
    log = Log()
    result = run("twotier", ARAGON, INPUT=aragon("Teruel"), P=2, K=3, log=log)
    assert (result["STATUS"], result["SITE_COUNT"], result["STATION_COUNT"]) == ("optimal", 2, 3)
    assert result["SAVING"] == approx(result["WARD_COST"] - result["OBJECTIVE"])
    assert result["SAVING"] > 0
    assert any("Ward's rule of thumb" in line for line in log.infos)


def test_each_tier_needs_a_count_or_a_cost():
    assert says(refusal("twotier", PLAIN, INPUT=places(*ROWS), P=1), "(K)", "(STATION_FIXED_COST)")
    message = refusal("twotier", PLAIN, INPUT=places(*ROWS), P=1, K=1, CAPACITY=100)
    assert says(message, "Landfills", "115")
