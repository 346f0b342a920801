"""Landfills over time, as layers, a chart and words."""
