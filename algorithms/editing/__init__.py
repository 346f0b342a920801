"""Changing a scenario's plan on the map, up to the desktop."""
