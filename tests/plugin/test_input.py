import pytest
from helpers import (
    PLAIN,
    Log,
    at,
    column,
    cost_table,
    layer,
    lookup,
    places,
    refusal,
    run,
    says,
)
from pytest import approx
from qgis import processing


def towns(*wastes, ids="abc"):
    rows = [(f"Point({at(x)})", {"id": ids[x], "waste": w}) for x, w in enumerate(wastes)]
    return layer("Point", rows, name="towns")


def reprojected(source, crs):
    options = {"INPUT": source, "TARGET_CRS": crs, "OUTPUT": "TEMPORARY_OUTPUT"}
    return processing.run("native:reprojectlayer", options)["OUTPUT"]


@pytest.mark.parametrize(
    ("wastes", "fault"),
    [
        ((1.0, None), "is empty"),
        ((1.0, -2.0), "is negative"),
        ((1.0, float("inf")), "is not a number"),
        (("1", "many"), "is not a number"),
    ],
)
def test_bad_demand_names_layer_feature_and_cause(wastes, fault):
    message = refusal("pmedian", PLAIN, INPUT=towns(*wastes))
    assert says(message, "Layer “towns”", f"“waste” {fault} for feature b")


def test_ids_must_be_present_and_unique():
    assert says(refusal("pmedian", PLAIN, INPUT=towns(1, 1, ids="aa")), "repeated", "feature a")
    assert says(refusal("pmedian", PLAIN, INPUT=towns(1, 1, ids=["a", None])), "feature 2")


def test_a_missing_field_lists_those_that_exist():
    assert says(refusal("pmedian", INPUT=towns(1, 1), DEMAND_FIELD="pop"), "“pop”", "id, waste")


def test_without_fields_ids_are_feature_ids_and_demand_is_one():
    result = run("pmedian", INPUT=towns(5, 5, 5), P=1)
    assert lookup(result["ASSIGNMENTS"], "point_id", "demand") == {"1": 1, "2": 1, "3": 1}


def test_the_minimum_is_exclusive_and_reported():
    log = Log()
    result = run("pmedian", PLAIN, INPUT=towns(1, 2, 3), MIN_DEMAND=2, P=1, log=log)
    assert column(result["ASSIGNMENTS"], "id") == ["c"]
    assert any("other 2 are left out" in text for text in log.infos)


def test_a_feature_without_geometry_is_named():
    source = layer("Point", [(f"Point({at(0)})", {"id": "a"}), (None, {"id": "lost"})])
    assert says(refusal("pmedian", INPUT=source, ID_FIELD="id", P=1), "no geometry", "lost")


@pytest.mark.parametrize(
    "crs", ["EPSG:4326", "EPSG:3857", "+proj=utm +zone=30 +ellps=GRS80 +units=ft"]
)
@pytest.mark.parametrize("metric", [0, 1])
def test_distances_are_kilometres_in_any_crs(crs, metric):
    source = reprojected(
        places(("a", 0, 0, 2), ("b", 30, 40, 1)), crs if ":" in crs else f"PROJ:{crs}"
    )
    assert run("pmedian", PLAIN, INPUT=source, P=1, METRIC=metric)["OBJECTIVE"] == approx(50, 1e-3)


def test_layers_may_differ_in_crs():
    depots = reprojected(places(("home", 0, 0, 0)), "EPSG:4326")
    result = run("cvrp", PLAIN, INPUT=towns(1, 1), DEPOTS=depots)
    assert lookup(result["STOPS"], "point_id", "status") == {"a": "host", "b": "served"}
    assert result["OBJECTIVE"] == approx(2)


def test_a_table_with_other_ids_is_refused():
    message = refusal("pmedian", PLAIN, INPUT=towns(1, 1), MATRIX=cost_table({("x", "y"): 1.0}))
    assert says(message, "Layer “costs”", "x, y", "a, b")


def test_a_negative_cost_is_refused():
    message = refusal("pmedian", PLAIN, INPUT=towns(1, 1), MATRIX=cost_table({("a", "b"): -1.0}))
    assert says(message, "from a to b", "-1")


def test_unknown_columns_must_be_named():
    options = {"INPUT": towns(1, 1), "MATRIX": cost_table({("a", "b"): 4.0}, "uvw"), "P": 1}
    assert says(refusal("pmedian", PLAIN, options), "MATRIX_FROM", "u, v, w")
    result = run("pmedian", PLAIN, options, MATRIX_FROM="u", MATRIX_TO="v", MATRIX_COST="w")
    assert result["OBJECTIVE"] == 4
