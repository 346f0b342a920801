"""The menu, dialogs, the sample, layer styles, charts and the report."""

from pathlib import Path

from qgis.core import QgsApplication

RESOURCES = Path(__file__).resolve().parents[1] / "resources"
ICON = str(RESOURCES / "icons" / "waste_planner.svg")


def world_map() -> Path:
    """Natural Earth's, as it comes with QGIS."""
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
