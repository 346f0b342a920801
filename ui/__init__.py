"""The menu, dialogs, the sample, layer styles, charts and the report."""

import configparser
from pathlib import Path

from qgis.core import QgsApplication

RESOURCES = Path(__file__).resolve().parents[1] / "resources"
ICON = str(RESOURCES / "icons" / "waste_planner.svg")


def version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(RESOURCES.parent / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def world_map() -> Path:
    """Natural Earth's, as it comes with QGIS."""
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
