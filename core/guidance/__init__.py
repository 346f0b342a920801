"""Directions for a driver, from a drawn route and the roads round it. Lengths are metres."""
