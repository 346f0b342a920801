import numpy as np
import pytest
from analyst import (
    ARAGON,
    PLAIN,
    Log,
    aragon,
    at,
    calculated,
    column,
    cost_table,
    layer,
    lookup,
    places,
    records,
    refusal,
    run,
    says,
    scattered,
)
from pytest import approx


def row(**columns):
    """Two pairs of towns, far apart."""
    return places(("a", 0, 0, 1), ("b", 1, 0, 5), ("c", 10, 0, 2), ("d", 13, 0, 3), **columns)


def opened(result):
    return sorted(column(result["SITES"], "site_id"))


def test_the_three_layers_describe_one_plan():
    result = run("pmedian", PLAIN, INPUT=row(), P=2)
    assert result["OBJECTIVE"] == approx(7)
    assert [
        (s["site_id"], s["load"], s["n_served"], s["max_dist"]) for s in records(result["SITES"])
    ] == [("b", 6, 2, 1), ("d", 5, 2, 3)]
    assert [(t["id"], t["site_id"], t["distance"]) for t in records(result["ASSIGNMENTS"])] == [
        ("a", "b", 1),
        ("b", "b", 0),
        ("c", "d", 3),
        ("d", "d", 0),
    ]
    assert [line.geometry().length() for line in result["LINES"].getFeatures()] == [1000, 3000]


def test_distances_may_be_left_unweighted():
    towns = places(("a", 0, 0, 100), ("b", 4, 0, 1), ("c", 5, 0, 1))
    assert opened(run("pmedian", PLAIN, INPUT=towns, P=1)) == ["a"]
    result = run("pmedian", PLAIN, INPUT=towns, P=1, WEIGHT_BY_DEMAND=False)
    assert (opened(result), result["OBJECTIVE"]) == (["b"], approx(5))
    assert column(result["SITES"], "load") == [102]


def test_required_and_excluded_sites():
    towns = row(status=["Required", None, "", " excluded"])
    assert opened(run("pmedian", PLAIN, INPUT=towns, P=2, STATUS_FIELD="status")) == ["a", "c"]


def test_an_unknown_status_is_refused():
    message = refusal("pmedian", PLAIN, INPUT=row(s=["yes", "", "", ""]), STATUS_FIELD="s")
    assert says(message, "“places”", "feature a", "“yes”", "required, excluded")


def test_a_required_site_is_not_dropped_by_the_minimum():
    towns = row(s=["required", "", "", ""])
    assert says(refusal("pmedian", PLAIN, INPUT=towns, STATUS_FIELD="s", MIN_DEMAND=1), "feature a")


def test_counts_that_cannot_be_met():
    assert says(refusal("pmedian", PLAIN, INPUT=row(), P=5), "5 sites", "only 4 candidates")
    message = refusal("pmedian", PLAIN, INPUT=row(s=["required"] * 4), STATUS_FIELD="s", P=2)
    assert says(message, "4 sites are required", "feature d")


def test_a_maximum_distance_changes_the_plan_and_includes_its_limit():
    towns = places(("a", 0, 0, 100), ("b", 4, 0, 1), ("c", 8, 0, 1))
    assert opened(run("pmedian", PLAIN, INPUT=towns, P=1, MAX_DISTANCE=4)) == ["b"]


def test_too_few_sites_for_a_maximum_distance():
    message = refusal("pmedian", PLAIN, INPUT=row(), P=2, MAX_DISTANCE=2)
    assert says(message, "within 2 km", "that takes 3", "Open 3 sites")


def test_a_town_far_from_every_candidate_is_named():
    sites = places(("s", 0, 0, 0))
    message = refusal("pmedian", PLAIN, INPUT=row(), CANDIDATES=sites, P=1, MAX_DISTANCE=11)
    assert says(message, "feature d (13 km)", "at least 13 km")


def test_separate_candidates_bring_their_own_fields():
    sites = places(("x", 1, 1, 0), ("y", 12, 0, 0), ("z", 5, 0, 0), room=[1.0, 5.0, 6.0])
    options = {"INPUT": row(), "CANDIDATES": sites, "CANDIDATE_ID_FIELD": "id", "P": 2}
    assert opened(run("pmedian", PLAIN, options)) == ["x", "y"]
    result = run("cpmp", PLAIN, options, CAPACITY_FIELD="room")
    assert lookup(result["SITES"], "site_id", "used_pct") == {"y": 100, "z": 100}


def test_each_group_has_its_own_p_and_the_result_of_a_run_alone():
    towns = calculated(aragon(), "p", "if(province = 'Teruel', 2, 3)")
    together = run("pmedian", ARAGON, INPUT=towns, GROUP_FIELD="province", P_FIELD="p", METRIC=2)
    counts = {"Huesca": 3, "Teruel": 2, "Zaragoza": 3}
    alone = [run("pmedian", ARAGON, INPUT=aragon(g), P=p, METRIC=2) for g, p in counts.items()]
    assert together["OBJECTIVE"] == approx(sum(result["OBJECTIVE"] for result in alone))
    assert opened(together) == sorted(site for result in alone for site in opened(result))


def test_a_failure_names_its_group():
    towns = row(g=["w", "w", "w", "e"], p=[1, 2, 2, 1])
    assert says(refusal("pmedian", PLAIN, INPUT=towns, GROUP_FIELD="g", P=2), "Group “e”")
    message = refusal("pmedian", PLAIN, INPUT=towns, GROUP_FIELD="g", P_FIELD="p")
    assert says(message, "1, 2", "group “w”")


def test_groups_keep_to_their_own_candidates():
    sites = places(("x", 0, 0, 0), ("y", 12, 0, 0), g=["e", "w"])
    options = {"CANDIDATES": sites, "CANDIDATE_ID_FIELD": "id", "GROUP_FIELD": "g", "P": 1}
    result = run("pmedian", PLAIN, options, INPUT=row(g=["w", "w", "e", "e"]))
    assert column(result["ASSIGNMENTS"], "site_id") == ["y", "y", "x", "x"]


def test_groups_cannot_overfill_a_shared_candidate():
    options = {"INPUT": row(g=["w", "w", "e", "e"]), "CANDIDATES": places(("x", 5, 0, 0)), "P": 1}
    assert says(refusal("cpmp", PLAIN, options, GROUP_FIELD="g", CAPACITY=7), "groups together")


def test_a_site_may_be_freed_from_its_own_town():
    towns = places(("a", 0, 0, 5), ("b", 1, 0, 2), ("c", 9, 0, 1), room=[3.0, 5.0, 0.0])
    options = {"INPUT": towns, "CAPACITY_FIELD": "room", "P": 2}
    assert says(refusal("cpmp", PLAIN, options), "too small for their own town", "feature a")
    result = run("cpmp", PLAIN, options, SERVE_OWN=False)
    assert column(result["ASSIGNMENTS"], "site_id") == ["b", "a", "a"]


def test_loads_that_cannot_be_packed_are_proven_impossible():
    towns = places(("a", 0, 0, 6), ("b", 1, 0, 6), ("c", 2, 0, 6))
    assert says(refusal("cpmp", PLAIN, INPUT=towns, CAPACITY=10, P=2), "proven", "feature a (6)")


def test_a_load_exactly_equal_to_the_capacity_fits():
    towns = places(("a", 0, 0, 0.1), ("b", 1, 0, 0.2), ("c", 2, 0, 0.3))
    assert column(run("cpmp", PLAIN, INPUT=towns, CAPACITY=0.3, P=2)["ASSIGNMENTS"], "site_id") == [
        "b",
        "b",
        "c",
    ]


def test_cpmp_needs_a_capacity():
    assert says(refusal("cpmp", PLAIN, INPUT=row()), "CAPACITY_FIELD", "(CAPACITY)")
    towns = row(room=[9.0, None, 9.0, 9.0])
    assert says(refusal("cpmp", PLAIN, INPUT=towns, CAPACITY_FIELD="room"), "feature b")


def test_a_time_limit_gives_a_plan_that_is_not_called_optimal():
    log = Log()
    result = run("pmedian", PLAIN, INPUT=scattered(3000), P=150, TIME_LIMIT=0.001, log=log)
    assert result["STATUS"] == "feasible"
    assert result["GAP"] == approx(100 * (1 - result["LOWER_BOUND"] / result["OBJECTIVE"]))
    assert log.warned("not proven optimal")


@pytest.mark.parametrize(("metric", "km"), [(0, 5.002), (1, 5), (2, 7), (3, 4)])
def test_metrics(metric, km):
    towns = places(("a", 0, 0, 2), ("b", 3, 4, 1))
    assert run("pmedian", PLAIN, INPUT=towns, P=1, METRIC=metric)["OBJECTIVE"] == approx(km, 1e-5)


def test_a_polygon_counts_as_a_point_inside_it():
    ring = [(0, 0), (9, 0), (9, 9), (8, 9), (8, 1), (1, 1), (1, 9), (0, 9), (0, 0)]
    shapes = layer("Polygon", [(f"Polygon(({', '.join(at(*p) for p in ring)}))", {"id": "u"})])
    site = next(run("pmedian", INPUT=shapes, P=1)["SITES"].getFeatures())
    assert next(shapes.getFeatures()).geometry().contains(site.geometry())


def test_a_missing_pair_is_unreachable():
    costs = cost_table({("a", "b"): 9.0, ("c", "b"): 9.0, ("d", "b"): 9.0, ("a", "c"): None})
    assert opened(run("pmedian", PLAIN, INPUT=row(), MATRIX=costs, P=1)) == ["b"]
    options = {"INPUT": row(s=["", "excluded", "", "excluded"]), "STATUS_FIELD": "s"}
    message = refusal("pmedian", PLAIN, options, MATRIX=costs)
    assert says(message, "feature b, feature d", "missing or NULL")


def test_a_candidate_that_only_shares_a_towns_id_is_not_at_no_cost():
    sites = places(("a", 5, 5, 0), ("b", 6, 6, 0))
    costs = cost_table({("a", "a"): 7.0, ("a", "b"): 8.0})
    options = {"CANDIDATES": sites, "CANDIDATE_ID_FIELD": "id", "MATRIX": costs, "P": 1}
    assert run("pmedian", PLAIN, options, INPUT=places(("a", 0, 0, 1)))["OBJECTIVE"] == 7


def test_transfer_layers_hold_both_tiers():
    result = run("transferstations", PLAIN, INPUT=row(), K=2, P=1)
    fields = ("site_id", "role", "demand", "load", "landfill", "distance")
    assert [[site[f] for f in fields] for site in records(result["SITES"])] == [
        ["b", "landfill", 6, 11, "b", 0],
        ["d", "station", 5, 5, "b", 12],
    ]
    assert column(result["ASSIGNMENTS"], "site_id") == ["b", "b", "d", "d"]
    assert lookup(result["LINES"], "point_id", "kind") == {
        "a": "collection",
        "c": "collection",
        "d": "transfer",
    }
    assert (result["OBJECTIVE"], result["COLLECTION_COST"]) == approx((60, 7))


def test_status_moves_stations_and_landfills():
    towns = row(s=["", "excluded", "required", ""])
    result = run("transferstations", PLAIN, INPUT=towns, K=2, P=1, STATUS_FIELD="s")
    assert lookup(result["SITES"], "site_id", "role") == {"a": "station", "c": "landfill"}


def test_landfills_among_separate_candidates_get_ids_of_their_own():
    options = {"CANDIDATES": places(("b", 5, 0, 0), ("far", 50, 0, 0)), "CANDIDATE_ID_FIELD": "id"}
    result = run("transferstations", PLAIN, options, INPUT=row(), K=2, P=1)
    assert lookup(result["SITES"], "site_id", "load") == {"Lb": 11, "b": 6, "d": 5}
    assert result["OBJECTIVE"] == approx(6 * 4 + 5 * 8)


def test_too_many_clusters_or_landfills():
    assert says(refusal("transferstations", PLAIN, INPUT=row(), K=5), "5 clusters", "at most 4")
    assert says(refusal("transferstations", PLAIN, INPUT=row(), K=2, P=3), "3 landfills")


def test_a_number_from_numpy_is_read_as_that_number():
    towns = scattered(20)
    costs = [
        run("cpmp", PLAIN, INPUT=towns, P=4, CAPACITY=room)["OBJECTIVE"]
        for room in (50.0, np.float64(50))
    ]
    assert costs[1] == approx(costs[0])
