"""The menu, the sample, widgets and layer styles."""

from pathlib import Path

RESOURCES = Path(__file__).resolve().parents[1] / "resources"
ICON = str(RESOURCES / "icons" / "waste_planner.svg")
