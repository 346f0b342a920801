"""The built ZIP in the real desktop, from a clean profile."""

import json
import os
from pathlib import Path

import pytest
from helpers import launch, records


@pytest.fixture(scope="module")
def found(home):
    script = Path(__file__).with_name("desktop.py")
    options = ["--nologo", "--noversioncheck", "--profiles-path", home, "--code", script]
    (home / "global.ini").write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n")
    options += ["--globalsettingsfile", home / "global.ini"]
    # The desktop does not start without a screen.
    printed = launch(
        home, "xvfb-run", "-a", "qgis", *options, PATH=os.defpath, QT_QPA_PLATFORM="xcb"
    )
    return json.loads(printed.splitlines()[-1])


def test_the_button_and_the_defaults_give_one_group_and_a_report(found):
    assert found["top"] == ["Waste plan", "Aragón sample"]
    assert [name for name, shown in found["group"] if shown] == [
        "Sites",
        "Stops",
        "Routes",
        "Catchments",
    ]
    assert found["report"]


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
    assert found["first"] == found["offered"] == ["Set up solvers"]


def test_reloading_and_unloading_leave_nothing_behind(found):
    assert found["loaded"] == found["reloaded"] != found["before"]
    assert found["unloaded"] == found["before"]
