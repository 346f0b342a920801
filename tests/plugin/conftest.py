"""These tests run inside real QGIS, on its own packages."""

import atexit
import os
import sys
import zipfile

import pytest
from qgis.core import QgsProject

from waste_planner.tools.headless import headless_qgis
from waste_planner.tools.package import build_zip


@pytest.fixture(scope="session", autouse=True)
def _qgis():
    with headless_qgis():
        yield


@pytest.fixture
def no_solvers(monkeypatch, tmp_path):
    monkeypatch.setenv("WASTE_PLANNER_SOLVERS", str(tmp_path / "solvers"))
    return tmp_path / "solvers"


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A clean profile, with the built ZIP unpacked in it."""
    folder = tmp_path_factory.mktemp("clean profile")
    with zipfile.ZipFile(build_zip(folder)) as archive:
        archive.extractall(folder / "profiles/default/python/plugins")
    return folder


def pytest_sessionfinish(session, exitstatus):
    # Python frees the tests' last QGIS objects after QGIS is gone, which can abort the process.
    atexit.register(_leave, int(exitstatus))


def _leave(status):
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)
