from analyst import Log, column, layer, refusal, run, says
from pytest import approx


def table(**columns):
    return layer("None", [(None, dict(zip(columns, row))) for row in zip(*columns.values())])


def known(**more):
    sites = table(t=[10.0, 30.0, 50.0, 70.0], x=[1.0, 2.0, 3.0, 4.0], **more)
    return {"EXISTING": sites, "CAPACITY_FIELD": "t", "PREDICTORS": ["x", *more]}


def test_candidates_fields_may_have_other_names_and_negative_estimates_are_flagged():
    log, candidates = Log(), table(size=[2.5, 0.0])
    result = run("estimatecapacity", known(), INPUT=candidates, INPUT_PREDICTORS=["size"], log=log)
    assert column(result["OUTPUT"], "capacity") == approx([40, 0])
    assert log.warned("below 0", "feature 2")
    assert log.warned("extrapolated")


def test_a_field_that_bic_drops_is_not_needed_of_the_candidates():
    options = known(noise=[3.0, 1.0, 4.0, 1.0])
    result = run("estimatecapacity", options, INPUT=table(x=[2.0]), SELECT_BIC=True)
    assert column(result["OUTPUT"], "capacity") == approx([30])


def test_fits_that_mean_nothing_are_refused():
    for more, cause in (
        ({"twice": [2.0, 4.0, 6.0, 8.0]}, "twice follows exactly from x"),
        ({"flat": [1.0] * 4}, "flat is the same"),
        ({"u": [1.0, 5.0, 2.0, 7.0], "v": [3.0, 1.0, 4.0, 1.0]}, "at least 5 existing sites"),
    ):
        assert says(refusal("estimatecapacity", known(**more), INPUT=table(x=[1.0])), cause)
