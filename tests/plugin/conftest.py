"""These tests run inside real QGIS, on its own packages."""

import atexit
import os
import sys

import pytest
from qgis.core import QgsProject

from waste_planner.tools.headless import headless_qgis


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


def pytest_sessionfinish(session, exitstatus):
    # Python frees the tests' last QGIS objects after QGIS is gone, which can abort the process.
    atexit.register(_leave, int(exitstatus))


def _leave(status):
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)
