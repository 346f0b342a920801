"""The built ZIP in the real desktop, from a clean profile."""

from pathlib import Path

import pytest
from analyst import records
from screen import in_desktop


@pytest.fixture(scope="module")
def found(home):
    return in_desktop(home, "desktop.py")


def test_a_dialog_starts_from_the_guessed_fields_and_gives_one_group_and_a_report(found):
    assert found["guessed"] == ["population", "name", "ine"]
    assert found["top"][1:] == ["Aragón sample"]
    assert found["group"][0] == "Sites"
    assert found["report"]


def test_the_offer_of_a_report_goes_with_its_project(found):
    assert found["offers"] == [1, 0]


def test_the_municipalities_stay_active_for_the_next_dialog(found):
    assert found["active"] == "Aragón municipalities"


def test_an_example_model_can_be_run_from_the_designer(found):
    assert found["model"] == "Ward to routes"


def test_a_batch_carries_on_past_a_row_that_fails(found, home):
    assert {path.stem: len(records(str(path))) for path in home.glob("batch_*.gpkg")} == {
        "batch_3": 3,
        "batch_4": 4,
    }


def test_missing_solvers_lead_to_their_dialog(found):
    assert found["offered"] == ["Install solvers"]
    assert found["offer in the dialog"]
    assert "solvers" in found["panel without solvers"]


def test_a_field_of_the_candidates_can_be_chosen_in_the_dialog_and_in_a_batch(found):
    assert found["site fields"] == found["site fields, later"] == ["room"] * 3


def test_without_the_designer_the_menu_says_where_the_model_is(found):
    assert Path(found["no designer"].split("“")[1].split("”")[0]).is_file()


def test_without_processing_the_menu_says_so(found):
    assert "Processing plugin" in found["no processing"]


def test_a_form_inside_a_dialog_or_a_dock_is_shown_and_closed_with_it(found):
    assert found["frames"] == [True, True]
    assert found["frame enlarged"]
    assert found["frames, unloaded"] == [False, False]


def test_reloading_and_unloading_leave_nothing_behind(found):
    assert found["loaded"] == found["reloaded"] != found["before"]
    assert found["unloaded"] == found["before"]
