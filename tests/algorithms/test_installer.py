"""The installer, on small wheels made here."""

import sys
from pathlib import Path

import pytest
from analyst import Log, children, refusal, run, says
from wheels import make_wheel

from waste_planner.runtime.packages import PACKAGES

pytestmark = pytest.mark.usefixtures("no_solvers")


def test_a_failed_reinstall_keeps_the_working_folder(wheels, no_solvers):
    folder = Path(run("installsolvers", WHEEL_FOLDER=str(wheels))["FOLDER"])
    assert "python{}.{}".format(*sys.version_info) in folder.name
    make_wheel(
        wheels, next(p for p in PACKAGES if p.name == "highspy"), "raise ImportError('damaged')"
    )
    message = refusal("installsolvers", WHEEL_FOLDER=str(wheels), REINSTALL=True)
    assert says(message, "highspy does not load", "damaged")
    assert (folder / "highspy" / "__init__.py").read_text() == ""
    assert list(no_solvers.iterdir()) == [folder]


def test_a_damaged_folder_is_repaired(wheels):
    module = Path(run("installsolvers", WHEEL_FOLDER=str(wheels))["FOLDER"], "pulp", "__init__.py")
    module.write_text("raise ImportError")
    run("installsolvers", WHEEL_FOLDER=str(wheels))
    assert module.read_text() == ""


def test_a_missing_package_is_named_but_a_reinstall_may_not_lose_one(wheels, no_solvers):
    next(wheels.glob("pyvrp*")).unlink()
    log = Log()
    run("installsolvers", WHEEL_FOLDER=str(wheels), log=log)
    assert log.warned("pyvrp", "another engine")
    next(wheels.glob("pulp*")).unlink()
    message = refusal("installsolvers", WHEEL_FOLDER=str(wheels), REINSTALL=True)
    assert says(message, "pulp", "Add the missing wheels")


def test_an_empty_wheel_folder_is_refused(tmp_path, no_solvers):
    assert says(refusal("installsolvers", WHEEL_FOLDER=str(tmp_path)), "no .whl files")


def test_a_cancelled_install_leaves_nothing_and_the_next_works(wheels, no_solvers):
    log = Log()
    log.progressChanged.connect(lambda progress: progress > 5 and log.cancel())
    assert says(refusal("installsolvers", WHEEL_FOLDER=str(wheels), log=log), "cancelled")
    assert (children(), list(no_solvers.iterdir())) == ([], [])
    assert Path(run("installsolvers", WHEEL_FOLDER=str(wheels))["FOLDER"]).is_dir()


def test_an_install_that_reaches_no_index(wheels, no_solvers, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    assert says(refusal("installsolvers"), "Nothing was changed", "internet", "folder of wheels")
    assert list(no_solvers.iterdir()) == []
