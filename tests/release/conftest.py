"""Every recorded release must keep working. These tests use only what its users could."""

import shutil

import pytest
from qgis.core import QgsApplication
from release_records import HERE
from release_surface import PLUGIN

import waste_planner
from waste_planner.tools.headless import headless_qgis


@pytest.fixture(scope="session", autouse=True)
def _qgis_for_releases():
    if QgsApplication.instance() is None:
        with headless_qgis():
            yield
    else:
        waste_planner.register_provider()
        yield


@pytest.fixture(scope="session")
def _copies(tmp_path_factory):
    """Opening a GeoPackage may write to it. The link lets a project's paths reach the sample."""
    root = tmp_path_factory.mktemp("releases")
    (root / "resources").symlink_to(PLUGIN / "resources")
    return shutil.copytree(HERE, root / "tests" / "release")


@pytest.fixture
def files(_copies, release):
    return _copies / release
