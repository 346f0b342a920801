from pathlib import Path

import pytest
from analyst import PLAIN, column, cost_table, lookup, places, refusal, run, says, scattered

from waste_planner.core.location import hauls

ROW = [("a", 0, 0, 3), ("b", 10, 0, 1), ("c", 30, 0, 2)]
TOWNS = {**PLAIN, "FIXED_COST": 15}


@pytest.mark.parametrize(
    ("changes", "sites", "opening", "hauling"),
    [
        ({}, "ac", 30, 10),
        ({"FIXED_COST": 5}, "abc", 15, 0),
        ({"TRANSPORT_COST": 0.1}, "a", 15, 7),
        ({"FIXED_COST_FIELD": "rent"}, "bc", 16, 30),
        ({"CAPACITY": 3}, "abc", 45, 0),
        ({"CAPACITY": 3, "FIXED_COST": 30}, "ac", 60, 20),
        ({"STATUS_FIELD": "status"}, "ab", 30, 40),
        ({"MAX_DISTANCE": 9}, "abc", 45, 0),
        ({"GROUP_FIELD": "side", "TRANSPORT_COST": 0.1}, "ca", 30, 1),
    ],
)
def test_the_count_of_sites_follows_the_costs(changes, sites, opening, hauling):
    columns = {"rent": [99, 1, None], "status": ["", "required", "excluded"], "side": "wwe"}
    result = run("fixedcharge", TOWNS, changes, INPUT=places(*ROW, **columns))
    assert "".join(column(result["SITES"], "site_id")) == sites
    assert sum(column(result["SITES"], "fixed_cost")) == result["OPENING_COST"] == opening
    assert [result["HAUL_COST"], result["OBJECTIVE"]] == pytest.approx([hauling, opening + hauling])
    assert (result["STATUS"], result["SITE_COUNT"]) == ("optimal", len(sites))


def test_a_pair_without_a_cost_is_not_used():
    costs = cost_table({("b", "c"): 1.0, ("c", "b"): 1.0, ("a", "b"): None})
    result = run("fixedcharge", TOWNS, INPUT=places(*ROW), MATRIX=costs)
    assert lookup(result["ASSIGNMENTS"], "point_id", "site_id") == {"a": "a", "b": "c", "c": "c"}


def test_what_cannot_work_is_explained():
    towns = {**PLAIN, "INPUT": places(*ROW)}
    assert says(refusal("fixedcharge", towns), "FIXED_COST_FIELD", "FIXED_COST")
    small = {"CANDIDATES": places(("s", 1, 1, 0)), "CAPACITY": 4, "FIXED_COST": 1}
    assert says(refusal("fixedcharge", towns, small), "all the candidates", "at least 2")


def test_without_capacities_no_solver_is_needed(no_solvers):
    assert run("fixedcharge", TOWNS, INPUT=scattered(40))["STATUS"] == "optimal"


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_the_model_file_uses_the_ids(suffix, tmp_path):
    file = str(tmp_path / f"modèle{suffix}")
    assert run("cpmp", PLAIN, INPUT=places(*ROW), CAPACITY=4, MODEL_FILE=file)["MODEL_FILE"] == file
    assert says(Path(file).read_text(), "open_c", "send_b_a", "hold_a")


def test_a_problem_beyond_the_limits_is_refused_before_its_costs_are_read(monkeypatch):
    monkeypatch.setattr(hauls, "MOST_STORED_PAIRS", 8)
    unreadable = cost_table({("x", "y"): 1.0})
    assert says(refusal("pmedian", INPUT=places(*ROW), MATRIX=unreadable), "more than 8 pairs")
    monkeypatch.setattr(hauls, "MOST_PLACES", 2)
    assert says(refusal("transferstations", INPUT=places(*ROW)), "at most 2 municipalities")
