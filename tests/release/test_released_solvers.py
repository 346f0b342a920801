"""A release's settings, and the solver folder that it installed."""

import json
import os
import re
import shlex
import shutil
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings
from release_records import each_release, recorded
from release_surface import observe

VARIABLE = "WASTE_PLANNER_SOLVERS"
PYTHON = "WASTEPLANNER_PYTHON"
NEEDS_SOLVERS = "cvrp in convoy by OR-Tools"

pytestmark = each_release


@pytest.fixture(autouse=True)
def _no_downloads(monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")


@pytest.fixture
def gives_a_plan(release, files, tmp_path):
    def check(name):
        then = recorded(release, "calls")[name]
        now = observe(then, files, tmp_path)
        return set(then["with_rows"]) <= set(now["with_rows"])

    return check


@pytest.fixture
def install(release):
    """Makes the release's folder in a root, from links to the packages that these tests run on."""
    then = recorded(release, "solvers")
    major, minor = sys.version_info[:2]
    name = then["folder"].format(major=major, minor=minor, platform=sysconfig.get_platform())
    source = Path(os.environ[VARIABLE], name).resolve()
    present = {plain(d.metadata["Name"]): d for d in metadata.distributions(path=[str(source)])}
    assert "numpy" in present, f"{source} holds no solvers: run make setup"
    # The release itself leaves out a package that has no wheel for this Python.
    versions = {name: present[name].version for name in then["packages"] if name in present}

    def make(root):
        folder = root / name
        folder.mkdir(parents=True)
        tops = {file.parts[0] for each in needed(versions, present) for file in each.files}
        for top in tops - {"..", "__pycache__"}:
            (folder / top).symlink_to(source / top)
        (folder / then["marker"]).write_text(json.dumps(versions), encoding="utf-8")
        return folder

    return make


def plain(requirement):
    return re.sub(r"[_.]", "-", re.match(r"[\w.-]+", requirement)[0]).lower()


def needed(names, present):
    """Those packages, and what pip brings along with them."""
    found, waiting = {}, list(names)
    while waiting:
        name = waiting.pop()
        if name in present and name not in found:
            found[name] = present[name]
            waiting += [plain(each) for each in found[name].requires or [] if "extra" not in each]
    return found.values()


def contents(folder):
    found = {}
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if name != "__pycache__"]
        for path in (Path(parent, name) for name in names):
            status = path.stat()
            found[path] = (status.st_size, status.st_mtime_ns)
    return found


def test_its_solver_folder_works_as_it_is(install, gives_a_plan, tmp_path, monkeypatch):
    folder = install(tmp_path / "solvers")
    monkeypatch.setenv(VARIABLE, str(folder.parent))
    before = contents(folder)
    for name in ("cpmp", "cvrp on stored gpkg", "plan", "pmedian with rules on roads"):
        assert gives_a_plan(name), name
    assert contents(folder) == before


def test_the_solvers_are_in_the_profile_unless_the_variable_moves_them(
    install, gives_a_plan, tmp_path, monkeypatch
):
    root = Path(QgsApplication.qgisSettingsDirPath(), "waste_planner", "solvers")
    folder = install(root)
    try:
        monkeypatch.delenv(VARIABLE)
        assert gives_a_plan(NEEDS_SOLVERS)
        monkeypatch.setenv(VARIABLE, str(tmp_path / "empty"))
        with pytest.raises(QgsProcessingException):
            gives_a_plan(NEEDS_SOLVERS)
    finally:
        shutil.rmtree(folder)


def test_the_python_in_the_settings_runs_the_solvers(gives_a_plan, tmp_path):
    from processing.core.ProcessingConfig import ProcessingConfig

    program, trace = tmp_path / "python", tmp_path / "started"
    program.write_text(
        f'#!/bin/sh\n: > {shlex.quote(str(trace))}\nexec {shlex.quote(sys.executable)} "$@"\n'
    )
    program.chmod(0o755)
    key = f"Processing/Configuration/{PYTHON}"
    QgsSettings().setValue(key, str(program))
    try:
        assert gives_a_plan("cpmp")
    finally:
        QgsSettings().remove(key)
    assert trace.exists()
    assert PYTHON in ProcessingConfig.settings
