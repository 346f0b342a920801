from analyst import PLAIN, Log, column, places, refusal, run, says
from pytest import approx

ROWS = (("a", 0, 0, 1), ("b", 1, 0, 1), ("c", 2, 0, 1), ("d", 10, 0, 5), ("e", 14, 0, 2))


def test_the_fewest_sites_count_a_place_on_the_radius():
    result = run("coverage", PLAIN, INPUT=places(*ROWS), MODEL=0, RADIUS=1)
    assert (result["OBJECTIVE"], result["STATUS"], result["COVERED_PCT"]) == (3, "optimal", 100)
    assert column(result["SITES"], "site_id") == ["b", "d", "e"]


def test_a_place_that_is_not_covered_keeps_its_row_and_is_named():
    log = Log()
    result = run("coverage", PLAIN, INPUT=places(*ROWS), MODEL=1, RADIUS=1, P=2, log=log)
    assert (result["OBJECTIVE"], result["UPPER_BOUND"], result["COVERED_PCT"]) == approx((8, 8, 80))
    assert column(result["ASSIGNMENTS"], "site_id") == ["b", "b", "b", "d", None]
    assert column(result["ASSIGNMENTS"], "covered") == [1, 1, 1, 1, 0]
    assert any("Not covered: feature e." in line for line in log.infos)


def test_the_p_center_of_groups_is_their_longest_trip():
    towns = places(*ROWS, side=list("wwwee"))
    result = run("coverage", PLAIN, INPUT=towns, MODEL=2, P=1, GROUP_FIELD="side")
    assert (result["OBJECTIVE"], result["STATUS"]) == (approx(4), "optimal")


def test_a_radius_that_cannot_be_kept_names_the_place():
    towns = places(*ROWS)
    assert says(refusal("coverage", PLAIN, INPUT=towns, MODEL=0), "RADIUS")
    message = refusal("coverage", PLAIN, INPUT=towns, CANDIDATES=places(*ROWS[:4]), RADIUS=3)
    assert says(message, "feature e", "4 km", "radius")
